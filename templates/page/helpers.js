/* global find, make, closest */
/* exported offerHelpers */

/**
 * Where a helper is written in the C: the first and last line of each of its parts.
 * @typedef {[first: number, last: number][]} Helper
 */

/**
 * Opens a helper's code over the page when its name is pressed, so that nobody loses their place.
 * @param {() => {pane: HTMLElement, helpers: Map<string, Helper>}} shownC
 */
function offerHelpers(shownC) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#helper"));
  const back = find("#helper-back");
  const code = find("#helper-code");
  /** @type {string[]} the helpers that were opened, each from the one before */
  let trail = [];

  function showLast() {
    const name = trail.at(-1);
    if (name === undefined) return dialog.close();
    const { pane, helpers } = shownC();
    const parts = (helpers.get(name) ?? []).map(([first, last]) => {
      const numbers = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
      return make("div", {}, ...numbers.map((at) => find(`[data-number="${at}"]`, pane).cloneNode(true)));
    });
    code.replaceChildren(...parts);
    code.scrollTop = 0;
    find("#helper-name").textContent = name;
    back.textContent = trail.length > 1 ? `← Back to ${trail.at(-2)}` : "← Back";
    if (!dialog.open) dialog.showModal();
    back.focus();
  }

  document.addEventListener("click", (event) => {
    const name = closest(event, ".helper")?.textContent;
    if (event.target === dialog) dialog.close();
    if (!name) return;
    trail = dialog.open ? [...trail.filter((other) => other !== name), name] : [name];
    showLast();
  });
  back.addEventListener("click", () => {
    trail.pop();
    showLast();
  });
  find("#helper-close").addEventListener("click", () => dialog.close());
}
