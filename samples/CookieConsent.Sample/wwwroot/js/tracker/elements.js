document.querySelector("#elements-search").addEventListener("click", () => {
  const results = document.querySelector("#elements-results");
  results.hidden = false;
  results.dataset.trackSearch = "tea";
});

document.querySelector("#elements-toast").addEventListener("click", () => {
  const message = "Your basket is saved.";
  document.querySelector("#elements-status").textContent = message;
  window.Tracker?.toast?.({ message, severity: "success" });
});
