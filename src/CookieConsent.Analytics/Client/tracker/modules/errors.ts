// Records what the site's own scripts fail to catch, and what they catch and report.
import { guard } from "../core/guard";
import type { Properties, TrackerModule } from "../core/types";

export interface ErrorsOptions {
  /** Other origins that serve the site's own scripts, such as `https://cdn.example.com`. None by default. */
  scriptOrigins?: string[];
}

const MAX_REPEATS = 3;
const MAX_ERRORS = 30;

/** The first place in a stack, as Chromium writes it or as the others do. */
const FRAME = /(?:^\s+at .*?|@)([\w-]+:\/\/\S+):(\d+):(\d+)\)?$/m;

/** What says which failure an object stands for. Its other values may be anything, such as a server's whole answer. */
const TELLING = ["name", "message", "status", "statusText", "code", "type"];

/** A name for a thrown value that has none but "[object Object]". */
function nameOfObject(thrown: unknown): string | undefined {
  const object = thrown as Record<string, unknown>;
  if (typeof thrown !== "object" || !thrown || ("toString" in object && !`${thrown}`.startsWith("[object "))) {
    return;
  }
  const kind = object.constructor?.name ?? "Object";
  const told = TELLING.filter((key) => /string|number/.test(typeof object[key]) && object[key] !== "");
  const keys = Object.keys(object).join(", ");
  return told[0]
    ? `${kind}: ${told.map((key) => `${key} ${object[key]}`).join(", ")}`
    : kind + (keys && ` with ${keys}`);
}

/** A script's URL, a line and a column. */
type Place = [url?: string | undefined, line?: number, column?: number];

function placeOf(thrown: unknown): Place {
  const error = thrown as Error | undefined;

  // Chromium starts a stack with the message, which can hold anything.
  const frame = FRAME.exec(`${error?.stack}`.replace(`${error?.name}: ${error?.message}`, ""));
  return frame ? [frame[1], Number(frame[2]), Number(frame[3])] : [];
}

export function errors({ scriptOrigins = [] }: ErrorsOptions = {}): TrackerModule {
  const isOwn = (source: string) => [location.origin, ...scriptOrigins].some((own) => source.startsWith(`${own}/`));

  return (core) =>
    core.whileActive((listen) => {
      const seen: string[] = [];

      function report(kind: string, thrown: unknown, [url, line, column] = placeOf(thrown), more?: Properties): void {
        // A rejection with a plain value has no source. Browsers report those only for scripts that the page may read.
        if (kind !== "caught" && url !== undefined && !isOwn(url)) {
          return;
        }
        const message = nameOfObject(thrown) ?? String(thrown);
        const source = url?.replace(/[?#].*/, "");
        const key = `${message} ${source} ${line}`;
        if (seen.length < MAX_ERRORS && seen.filter((other) => other === key).length < MAX_REPEATS) {
          seen.push(key);
          core.emit("error", message, { kind, source, line, column, ...more });
        }
      }

      core.api.error = guard((error, properties) => report("caught", error, undefined, properties));

      // A failed image, a hidden "Script error." and ResizeObserver's notice have no line.
      listen(window, "error", ({ error, message, filename, lineno, colno }: ErrorEvent) => {
        if (lineno) {
          report("error", nameOfObject(error) ?? message.replace(/^Uncaught /, ""), [filename, lineno, colno]);
        }
      });
      listen(window, "unhandledrejection", ({ reason }: PromiseRejectionEvent) => report("rejection", reason));
    });
}
