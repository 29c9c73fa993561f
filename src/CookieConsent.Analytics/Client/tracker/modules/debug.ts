// Shows events as they are made. Styles go through the CSSOM, which a strict CSP allows.
import { guard } from "../core/guard";
import type { TrackedEvent, TrackerModule } from "../core/types";

export interface DebugOptions {
  /** Whether each event is logged to the console. The default is true. */
  log?: boolean;
  /** Whether the latest events and the queue are shown on the page. The default is true. */
  overlay?: boolean;
  /** Whether the element behind an event flashes while the overlay is shown. The default is true. */
  highlight?: boolean;
}

declare module "../core/types" {
  interface Tracker {
    /** Changes some of the options, or switches the log and the overlay together. Gives the options now in force. */
    debug?(change?: boolean | DebugOptions): DebugOptions;
    /** What waits to be sent, oldest first. */
    queued?(): TrackedEvent[];
    clearQueue?(): void;
  }
}

const SHOWN_EVENTS = 30;
const REFRESH_INTERVAL = 500;
const PANEL =
  "position:fixed;z-index:9999;left:8px;bottom:8px;width:min(26rem,85vw);max-height:40vh;overflow:auto;padding:12px;" +
  "border-radius:8px;background:#111;color:#eee;color-scheme:dark;font:12px/2 monospace;overflow-wrap:anywhere";

function element(tag: string, css: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.style.cssText = css;
  made.append(...children);
  return made;
}

function button(label: string, onclick: () => void): HTMLElement {
  return Object.assign(element("button", "margin:4px 8px 4px 0;padding:0 8px;font:inherit", label), { onclick });
}

export const debug =
  (options?: DebugOptions): TrackerModule =>
  (core) => {
    const { api, deliver } = core;
    const settings = { log: true, overlay: true, highlight: true, ...options };
    const queued = () => (core.isAllowed() ? core.outbox.list() : []);
    const clearQueue = () => core.outbox.remove(queued());
    const status = element("div", "color:#9dc");
    const rows = element("div", "");
    const buttons = [
      button("Send", api.flush),
      button("Clear queue", clearQueue),
      button("Hide", () => change({ overlay: false })),
    ];
    const panel = element("aside", PANEL, status, ...buttons, rows);
    panel.ariaLabel = "Tracker events";
    panel.dataset.trackIgnore = "";

    function render(): void {
      const { active, queued, sent, dropped, failures } = api.health();
      if (active && settings.overlay) {
        status.textContent = `${queued} queued, ${sent} sent, ${dropped} dropped, ${failures} failed tries`;

        // Outside the body, which Turbo and htmx replace and keep copies of.
        if (!panel.isConnected) {
          document.documentElement.append(panel);
        }
      } else {
        panel.remove();
      }
    }

    function change(next?: boolean | DebugOptions): DebugOptions {
      Object.assign(settings, typeof next === "boolean" ? { log: next, overlay: next } : next);
      render();
      return { ...settings };
    }

    const show = guard((event: TrackedEvent, source?: Element) => {
      const title = `${event.type} ${event.name ?? event.url}`;
      if (settings.log) {
        console.info("Tracker:", title, event);
      }
      rows.prepend(element("details", "", element("summary", "", title), JSON.stringify(event.properties)));
      rows.children[SHOWN_EVENTS]?.remove();
      if (settings.overlay && settings.highlight) {
        source?.animate({ boxShadow: ["0 0 0 4px #e44", "0 0 0 4px #e440"] }, 600);
      }
      render();
    });

    core.deliver = (event, source) => {
      deliver(event, source);
      if (core.isAllowed()) {
        show(event, source);
      }
    };
    Object.assign(api, { debug: change, queued, clearQueue });

    core.whileActive((_, signal) => {
      const timer = setInterval(render, REFRESH_INTERVAL);
      render();
      signal.addEventListener("abort", () => {
        clearInterval(timer);
        rows.replaceChildren();
        panel.remove();
      });
    });
  };
