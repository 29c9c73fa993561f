import { whileGranted } from "./shared.js";

const read = () => new Set(localStorage.getItem("liked-articles")?.split(" "));

whileGranted("feedback", () => {
  const button = document.querySelector("[data-like]");
  if (!button) {
    return;
  }

  const slug = button.dataset.like;
  button.hidden = false;
  button.ariaPressed = read().has(slug);
  button.onclick = () => {
    const liked = read();
    if (!liked.delete(slug)) {
      liked.add(slug);
    }

    localStorage.setItem("liked-articles", [...liked].join(" "));
    button.ariaPressed = liked.has(slug);
  };
});
