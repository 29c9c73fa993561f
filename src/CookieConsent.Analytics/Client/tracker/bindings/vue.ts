// Vue 3: a plugin, the v-track directive and composables, over the Context module.
import {
  type App,
  type ComponentInternalInstance,
  type ComponentPublicInstance,
  type DirectiveBinding,
  getCurrentInstance,
  type ObjectDirective,
  type Plugin,
} from "vue";
import type { Properties, Tracker } from "../core/types";
import type { ChannelsOptions } from "../modules/channels";
import type { ContextProvider, TrackContext } from "../modules/context";
import { type AppearOptions, onAppear } from "./appear";
import { onEvent } from "./listen";
import { pageTracker, type ScopedTracker, scoped } from "./scoped";

export interface VueTrackerOptions {
  /** The default is `window.Tracker`. */
  tracker?: Tracker;
  channels?: ChannelsOptions;
  appear?: AppearOptions;
  /** Whether the errors that Vue catches go to `Tracker.error`. The default is true. */
  errors?: boolean;
}

declare module "vue" {
  interface ComponentCustomProperties {
    $tracker: ScopedTracker;
  }

  interface ComponentCustomOptions {
    /** The component's context. As a function, `this` is the component. */
    trackContext?: ContextProvider;
  }
}

type Instance = ComponentInternalInstance | null | undefined;
type Binding = DirectiveBinding<Properties | undefined>;

const OPTIONS = Symbol("tracker");
const defined = new WeakMap<ComponentInternalInstance, ContextProvider>();
const bound = new WeakMap<Element, Map<string, { binding: Binding; stop: (() => void) | undefined }>>();

const optionsOf = (instance: Instance): VueTrackerOptions => instance?.appContext.provides[OPTIONS] ?? {};
const trackerOf = (instance: Instance) => () => optionsOf(instance).tracker ?? pageTracker();

function contextOf(instance: ComponentInternalInstance): ContextProvider {
  const option = instance.proxy?.$options.trackContext;
  return defined.get(instance) ?? (typeof option === "function" ? option.bind(instance.proxy) : option) ?? {};
}

/** Elements and components in one line, nearest first. Components still count across a teleport. */
function chainOf(start: Instance, from: Node | null | undefined): (Element | ContextProvider)[] {
  const chain: (Element | ContextProvider)[] = [];
  let element = from instanceof Element ? from : from?.parentElement;
  function climb(isInside: (element: Element) => unknown): void {
    for (; element && isInside(element); element = element.parentElement) {
      chain.push(element);
    }
  }

  for (let instance = start; instance; instance = instance.parent) {
    // A component with several roots starts with a text node.
    const root = instance.subTree?.el as Node | null | undefined;
    const parent = root?.parentNode;
    climb((at) => (root instanceof Element ? root.contains(at) : at !== parent && parent?.contains(at)));
    chain.push(contextOf(instance));
  }
  climb(() => true);
  return chain;
}

const scopeOf = (instance: Instance, element?: Element) =>
  scoped(trackerOf(instance), () => chainOf(instance, element ?? (instance?.subTree?.el as Node | undefined)));

function directiveContext({ arg, modifiers, value }: Binding): TrackContext {
  if (modifiers.prevent) {
    return { prevent: arg ? [arg] : true };
  }
  return arg ? { events: { [arg]: value ?? {} } } : { with: value };
}

function start(element: Element, current: () => Binding): (() => void) | undefined {
  const { arg = "click", modifiers, instance: owner } = current();
  const instance = (owner as ComponentPublicInstance | null)?.$;
  if (modifiers.with || modifiers.prevent) {
    return trackerOf(instance)()?.context?.(element, () => directiveContext(current()));
  }

  const track = () => scopeOf(instance, element).track(Object.keys(modifiers)[0] ?? arg, current().value);
  if (arg === "appear") {
    return onAppear(element, trackerOf(instance), track, optionsOf(instance).appear);
  }
  return onEvent(element, arg, track);
}

/** One element can carry the directive several times. */
const keyOf = ({ arg, modifiers }: Binding) => [arg, ...Object.keys(modifiers)].join(".");

/** `v-track[:click][.name]`, `v-track:appear.name`, `v-track[:name].with` and `v-track[:name].prevent`. */
export const vTrack: ObjectDirective<Element, Properties | undefined> = {
  beforeMount(element, binding) {
    const entry = { binding, stop: undefined as (() => void) | undefined };
    bound.set(element, (bound.get(element) ?? new Map()).set(keyOf(binding), entry));
    entry.stop = start(element, () => entry.binding);
  },
  beforeUpdate(element, binding) {
    const entry = bound.get(element)?.get(keyOf(binding));
    if (entry) {
      entry.binding = binding;
    }
  },
  unmounted(element) {
    for (const entry of bound.get(element)?.values() ?? []) {
      entry.stop?.();
    }
    bound.delete(element);
  },
  getSSRProps: () => ({}),
};

function currentInstance(caller: string): ComponentInternalInstance {
  const instance = getCurrentInstance();
  if (!instance) {
    throw new Error(`${caller}() must be called in a component's setup().`);
  }
  return instance;
}

/** Gives this component a context, for its own events and its descendants'. */
export function defineTrackContext(context: ContextProvider): void {
  defined.set(currentInstance("defineTrackContext"), context);
}

export const useTracker = (): ScopedTracker => scopeOf(currentInstance("useTracker"));

/** Vue catches what components throw, so the window never hears of it. With a handler, Vue no longer logs it. */
function reportErrors(app: App, tracker: Tracker): void {
  const { errorHandler = (error) => console.error(error) } = app.config;
  app.config.errorHandler = (error, component, info) => {
    component ? scopeOf(component.$).trackError(error) : tracker.error(error);
    errorHandler(error, component, info);
  };
}

/** Adds `v-track` and `$tracker`, and reports errors. */
export const trackerPlugin: Plugin<[VueTrackerOptions?]> = {
  install(app, options = {}) {
    app.provide(OPTIONS, options);
    app.directive("track", vTrack);
    app.mixin({
      beforeCreate() {
        this.$tracker = scopeOf(this.$);
      },
    });

    const tracker = options.tracker ?? pageTracker();
    tracker?.channels?.configure(options.channels ?? {});
    if (tracker && options.errors !== false) {
      reportErrors(app, tracker);
    }
  },
};
