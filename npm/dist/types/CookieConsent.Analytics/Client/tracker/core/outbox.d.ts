import type { Health, Outbox } from "./types";
export declare function createOutbox(health: Health, maxQueue: number, isAllowed: (service: string) => boolean): Outbox;
