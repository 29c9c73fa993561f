import { errors } from "../modules/errors";
import { install } from "./_install";

install("errors", errors);
