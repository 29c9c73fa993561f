// ../src/CookieConsent.Analytics/Client/tracker/core/clean.ts
var MAX_TEXT = 256;
var MAX_PROPERTIES = 32;
var MAX_DEPTH = 3;
var SECRET = /(^|_)(pass(word|wd|code)|pwd|secret|token|auth(orization)?|credential|jwt|otp|signature|api_?key|e_?mail|phone|ssn|iban|cv[vc]|credit_?card|card_?number)s?(_|$)/;
function isSecretKey(key) {
  return SECRET.test(key.replace(/[^a-zA-Z]|(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase());
}
function cut(text, length = MAX_TEXT) {
  return text.slice(0, length).replace(/\p{Cs}/gu, "");
}
function clean(value, depth = 1) {
  const plain = value?.toJSON?.() ?? value;
  if (typeof plain === "string" || typeof plain === "bigint") {
    return cut(`${plain}`);
  }
  if (Object(plain) !== plain) {
    return plain;
  }
  if (depth <= MAX_DEPTH && typeof plain === "object") {
    const entries = Object.entries(plain).filter(([key]) => !isSecretKey(key)).slice(0, MAX_PROPERTIES).map(([key, item]) => [cut(key), clean(item, depth + 1)]);
    return Array.isArray(plain) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }
}
function cleanUrl(url) {
  const withoutAnchor = cut(url, 2048).replace(/#(?!!?\/).*/, "");
  return withoutAnchor.replace(/([^?&=/]+)=[^&#]*/g, (pair, key) => isSecretKey(key) ? "" : pair);
}

export {
  cut,
  clean,
  cleanUrl
};
