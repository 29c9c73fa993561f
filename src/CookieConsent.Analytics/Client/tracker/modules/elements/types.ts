import type { Properties } from "../../core/types";

export interface ElementsOptions {
  /** Classes whose text is left out of labels. None by default. */
  ignoredLabelClasses?: string[];
  /** Whether a click counts on any element with `cursor: pointer`. The default is false. */
  pointerCursorClicks?: boolean;
  /** Whether changes of the URL are `navigation` events. The default is `off`. */
  navigation?: "off" | "immediate" | "transactions";
  /** The routes that wait for `commitNavigation`, matched against path, query and hash. The default is all. */
  transactionRoutes?: (string | RegExp)[];
}

export interface SearchDetails extends Properties {
  /** The default is `search`. */
  action?: "search" | "click" | "suggestion";
  /** How many results the search found. */
  results?: number;
}

export interface Toast extends Properties {
  message: string;
  severity?: "success" | "info" | "warning" | "error";
  position?: string;
  /** How long it is shown, in milliseconds. */
  duration?: number;
}

declare module "../../core/types" {
  interface Tracker {
    /** Leaves the text of elements with these classes out of labels. */
    ignoreLabels?(...classes: string[]): void;
    accordion?(element: Element, action: "open" | "close", properties?: Properties): void;
    impression?(name: string, properties?: Properties, element?: Element): void;
    /** Lets a teaser or impression with `data-track-manual` count once it is in view. */
    observe?(element: Element): void;
    unobserve?(element: Element): void;
    search?(query: string, details?: SearchDetails, element?: Element): void;
    toast?(toast: Toast): void;
    /** Records the pending navigation, with the page's title as it is now. */
    commitNavigation?(): void;
    /** Calls back and resolves once what is queued has been sent, or after 300 ms. It does so without consent too. */
    whenSent?(callback?: () => void): Promise<void>;
  }
}
