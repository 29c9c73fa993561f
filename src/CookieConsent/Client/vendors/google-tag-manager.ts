import { push } from "./_google";

push({ "gtm.start": Date.now(), event: "gtm.js" });
