import { elements } from "../modules/elements";
import { install } from "./_install";

install("elements", elements);
