// Stands in for a provider's widget, which stores something as soon as it loads.
const views = Number(localStorage.getItem("tide-clock-views")) + 1;
localStorage.setItem("tide-clock-views", views);
document.querySelector("output").textContent = views;
