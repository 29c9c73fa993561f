import type { TrackerModule } from "../../core/types";
import { appearances } from "./appearances";
import { calls } from "./calls";
import { clickDetails } from "./clicks";
import { createLabeller } from "./labels";
import { navigation } from "./navigation";
import type { ElementsOptions } from "./types";

export type { ElementsOptions, SearchDetails, Toast } from "./types";

export const elements =
  (options: ElementsOptions = {}): TrackerModule =>
  (core) => {
    const labelOf = createLabeller(core, options);
    clickDetails(core, labelOf);
    appearances(core, labelOf);
    calls(core, labelOf);
    navigation(core, options);
  };
