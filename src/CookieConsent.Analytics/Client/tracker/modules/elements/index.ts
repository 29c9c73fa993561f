import type { TrackerModule } from "../../core/types";
import { appearances } from "./appearances";
import { calls } from "./calls";
import { clickDetails } from "./clicks";
import { labels } from "./labels";
import { navigation } from "./navigation";
import type { ElementsOptions } from "./types";

export type { ElementsOptions, SearchDetails, Toast } from "./types";

export const elements =
  (options: ElementsOptions = {}): TrackerModule =>
  (core) => {
    labels(core, options);
    clickDetails(core, options);
    appearances(core);
    calls(core);
    navigation(core, options);
  };
