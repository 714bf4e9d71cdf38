const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { test } = require("node:test");
const lock = require("../package-lock.json");
const { contributes, main } = require("../package.json");
const { EXTENSION, ROOT } = require("./support");

test("the package has what the manifest names and the code needs, and no more", () => {
  const listing = execFileSync("node_modules/.bin/vsce", ["ls"], { cwd: EXTENSION, encoding: "utf8" });
  const files = listing.trim().split("\n");
  const { languages, grammars, snippets } = contributes;
  const named = [main, ...new Set(languages.map((it) => it.configuration)), grammars[0].path, snippets[0].path];
  assert.deepEqual(
    files.filter((file) => !file.startsWith("node_modules/")).sort(),
    [...named.map((file) => file.slice(2)), "LICENSE", "README.md", "package.json", "src/ft2c.js"].sort(),
  );
  for (const [folder, details] of Object.entries(lock.packages).slice(1)) {
    assert.equal(files.includes(`${folder}/package.json`), !("dev" in details), folder);
  }
});

test("each language is coloured by its grammar, or else by the server whatever the theme", () => {
  const defaults = new Map(Object.entries(contributes.configurationDefaults));
  for (const { id } of contributes.languages) {
    const hasGrammar = contributes.grammars.some((grammar) => grammar.language === id);
    assert.equal(defaults.get(`[${id}]`)?.["editor.semanticHighlighting.enabled"], !hasGrammar, id);
  }
});

test("the lock file names no registry", () => {
  assert.deepEqual(Object.values(lock.packages).filter((details) => "resolved" in details), []);
});

test("the licence is the project's", () => {
  assert.deepEqual(fs.readFileSync(`${EXTENSION}/LICENSE`), fs.readFileSync(`${ROOT}/LICENSE`));
});
