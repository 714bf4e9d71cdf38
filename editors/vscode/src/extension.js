// Starts the language client, and provides the two commands.
const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { find, terminalFor, translate } = require("./ft2c");

const LANGUAGE = "fighton";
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
        const ft2c = chosenFt2c();
        return ft2c ? translate(ft2c, uri.query) : "// ft2c was not found.";
      },
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (document.languageId === LANGUAGE) staleC.fire(addressOfC(document.fileName));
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
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: LANGUAGE }));
    client = new LanguageClient("fighton", "FightØn", server, { documentSelector });
    await client
      .start()
      .catch(() => offerSettings(`${ft2c.program} would not start. Is it the latest ft2c?`));
  });
  return restarts;
}

/** @returns {import("./ft2c").Ft2c | undefined} Nothing, once the user has been told why. */
function chosenFt2c() {
  const settings = vscode.workspace.getConfiguration("fighton");
  const setting = settings.get("path", "");
  const program = find(setting);
  if (program) return { program, options: settings.get("strict") ? ["--strict"] : [] };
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
  if (document?.languageId !== LANGUAGE) {
    vscode.window.showInformationMessage("Click in a FightØn file first.");
  } else if (document.uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    vscode.window.showInformationMessage("Save the file first, with a name such as game.ftn.");
  } else {
    const ft2c = chosenFt2c();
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
  const name = path.basename(file).replace(/\.ftn(\.txt)?$/i, "");
  return vscode.Uri.from({ scheme: C_SCHEME, path: `/${name}.c`, query: file });
}

module.exports = { activate, deactivate };
