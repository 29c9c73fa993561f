import { channels } from "../modules/channels";
import { install } from "./_install";

install("channels", channels);
