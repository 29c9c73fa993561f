// Only listens: a click is never delayed or cancelled.
import { cleanUrl, cut } from "./clean";
import { createRepeatTest } from "./label-clicks";
import { closest, IGNORED, selectorOf, targetOf } from "./tree";
import type { TrackerModule } from "./types";

const CLICKABLE = "a[href],button,input,select,textarea,summary,[role=button],[data-track-click]";
const SECRET_FIELD = "[type=password],[autocomplete*=cc-]";
const SENSITIVE = "[data-track-sensitive]";

export const clicks: TrackerModule = (core) =>
  core.whileActive((listen) => {
    const isRepeat = createRepeatTest();

    function onClick(event: MouseEvent): void {
      const target = targetOf(event);
      const element = closest(target, CLICKABLE);
      if (!element || closest(target, `${IGNORED},${SECRET_FIELD}`) || event.button > 1 || isRepeat(target)) {
        return;
      }

      const label = element.querySelector(SENSITIVE) ? "" : core.readText(element);
      const name = element.getAttribute("data-track-click") || `${selectorOf(element)} ${cut(label, 40)}`.trim();
      core.emit(
        "click",
        name,
        {
          tag: element.localName,
          id: element.getAttribute("id") || undefined,
          class: element.getAttribute("class") || undefined,
          href: cleanUrl(element.getAttribute("href") ?? "") || undefined,
        },
        element,
      );
    }

    listen(document, "click", onClick);
    listen(document, "auxclick", onClick);
  });
