import { sessions } from "../modules/sessions";
import { install } from "./_install";

install("sessions", sessions);
