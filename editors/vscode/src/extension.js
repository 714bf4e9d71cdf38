// Starts the language client, and provides the two commands.
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { contributes } = require("../package.json");
const { find, terminalFor, translate } = require("./ft2c");

const LANGUAGES = contributes.languages.map((language) => language.id);
const C_SCHEME = "fighton-c";

/** @type {LanguageClient | undefined} */
let client;
/** Restarts wait for each other. */
let restarts = Promise.resolve();
/** @type {Map<string, vscode.Terminal>} The latest run of each file. */
const terminals = new Map();

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  /** @type {vscode.EventEmitter<vscode.Uri>} */
  const staleC = new vscode.EventEmitter();
  vscode.commands.executeCommand("setContext", "fighton.languages", LANGUAGES);
  context.subscriptions.push(
    staleC,
    vscode.commands.registerCommand("fighton.run", (uri) => withSavedFile(uri, run)),
    vscode.commands.registerCommand("fighton.showC", (uri) =>
      withSavedFile(uri, (_, file) => {
        staleC.fire(addressOfC(file));
        return showBeside(addressOfC(file));
      }),
    ),
    vscode.workspace.registerTextDocumentContentProvider(C_SCHEME, {
      onDidChange: staleC.event,
      provideTextDocumentContent(uri) {
        const ft2c = chosenFt2c(uri.query);
        return ft2c ? translate(ft2c, uri.query) : "// ft2c was not found.";
      },
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (LANGUAGES.includes(document.languageId)) staleC.fire(addressOfC(document.fileName));
    }),
    vscode.workspace.onDidChangeConfiguration((change) =>
      change.affectsConfiguration("fighton") ? restart() : undefined,
    ),
  );
  return restart();
}

async function deactivate() {
  const old = client;
  client = undefined;
  // A client whose server has died refuses to stop, and is no loss.
  await old?.dispose().catch(() => {});
}

function restart() {
  restarts = restarts.then(deactivate).then(async () => {
    const ft2c = chosenFt2c();
    if (!ft2c) return;
    const server = { command: ft2c.program, args: ["lsp", ...ft2c.options] };
    const documentSelector = ["file", "untitled"].flatMap((scheme) =>
      LANGUAGES.map((language) => ({ scheme, language })),
    );
    client = new LanguageClient("fighton", "FightØn", server, { documentSelector });
    await client
      .start()
      .catch(() => offerSettings(`${ft2c.program} would not start. Is it the latest ft2c?`));
  });
  return restarts;
}

/**
 * @param {string} file The file that it is for, if only one.
 * @returns {import("./ft2c").Ft2c | undefined} Nothing, once the user has been told why.
 */
function chosenFt2c(file = "") {
  const settings = vscode.workspace.getConfiguration("fighton");
  const setting = settings.get("path", "");
  const program = find(setting);
  const isStrict = settings.get("strict") && (languageOf(file)?.id ?? "fighton") === "fighton";
  if (program) return { program, options: isStrict ? ["--strict"] : [] };
  offerSettings(
    setting
      ? `There is no ft2c at ${setting}. Please check the setting "fighton.path".`
      : "FightØn needs the ft2c program to check and run your files, and could not find it. " +
          'Install ft2c and restart VS Code, or put its path in the setting "fighton.path".',
  );
  return undefined;
}

/** @param {string} message */
function offerSettings(message) {
  vscode.window.showWarningMessage(message, "Open Settings").then((choice) => {
    if (choice) vscode.commands.executeCommand("workbench.action.openSettings", "fighton.path");
  });
}

/**
 * @param {vscode.Uri | undefined} uri The file whose button was pressed, if it was a button.
 * @param {(ft2c: import("./ft2c").Ft2c, file: string) => unknown} action
 */
async function withSavedFile(uri, action) {
  const document = uri
    ? await vscode.workspace.openTextDocument(uri)
    : vscode.window.activeTextEditor?.document;
  if (!document || !LANGUAGES.includes(document.languageId)) {
    vscode.window.showInformationMessage("Click in a FightØn file first.");
  } else if (document.uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    vscode.window.showInformationMessage("Save the file first, with a name such as game.ftn.");
  } else {
    const ft2c = chosenFt2c(document.fileName);
    if (ft2c) await action(ft2c, document.fileName);
  }
}

/**
 * @param {import("./ft2c").Ft2c} ft2c
 * @param {string} file
 */
function run(ft2c, file) {
  // The last run may still be waiting for input.
  terminals.get(file)?.dispose();
  const options = { ...terminalFor(ft2c, file), name: path.basename(file), isTransient: true };
  const terminal = vscode.window.createTerminal(options);
  terminals.set(file, terminal);
  terminal.show();
}

/** @param {vscode.Uri} uri */
function showBeside(uri) {
  const viewColumn = vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(uri, { viewColumn, preserveFocus: true, preview: false });
}

/** @param {string} file */
function addressOfC(file) {
  const name = path.basename(file).replace(languageOf(file) ? /\.\w+?(\.txt)?$/i : /$/, "");
  return vscode.Uri.from({ scheme: C_SCHEME, path: `/${name}.c`, query: file });
}

/** @param {string} file */
function languageOf(file) {
  const name = file.toLowerCase();
  return contributes.languages.find(({ extensions }) => extensions.some((it) => name.endsWith(it)));
}

module.exports = { activate, deactivate };
