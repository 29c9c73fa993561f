export { createTracker } from "./tracker";
export type * from "./types";
