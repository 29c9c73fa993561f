import type { TrackerModule } from "./types";
export declare const clicks: TrackerModule;
