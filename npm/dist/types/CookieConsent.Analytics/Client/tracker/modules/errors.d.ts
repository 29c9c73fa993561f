import type { TrackerModule } from "../core/types";
export interface ErrorsOptions {
    /** Other origins that serve the site's own scripts, such as `https://cdn.example.com`. None by default. */
    scriptOrigins?: string[];
}
export declare function errors({ scriptOrigins }?: ErrorsOptions): TrackerModule;
