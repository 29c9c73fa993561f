const state = document.querySelector("#packing-state");

for (const outcome of ["started", "completed", "failed", "cancelled", "timed_out"]) {
  window.Tracker?.onIntent(outcome, ({ duration }) => {
    const after = duration === undefined ? "" : ` after ${(duration / 1000).toFixed(1)} seconds`;
    state.textContent = `Packing ${outcome.replace("_", " ")}${after}.`;
  });
}

document.querySelector("#packing").addEventListener("click", ({ target }) => {
  if (target.value === "startIntent") {
    window.Tracker?.startIntent("pack_rucksack", 10000);
  } else if (target.value) {
    window.Tracker?.[target.value]("pack_rucksack");
  }
});
