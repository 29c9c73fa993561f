// ../src/CookieConsent.Analytics/Client/tracker/core/guard.ts
function guard(work) {
  return (...input) => {
    try {
      return work(...input);
    } catch (error) {
      console.debug("Tracker:", error);
    }
  };
}

// ../src/CookieConsent.Analytics/Client/tracker/core/storage.ts
var PREFIX = "site-tracker:";
var storedKeys = (start = "") => guard(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + start)))()?.map(
  (key) => key.slice(PREFIX.length)
) ?? [];
var load = guard((key) => JSON.parse(localStorage.getItem(PREFIX + key)));
var forget = guard((key) => localStorage.removeItem(PREFIX + key));
var save = guard((key, value) => {
  localStorage.setItem(PREFIX + key, JSON.stringify(value));
  return true;
});

export {
  guard,
  storedKeys,
  load,
  forget,
  save
};
