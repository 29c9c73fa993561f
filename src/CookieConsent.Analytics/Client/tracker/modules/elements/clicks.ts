// Adds to the core's clicks, so that a download or an accordion is still one event.
import { cleanUrl, cut } from "../../core/clean";
import { createRepeatTest } from "../../core/label-clicks";
import { closest, isIgnored, selectorOf, targetOf } from "../../core/tree";
import type { Core, Properties } from "../../core/types";
import { inherited, nearest, own } from "./attributes";
import { findHandler } from "./handlers";
import { pathOf } from "./path";
import type { ElementsOptions } from "./types";

const FILE =
  /\.(pdf|csv|txt|rtf|epub|ics|docx?|xlsx?|pptx?|od[tsp]|zip|gz|7z|rar|exe|msi|dmg|pkg|apk|mp[34]|wav|mov)$/i;

function linkDetails(element: Element): Properties {
  const href = own(element, "href") ?? element.getAttribute("href");
  const link = Object.assign(document.createElement("a"), href === null ? {} : { href });
  const isWeb = link.protocol.startsWith("http");
  const file = isWeb ? (link.pathname.split("/").pop() as string) : "";
  const named = own(element, "download") ?? element.getAttribute("download");
  return {
    href: href ? cleanUrl(href) : undefined,
    download: named !== null || FILE.test(file) ? named || file : undefined,
    outbound: isWeb && link.host !== location.host ? link.host : undefined,
  };
}

/** Clicks are heard before the page acts on them, so the state is still the old one. */
function accordionAction(element: Element): string | undefined {
  if (element.localName === "summary") {
    return element.parentElement?.hasAttribute("open") ? "close" : "open";
  }
  if (element.ariaExpanded && nearest(element, "accordion")) {
    return element.ariaExpanded === "true" ? "close" : "open";
  }
}

export function clickDetails(core: Core, options: ElementsOptions): void {
  let isCounted = false;

  core.enrichers.push((event, element) => {
    if (!element) {
      return;
    }

    const { properties } = event;
    const inheritedNames = ["component", "location", "variant", "detail"];
    properties.path ??= pathOf(element);
    if (event.type === "click" && properties.tag) {
      // The core leaves out the whole label where a part is sensitive.
      const label = core.readText(element);
      event.name = own(element, "click") || `${selectorOf(element)} ${cut(label, 40)}`.trim();
      properties.label ??= label || undefined;
      properties.accordion ??= accordionAction(element);
      Object.assign(properties, linkDetails(element));
      inheritedNames.push("category", "action");
    }
    for (const name of inheritedNames) {
      properties[name] ??= inherited(element, name);
    }
  });

  // First in line, so that it also sees a click that another module drops.
  core.enrichers.unshift((event) => {
    isCounted ||= event.type === "click" && !!event.properties.tag;
  });

  if (core.config.clicks !== false) {
    core.whileActive((listen) => {
      const isRepeat = createRepeatTest();
      for (const type of ["click", "auxclick"]) {
        // The window hears a click before the core does, and the core before the listener below.
        listen(window, type, () => {
          isCounted = false;
        });
        listen(document, type, (event: MouseEvent) => {
          const target = targetOf(event);
          const element =
            closest(target, "[data-track-href],[data-track-download]") ??
            findHandler(target, options.pointerCursorClicks);
          if (element && !isIgnored(target) && event.button < 2 && !isRepeat(target) && !isCounted) {
            core.emit(
              "click",
              undefined,
              {
                tag: element.localName,
                id: element.getAttribute("id") || undefined,
                class: element.getAttribute("class") || undefined,
              },
              element,
            );
          }
        });
      }
    });
  }
}
