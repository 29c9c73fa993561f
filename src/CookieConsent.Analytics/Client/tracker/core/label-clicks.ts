import { closest } from "./tree";

/**
 * The browser repeats a click on a label at the label's field. Gives a test that knows the repeat.
 * Ask it about the target of each click that would count, and about no other.
 */
export function createRepeatTest(): (target: Element) => boolean {
  let expected: unknown;
  return (target) => {
    const isRepeat = target === expected;
    const field = (closest(target, "label") as HTMLLabelElement | undefined)?.control;
    expected = field !== target && field;
    setTimeout(() => {
      expected = undefined;
    });
    return isRepeat;
  };
}
