// Games and other interactive content: one play at a time, with its state, input and frame rate.
import { guard } from "../core/guard";
import { closest, IGNORED } from "../core/tree";
import type { Properties, TrackerModule } from "../core/types";

export interface PlayOptions {
  /** Whether presses of a mouse, pen or finger are recorded. The default is true. */
  presses?: boolean;
  /** Whether keys that are pressed in the game, outside any field, are recorded. The default is true. */
  keyboard?: boolean;
  /** Whether moves, the wheel and hovering are recorded. The default is false. */
  moves?: boolean;
  /** The least time between two moves, or two repeats of a held key, in milliseconds. The default is 100. */
  throttle?: number;
}

export interface PlayTimer {
  /** Records the interaction, and gives its duration in milliseconds. Nothing if it is not being timed. */
  end(properties?: Properties): number | undefined;
  cancel(): void;
}

declare module "../core/types" {
  interface Tracker {
    /** Ends the current play and starts one. Gives its id, which is random unless one is passed. */
    startPlay?(game: string, state?: Properties, playId?: string): string | undefined;
    /** Merges into the state that events carry. */
    playState?(state: Properties): void;
    trackPlay?(name: string, properties?: Properties): void;
    /** Starts timing an interaction. */
    timePlay?(name: string, properties?: Properties): PlayTimer;
    endPlay?(properties?: Properties): void;
  }
}

interface Play {
  game: string;
  playId: string;
  state: Properties;
  startedAt: number;
  frames: number;
  frameTime: number;
}

/** A longer gap between frames is a hidden tab, not a slow game. */
const LONGEST_FRAME = 1000;

const AREA = "[data-track-play]";

/** A canvas takes no focus, so its keys go to the page, or to the button that started the game. */
const takesGameKeys = (focused: Element) => focused.matches("button,a") || !!focused.querySelector(AREA);

const since = (start: number) => Math.round(performance.now() - start);

export const play =
  ({ presses = true, keyboard = true, moves = false, throttle = 100 }: PlayOptions = {}): TrackerModule =>
  (core) => {
    const lastInput: Record<string, number> = {};
    let current: Play | undefined;

    function track(name: string, properties?: Properties, element?: Element): void {
      if (current) {
        const fps = current.frameTime && { fps: Math.round((current.frames * 1000) / current.frameTime) };
        core.emit("play", name, { ...fps, ...properties }, element);
      }
    }

    function countFrames(counted: Play, previous?: number): void {
      requestAnimationFrame((now) => {
        if (previous && now - previous < LONGEST_FRAME) {
          counted.frames++;
          counted.frameTime += now - previous;
        }
        if (current === counted) {
          countFrames(counted, now);
        }
      });
    }

    function end(properties?: Properties): void {
      track("end", { duration: current && since(current.startedAt), ...properties });
      current = undefined;
    }

    function onInput(event: Event): void {
      const { type, timeStamp, clientX, clientY, pointerType, code, repeat } = event as PointerEvent & KeyboardEvent;
      const target = event.target as Element;
      const area =
        current &&
        (closest(target, AREA) ?? (type === "keydown" && takesGameKeys(target) && document.querySelector(AREA)));
      const inner = event.composedPath()[0] as HTMLElement;
      if (!area || inner.isContentEditable || inner.matches("input,select,textarea")) {
        return;
      }

      const piece = target.closest("[data-track-piece]");
      const isHover = /enter|leave/.test(type);
      if (
        [inner, area].some((at) => closest(at, `${IGNORED},[data-track-sensitive]`)) ||
        (isHover && piece !== target)
      ) {
        return;
      }
      if (repeat || !/down|up/.test(type)) {
        if (timeStamp - (lastInput[type] ?? -Infinity) < throttle) {
          return;
        }
        lastInput[type] = timeStamp;
      }

      const { left, top } = area.getBoundingClientRect();
      const input =
        type === "keydown"
          ? { code }
          : { x: Math.round(clientX - left), y: Math.round(clientY - top), via: pointerType };
      track(type, { ...input, ...(piece && { piece: piece.getAttribute("data-track-piece") }) }, target);
    }

    // Errors and clicks during a play belong to it too.
    core.enrichers.push((event) => {
      if (current && event.type !== "page_view") {
        const { game, playId, state } = current;
        event.properties = { game, playId, gameState: state, ...event.properties };
      }
    });

    core.api.startPlay = guard((game, state, id) => {
      if (core.isAllowed()) {
        end({ reason: "restarted" });
        const playId = id ?? Math.random().toString(36).slice(2);
        current = { game, playId, state: { ...state }, startedAt: performance.now(), frames: 0, frameTime: 0 };
        countFrames(current);
        track("start", { width: innerWidth, height: innerHeight });
        return playId;
      }
    });
    core.api.playState = guard((state) => {
      Object.assign(current?.state ?? {}, state);
      track("state");
    });
    core.api.trackPlay = guard(track);
    core.api.endPlay = guard(end);
    core.api.timePlay = (name, first) => {
      const startedAt = performance.now();
      let timed = current;
      return {
        end: guard((last) => {
          if (timed && timed === current) {
            timed = undefined;
            const duration = since(startedAt);
            track(name, { ...first, ...last, duration });
            return duration;
          }
        }),
        cancel() {
          timed = undefined;
        },
      };
    };

    core.whileActive((listen, signal) => {
      const types = [
        presses ? ["pointerdown", "pointerup"] : [],
        keyboard ? ["keydown"] : [],
        moves ? ["pointermove", "pointerenter", "pointerleave", "wheel"] : [],
      ];
      for (const type of types.flat()) {
        listen(document, type, onInput);
      }
      listen(window, "pagehide", () => end({ reason: "left" }));
      signal.addEventListener("abort", () => {
        current = undefined;
      });
    });
  };
