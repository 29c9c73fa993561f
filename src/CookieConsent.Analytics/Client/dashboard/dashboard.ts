// The dashboard works without this script. It adds navigation in place, arrow keys for charts, and a live count.
import { moveInChart, prepareCharts } from "./charts";
import { watchVisitors } from "./live";
import { navigateInPlace } from "./navigation";

const root = document.querySelector<HTMLElement>("[data-analytics-dashboard]");
if (root) {
  prepareCharts(root);
  root.addEventListener("keydown", moveInChart);
  navigateInPlace(root, () => prepareCharts(root));
  watchVisitors(root);
}
