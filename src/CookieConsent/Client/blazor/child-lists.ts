// Blazor keeps its own list of each node's children, and fails or leaves nodes behind when a script has changed the real
// ones. It has no API for that list, which it keeps under a symbol. Where no such list is found, this does nothing.

type Listed = Node & Record<symbol, unknown>;

const START = "template[data-consent-for]";
const END = "template[data-consent-end]";

/** consent.js removes these by themselves, and all else only between two markers. */
const SINGLE = "[data-consent-view],script[data-consent-for]";

const is = (selector: string, node: Node | null) => node instanceof Element && node.matches(selector);

export const isOurs = (node: Node | null) => is(`${START},${SINGLE}`, node);

function keyOf(node: Node, test: (value: unknown) => boolean): symbol | undefined {
  return Object.getOwnPropertySymbols(node).find((key) => test((node as Listed)[key]));
}

function adopt(node: Node, owner: Node, listKey: symbol, ownerKey: symbol): Node {
  const listed = node as Listed;
  listed[ownerKey] = owner;
  listed[listKey] ??= [...node.childNodes].map((child) => adopt(child, node, listKey, ownerKey));
  return node;
}

/** The owner is the parent itself, or a comment in it that stands for a component or a piece of markup. */
function repairList(owner: Node, parent: Node): void {
  const listKey = keyOf(owner, (value) => Array.isArray(value) && value.some(isOurs));
  const list = listKey && ((owner as Listed)[listKey] as Node[]);
  const ownerKey = list && keyOf(list[0] as Node, (value) => value === owner);
  if (!ownerKey) {
    return;
  }

  const listed = new Set(list);
  let depth = 0;
  for (const node of list.splice(0)) {
    depth -= +is(END, node);
    if (node.parentNode === parent || !(depth > 0 || is(SINGLE, node))) {
      list.push(node);
    }
    depth += +is(START, node);

    const isBlock = node.parentNode === parent && is(START, node);
    for (let shown = isBlock ? node.nextSibling : null; shown && !listed.has(shown); shown = shown.nextSibling) {
      if (((shown as Node as Listed)[ownerKey] ?? owner) === owner) {
        list.push(adopt(shown, owner, listKey, ownerKey));
      }
    }
  }
}

/** Tells Blazor what consent.js has added to this parent, or has taken from it. */
export function repairChildLists(parent: Node): void {
  repairList(parent, parent);
  for (const child of parent.childNodes) {
    if (child instanceof Comment) {
      repairList(child, parent);
    }
  }
}
