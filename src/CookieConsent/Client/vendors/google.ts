// Queues the commands that Google's tag reads when it loads.

const page = window as Window & { dataLayer?: unknown[] };
const id = document.currentScript?.dataset.id;

function gtag(..._command: unknown[]): void {
  page.dataLayer ??= [];
  // biome-ignore lint/complexity/noArguments: Google's tag ignores a command that is an array.
  page.dataLayer.push(arguments);
}

gtag("js", new Date());
gtag("config", id);
