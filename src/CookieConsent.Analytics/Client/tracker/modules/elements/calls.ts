// What a page reports from script.
import { guard } from "../../core/guard";
import { outsideIgnored } from "../../core/tree";
import type { Core } from "../../core/types";

const MAX_WAIT = 300;

export function calls(core: Core): void {
  const { api, emit } = core;
  api.accordion = guard((element, accordion, properties) =>
    emit("click", core.readText(element), { accordion, ...properties }, outsideIgnored(element)),
  );
  api.impression = guard((name, properties, element) =>
    emit("impression", name, { action: "view", ...properties }, element),
  );
  api.search = guard((query, details, element) => emit("search", query, { action: "search", ...details }, element));
  api.toast = guard(({ message, ...details }) => emit("toast", message, details));

  // The state is the page's own attribute, so the tracker holds nothing before a grant.
  api.observe = guard((element) => element.removeAttribute("data-track-manual"));
  api.unobserve = guard((element) => element.setAttribute("data-track-manual", ""));

  api.whenSent = async (callback) => {
    await new Promise((resolve) => {
      setTimeout(resolve, MAX_WAIT);
      api.flush().then(resolve, resolve);
    });
    guard(() => callback?.())();
  };
}
