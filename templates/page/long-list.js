/* global make, closest, stepFor, onPointing, scrollIntoPane */
/* exported LongList */

/**
 * A list of any length, of which only the rows in the window exist.
 * @template {{line: number}} Entry
 * @implements {View}
 */
class LongList {
  /** @type {Entry[]} */
  #entries = [];
  /** @type {Map<number, HTMLElement>} */
  #rows = new Map();
  #sheet = make("div", { role: "presentation" });
  #litLine = 0;
  #active = 0;
  #pane;
  #draw;
  #listener;

  /**
   * @param {HTMLElement} pane
   * @param {Listener} listener
   * @param {(entry: Entry, index: number) => HTMLElement} draw
   */
  constructor(pane, listener, draw) {
    this.#pane = pane;
    this.#draw = draw;
    this.#listener = listener;
    pane.append(this.#sheet);
    pane.addEventListener("scroll", () => this.#fill());
    new ResizeObserver(() => this.#fill()).observe(this.#sheet);
    new ResizeObserver(() => this.#fill()).observe(pane);

    onPointing(pane, (event) => this.#tell("point", this.indexAt(event)));
    pane.addEventListener("click", (event) => this.activate(this.indexAt(event)));
    pane.addEventListener("focus", () => pane.matches(":focus-visible") && this.activate(this.#active));
    pane.addEventListener("keydown", (event) => {
      const step = stepFor(event);
      if (!step) return;
      event.preventDefault();
      this.activate(Math.max(0, Math.min(this.#entries.length - 1, this.#active + step)));
    });
  }

  get entries() {
    return this.#entries;
  }

  /** The index of the row that the keyboard is on. */
  get active() {
    return this.#active;
  }

  /** @param {Entry[]} entries */
  show(entries) {
    this.#active = Math.max(0, entries.findIndex((entry) => entry === this.#entries[this.#active]));
    this.#entries = entries;
    this.#sheet.style.height = `${entries.length}lh`;
    this.#rows.clear();
    this.#sheet.replaceChildren();
    this.#fill();
  }

  /** @param {Event} event */
  indexAt(event) {
    return Number(closest(event, "[data-index]")?.dataset.index ?? -1);
  }

  /** @param {number} index */
  activate(index) {
    if (!this.#entries[index]) return;
    const top = this.#levelOf(index);
    const below = top + this.#rowHeight() - this.#pane.clientHeight;
    this.#pane.scrollTop += top < 0 ? top : Math.max(0, below);
    this.#active = index;
    this.#fill();
    this.#tell("choose", index);
  }

  /** @param {number} line */
  light(line) {
    this.#litLine = line;
    this.#fill();
  }

  /**
   * @param {number} line
   * @param {number} [level]
   */
  reveal(line, level) {
    const first = this.#entries.findIndex((entry) => entry.line === line);
    if (first < 0) return;
    const last = this.#entries.findLastIndex((entry) => entry.line === line);
    scrollIntoPane(this.#pane, this.#levelOf(first), this.#levelOf(last + 1), level);
    this.#active = first;
    this.#fill();
  }

  #rowHeight() {
    return this.#sheet.getBoundingClientRect().height / this.#entries.length;
  }

  /** @param {number} index */
  #levelOf(index) {
    return this.#sheet.offsetTop + index * this.#rowHeight() - this.#pane.scrollTop;
  }

  /**
   * @param {keyof Listener} action
   * @param {number} index
   */
  #tell(action, index) {
    const entry = this.#entries[index];
    if (entry) this.#listener[action](entry.line, this, this.#levelOf(index));
  }

  #fill() {
    const height = this.#rowHeight();
    if (!height) return;
    const spare = 10;
    const first = Math.max(0, Math.floor(this.#pane.scrollTop / height) - spare);
    const end = first + Math.ceil(this.#pane.clientHeight / height) + 2 * spare;
    for (const [index, row] of this.#rows) {
      if (index >= first && index < end) continue;
      row.remove();
      this.#rows.delete(index);
    }
    /** @type {HTMLElement | undefined} */
    let above;
    this.#entries.slice(first, end).forEach((entry, offset) => {
      const row = this.#rows.get(first + offset) ?? this.#add(entry, first + offset, above);
      row.classList.toggle("lit", entry.line === this.#litLine);
      row.classList.toggle("active", first + offset === this.#active);
      row.setAttribute("aria-selected", `${first + offset === this.#active}`);
      above = row;
    });
    this.#sheet.style.paddingTop = `${first}lh`;
    this.#pane.setAttribute("aria-activedescendant", this.#rows.get(this.#active)?.id ?? "");
  }

  /**
   * @param {Entry} entry
   * @param {number} index
   * @param {HTMLElement | undefined} above
   */
  #add(entry, index, above) {
    const row = this.#draw(entry, index);
    row.id = `${this.#pane.getAttribute("role")}-${index}`;
    row.dataset.index = `${index}`;
    if (above) above.after(row);
    else this.#sheet.prepend(row);
    this.#rows.set(index, row);
    return row;
  }
}
