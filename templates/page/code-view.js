/* global find, closest, stepFor, onPointing, scrollIntoPane */
/* exported CodeView */

/**
 * The source or the C. Each row names the source line that it belongs to.
 * @implements {View}
 */
class CodeView {
  /** @type {HTMLElement[]} */
  #rows;
  /** @type {Map<number, HTMLElement[]>} */
  #rowsByLine = new Map();
  /** @type {HTMLElement[]} */
  #lit = [];
  /** @type {HTMLElement | undefined} the one row that Tab stops at */
  #current;
  #pane;
  #standIns;

  /**
   * @param {HTMLElement} pane
   * @param {Record<number, number>} standIns for a line with no rows, the line whose rows to light
   * @param {Listener} listener
   */
  constructor(pane, standIns, listener) {
    this.#pane = pane;
    this.#standIns = standIns;
    const grid = find("[role=grid]", pane);
    this.#rows = [...grid.querySelectorAll(/** @type {"div"} */ ("[data-line]"))];
    for (const row of this.#rows) {
      const line = Number(row.dataset.line);
      if (!this.#rowsByLine.has(line)) this.#rowsByLine.set(line, []);
      this.#rowsByLine.get(line)?.push(row);
      row.tabIndex = -1;
    }
    for (const helper of grid.querySelectorAll("button")) helper.tabIndex = -1;
    this.#makeCurrent(this.#rows[0]);

    /** @param {keyof Listener} action */
    const tell = (action) => (/** @type {Event} */ event) => {
      const row = closest(event, "[data-line]");
      if (!row) return;
      listener[action](Number(row.dataset.line), this, this.#levelOf(row));
      if (action === "choose") this.#makeCurrent(row);
    };
    onPointing(grid, tell("point"));
    grid.addEventListener("focusin", tell("choose"));
    grid.addEventListener("click", tell("choose"));
    grid.addEventListener("keydown", (event) => this.#press(event));
  }

  /** @param {number} line */
  rowsOf(line) {
    return this.#rowsByLine.get(line) ?? this.#rowsByLine.get(this.#standIns[line] ?? 0) ?? [];
  }

  /** @param {number} line */
  light(line) {
    for (const row of this.#lit) {
      row.classList.remove("lit");
      row.removeAttribute("aria-selected");
    }
    this.#lit = this.rowsOf(line);
    for (const row of this.#lit) {
      row.classList.add("lit");
      row.setAttribute("aria-selected", "true");
    }
    if (!this.#pane.contains(document.activeElement)) this.#makeCurrent(this.#lit[0]);
  }

  /**
   * @param {number} line
   * @param {number} [level]
   */
  reveal(line, level) {
    const rows = this.rowsOf(line);
    const [first] = rows;
    if (!first) return;
    const bottomOf = (/** @type {HTMLElement} */ row) => this.#levelOf(row) + row.offsetHeight;
    const scroll = () => {
      const top = this.#levelOf(first);
      const last = rows.slice(0, 50).findLast((row) => bottomOf(row) - top < this.#pane.clientHeight * 0.8);
      return scrollIntoPane(this.#pane, top, bottomOf(last ?? first), level);
    };
    // The rows that come into the window get their true heights only as the next frame is drawn.
    const settle = () => this.#lit[0] === first && scroll();
    if (scroll()) requestAnimationFrame(() => requestAnimationFrame(settle));
  }

  /** @param {HTMLElement} row */
  #levelOf(row) {
    return row.getBoundingClientRect().top - this.#pane.getBoundingClientRect().top;
  }

  /** @param {HTMLElement | undefined} row */
  #makeCurrent(row) {
    if (!row) return;
    for (const [each, index] of /** @type {const} */ ([[this.#current, -1], [row, 0]])) {
      if (each) [each, ...each.querySelectorAll("button")].forEach((stop) => (stop.tabIndex = index));
    }
    this.#current = row;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const row = closest(event, "[data-line]");
    const step = stepFor(event);
    if (!row) return;
    if (step) {
      const index = Math.max(0, Math.min(this.#rows.length - 1, this.#rows.indexOf(row) + step));
      this.#rows[index]?.scrollIntoView({ block: "nearest" });
      this.#rows[index]?.focus({ preventScroll: true });
    } else if (event.key === "Enter" && event.target === row) {
      row.querySelector("button")?.click();
    } else {
      return;
    }
    event.preventDefault();
  }
}
