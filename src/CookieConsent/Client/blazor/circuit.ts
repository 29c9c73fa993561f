// Tells the page's circuit of each change of the consent cookie. It needs no consent.js, which may be missing or blocked.
import type { Circuit } from "./api";
import { pageNonce } from "./scripts";

const RETRY_SECONDS = 5;

let following: AbortController | undefined;

function valuesOf(name: string): string[] {
  const pairs = document.cookie.split("; ").filter((pair) => pair.startsWith(`${name}=`));
  return pairs.map((pair) => pair.slice(name.length + 1));
}

async function fetchTicket(url: string): Promise<string> {
  const response = await fetch(url, { signal: AbortSignal.timeout(20000) });
  if (!response.ok) {
    throw new Error(`${url}: ${response.status}`);
  }
  return response.text();
}

function onCookieChange(root: string, listener: () => void, signal: AbortSignal): void {
  // Capturing puts this ahead of the page's own listeners, which may call the circuit.
  addEventListener("cookieconsent:change", listener, { signal, capture: true });
  addEventListener("visibilitychange", listener, { signal, capture: true });

  // Only this tells at once of a choice on another subdomain. It needs HTTPS.
  (window as { cookieStore?: EventTarget }).cookieStore?.addEventListener("change", listener, { signal });

  const tabs = new BroadcastChannel(root);
  tabs.onmessage = listener;
  signal.addEventListener("abort", () => tabs.close());
}

/** The circuit calls this each time that it has connected. Gives the page's nonce, for the scripts that it renders. */
export function follow(circuit: Circuit, root: string, ticketRoute: string, cookie: string): string | undefined {
  following?.abort();
  const controller = new AbortController();
  const { signal } = controller;
  following = controller;
  let reported: string | undefined;
  let turn = 0;

  // A call fails when the circuit has ended, as it does once the page has no interactive component.
  const call: Circuit["invokeMethodAsync"] = (method, argument) =>
    circuit.invokeMethodAsync(method, argument).catch(() => controller.abort());

  async function sendTicket(own: number): Promise<void> {
    const ticket = await fetchTicket(root + ticketRoute).catch(console.error);

    // A ticket that was under way must not undo a withdrawal.
    report();
    if (own !== turn || signal.aborted) {
      return;
    }
    if (ticket) {
      call("ReadTicket", ticket);
    } else {
      setTimeout(sendTicket, RETRY_SECONDS * 1000, own);
    }
  }

  function report(): void {
    const values = valuesOf(cookie);
    if (values.join() !== reported && !signal.aborted) {
      reported = values.join();
      call("ReadCookie", values);
      sendTicket(++turn);
    }
  }

  onCookieChange(root, report, signal);
  report();
  return pageNonce;
}
