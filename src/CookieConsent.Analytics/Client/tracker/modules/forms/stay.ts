// Measures one stay in a field. It never looks at which key was pressed, or at what the field holds.
import type { Properties } from "../../core/types";

/** The events that a stay counts, and the property for each. */
export const COUNTED: Record<string, string> = {
  input: "edits",
  paste: "pastes",
  copy: "copies",
  cut: "cuts",
  pointerdown: "presses",
  pointermove: "moves",
  touchstart: "touches",
};

export function startStay() {
  const startedAt = performance.now();
  const counts: Record<string, number> = {};
  const presses: number[] = [];
  const holds: number[] = [];
  const mean = (times: number[]) => Math.round(times.reduce((sum, time) => sum + time, 0) / times.length);

  function count(name: string): void {
    counts[name] = (counts[name] ?? 0) + 1;
  }

  return {
    note(event: Event): void {
      const now = performance.now();
      const lastPress = presses.at(-1);
      if (event.type === "keydown") {
        if (!(event as KeyboardEvent).repeat) {
          presses.push(now);
        }
      } else if (event.type === "keyup") {
        if (lastPress) {
          holds.push(now - lastPress);
        }
      } else {
        count(COUNTED[event.type] as string);
        if ((event as InputEvent).inputType?.startsWith("delete")) {
          count("corrections");
        }
      }
    },

    /** Only sums and means: the times between single keys could tell what was typed. */
    summary(): Properties {
      const gaps = presses.slice(1).map((time, index) => time - (presses[index] as number));
      return {
        duration: Math.round(performance.now() - startedAt),
        ...counts,
        ...(presses[0] && { keystrokes: presses.length, hesitation: Math.round(presses[0] - startedAt) }),
        ...(gaps.length && { meanGap: mean(gaps), longestGap: Math.round(Math.max(...gaps)) }),
        ...(holds.length && { meanHold: mean(holds) }),
      };
    },
  };
}
