import type { TrackerModule } from "../core/types";
declare module "../core/types" {
    interface Tracker {
        /** Says whether the visitor is signed in. A change is recorded, and never who it is. */
        signedIn?(isSignedIn: boolean): void;
    }
}
export declare const sessions: () => TrackerModule;
