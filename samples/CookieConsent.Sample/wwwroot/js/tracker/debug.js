document.querySelector("#show-events").addEventListener("click", () => window.Tracker?.debug(true));
