import { debug } from "../modules/debug";
import { install } from "./_install";

install("debug", debug);
