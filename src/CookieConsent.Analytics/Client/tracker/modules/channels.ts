// Hands each event to its channels, each under the consent that it needs.
import { guard } from "../core/guard";
import type { Properties, TrackedEvent, TrackerModule } from "../core/types";

export type ChannelMethod = (name: string | undefined, properties: Properties, event: TrackedEvent) => unknown;

export interface Channel {
  /** The service or category whose consent it needs. The default is `site-analytics`. */
  service?: string | undefined;
  /** Takes every event, apart from `type:key` calls. */
  track?: ChannelMethod;
  /** `send("config:user")` calls `config("user")`. */
  [type: string]: ChannelMethod | string | undefined;
}

export interface ChannelsOptions {
  /** Where events go that name no channel. The default is `server`. */
  defaults?: string[];
  /** Channels that get nothing, or true for all. */
  disabled?: string[] | boolean;
  /** The service whose consent the `dataLayer` channel needs. The default is `site-analytics`. */
  dataLayerService?: string;
  /** Whether every event also goes to `console`. The default is false. */
  debug?: boolean;
  /** What divides `type:key`. The default is a colon. */
  separator?: string;
  /** Hears of a channel that throws or rejects. The default is `console.error`. */
  onError?: (error: unknown, channel: string) => void;
}

export interface Channels {
  /** Adds a channel, or replaces the one of that name. */
  register(name: string, channel: Channel): void;
  get(name: string): Channel | undefined;
  configure(options: ChannelsOptions): void;
}

declare module "../core/types" {
  interface Tracker {
    channels?: Channels;
    /** Tracks an event, or makes a `type:key` call, on these channels or the default ones. */
    send?(key: string, properties?: Properties, channels?: string[], element?: Element): void;
  }

  interface Core {
    /** Whether the name is a `type:key` call for which some channel has a method. */
    isCall?(name: string): boolean;
  }

  interface TrackedEvent {
    /** Where it goes in place of the default channels. */
    channels?: string[] | undefined;
    /** The channels' method that takes it. The default is `track`. */
    method?: string | undefined;
  }
}

export const channels =
  (options?: ChannelsOptions): TrackerModule =>
  (core) => {
    const settings = { ...options };
    const { deliver } = core;
    const toServer: ChannelMethod = (_name, _properties, event) => deliver(event);
    const toDataLayer: ChannelMethod = (name, properties, { type, url }) => {
      const page = window as { dataLayer?: unknown[] };
      page.dataLayer ??= [];
      page.dataLayer.push({ event: type === "custom" ? name : type, name, url, properties });
    };
    const registered = new Map<string, Channel>([
      ["server", { track: toServer, conversion: toServer }],
      ["console", { track: (name, properties, event) => console.log("Tracker:", event.type, name, properties) }],
      [
        "dataLayer",
        {
          get service() {
            return settings.dataLayerService;
          },
          track: toDataLayer,
          conversion: toDataLayer,
        },
      ],
    ]);

    function isOpen(name: string): boolean {
      const channel = registered.get(name);
      const { disabled } = settings;
      const isDisabled = Array.isArray(disabled) ? disabled.includes(name) : disabled;
      return !!channel && !isDisabled && core.isAllowed(channel.service) && (name !== "server" || core.isAllowed());
    }

    async function call(name: string, method: string, event: TrackedEvent): Promise<void> {
      try {
        if (isOpen(name)) {
          // A copy each, so that one channel's changes don't reach the next.
          const copy: TrackedEvent = JSON.parse(JSON.stringify(event));
          const channel = registered.get(name) as Record<string, ChannelMethod>;
          await channel[name === "console" && !channel[method] ? "track" : method]?.(copy.name, copy.properties, copy);
        }
      } catch (error) {
        guard(settings.onError ?? console.error)(error, name);
      }
    }

    core.isOpen = () => [...registered.keys()].some(isOpen);
    core.deliver = ({ channels: named, method = "track", ...event }) => {
      const names = new Set(named ?? (settings.defaults?.length ? settings.defaults : ["server"]));
      if (settings.debug) {
        names.add("console");
      }
      for (const name of names) {
        call(name, method, event);
      }
    };

    // The first hook takes the route, so an event that a later hook makes does not inherit it.
    let route: Partial<TrackedEvent> | undefined;
    core.enrichers.unshift((event) => {
      Object.assign(event, route);
      route = undefined;
    });

    core.isCall = (name) => {
      const [method = "", key] = name.split(settings.separator ?? ":");
      return !!key && method !== "track" && [...registered.values()].some((one) => typeof one[method] === "function");
    };
    core.api.send = guard((key, properties, named, element) => {
      const separator = settings.separator ?? ":";
      const [first, ...rest] = key.split(separator);
      const method = rest.length ? (first as string) : "track";
      route = { channels: named, method };
      core.emit(method === "track" ? "custom" : method, rest.join(separator) || key, properties, element);
      route = undefined;
    });
    core.api.channels = {
      register: (name, channel) => void registered.set(name, channel),
      get: (name) => registered.get(name),
      configure: (changes) => void Object.assign(settings, changes),
    };
  };
