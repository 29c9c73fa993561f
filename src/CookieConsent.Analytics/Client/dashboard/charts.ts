/** Makes each chart one tab stop, at its latest point. */
export function prepareCharts(root: HTMLElement): void {
  for (const point of root.querySelectorAll<HTMLElement>(".cnsa-point:not(:last-child)")) {
    point.tabIndex = -1;
  }
}

export function moveInChart(event: KeyboardEvent): void {
  const point = event.target;
  if (!(point instanceof HTMLElement) || !point.matches(".cnsa-point") || event.altKey || event.metaKey) {
    return;
  }
  if (event.key === "Escape") {
    point.blur();
    return;
  }
  const next = {
    ArrowLeft: point.previousElementSibling,
    ArrowRight: point.nextElementSibling,
    Home: point.parentElement?.firstElementChild,
    End: point.parentElement?.lastElementChild,
  }[event.key];
  if (next instanceof HTMLElement) {
    event.preventDefault();
    point.parentElement?.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
    next.tabIndex = 0;
    next.focus();
  }
}
