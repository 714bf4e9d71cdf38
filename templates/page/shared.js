/* exported find, make, closest, stepFor, onPointing, scrollIntoPane */

/**
 * One way of showing the program, in which the parts that belong to a source line can be lit.
 * @typedef {object} View
 * @property {(line: number) => void} light
 * @property {(line: number, level?: number) => void} reveal
 *   Scrolls to the line's parts unless they can be seen. `level` is the preferred distance from
 *   the top of the pane.
 */

/**
 * What a view tells the page.
 * @typedef {object} Listener
 * @property {(line: number, from: View, level: number) => void} point
 * @property {(line: number, from: View, level: number) => void} choose
 */

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
function find(selector, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * Strings become text, never markup.
 * @param {string} tag
 * @param {Record<string, string | number | boolean>} attributes
 * @param {(Node | string)[]} children
 */
function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function closest(event, selector) {
  const found = event.target instanceof Element ? event.target.closest(selector) : null;
  return found instanceof HTMLElement ? found : null;
}

/**
 * How many rows a key moves by, or 0.
 * @param {KeyboardEvent} event
 */
function stepFor(event) {
  /** @type {Record<string, number>} */
  const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15, Home: -Infinity, End: Infinity };
  return event.altKey || event.metaKey || event.shiftKey ? 0 : (steps[event.key] ?? 0);
}

/**
 * Only a pointer that moves is pointing: rows that scroll under a resting one are not meant.
 * @param {HTMLElement} pane
 * @param {(event: PointerEvent) => void} handle
 */
function onPointing(pane, handle) {
  let last = "";
  pane.addEventListener("pointerleave", () => (last = ""));
  pane.addEventListener("pointermove", (event) => {
    const place = `${event.clientX},${event.clientY}`;
    if (event.pointerType !== "touch" && event.buttons === 0 && place !== last) handle(event);
    last = place;
  });
}

/**
 * Shows a stretch of a pane with a little around it. Distances are from the pane's top.
 * @param {HTMLElement} pane
 * @param {number} top
 * @param {number} bottom
 * @param {number} level
 * @returns {boolean} whether it had to scroll
 */
function scrollIntoPane(pane, top, bottom, level = pane.clientHeight / 3) {
  const margin = pane.clientHeight / 12;
  if (top >= margin && bottom <= pane.clientHeight - margin) return false;
  const lowest = pane.clientHeight - margin - (bottom - top);
  const before = pane.scrollTop;
  pane.scrollTop += top - Math.max(margin, Math.min(level, lowest));
  return Math.abs(pane.scrollTop - before) >= 1;
}
