import type { TrackerModule } from "../core/types";

/** Adds a module to `window.Tracker` once, with the options that the server has written for it. */
export function install<Options>(name: string, create: (options?: Options) => TrackerModule): void {
  window.Tracker.use((core) => {
    const modules = core.config.modules as Record<string, unknown>;
    if (modules[name] !== true) {
      create(modules[name] as Options | undefined)(core);
      modules[name] = true;
    }
  });
}
