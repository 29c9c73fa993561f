// What the npm package exports at its root.
export { createTracker } from "./create-tracker";
export type {
  Core,
  Fetch,
  Health,
  Listen,
  NameRule,
  Outbox,
  Properties,
  Replaced,
  TrackedEvent,
  Tracker,
  TrackerConfig,
  TrackerModule,
  Transform,
} from "./types";
