import { context } from "../modules/context";
import { install } from "./_install";

install("context", context);
