import { type Command, globals, onWithdrawal, settings } from "./_page";

const METHODS = [
  "trackEvent",
  "trackPageView",
  "trackException",
  "trackTrace",
  "trackMetric",
  "trackDependencyData",
  "startTrackPage",
  "stopTrackPage",
  "startTrackEvent",
  "stopTrackEvent",
  "addTelemetryInitializer",
  "setAuthenticatedUserContext",
  "clearAuthenticatedUserContext",
  "flush",
] as const;

type Sdk = Record<(typeof METHODS)[number], Command> & {
  initialize: boolean;
  getCookieMgr?(): { setEnabled: Command };
  unload?: Command;
};

// The SDK replaces these methods with its own, and then runs the queue.
const queue: (() => void)[] = [];
const standIns = METHODS.map((name) => [name, (...values: unknown[]) => queue.push(() => sdk[name](...values))]);
const config = { connectionString: settings.connectionString };
const sdk: Sdk = { ...Object.fromEntries(standIns), config, queue, version: 2, initialize: true };

globals<{ appInsights: Sdk }>().appInsights = sdk;
sdk.trackPageView({});

// Left running, it would report and write its storage again while the page unloads.
onWithdrawal("application-insights", () => {
  sdk.initialize = false;
  sdk.getCookieMgr?.().setEnabled(false);
  sdk.unload?.(false);
});
