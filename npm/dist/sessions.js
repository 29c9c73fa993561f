import {
  guard,
  load,
  save
} from "./chunk-OBJQI7KS.js";

// ../src/CookieConsent.Analytics/Client/tracker/modules/sessions.ts
var ATTENTION = 3e4;
var THROTTLE = 1e3;
var sessions = () => (core) => {
  const timeout = core.config.sessionTimeout ?? 18e5;
  let endedAt = 0;
  core.enrichers.push((event) => {
    event.timestamp = endedAt || event.timestamp;
  });
  const signedIn = guard((isSignedIn) => {
    if (core.isAllowed()) {
      if (load("signed-in") === !isSignedIn) {
        core.emit("session", "identity", { reason: isSignedIn ? "signed_in" : "signed_out" });
      }
      save("signed-in", !!isSignedIn);
    }
  });
  core.api.signedIn = signedIn;
  core.whileActive((listen, signal) => {
    let isOpen = false;
    let wasVisible = false;
    let activeAt = 0;
    let engaged = 0;
    let marked;
    let timer;
    const lastActive = () => Math.max(activeAt, Number(load("active")) || 0);
    function countEngagement() {
      engaged += wasVisible ? Math.min(Date.now() - activeAt, ATTENTION) : 0;
      wasVisible = false;
    }
    function end(reason, time = 0) {
      if (isOpen) {
        countEngagement();
        endedAt = time;
        core.emit("session", "end", { reason, engagedSeconds: Math.round(engaged / 1e3) });
        endedAt = engaged = 0;
        isOpen = false;
      }
    }
    function endIfIdle() {
      const left = lastActive() + timeout - Date.now();
      clearTimeout(timer);
      if (left > 0) {
        timer = setTimeout(endIfIdle, left);
      } else {
        end("inactivity", activeAt);
      }
    }
    function start() {
      const last = lastActive();
      isOpen = true;
      core.emit("session", "start", {
        reason: !last ? "first_visit" : Date.now() - last < timeout ? "continued" : "expired",
        screen: `${screen.width}x${screen.height}`,
        viewport: `${innerWidth}x${innerHeight}`,
        connection: navigator.connection?.effectiveType
      });
    }
    function onActivity() {
      endIfIdle();
      countEngagement();
      if (!document.hidden && document.readyState !== "loading") {
        if (!isOpen) {
          start();
        }
        wasVisible = true;
        activeAt = Date.now();
        save("active", activeAt);
        endIfIdle();
        const mark = document.body.dataset.trackSignedIn;
        if (mark && mark !== marked) {
          signedIn(mark.toLowerCase() === "true");
        }
        marked = mark;
      }
    }
    for (const type of ["pointerdown", "pointermove", "keydown", "scroll"]) {
      listen(window, type, () => Date.now() - activeAt > THROTTLE && onActivity());
    }
    for (const type of ["DOMContentLoaded", "pageshow", "visibilitychange"]) {
      listen(window, type, onActivity);
    }
    listen(window, "pagehide", () => {
      endIfIdle();
      end("left");
    });
    signal.addEventListener("abort", () => clearTimeout(timer));
    onActivity();
  });
};
export {
  sessions
};
