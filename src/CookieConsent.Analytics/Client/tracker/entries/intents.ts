import { intents } from "../modules/intents";
import { install } from "./_install";

install("intents", intents);
