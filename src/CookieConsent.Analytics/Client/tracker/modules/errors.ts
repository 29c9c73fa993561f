// Records what the site's own scripts fail to catch.
import type { TrackerModule } from "../core/types";

export interface ErrorsOptions {
  /** Other origins that serve the site's own scripts, such as `https://cdn.example.com`. None by default. */
  scriptOrigins?: string[];
}

const MAX_REPEATS = 3;
const MAX_ERRORS = 30;

/** The first place in a stack, as all browsers write it. */
const FRAME = /([\w-]+:\/\/\S+):(\d+):(\d+)/;

export function errors({ scriptOrigins = [] }: ErrorsOptions = {}): TrackerModule {
  const isOwn = (source: string) => [location.origin, ...scriptOrigins].some((own) => source.startsWith(`${own}/`));

  return (core) =>
    core.whileActive((listen) => {
      const seen: string[] = [];

      function report(kind: string, message: string, url?: string, line?: number, column?: number): void {
        // A rejection with a plain value has no source. Browsers report those only for scripts that the page may read.
        if (url !== undefined && !isOwn(url)) {
          return;
        }
        const source = url?.replace(/[?#].*/, "");
        const key = `${message} ${source} ${line}`;
        if (seen.length < MAX_ERRORS && seen.filter((other) => other === key).length < MAX_REPEATS) {
          seen.push(key);
          core.emit("error", message, { kind, source, line, column });
        }
      }

      // A failed image, a hidden "Script error." and ResizeObserver's notice have no line.
      listen(window, "error", ({ message, filename, lineno, colno }: ErrorEvent) => {
        if (lineno) {
          report("error", message.replace(/^Uncaught /, ""), filename, lineno, colno);
        }
      });
      listen(window, "unhandledrejection", ({ reason }: PromiseRejectionEvent) => {
        const [, url, line, column] = FRAME.exec(reason?.stack) ?? [];
        report("rejection", String(reason), url, Number(line) || undefined, Number(column) || undefined);
      });
    });
}
