// Keeps secrets out of the queue and of other channels. The server cleans again, and more thoroughly.

const MAX_TEXT = 256;
const MAX_PROPERTIES = 32;
const MAX_DEPTH = 3;

const SECRET =
  /(^|_)(pass(word|wd|code)|pwd|secret|token|auth(orization)?|credential|jwt|otp|signature|api_?key|e_?mail|phone|ssn|iban|cv[vc]|credit_?card|card_?number)s?(_|$)|cookies?(_header|_value)?$/;

/** Turns `pinCode`, `PINCode` and `pin-code` alike into `pin_code`. */
export const toWords = (name: string): string =>
  name.replace(/[^a-zA-Z]|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, "_").toLowerCase();

/** Matches by word, so `authToken` is secret and `author` is not. */
export const isSecretKey = (key: string): boolean => SECRET.test(toWords(key));

/** Cuts text, and drops half an emoji, for which the server would refuse the event. */
export function cut(text: string, length = MAX_TEXT): string {
  return text.slice(0, length).replace(/[\ud800-\udfff]/gu, "");
}

export function clean(value: unknown, depth = 1): unknown {
  const plain = (value as Date | undefined)?.toJSON?.() ?? value;
  if (typeof plain === "string" || typeof plain === "bigint") {
    return cut(`${plain}`);
  }
  if (Object(plain) !== plain) {
    return plain;
  }
  if (depth <= MAX_DEPTH && typeof plain === "object") {
    const entries = Object.entries(plain as object)
      .filter(([key]) => !isSecretKey(key))
      .slice(0, MAX_PROPERTIES)
      .map(([key, item]) => [cut(key), clean(item, depth + 1)]);
    return Array.isArray(plain) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }
}

/** A URL without its secret parameters, and without a fragment unless that is a route. A data URL can be huge, so it is cut first. */
export function cleanUrl(url: string): string {
  const withoutAnchor = cut(url, 2048).replace(/#(?!!?\/).*/, "");
  return withoutAnchor.replace(/([^?&=/]+)=[^&#]*/g, (pair, key) => (isSecretKey(key) ? "" : pair));
}

export const currentUrl = (): string => cleanUrl(location.pathname + location.search + location.hash);
