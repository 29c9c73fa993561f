/** Wraps a function so that it never throws into the page. A failure gives `undefined`. */
export function guard<A extends unknown[], R>(work: (...input: A) => R): (...input: A) => R | undefined {
  return (...input) => {
    try {
      return work(...input);
    } catch (error) {
      console.debug("Tracker:", error);
    }
  };
}
