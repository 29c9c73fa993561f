// Only listens: a click is never delayed or cancelled.
import { cleanUrl, cut } from "./clean";
import type { TrackerModule } from "./types";

const CLICKABLE = "a[href],button,input,select,textarea,summary,[role=button],[data-track-click]";

/** Our own banner and dialog are left out too, and so are password and card fields. */
const IGNORED = "[data-track-ignore],.cnst,[type=password],[autocomplete*=cc-]";

export const clicks: TrackerModule = (core) =>
  core.whileActive((listen) => {
    function onClick(event: MouseEvent): void {
      // Unlike `closest`, the path leads out of shadow roots.
      const path = event.composedPath() as HTMLElement[];
      const find = (selector: string) => path.find((node) => node.matches?.(selector));
      const element = find(CLICKABLE);
      if (!element || find(IGNORED) || event.button > 1) {
        return;
      }

      const { localName: tag, id, classList } = element;
      const touches = (selector: string) => find(selector) ?? element.querySelector(selector);

      // What a field holds is the visitor's own text.
      // biome-ignore lint/performance/useDomNodeTextContent: only what the visitor could see belongs in the name.
      const text = touches("select,textarea,[contenteditable]") ? "" : element.innerText;
      const label = touches("[data-track-sensitive]") ? "" : (element.ariaLabel ?? text ?? "");
      const selector = tag + (id ? `#${id}` : classList[0] ? `.${classList[0]}` : "");
      const name = element.dataset.trackClick || `${selector} ${cut(label.replace(/\s+/g, " ").trim(), 40)}`.trim();
      const href = element.getAttribute("href");
      const properties = {
        tag,
        id: id || undefined,
        class: classList.value || undefined,
        href: href ? cleanUrl(href) : undefined,
      };
      core.emit("click", name, properties, element);
    }

    listen(document, "click", onClick);
    listen(document, "auxclick", onClick);
  });
