// The commands, with a stand-in for VS Code but the real ft2c and the real shell.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const manifest = require("../package.json");
const { find, terminalFor } = require("../src/ft2c");
const { openEditor } = require("./editor");
const { FT2C } = require("./support");

const GREETER = 'START PAUSE(): rope name; listen(name); say("Hail, ", name); PLAY END';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), `Ø's "quests" `));
const program = path.join(folder, "ft2c");
fs.symlinkSync(FT2C, program);
after(() => fs.rmSync(folder, { recursive: true }));

/**
 * A document whose text reaches the disk only when it is saved.
 * @param {string} name
 * @param {string} text
 */
function unsaved(name, text) {
  const fileName = path.join(folder, name);
  const save = async () => {
    fs.writeFileSync(fileName, text);
    return true;
  };
  return { fileName, languageId: "fighton", uri: { scheme: "file" }, isDirty: true, save };
}

test("the commands are those that the manifest lists", async () => {
  const { commands } = await openEditor({ path: program });
  assert.deepEqual(Object.keys(commands), manifest.contributes.commands.map((it) => it.command));
});

test("Run saves the file and plays it, whatever its name", async () => {
  const editor = await openEditor({ path: program });
  for (const name of [`my "best" $HOME; it's & 100%.ftn`, "-o.ftn"]) {
    editor.document = unsaved(name, GREETER);
    await editor.commands["fighton.run"]();
    const { shellPath, shellArgs, cwd } = editor.terminals.at(-1);
    const ran = spawnSync(shellPath, shellArgs, { cwd, input: "Mira\n", encoding: "utf8" });
    assert.deepEqual([ran.stdout, ran.stderr], ["Hail, Mira\n[Press Enter to close.] ", ""]);
  }
  await editor.commands["fighton.run"](editor.document.uri);
  assert.deepEqual(editor.terminals.map((it) => it.isClosed), [undefined, true, undefined]);
});

test("on Windows, no name is a part of the command line", () => {
  const file = "C:\\Tom & Jo\\100%PATH%.ftn";
  const { shellArgs, env } = terminalFor({ program: "C:\\a b\\ft2c.exe", options: [] }, file, "win32");
  assert.doesNotMatch(String(shellArgs), /C:/);
  assert.deepEqual([env?.FT2C_PROGRAM, env?.FT2C_FILE], ["C:\\a b\\ft2c.exe", file]);
});

test("Show the C opens it beside the file, and follows each save", async () => {
  const editor = await openEditor({ path: program });
  editor.document = unsaved("it's #1?.ftn", GREETER);
  await editor.commands["fighton.showC"]();
  const [{ uri, viewColumn }] = editor.shown;
  assert.deepEqual([uri.path, viewColumn], ["/it's #1?.c", "beside"]);
  assert.match(await editor.provider.provideTextDocumentContent(uri), /printf\("Hail, %s", name\);/);

  editor.refreshed.length = 0;
  await unsaved("it's #1?.ftn", GREETER.replace("rope name;", "")).save();
  editor.listeners.save(editor.document);
  assert.deepEqual(editor.refreshed, [uri]);
  assert.match(await editor.provider.provideTextDocumentContent(uri), /^\/\/ error.*`name`/m);
});

test("a companion's file has its C too, and is not held to FightØn's strict setting", async () => {
  const editor = await openEditor({ path: program, strict: true });
  editor.document = { ...unsaved("sums.LET.txt", "print(1);"), languageId: "let" };
  await editor.commands["fighton.showC"]();
  const [{ uri }] = editor.shown;
  assert.equal(uri.path, "/sums.c");
  assert.match(await editor.provider.provideTextDocumentContent(uri), /int main/);
});

test("the manifest has each language of ft2c", () => {
  const { stdout } = spawnSync(program, ["--help"], { encoding: "utf8" });
  const ids = manifest.contributes.languages.map((language) => language.id);
  assert.equal(/--lang[^]*?values: (.*)\]/.exec(stdout)?.[1], ids.join(", "));
});

test("the commands say what they need first", async () => {
  const editor = await openEditor({ path: program });
  const game = unsaved("game.ftn", GREETER);
  const untitled = { ...game, uri: { scheme: "untitled" } };
  for (const document of [undefined, { languageId: "c" }, untitled, { ...game, save: () => false }]) {
    editor.document = document;
    await editor.commands["fighton.run"]();
  }
  assert.deepEqual(editor.messages.map((it) => it.split(" ")[0]), ["Click", "Click", "Save", "Save"]);
  assert.deepEqual(editor.terminals, []);
});

test("a missing ft2c is explained, and the server follows the settings", async () => {
  const settings = { path: path.join(folder, "nowhere"), strict: false };
  const editor = await openEditor(settings);
  assert.match(editor.messages.join(), /no ft2c at .*nowhere.*fighton\.path/);
  for (const strict of [false, true]) {
    Object.assign(settings, { path: program, strict });
    await editor.listeners.settings({ affectsConfiguration: () => true });
  }
  assert.deepEqual(
    editor.clients.map(({ server, isRunning }) => [server.command, server.args, isRunning]),
    [[program, ["lsp"], false], [program, ["lsp", "--strict"], true]],
  );
});

test("ft2c is found by its path, by its folder, on the PATH, or where cargo puts it", (context) => {
  const environment = process.env;
  context.after(() => void (process.env = environment));
  process.env = { PATH: "", CARGO_HOME: folder };
  assert.deepEqual([` "${program}" `, folder, ""].map(find), [program, program, undefined]);
  const installed = path.join(folder, "bin/ft2c");
  fs.mkdirSync(path.dirname(installed));
  fs.symlinkSync(FT2C, installed);
  assert.equal(find(""), installed);
  process.env.PATH = folder;
  assert.equal(find(""), program);

  const extension = path.join(folder, "extension");
  fs.cpSync(path.join(__dirname, "../src"), path.join(extension, "src"), { recursive: true });
  fs.cpSync(path.dirname(installed), path.join(extension, "bin"), { recursive: true });
  const packed = require(path.join(extension, "src/ft2c.js"));
  assert.deepEqual(["", "ft2c"].map(packed.find), [path.join(extension, "bin/ft2c"), program]);
});
