// What a visitor or the page's own code can do.
import { clearError, focusBanner, showError } from "./banner";
import { choiceCookies } from "./choice";
import { config, ownScript } from "./config";
import { all } from "./dom";
import { apply, followCookie, type ServerState } from "./page";
import type * as Preferences from "./preferences";
import { request } from "./server";
import { announce } from "./tabs";

/** Each request rewrites the whole cookie, so one waits for the other. */
let turn: Promise<unknown> = new Promise((resolve) => {
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", resolve);
  } else {
    resolve(0);
  }
});

export function inTurn<T>(task: () => T | Promise<T>): Promise<T> {
  const result = turn.then(task);
  // The caller handles the failure. The next task only needs to know that this one is over.
  turn = Promise.allSettled([result]);
  return result;
}

/** Follows the server, which also knows the region and the scripts. */
export async function sync(mayReload?: boolean): Promise<void> {
  const [started] = await inTurn(async () => [apply(await request<ServerState>("state"), mayReload)]);
  await started;
}

/** Catches up with a choice that was made elsewhere: a withdrawal at once, a grant when the server confirms it. */
export async function follow(): Promise<void> {
  if (await inTurn(followCookie)) {
    await sync().catch(console.error);
  }
}

/** Resolves once the server has confirmed the choice and the granted scripts have run. */
export async function choose(action: string, fields = new URLSearchParams(), source?: Element | null): Promise<void> {
  if (!fields.has("version")) {
    fields.set("version", config.version);
  }
  // Encoding can triple these, and the server takes 16 KB.
  fields.set("returnUrl", (location.pathname + location.search).slice(0, 2000));
  fields.set("referrer", document.referrer.slice(0, 1000));

  const [started] = await inTurn(async () => {
    clearError();
    try {
      const state = await request<ServerState>(action, fields);
      if (!state.stale && !choiceCookies().length) {
        throw new Error("The browser refused the consent cookie");
      }
      all<HTMLDialogElement>(".cnst-dialog")[0]?.close();
      const result = [apply(state)];
      if (source && (state.stale || action === "reset")) {
        focusBanner();
      }
      return result;
    } catch (error) {
      // The refusals in a choice apply even when its grants fail.
      followCookie();
      showError(source);
      throw error;
    } finally {
      announce();
    }
  });
  await started;
}

export function loadPreferences(): Promise<typeof Preferences> {
  return import(config.root + config.dialog);
}

export async function showPreferences(): Promise<void> {
  const [preferences, { panel }] = await Promise.all([
    loadPreferences(),
    inTurn(() => request<{ panel: string }>("preferences")),
  ]);
  await preferences.openDialog(panel, ownScript.nonce);
}
