import {
  forget,
  guard,
  load,
  save,
  storedKeys
} from "./chunk-OBJQI7KS.js";
import {
  clean,
  cleanUrl,
  cut
} from "./chunk-2LDVVIUX.js";

// ../src/CookieConsent.Analytics/Client/tracker/core/clicks.ts
var CLICKABLE = "a[href],button,input,select,textarea,summary,[role=button],[data-track-click]";
var IGNORED = "[data-track-ignore],.cnst";
var clicks = (core) => core.whileActive((listen) => {
  function onClick(event) {
    const path = event.composedPath();
    const find = (selector2) => path.find((node) => node.matches?.(selector2));
    const element = find(CLICKABLE);
    if (!element || find(IGNORED) || event.button > 1) {
      return;
    }
    const { localName: tag, id, classList } = element;
    const holdsInput = find("select,textarea,[contenteditable]");
    const label = element.ariaLabel ?? (holdsInput ? "" : element.innerText) ?? "";
    const selector = tag + (id ? `#${id}` : classList[0] ? `.${classList[0]}` : "");
    const name = element.dataset.trackClick || `${selector} ${cut(label.replace(/\s+/g, " ").trim(), 40)}`.trim();
    const href = element.getAttribute("href");
    const properties = {
      tag,
      id: id || void 0,
      class: classList.value || void 0,
      href: href ? cleanUrl(href) : void 0
    };
    core.emit("click", name, properties, element);
  }
  listen(document, "click", onClick);
  listen(document, "auxclick", onClick);
});

// ../src/CookieConsent.Analytics/Client/tracker/core/sender.ts
var MAX_EVENTS = 100;
var MAX_BYTES = 6e4;
var MAX_BACKOFF = 3e5;
var toBody = (events) => JSON.stringify({ sentAt: Date.now(), events });
var beacon = (endpoint, events) => navigator.sendBeacon(endpoint, toBody(events));
function fits(events) {
  return new Blob([toBody(events)]).size <= MAX_BYTES;
}
function createSender(endpoint, outbox, health, isAllowed) {
  let timer;
  let sending;
  let retryAt = 0;
  let pausedUntil = 0;
  function nextBatch() {
    const batch = isAllowed() && Date.now() >= pausedUntil ? outbox.list().slice(0, MAX_EVENTS) : [];
    while (batch.length > 1 && !fits(batch)) {
      batch.length >>= 1;
    }
    return batch;
  }
  async function post(batch) {
    const request = { method: "POST", body: toBody(batch), signal: AbortSignal.timeout(2e4) };
    const response = await fetch(endpoint, request).catch(() => void 0);
    const status = response?.status ?? 500;
    if (status >= 500 || status === 429 || status === 408) {
      const wait = response?.headers.get("Retry-After") ?? "";
      pausedUntil = (Number.isNaN(+wait) ? Date.parse(wait) : Date.now() + +wait * 1e3) || 0;
      retryAt = Date.now() + Math.min(MAX_BACKOFF, 1e3 * 2 ** ++health.failures) * (0.5 + Math.random() / 2);
      return false;
    }
    const accepted = (await response?.json().catch(() => void 0))?.accepted ?? 0;
    outbox.remove(batch);
    health.sent += accepted;
    health.dropped += batch.length - accepted;
    health.failures = retryAt = 0;
    return true;
  }
  async function drain() {
    let batch = nextBatch();
    while (batch.length && await post(batch)) {
      batch = nextBatch();
    }
    const isEmpty = !isAllowed() || !outbox.list().length;
    if (!isEmpty) {
      schedule(0);
    }
    return isEmpty;
  }
  function flush() {
    clearTimeout(timer);
    timer = void 0;
    sending ??= drain().finally(() => {
      sending = void 0;
    });
    return sending;
  }
  function schedule(delay) {
    if (!timer || !delay) {
      clearTimeout(timer);
      timer = setTimeout(flush, Math.max(delay, retryAt - Date.now(), Math.min(MAX_BACKOFF, pausedUntil - Date.now())));
    }
  }
  function leave() {
    const batch = nextBatch();
    if (batch.length) {
      beacon(endpoint, batch);
    }
  }
  return { flush, schedule, leave };
}

// ../src/CookieConsent.Analytics/Client/tracker/core/outbox.ts
var KEY = "outbox1:";
var MAX_AGE = 72 * 3600 * 1e3;
function createOutbox(health, maxQueue, isAllowed) {
  const unsaved = /* @__PURE__ */ new Map();
  const mayWait = (event) => Date.now() - event.timestamp < MAX_AGE && (event.type !== "form" || isAllowed("form-interaction"));
  function remove(events) {
    for (const { id } of events) {
      unsaved.delete(id);
      forget(KEY + id);
    }
  }
  function list() {
    const events = [...unsaved.values()];
    for (const key of storedKeys(KEY)) {
      const event = load(key);
      if (KEY + event?.id === key) {
        events.push(event);
      } else {
        forget(key);
      }
    }
    events.sort((a, b) => a.id < b.id ? -1 : 1);
    const kept = new Set(events.filter(mayWait).slice(-maxQueue));
    health.dropped += events.length - kept.size;
    remove(events.filter((event) => !kept.has(event)));
    return [...kept];
  }
  function add(event) {
    if (!fits([event])) {
      health.dropped++;
      return;
    }
    health.persistent = !!save(KEY + event.id, event);
    if (!health.persistent) {
      unsaved.set(event.id, event);
    }
  }
  return { add, list, remove };
}

// ../src/CookieConsent.Analytics/Client/tracker/core/page-views.ts
function serverMissedLoad() {
  const [load2] = performance.getEntriesByType("navigation");
  return !!load2 && (!!load2.activationStart || load2.deliveryType === "navigational-prefetch" || !(load2.transferSize || load2.workerStart));
}
function watchPageViews({ config, isAllowed }, view) {
  let current = cleanUrl(location.href);
  function onNavigation() {
    const previous = current;
    current = cleanUrl(location.href);
    if (current !== previous) {
      view(previous);
    }
  }
  const { pushState, replaceState } = history;
  let pending;
  function afterNavigation() {
    pending ??= setTimeout(() => {
      pending = void 0;
      onNavigation();
    });
  }
  history.pushState = function(...input) {
    pushState.apply(this, input);
    afterNavigation();
  };
  history.replaceState = function(...input) {
    replaceState.apply(this, input);
    current = pending ? current : cleanUrl(location.href);
  };
  addEventListener("popstate", afterNavigation, true);
  if (config.pageViews !== "ignored" && window === top) {
    addEventListener("pageshow", (event) => event.persisted && view(current));
    const onLoad = async () => {
      if (!isAllowed()) {
        await window.CookieConsent?.ready;
      }
      if (config.pageViews === "browser" || serverMissedLoad()) {
        view(document.referrer);
      }
    };
    const waitFor = document.prerendering ? "prerenderingchange" : document.readyState === "loading" && "DOMContentLoaded";
    if (waitFor) {
      document.addEventListener(waitFor, onLoad);
    } else {
      onLoad();
    }
  }
}

// ../src/CookieConsent.Analytics/Client/tracker/core/tracker.ts
var counter = 0;
function newId() {
  const hex = (number, digits) => number.toString(16).padStart(digits, "0");
  const random = [...crypto.getRandomValues(new Uint32Array(2))].map((number) => hex(number, 8));
  return hex(Date.now(), 12) + hex(counter++ & 65535, 4) + random.join("");
}
function newEvent(type, name, properties) {
  const url = cleanUrl(location.pathname + location.search + location.hash);
  return { id: newId(), timestamp: Date.now(), type, name, url, properties: { ...properties } };
}
function createTracker(config = {}) {
  const { endpoint = "/_analytics/events", sampleRate = 1, batchSize = 20, flushInterval = 2e3 } = config;
  const health = { active: false, queued: 0, sent: 0, dropped: 0, failures: 0, persistent: true };
  const transforms = /* @__PURE__ */ new Set();
  const starters = [];
  let running;
  let isDestroyed = !!config.doNotTrack && navigator.doNotTrack === "1";
  let draw = Math.random();
  const isAllowed = (service = "site-analytics") => !isDestroyed && !!window.CookieConsent?.hasConsentFor(service);
  const outbox = createOutbox(health, config.maxQueue ?? 500, isAllowed);
  const sender = createSender(endpoint, outbox, health, isAllowed);
  function publish(made, element, enrichers = core.enrichers, deliver = core.deliver) {
    let event = made;
    for (const hook of [...enrichers, ...transforms]) {
      const result = hook(event, element);
      if (result === false || result === null) {
        return;
      }
      event = result?.id ? result : event;
    }
    const name = event.name && cut(`${event.name}`);
    deliver({ ...event, name, properties: clean(event.properties) }, element);
  }
  function view(referrer) {
    const newView = () => ({ ...newEvent("page_view"), referrer: cleanUrl(referrer) });
    if (core.isOpen()) {
      publish(newView());
    }
    const cookie = config.anonymousUntil;
    if (!isAllowed() && !isDestroyed && cookie && !document.cookie.includes(`${cookie}=`)) {
      publish(newView(), void 0, [], (event) => beacon(endpoint, [event]));
    }
  }
  function followConsent() {
    if (isAllowed() && !running) {
      running = new AbortController();
      if (sampleRate < 1) {
        draw = load("sample") ?? draw;
        save("sample", draw);
      }
      starters.forEach((start) => void start());
      sender.schedule(flushInterval);
    } else if (!isAllowed() && running) {
      running.abort();
      running = void 0;
      if (!isDestroyed) {
        outbox.remove(outbox.list());
        storedKeys().forEach(forget);
      }
    } else if (running) {
      outbox.list();
    }
  }
  const api = {
    track: (name, properties) => core.emit("custom", name, properties),
    conversion: (name, properties) => core.emit("conversion", name, properties),
    flush: sender.flush,
    health: () => ({ ...health, active: isAllowed(), queued: isAllowed() ? outbox.list().length : 0 }),
    destroy() {
      sender.leave();
      isDestroyed = true;
      followConsent();
    },
    transform(hook) {
      transforms.add(hook);
      return () => transforms.delete(hook);
    },
    use(module) {
      guard(module)(core);
      return api;
    }
  };
  const core = {
    api,
    config,
    outbox,
    enrichers: [],
    isAllowed,
    isOpen: () => isAllowed(),
    // A hook that throws drops its event, since it may have been about to remove something.
    emit: guard((type, name, properties, element) => {
      if (core.isOpen() && draw < sampleRate) {
        publish(newEvent(type, name, properties), element);
      }
    }),
    deliver(event) {
      if (isAllowed()) {
        outbox.add(event);
        sender.schedule(outbox.list().length < batchSize ? flushInterval : 0);
        if (document.hidden) {
          queueLeave();
        }
      }
    },
    whileActive(begin) {
      const start = guard(() => {
        const { signal } = running;
        const listen = (target, type, handler) => target.addEventListener(type, guard(handler), { signal, capture: true, passive: true });
        begin(listen, signal);
      });
      starters.push(start);
      if (running) {
        start();
      }
    }
  };
  let isLeaveQueued = false;
  function queueLeave() {
    if (!isLeaveQueued) {
      isLeaveQueued = true;
      queueMicrotask(() => {
        isLeaveQueued = false;
        guard(sender.leave)();
      });
    }
  }
  core.whileActive((listen) => {
    listen(window, "online", sender.flush);
    listen(window, "pagehide", queueLeave);
    listen(document, "visibilitychange", () => document.hidden && queueLeave());
  });
  if (config.clicks !== false) {
    api.use(clicks);
  }
  if (config.pageViews !== "off") {
    watchPageViews(core, guard(view));
  }
  document.addEventListener("cookieconsent:change", followConsent);
  document.addEventListener("DOMContentLoaded", followConsent);
  followConsent();
  return api;
}
export {
  createTracker
};
