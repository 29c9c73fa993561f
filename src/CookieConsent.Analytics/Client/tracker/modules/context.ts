// An event bubbles through its element's ancestors, which add to it, reroute it, prevent it or finalise it.
import { guard } from "../core/guard";
import { isIgnored, lineOf, outsideIgnored } from "../core/tree";
import type { Properties, TrackedEvent, TrackerModule } from "../core/types";
import type {} from "./channels";

export type BubblingEvent = Pick<TrackedEvent, "type" | "name" | "properties" | "channels">;

export type ContextData = Properties | ((event: BubblingEvent) => Properties | undefined);

export interface TrackContext {
  /** Added to every event. What is nearer to the event wins. */
  with?: ContextData | undefined;
  /** Added to events of that name, or else of that type. `default` is for all others. */
  events?: Record<string, ContextData> | undefined;
  /** Where events go, unless something nearer has said so. */
  channels?: string[] | undefined;
  /** Drops all events, or those of these names or types. */
  prevent?: boolean | string[] | undefined;
  /** Sends the event from here, without asking further ancestors. */
  final?: boolean | undefined;
}

/** A function is asked for each event, which it may also change. */
export type ContextProvider = TrackContext | ((event: BubblingEvent) => TrackContext | undefined);

/** An element with its ancestors, or exactly these elements and contexts, nearest first. */
export type ContextSource = Element | (Element | ContextProvider)[];

declare module "../core/types" {
  interface Tracker {
    /** Gives an element a context. Returns a function that removes it. */
    context?(element: Element, context: ContextProvider): (() => void) | undefined;
    /** Tracks an event that bubbles from the source. */
    trackFrom?(source: ContextSource, name: string, properties?: Properties, channels?: string[]): void;
    /** The properties that `trackFrom` would send. Undefined if the event is prevented, or without consent. */
    collect?(source: ContextSource, name: string, properties?: Properties): Properties | undefined;
  }
}

const linksOf = (source?: ContextSource | null) => (source instanceof Element ? lineOf(source) : (source ?? []));

function fromAttributes(element: Element): TrackContext {
  const { trackContext, trackChannels, trackPrevent, trackFinal } = (element as HTMLElement).dataset;
  return {
    with: trackContext && guard(JSON.parse)(trackContext),
    channels: trackChannels?.split(" "),
    prevent: trackPrevent === "" || trackPrevent?.split(" "),
    final: trackFinal !== undefined,
  };
}

export const context = (): TrackerModule => (core) => {
  const { api } = core;
  const attached = new WeakMap<Element, Set<ContextProvider>>();

  /** Gives false if the event is prevented. */
  function bubble(event: BubblingEvent, source?: ContextSource): boolean {
    const providers = linksOf(source).flatMap((link): [ContextProvider, unknown?][] =>
      link instanceof Element
        ? [...(attached.get(link) ?? []), fromAttributes(link)].map((provider) => [provider, isIgnored(link)])
        : [[link]],
    );
    for (const [provider, isOnIgnored] of providers) {
      const found = (typeof provider === "function" ? provider(event) : provider) ?? {};
      const { events = {}, prevent } = found;
      const keys = [event.name ?? "", event.type];
      if (Array.isArray(prevent) ? keys.some((key) => prevent.includes(key)) : prevent) {
        return false;
      }

      // An ignored element still prevents and reroutes, but adds no data.
      const match = keys.find((key) => Object.hasOwn(events, key)) ?? "default";
      for (const data of isOnIgnored ? [] : [events[match], found.with]) {
        for (const [key, value] of Object.entries((typeof data === "function" ? data(event) : data) ?? {})) {
          event.properties[key] ??= value;
        }
      }
      event.channels ??= found.channels;
      if (found.final) {
        break;
      }
    }
    return true;
  }

  let pending: ContextSource | undefined;
  core.enrichers.push((event, element) => {
    const source = pending ?? element;
    pending = undefined;
    if (!bubble(event, source)) {
      return false;
    }

    // Without the Channels module there is only our server, and what was routed away from it stays away.
    if (!api.channels) {
      const { channels, ...plain } = event;
      return (!channels || channels.includes("server")) && plain;
    }
  });

  api.context = guard((element, provider) => {
    const providers = attached.get(element) ?? new Set();
    attached.set(element, providers.add(provider));
    return () => void providers.delete(provider);
  });
  api.trackFrom = guard((source, name, properties, channels) => {
    pending = [{ channels }, ...linksOf(source)];
    const element = outsideIgnored(pending.find((link) => link instanceof Element));
    if (core.isCall?.(name)) {
      api.send?.(name, properties, undefined, element);
    } else {
      core.emit("custom", name, properties, element);
    }
    pending = undefined;
  });
  api.collect = guard((source, name, properties) => {
    const event = { type: "custom", name, properties: { ...properties } };
    return core.isOpen() && bubble(event, source) ? event.properties : undefined;
  });
};
