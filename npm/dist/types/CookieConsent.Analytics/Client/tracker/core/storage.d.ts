export declare const PREFIX = "site-tracker:";
export declare const storedKeys: (start?: string) => string[];
export declare const load: (key: string) => unknown;
export declare const forget: (key: string) => void | undefined;
/** Gives true if it was stored. */
export declare const save: (key: string, value: unknown) => boolean | undefined;
