import type { Core } from "./types";
export declare function watchPageViews({ config, isAllowed }: Core, view: (referrer: string) => void): void;
