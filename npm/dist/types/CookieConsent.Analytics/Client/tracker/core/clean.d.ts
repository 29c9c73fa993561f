/** Matches by word, so `authToken` is secret and `author` is not. */
export declare function isSecretKey(key: string): boolean;
/** Cuts text, and drops half an emoji, for which the server would refuse the event. */
export declare function cut(text: string, length?: number): string;
export declare function clean(value: unknown, depth?: number): unknown;
/** A URL without its secret parameters, and without a fragment unless that is a route. A data URL can be huge, so it is cut first. */
export declare function cleanUrl(url: string): string;
