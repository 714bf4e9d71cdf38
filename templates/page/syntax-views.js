/* global make, closest, LongList */
/* exported tokenView, treeView */

/**
 * @typedef {[line: number, column: number, text: string, name: string, colour: string]} TokenData
 * @typedef {[line: number, depth: number, kind: string, text: string, colour: string]} NodeData
 *   Each node comes before its children.
 *
 * @typedef {object} TreeNode
 * @property {number} line
 * @property {number} depth
 * @property {string} kind
 * @property {string} text
 * @property {string} colour
 * @property {TreeNode | undefined} parent
 * @property {number} place among its parent's children, from 1
 * @property {number} children how many it has
 * @property {boolean} isOpen
 */

/** A deeper node is indented no further. */
const DEEPEST_INDENT = 60;

/**
 * @param {HTMLElement} pane
 * @param {TokenData[]} data
 * @param {Listener} listener
 * @returns {View}
 */
function tokenView(pane, data, listener) {
  const tokens = data.map(([line, column, text, name, colour]) => ({ line, column, text, name, colour }));
  /** @type {LongList<typeof tokens[0]>} */
  const list = new LongList(pane, listener, ({ line, column, text, name, colour }, index) =>
    make(
      "div",
      { class: "entry", role: "option", "aria-posinset": index + 1, "aria-setsize": tokens.length },
      make("span", {}, `${line}:${column}`),
      make("span", { class: colour, title: text }, text),
      make("span", {}, name),
    ),
  );
  list.show(tokens);
  return list;
}

/**
 * @param {HTMLElement} pane
 * @param {NodeData[]} data
 * @param {Listener} listener
 * @returns {View}
 */
function treeView(pane, data, listener) {
  const nodes = linkNodes(data);
  const list = new LongList(pane, listener, drawNode);

  function showOpenNodes() {
    let closedDepth = Infinity;
    const isShown = (/** @type {TreeNode} */ node) => {
      if (node.depth > closedDepth) return false;
      closedDepth = node.isOpen ? Infinity : node.depth;
      return true;
    };
    list.show(nodes.filter(isShown));
  }

  /** @param {TreeNode | undefined} node */
  function toggle(node) {
    if (!node?.children) return;
    node.isOpen = !node.isOpen;
    showOpenNodes();
  }

  pane.addEventListener("click", (event) => closest(event, ".twist") && toggle(list.entries[list.active]));
  pane.addEventListener("keydown", (event) => {
    const node = list.entries[list.active];
    if (!node || event.altKey || !["ArrowLeft", "ArrowRight", "Enter", " "].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "ArrowLeft" && !(node.isOpen && node.children)) {
      list.activate(list.entries.findIndex((other) => other === node.parent));
    } else if (event.key === "ArrowRight" && node.isOpen) {
      if (node.children) list.activate(list.active + 1);
    } else {
      toggle(node);
    }
  });
  showOpenNodes();

  return {
    light: (line) => list.light(line),
    reveal(line, level) {
      const closed = [];
      for (let above = nodes.find((node) => node.line === line)?.parent; above; above = above.parent) {
        if (!above.isOpen) closed.push(above);
      }
      for (const node of closed) node.isOpen = true;
      if (closed.length > 0) showOpenNodes();
      list.reveal(line, level);
    },
  };
}

/** @param {NodeData[]} data */
function linkNodes(data) {
  /** @type {TreeNode[]} the latest node at each depth */
  const path = [];
  return data.map(([line, depth, kind, text, colour]) => {
    const parent = path[depth - 1];
    const place = parent ? ++parent.children : 1;
    return (path[depth] = { line, depth, kind, text, colour, parent, place, children: 0, isOpen: true });
  });
}

/** @param {TreeNode} node */
function drawNode({ depth, kind, text, colour, parent, place, children, isOpen }) {
  const guides = make("span", { class: "guides" });
  guides.style.setProperty("--level", `${Math.min(depth, DEEPEST_INDENT)}`);
  const position = { "aria-level": depth + 1, "aria-posinset": place, "aria-setsize": parent?.children ?? 1 };
  return make(
    "div",
    { class: "entry", role: "treeitem", ...position, ...(children > 0 && { "aria-expanded": isOpen }) },
    guides,
    make("span", { class: "twist" }),
    make("span", { class: "kind" }, `${kind} `),
    make("span", { class: colour }, text),
  );
}
