const form = document.querySelector("#walk-form");
const { show, word, result } = form.elements;

show.addEventListener("click", () => {
  const isHidden = word.type === "password";
  word.type = isHidden ? "text" : "password";
  show.ariaPressed = isHidden;
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  result.value = "Thank you. What you typed stays on this page.";
});
