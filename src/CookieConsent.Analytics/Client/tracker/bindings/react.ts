// React: components, a hook and a wrapper, over the Context module. Events bubble through components, portals included.
import {
  Component,
  type ComponentType,
  cloneElement,
  createContext,
  createElement,
  isValidElement,
  type ReactElement,
  type ReactNode,
  type Ref,
  useContext,
  useEffect,
  useInsertionEffect,
  useMemo,
  useRef,
  useState,
  version,
} from "react";
import type { Properties, Tracker } from "../core/types";
import type { ContextProvider } from "../modules/context";
import { type AppearOptions, onAppear } from "./appear";
import { onEvent } from "./listen";
import { pageTracker, type ScopedTracker, scoped } from "./scoped";

export interface TrackProps {
  /** Applies to events from here and below. */
  context?: ContextProvider;
  /** A DOM event of the only child, such as `click`, or `appear`. The child must take a `ref`. */
  on?: string;
  /** The event's name. The default is the value of `on`. */
  name?: string;
  data?: Properties;
  appear?: AppearOptions;
  /** The tracker from here down. The default is `window.Tracker`. */
  tracker?: Tracker;
  children?: ReactNode;
}

interface Scope {
  tracker(): Tracker | undefined;
  chain(): ContextProvider[];
}

const ScopeContext = createContext<Scope>({ tracker: pageTracker, chain: () => [] });

/** Its functions stay the same across renders. */
export function useTracker(): ScopedTracker {
  const scope = useContext(ScopeContext);
  return useMemo(() => scoped(scope.tracker, scope.chain), [scope]);
}

/** Keeps the newest props in reach of stable callbacks, and does so before any child's effect runs. */
function useLatest(props: TrackProps): { current: TrackProps } {
  const latest = useRef(props);
  useInsertionEffect(() => {
    latest.current = props;
  });
  return latest;
}

interface WithRef {
  ref?: Ref<Element | null>;
}

/** React 19 moved it into the props, and each version warns of a look in the other place. */
const refOf = (child: ReactElement<WithRef>) => (version.startsWith("18.") ? (child as WithRef) : child.props).ref;

function assign(ref: WithRef["ref"], node: Element | null): unknown {
  if (typeof ref === "function") {
    return ref(node);
  }
  if (ref) {
    ref.current = node;
  }
}

function Trigger(props: TrackProps & { on: string }): ReactElement {
  const { on, children } = props;
  if (!isValidElement<WithRef>(children)) {
    throw new Error(`<Track on="${on}"> needs exactly one element as its child.`);
  }

  const latest = useLatest(props);
  const scope = useContext(ScopeContext);
  const { track } = useTracker();
  const [element, setElement] = useState<Element | null>(null);
  const ownRef = refOf(children);

  // The child's own ref is set in the same commit, as it would be without us. React 18 takes no clean-up function.
  const ref = useMemo(() => {
    let cleanUp: unknown;
    return (node: Element | null) => {
      setElement(node);
      cleanUp = !node && typeof cleanUp === "function" ? void cleanUp() : assign(ownRef, node);
    };
  }, [ownRef]);
  useEffect(() => {
    const send = () => track(latest.current.name ?? on, latest.current.data);
    if (element && on === "appear") {
      return onAppear(element, scope.tracker, send, latest.current.appear);
    }
    return element ? onEvent(element, on, send) : undefined;
  }, [element, on, track, scope, latest]);
  return cloneElement(children, { ref });
}

/** Adds a context, tracks an event of its child, or both. It draws no element of its own. */
export function Track(props: TrackProps): ReactElement {
  const parent = useContext(ScopeContext);
  const latest = useLatest(props);
  const scope = useMemo<Scope>(
    () => ({
      tracker: () => latest.current.tracker ?? parent.tracker(),
      chain: () => [latest.current.context ?? {}, ...parent.chain()],
    }),
    [parent, latest],
  );
  const content = props.on ? createElement(Trigger, { ...props, on: props.on }) : props.children;
  return createElement(ScopeContext.Provider, { value: scope }, content);
}

export interface TrackErrorsProps {
  /** What is drawn in place of the children once they have thrown. The default is nothing. */
  fallback?: ReactNode;
  data?: Properties;
  children?: ReactNode;
}

/** An error boundary that reports to `Tracker.error`. Give it a new `key` to draw its children again. */
export class TrackErrors extends Component<TrackErrorsProps, { hasFailed: boolean }> {
  static override contextType = ScopeContext;
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    const { tracker, chain } = this.context as Scope;
    scoped(tracker, chain).trackError(error, this.props.data);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? this.props.fallback : this.props.children;
  }
}

/** Passes `track`, `collect` and `trackError` as props, for class components. */
export function withTracker<Props extends object>(
  component: ComponentType<Props & ScopedTracker>,
): ComponentType<Props> {
  // biome-ignore lint/correctness/noComponentHookFactories: a wrapper is made once, at module level.
  return function WithTracker(props) {
    return createElement(component, { ...props, ...useTracker() });
  };
}
