// Runs the scripts that tell vendors of the choice, such as Google Consent Mode.
import { ownScript } from "../config";
import { parse, trusted } from "../markup";
import { settings } from "./site";

/** Our own, as `StandaloneScript.cs` passes them: the attributes of each one's tag, and its code. */
declare const signals: [attributes: Record<string, string>, run: () => void][];

export function runSignalScripts(): void {
  // Each reads its settings from the current script's tag.
  for (const [attributes, run] of signals) {
    const data = Object.entries(attributes).filter(([name]) => name.startsWith("data-"));
    for (const [name, value] of data) {
      ownScript.setAttribute(name, value);
    }
    run();
    for (const [name] of data) {
      ownScript.removeAttribute(name);
    }
  }

  for (const { attributes } of parse(settings.tags).children) {
    const script = document.createElement("script");
    for (const { name, value } of attributes) {
      script.setAttribute(name, name === "src" ? trusted("createScriptURL", value) : value);
    }
    // A script that is created is async unless it is told otherwise.
    script.async = script.hasAttribute("async");
    script.nonce = ownScript.nonce as string;
    document.head.append(script);
  }
}
