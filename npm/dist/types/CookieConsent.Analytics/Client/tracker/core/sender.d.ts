import type { Health, Outbox, TrackedEvent } from "./types";
export declare const beacon: (endpoint: string, events: TrackedEvent[]) => boolean;
export declare function fits(events: TrackedEvent[]): boolean;
export declare function createSender(endpoint: string, outbox: Outbox, health: Health, isAllowed: () => boolean): {
    flush: () => Promise<boolean>;
    schedule: (delay: number) => void;
    leave: () => void;
};
