import type { Tracker, TrackerConfig } from "./types";
/** Creates the tracker. It starts and stops by itself, as the visitor grants and withdraws `site-analytics`. */
export declare function createTracker(config?: TrackerConfig): Tracker;
