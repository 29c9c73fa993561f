// ../src/CookieConsent.Analytics/Client/tracker/modules/errors.ts
var MAX_REPEATS = 3;
var MAX_ERRORS = 30;
var FRAME = /([\w-]+:\/\/\S+):(\d+):(\d+)/;
function errors({ scriptOrigins = [] } = {}) {
  const isOwn = (source) => [location.origin, ...scriptOrigins].some((own) => source.startsWith(`${own}/`));
  return (core) => core.whileActive((listen) => {
    const seen = [];
    function report(kind, message, url, line, column) {
      if (url !== void 0 && !isOwn(url)) {
        return;
      }
      const source = url?.replace(/[?#].*/, "");
      const key = `${message} ${source} ${line}`;
      if (seen.length < MAX_ERRORS && seen.filter((other) => other === key).length < MAX_REPEATS) {
        seen.push(key);
        core.emit("error", message, { kind, source, line, column });
      }
    }
    listen(window, "error", ({ message, filename, lineno, colno }) => {
      if (lineno) {
        report("error", message.replace(/^Uncaught /, ""), filename, lineno, colno);
      }
    });
    listen(window, "unhandledrejection", ({ reason }) => {
      const [, url, line, column] = FRAME.exec(reason?.stack) ?? [];
      report("rejection", String(reason), url, Number(line) || void 0, Number(column) || void 0);
    });
  });
}
export {
  errors
};
