import { vitals } from "../modules/vitals";
import { install } from "./_install";

install("vitals", vitals);
