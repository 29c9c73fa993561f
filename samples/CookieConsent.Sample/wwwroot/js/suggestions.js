import { readCookie, whileGranted, writeCookie } from "./shared.js";

const offers = new Map([
  ["Coast", "You read about the coast, so here is a mock offer: a pocket tide table."],
  ["Hills", "You read about the hills, so here is a mock offer: a waterproof map case."],
  ["Sky", "You read about the sky, so here is a mock offer: a chart of the winter stars."],
]);

whileGranted("suggestions", () => {
  const topic = document.querySelector("[data-topic]")?.dataset.topic;
  if (topic) {
    writeCookie("last_topic", topic, 7 * 86400);
  }

  const slot = document.querySelector("[data-offer]");
  const offer = offers.get(readCookie("last_topic"));
  if (slot && offer) {
    slot.textContent = offer;
  }
});
