import { play } from "../modules/play";
import { install } from "./_install";

install("play", play);
