// Queues the commands that Google's tag reads when it loads.
import { gtag, page } from "./_google";
import { follow, settings } from "./_page";

// Denied storage alone would leave Analytics sending pings without cookies.
if (settings.disableWithout) {
  follow(settings.disableWithout, (isGranted) => {
    page[`ga-disable-${settings.id}`] = !isGranted;
  });
}

gtag("js", new Date());
gtag("config", settings.id);
