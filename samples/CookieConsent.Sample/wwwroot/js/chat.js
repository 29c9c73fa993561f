import { readCookie, whileGranted, writeCookie } from "./shared.js";

whileGranted("chat", () => {
  const chat = document.querySelector("[data-chat]");
  const draft = chat.querySelector("textarea");

  chat.open = readCookie("chat_open") === "true";
  chat.ontoggle = () => writeCookie("chat_open", chat.open, 30 * 86400);
  draft.value = localStorage.getItem("chat-draft") ?? "";
  draft.oninput = () => localStorage.setItem("chat-draft", draft.value);
});
