import { readCookie, whileGranted, writeCookie } from "./shared.js";

const pages = (Number(readCookie("pages_read")) || 0) + 1;
const line = document.createElement("div");
line.className = "meter";

function measure() {
  line.style.scale = `${(scrollY + innerHeight) / document.documentElement.scrollHeight} 1`;
}

addEventListener("scroll", measure, { passive: true });

whileGranted("reading-meter", () => {
  writeCookie("pages_read", pages, 90 * 60);
  const count = document.querySelector("[data-pages-read]");
  count.textContent = `Reading meter: ${pages} ${pages === 1 ? "page" : "pages"} this visit.`;
  count.append(line);
  measure();
});
