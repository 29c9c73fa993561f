import { definitions } from "../modules/definitions";
import { install } from "./_install";

install("definitions", definitions);
