/** Wraps a function so that it never throws into the page. A failure gives `undefined`. */
export declare function guard<A extends unknown[], R>(work: (...input: A) => R): (...input: A) => R | undefined;
