// How forms are filled in. It needs the service `form-interaction` as well as `site-analytics`.
import { currentUrl } from "../../core/clean";
import { guard } from "../../core/guard";
import { FIELDS, type Field, watchSensitiveFields } from "../../core/sensitive-fields";
import { watchSubmits } from "../../core/submits";
import { closest, IGNORED } from "../../core/tree";
import type { Properties, TrackerModule } from "../../core/types";
import { fieldName, formName } from "./names";
import { COUNTED, startStay } from "./stay";

export interface FormOptions {
  /** Regular expressions for the whole names of the attributes to record with a field. None by default. */
  attributes?: string[];
  /** Whether a change of URL is a change of state. The default is `automatic`. */
  stateChanges?: "automatic" | "manual";
  /** The least time between two sends that forms ask for, in milliseconds. The default is 1,000. */
  flushThrottle?: number;
}

declare module "../../core/types" {
  interface Tracker {
    /** Names the step that the visitor has reached. Later form events carry it as `state`. */
    formState?(state: string, properties?: Properties): void;
    /** For a form that is sent without a `submit` event. */
    formSubmitted?(form: Element): void;
  }
}

/** A form that has been started, and neither submitted nor abandoned. */
interface Filling {
  name: string;
  startedAt: number;
  url: string;
  field?: string;
}

/** Routers change the URL and remove forms in many ways, some with no event. */
const POLL_INTERVAL = 250;

const formOf = (element: Element) =>
  closest(element, `${IGNORED},[data-track-sensitive]`)
    ? null
    : (element.closest("form,[data-track-form]") ?? (element as Field).form);

export const forms =
  ({ attributes = [], stateChanges, flushThrottle = 1000 }: FormOptions = {}): TrackerModule =>
  (core) => {
    const isOn = () => core.isAllowed() && core.isAllowed("form-interaction");
    const isSensitive = watchSensitiveFields();
    const allowed = new RegExp(`^(${attributes.join("|")})$`);
    const fillings = new Map<Element, Filling>();

    // A form that stays on the page after its submit is done, until the visitor changes it.
    const done = new WeakSet<Element>();

    /** The fields that have been reported as invalid since the last submit began. */
    const refused = new Set<Field>();
    let focused: { field: Field; form: Element; via: string; stay: ReturnType<typeof startStay> } | undefined;
    let via = "keyboard";
    let state: string | undefined;
    let eventUrl: string | undefined;
    let isFlushPlanned = false;

    function emit(form: Element, action: string, properties?: Properties): void {
      const filling = fillings.get(form);
      if (filling && isOn()) {
        eventUrl = filling.url;
        core.emit("form", filling.name, { action, ...(state && { state }), ...properties }, form);
        eventUrl = undefined;
      }
    }

    // A form that a router has removed was abandoned on its own page, not on the next.
    core.enrichers.push((event) => {
      event.url = eventUrl ?? event.url;
    });

    function flushSoon(): void {
      if (!isFlushPlanned) {
        isFlushPlanned = true;
        setTimeout(() => {
          isFlushPlanned = false;

          // A flush would cut the backoff short.
          if (!core.api.health().failures) {
            core.api.flush();
          }
        }, flushThrottle);
      }
    }

    function start(form: Element): Filling {
      if (!fillings.has(form)) {
        fillings.set(form, { name: formName(core, form), startedAt: performance.now(), url: currentUrl() });
        emit(form, "start");
      }
      return fillings.get(form) as Filling;
    }

    function describe(field: Field): Properties {
      // Frameworks copy what is typed into attributes.
      const listed = [...field.attributes]
        .filter(({ name, value }) => allowed.test(name) && !name.includes("value") && value !== field.value)
        .map(({ name, value }) => [name, value]);
      return {
        field: fieldName(field),
        kind: field.type,
        ...(listed[0] && { attributes: Object.fromEntries(listed) }),
      };
    }

    function leave(): void {
      const left = focused;
      focused = undefined;
      if (left && !isSensitive(left.field)) {
        emit(left.form, "field", { ...describe(left.field), via: left.via, ...left.stay.summary() });
        flushSoon();
      }
    }

    function finish(form: Element, action: "submit" | "abandon"): void {
      if (focused?.form === form) {
        leave();
      }
      const { startedAt, field } = start(form);
      const duration = Math.round(performance.now() - startedAt);
      emit(form, action, { duration, ...(action === "abandon" && field && { field }) });
      fillings.delete(form);
      flushSoon();
    }

    function submitted(element: Element): void {
      const form = isOn() && formOf(element);
      if (form && !done.has(form)) {
        finish(form, "submit");
        done.add(form);
      }
    }

    function changeState(next: string, properties?: Properties): void {
      if (isOn()) {
        leave();
        state = next;
        fillings.forEach((_, form) => void emit(form, "state", { ...properties, action: "state", state }));
        flushSoon();
      }
    }

    /** Runs `work` for an event in a field that may be reported. */
    const inField =
      (work: (field: Field, form: Element, event: Pick<Event, "type">) => void) =>
      (event: Pick<Event, "type" | "target">) => {
        const field = event.target as Field;
        const isField = isOn() && field.matches?.(FIELDS) && !/submit|reset|button|image/.test(field.type);
        const form = isField && !isSensitive(field) && formOf(field);
        if (form && !done.has(form)) {
          work(field, form, event);
        }
      };

    const enter = inField((field, form, event) => {
      // The page's own focus is no sign that the visitor has started.
      if (focused?.field !== field && !(field.autofocus && event.type === "focusin" && !fillings.has(form))) {
        leave();
        start(form).field = fieldName(field);
        focused = { field, form, via, stay: startStay() };
      }
    });

    const report = inField((field, form, { type }) => {
      start(form).field ??= fieldName(field);
      emit(form, type, describe(field));
      if (type === "invalid") {
        refused.add(field);
      }
    });

    function beginSubmit(element: Element) {
      const form = isOn() && formOf(element);
      if (!form || done.has(form)) {
        return;
      }
      start(form);
      refused.clear();
      return (invalid: Field[]) => {
        // A script that asks the browser's validation has set off `invalid` events already.
        for (const target of invalid.filter((field) => !refused.has(field))) {
          report({ type: "invalid", target });
        }
        if (!invalid[0]) {
          submitted(form);
        }
      };
    }

    function forgetAll(): void {
      fillings.clear();
      focused = state = undefined;
      core.outbox.remove(core.outbox.list().filter((event) => event.type === "form"));
    }

    core.api.formState = guard(changeState);
    core.api.formSubmitted = guard(submitted);

    core.whileActive((listen, signal) => {
      const on = (types: string[], handler: (event: Event) => void) =>
        types.map((type) => listen(document, type, (event) => isOn() && handler(event)));

      on(["pointerdown", "keydown"], (event) => {
        via = (event as PointerEvent).pointerType ?? "keyboard";
      });
      on(["input"], (event) => done.delete(formOf(event.target as Element) as Element));
      on(["focusin", "keydown", "paste"], enter);
      on(["keydown", "keyup", ...Object.keys(COUNTED)], (event) => {
        if (event.target === focused?.field) {
          focused.stay.note(event);
        }
      });
      on(["focusout"], leave);
      on(["change", "invalid"], report);
      watchSubmits(listen, "forms", beginSubmit);
      on(["reset"], (event) => emit(event.target as Element, "reset"));
      listen(window, "pagehide", () => fillings.forEach((_, form) => void finish(form, "abandon")));
      listen(document, "cookieconsent:change", () => isOn() || forgetAll());

      let url = currentUrl();
      function poll(): void {
        fillings.forEach((_, form) => void (form.isConnected || finish(form, "abandon")));
        if (url !== currentUrl() && stateChanges !== "manual") {
          url = currentUrl();
          // A step is stored as a property, where the server would keep the query's values.
          changeState(url.replace(/=[^&#]*/g, ""));
        }
      }
      const timer = setInterval(guard(poll), POLL_INTERVAL);
      signal.addEventListener("abort", () => {
        clearInterval(timer);
        fillings.clear();
        focused = state = undefined;
      });
    });
  };
