// Reports one view, once a person can see the page. It stores nothing in the browser.

const script = document.currentScript as HTMLScriptElement;

function send(): void {
  navigator.sendBeacon(new URL("record", script.src), script.dataset.view);
}

if ((document as Document & { prerendering?: boolean }).prerendering) {
  document.addEventListener("prerenderingchange", send, { once: true });
} else {
  send();
}
