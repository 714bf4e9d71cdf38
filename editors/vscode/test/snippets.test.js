const assert = require("node:assert/strict");
const { test } = require("node:test");
const snippets = require("../snippets.json");
const { ask } = require("./support");

/**
 * The text that is inserted when every placeholder is left as it is.
 * @param {string[]} body
 */
function expand(body) {
  /** @type {Record<string, string>} */
  const placeholders = {};
  return body
    .join("\n")
    .replace(/\$\{(\d):([^}]*)\}/g, (_, number, text) => (placeholders[number] = text))
    .replace(/\$(\d)/g, (_, number) => placeholders[number] ?? "")
    .replaceAll("\\\\", "\\");
}

for (const [name, { body }] of Object.entries(snippets)) {
  test(`the snippet "${name}" is valid FightØn`, () => {
    const text = expand(body);
    // It would start a comment, and so hide a mistyped placeholder.
    assert.doesNotMatch(text, /\$/);
    const [global, local] = /^(quest|tower)/.test(text) ? [text, ""] : ["", text];
    const around = `START\nclock hp, choice;\n${global}\nPAUSE():\n${local}\nPLAY\nEND\n`;
    const found = ask("check", text.startsWith("START") ? text : around);
    assert.deepEqual(found.filter(({ severity }) => severity === "error"), []);
  });
}
