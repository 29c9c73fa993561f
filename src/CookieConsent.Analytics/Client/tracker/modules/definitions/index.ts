// Events that are described as data, in script, in C# or at a URL.
import { guard } from "../../core/guard";
import { createRepeatTest } from "../../core/label-clicks";
import { watchSensitiveFields } from "../../core/sensitive-fields";
import { watchSubmits } from "../../core/submits";
import { isIgnored, outsideIgnored, targetOf } from "../../core/tree";
import type { TrackerModule } from "../../core/types";
import { type Binding, defined, read } from "./bindings";

export type { Binding };

export interface Definition {
  name: string;
  /** The default is `custom`. */
  type?: "custom" | "conversion";
  /** The default is `manual`: only `trackDefined` sets it off. */
  on?: "click" | "submit" | "manual";
  selector?: string;
  /** Recorded as the property `definitionVersion`. */
  version?: string;
  /** Whether it gets the property `passive: true`, with which it does not end a bounce. The default is false. */
  passive?: boolean;
  properties?: Record<string, Binding>;
}

export interface DefinitionOptions {
  events?: Definition[];
  /** Where more definitions are fetched from, once the visitor has consented. */
  url?: string;
}

declare module "../../core/types" {
  interface Tracker {
    /** Adds definitions. One with a known name takes the place of the earlier one. */
    define?(definitions: Definition | Definition[]): void;
    /** Removes every definition, and adds these. */
    replaceDefinitions?(definitions?: Definition[]): void;
    undefine?(name: string): void;
    /** Sets off any definition. Its bindings read from `element`. */
    trackDefined?(name: string, element?: Element | null): void;
    /** Fetches definitions in place of those fetched before. Without consent, or on a failure, it gives `undefined`. */
    loadDefinitions?(url: string, fetcher?: typeof fetch): Promise<Definition[] | undefined>;
  }
}

export const definitions =
  ({ events = [], url }: DefinitionOptions = {}): TrackerModule =>
  (core) => {
    const known = new Map<string, Definition>();
    const isSensitive = watchSensitiveFields();
    let loaded: Definition[] = [];
    let loads = 0;
    let active: AbortSignal | undefined;

    function define(added: Definition | Definition[]): void {
      for (const definition of [added].flat()) {
        if (definition?.name) {
          known.set(definition.name, definition);
        } else if (core.isAllowed()) {
          console.warn("Tracker: a definition needs a name.", definition);
        }
      }
    }

    /** Reads the bindings now, and gives a function that makes the event. */
    function prepare({ name, type, version, passive, properties }: Definition, element?: Element): () => void {
      const values = Object.entries(properties ?? {}).map(([key, binding]): [string, unknown] => [
        key,
        guard(read)(core, binding, element, isSensitive),
      ]);
      const all = defined([["definitionVersion", version], ["passive", passive || undefined], ...values]);
      return () => core.emit(type === "conversion" ? type : "custom", name, all, outsideIgnored(element));
    }

    /** The definitions that an event sets off, each with its element. Guarded one by one, so that a bad selector spares the others. */
    const matching = (type: string, target: Element) =>
      [...known.values()].flatMap((definition) => {
        const element = definition.on === type && guard(() => target.closest(definition.selector as string))();
        return element ? [{ definition, element }] : [];
      });

    async function loadDefinitions(source: string, fetcher = fetch): Promise<Definition[] | undefined> {
      if (!active || !core.isAllowed()) {
        return;
      }
      const load = ++loads;
      const signal = active;
      try {
        const response = await fetcher(source, { signal });
        const body = response.ok && (await response.json());
        const list = (body.data ?? body).definitions ?? body;
        if (!Array.isArray(list)) {
          throw new Error(`status ${response.status}, and no list`);
        }

        // A slow answer must not undo a later call.
        if (load === loads) {
          for (const old of loaded.filter((definition) => known.get(definition?.name) === definition)) {
            known.delete(old?.name);
          }
          loaded = list;
          define(list);
          return list;
        }
      } catch (error) {
        if (!signal.aborted) {
          console.warn(`Tracker: no definitions were loaded from ${source}.`, error);
        }
      }
    }

    define(events);
    core.api.define = guard(define);
    core.api.undefine = (name) => void known.delete(name);
    core.api.loadDefinitions = loadDefinitions;
    core.api.replaceDefinitions = guard((next = []) => {
      loads++;
      known.clear();
      define(next);
    });
    core.api.trackDefined = guard((name, element) => {
      const definition = known.get(name);
      if (definition && core.isOpen()) {
        prepare(definition, element ?? undefined)();
      }
    });

    core.whileActive((listen, signal) => {
      active = signal;
      const repeatTests = new WeakMap<Definition, (target: Element) => boolean>();
      listen(document, "click", (event) => {
        for (const { definition, element } of isIgnored(targetOf(event))
          ? []
          : matching("click", event.target as Element)) {
          const isRepeat = repeatTests.get(definition) ?? createRepeatTest();
          repeatTests.set(definition, isRepeat);
          if (!isRepeat(targetOf(event))) {
            prepare(definition, element)();
          }
        }
      });
      watchSubmits(listen, "definitions", (form) => {
        const matches = isIgnored(form) ? [] : matching("submit", form);
        const prepared = matches.map(({ definition, element }) => prepare(definition, element));
        return (invalid) => {
          if (!invalid[0] && !signal.aborted) {
            prepared.forEach((emit) => void emit());
          }
        };
      });
      if (url) {
        loadDefinitions(url);
      }
    });
  };
