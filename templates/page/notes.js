/* global find, make */
/* exported showNotes */

/**
 * @param {object} about
 * @param {number} about.line
 * @param {string} about.text the line itself
 * @param {string[]} about.warnings
 * @param {string[]} about.notes
 * @param {Map<string, Helper>} about.helpers
 */
function showNotes({ line, text, warnings, notes, helpers }) {
  /** Code stands in backquotes. */
  const sentence = (/** @type {string} */ note) =>
    note.split("`").map((part, index) => {
      if (index % 2 === 0) return part;
      const opens = { class: "helper", "aria-haspopup": "dialog" };
      return make("code", {}, helpers.has(part) ? make("button", opens, part) : part);
    });

  const keys = find("#keys");
  keys.hidden = true;
  find("#notes-title").textContent = `Line ${line}`;
  find("#quoted").textContent = text.trim();
  find("#note-list").replaceChildren(
    ...warnings.map((warning) => make("li", {}, make("strong", {}, "Warning: "), ...sentence(warning))),
    ...notes.map((note) => make("li", {}, ...sentence(note))),
    keys,
  );
  find("#notes").scrollTop = 0;
}
