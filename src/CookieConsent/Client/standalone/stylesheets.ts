import { ownScript } from "../config";
import { loaded } from "../time";

export function stylesheet(url: string): HTMLLinkElement {
  const link = document.createElement("link");
  link.rel = "stylesheet";
  link.href = new URL(url, location.origin).href;
  link.nonce = ownScript.nonce as string;
  return link;
}

/** They hold up no painting, so the banner is hidden until they are there. */
export async function addStylesheets(urls: string[]): Promise<void> {
  // Unlike a style element, this passes every Content Security Policy.
  const hiding = new CSSStyleSheet();
  hiding.replaceSync(".cnst{display:none}");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, hiding];

  const links = urls.map(stylesheet);
  ownScript.before(...links);
  await Promise.all(links.map(loaded));
  hiding.replaceSync("");
}
