import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");

/** Under `src`. */
export const TRACKER = "CookieConsent.Analytics/Client/tracker";

const inTracker = (...parts) => join(ROOT, "src", TRACKER, ...parts);

/** Each module's source by its name. Its entry for `tracker.js` says where that is. */
export const modules = Object.fromEntries(
  readdirSync(inTracker("entries"))
    .map((file) => basename(file, ".ts"))
    .filter((name) => name !== "core" && !name.startsWith("_"))
    .map((name) => [name, readFileSync(inTracker("entries", `${name}.ts`), "utf8").match(/"\.\.\/(modules\/.+)"/)[1]]),
);

export const bindings = Object.fromEntries(
  readdirSync(inTracker(), { recursive: true })
    .map((file) => file.match(/^bindings[\\/](vue|react)\.ts$/)?.[1])
    .filter(Boolean)
    .map((name) => [name, `bindings/${name}`]),
);

export function compile(project) {
  execFileSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", project], { stdio: "inherit" });
}
