const INTERVAL = 15_000;

/** Keeps "right now" current while the page is in view. */
export function watchVisitors(root: HTMLElement): void {
  const timer = setInterval(async () => {
    const count = root.querySelector<HTMLElement>("[data-now]");
    if (!root.isConnected) {
      clearInterval(timer);
    } else if (count?.dataset.now && !document.hidden) {
      count.textContent = await fetch(count.dataset.now)
        .then((response) => response.json())
        .then(({ visitors }: { visitors: number }) => visitors.toLocaleString("en"))
        .catch(() => "–");
    }
  }, INTERVAL);
}
