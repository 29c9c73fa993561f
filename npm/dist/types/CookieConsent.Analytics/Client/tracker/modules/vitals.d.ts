import type { TrackerModule } from "../core/types";
export declare const vitals: () => TrackerModule;
