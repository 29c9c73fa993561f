// What the npm package exports at its root.
export { createTracker } from "./tracker";
export type * from "./types";
