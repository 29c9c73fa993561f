/** A category or a service. Each category is followed by its services. */
export type Subject = [
  key: string,
  /** Its name in the consent cookie. Essentials have none. */
  token: string,
  sellsOrShares: 0 | 1,
  cookies?: string[],
  storage?: string[],
  thirdParty?: string[],
];

/** What `ClientConfig.cs` writes on our script tag. */
export interface Config {
  /** Where the routes are, with a final slash. */
  root: string;
  cookie: string;
  revision: string;
  /** How long an answer holds, in seconds. */
  lifetime: number;
  /** What each request says about this page, such as its language. It starts with a question mark. */
  query: string;
  version: string;
  /** The text for a choice that could not be saved. */
  error: string;
  /** The URL of the preferences script, from the root. */
  dialog: string;
  /** The URL of the clean-up script, from the root. */
  sweep: string;
  subjects: Subject[];
  /** The summary of the standing that the page was rendered for. A page that everyone shares has none. */
  rendered?: string;
  optOut?: boolean;
  signal?: boolean;
}

export const ownScript = document.currentScript as HTMLScriptElement;
export const config: Config = JSON.parse(ownScript.dataset.config as string);
