const status = document.querySelector("#channels-status");

window.Tracker?.channels?.register("page", {
  track(name) {
    status.textContent = `The page's channel got "${name}".`;
  },
});

document.querySelector("#channels-send").addEventListener("click", () => {
  status.textContent = "Nothing was sent, since statistics are not allowed.";
  window.Tracker?.send?.("channel_tried", {}, ["server", "page"]);
});
