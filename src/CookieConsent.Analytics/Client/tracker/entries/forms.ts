import { forms } from "../modules/forms";
import { install } from "./_install";

install("forms", forms);
