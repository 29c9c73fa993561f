const PICTURES = [
  "above-the-treeline",
  "dunes-on-the-move",
  "morning-fog",
  "night-walk",
  "paper-maps",
  "reading-the-tide",
];
const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -4, ArrowDown: 4 };

const board = document.querySelector("#pairs");
const state = document.querySelector("#pairs-state");
let game;

const titleOf = (card) => card.picture.replaceAll("-", " ");

function show(card, face) {
  card.button.dataset.face = face;
  card.button.ariaLabel = `Card ${card.number}: ${face === "down" ? "face down" : titleOf(card)}${face === "found" ? ", found" : ""}`;
}

function finishTurn(first, second) {
  const matched = first.picture === second.picture;
  game.turns++;
  game.timer?.end({ matched });
  if (matched) {
    game.pairs++;
    game.open.splice(0).forEach((card) => void show(card, "found"));
  }

  window.Tracker?.playState({ turns: game.turns, pairs: game.pairs });
  state.textContent = `${matched ? "A pair" : "No match"}: ${titleOf(second)}. ${game.pairs} of 6 found on turn ${game.turns}.`;
  if (game.pairs === PICTURES.length) {
    state.textContent = `All six pairs in ${game.turns} turns. Well walked!`;
    window.Tracker?.endPlay({ won: true });
  }
}

function turn(card) {
  // Two cards that differ stay up until the next move, so nobody has to hurry.
  if (game.open.length === 2) {
    game.open.splice(0).forEach((open) => void show(open, "down"));
  }
  if (card.button.dataset.face !== "down") {
    return;
  }

  game.playId ??= window.Tracker?.startPlay("pairs", { turns: game.turns, pairs: game.pairs });
  show(card, "up");
  if (game.open.push(card) === 2) {
    finishTurn(...game.open);
  } else {
    game.timer = window.Tracker?.timePlay("turn");
    state.textContent = `Where is the other “${titleOf(card)}”?`;
  }
}

function newCard(picture, index) {
  const button = Object.assign(document.createElement("button"), { type: "button", tabIndex: index ? -1 : 0 });
  const card = { picture, button, number: index + 1 };
  button.dataset.trackPiece = card.number;
  button.append(
    Object.assign(new Image(), { src: `${board.dataset.images}${picture}.svg`, alt: "", draggable: false }),
  );
  button.addEventListener("click", () => turn(card));
  show(card, "down");
  return button;
}

function deal() {
  window.Tracker?.endPlay({ won: false });
  game = { turns: 0, pairs: 0, open: [] };
  const deck = [];
  for (const picture of [...PICTURES, ...PICTURES]) {
    deck.splice(Math.floor(Math.random() * (deck.length + 1)), 0, picture);
  }
  board.replaceChildren(...deck.map(newCard));
  state.textContent = "Turn a card to begin.";
}

board.addEventListener("keydown", (event) => {
  if (event.key in STEPS) {
    event.preventDefault();
    board.children[[...board.children].indexOf(event.target) + STEPS[event.key]]?.focus();
  }
});

// The board is one stop for the Tab key.
board.addEventListener("focusin", ({ target }) => {
  for (const button of board.children) {
    button.tabIndex = button === target ? 0 : -1;
  }
});

document.querySelector("#pairs-again").addEventListener("click", deal);
deal();
