// The grammar, in the engine that VS Code uses, against the compiler's own idea of the tokens.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const rules = require("../fighton.tmLanguage.json");
const { ROOT, ask } = require("./support");

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const loading = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(JSON.stringify(rules), "grammar.json"),
}).loadGrammar(rules.scopeName);

const KEYWORD = /^(keyword\.(control|other|operator\.word)|storage|support|constant\.language)/;
const NAME = /^(variable|entity)/;

/** The scopes that suit each of the compiler's names for a token. The first row that fits counts. */
const SCOPES = [
  [/^id$/, NAME],
  [/^(clock|hover)lit$/, /^constant\.numeric/],
  [/^(rope|rune)lit$/, /^string/],
  [/^comment$/, /^comment/],
  [/^\w/, KEYWORD],
  [/./, /^(keyword\.operator\.fighton|punctuation)/],
];

/**
 * The pieces of each line, with the innermost scope of each.
 * @param {string} text
 */
async function colour(text) {
  const grammar = await loading;
  assert.ok(grammar);
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scope: scopes.at(-1) ?? "",
    }));
  });
}

test("the keywords are exactly the compiler's, and only as whole words", async () => {
  const grammar = fs.readFileSync(path.join(ROOT, "src/lang/fighton/grammar.pest"), "utf8");
  const keywords = grammar.match(/^keyword = [^}]*/m)?.[0].match(/(?<=")\w+(?=")/g) ?? [];
  const listed = rules.repository.keywords.patterns.flatMap(({ match }) =>
    match.match(/\((.*)\)/)?.[1].split("|"),
  );
  assert.deepEqual(listed.sort(), [...keywords].sort());
  for (const word of keywords) {
    const [[alone], ...longer] = await colour(`${word}\n${word}_\nx${word}\nx1${word}`);
    assert.match(alone.scope, KEYWORD, word);
    for (const line of longer) assert.deepEqual(line.map((it) => it.scope), ["variable.other.fighton"]);
  }
});

test("every token of every example has the colour of its kind", async () => {
  const folder = path.join(ROOT, "examples");
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(".ftn"));
  const awkward = String.raw`START PAUSE(): </ " $ /> say("$ </ 🐉 \\", '\'', '"', '', ~1.5, ~x);
    coin c = 1<2AND x>=3OR NOT(x!=4); x/=2; x--; $ </ "
    PLAY END`;
  const programs = names.map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  for (const program of [awkward, ...programs]) {
    const scopes = (await colour(program)).map((line) =>
      line.flatMap(({ text, scope }) => [...text].map(() => scope)),
    );
    const tokens = ask("tokens", program);
    assert.notEqual(tokens.length, 0);
    for (const token of tokens) {
      const first = scopes[token.line - 1][token.column - 1];
      const last = scopes[token.end_line - 1][token.end_column - 2];
      const [[, wanted]] = SCOPES.filter(([name]) => name.test(token.token));
      for (const scope of [first, last]) assert.match(scope, wanted, token.text);
    }
  }
});

test("names are told apart by what is around them", async () => {
  const [line] = await colour("tower Hero { quest Hero make(Hero old) { a AND old@hp");
  const names = line.filter(({ scope }) => NAME.test(scope));
  assert.deepEqual(
    names.map(({ text, scope }) => `${text}:${scope.split(".").at(-2)}`),
    ["Hero:type", "Hero:type", "make:function", "Hero:type", "old:other", "a:other", "old:other", "hp:member"],
  );
});

test("an unclosed quote colours only its own line", async () => {
  for (const unclosed of ['say("oops', "say('", 'say("oops\\']) {
    const [, [next]] = await colour(`${unclosed}\nquit`);
    assert.equal(next.scope, "keyword.control.fighton");
  }
});
