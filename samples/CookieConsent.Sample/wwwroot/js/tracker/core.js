const onClick = (id, handler) => document.getElementById(id).addEventListener("click", handler);

function showHealth() {
  const { active, queued, sent } = Tracker.health();
  document.getElementById("core-health").value = active
    ? `${queued} waiting, ${sent} sent from this page.`
    : "Nothing is recorded until you allow statistics.";
}

onClick("core-track", () => {
  Tracker.track("tide_checked", { harbor: "north" });
  showHealth();
});
onClick("core-flush", () => Tracker.flush().then(showHealth));
document.addEventListener("cookieconsent:change", showHealth);
showHealth();

onClick("sessions-sign-in", () => {
  for (const isSignedIn of [false, true, false]) {
    Tracker.signedIn(isSignedIn);
  }
});
onClick("errors-throw", () => {
  throw new Error("The tide table is missing");
});
onClick("errors-reject", () => Promise.reject(new Error("The forecast did not arrive")));
