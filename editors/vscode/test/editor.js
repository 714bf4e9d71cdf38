// Loads the extension with stand-ins for VS Code and the language client, which record its doings.
const Module = require("node:module");

/** @typedef {(...values: any[]) => any} Callback */

/** @param {Record<string, unknown>} settings */
async function openEditor(settings) {
  const editor = {
    /** @type {Record<string, Callback>} */ commands: {},
    /** @type {Record<string, Callback>} */ listeners: {},
    /** @type {string[]} */ messages: [],
    /** @type {any[]} */ terminals: [],
    /** @type {any[]} */ clients: [],
    /** @type {any[]} */ shown: [],
    /** @type {any[]} */ refreshed: [],
    /** @type {any} */ provider: undefined,
    /** @type {any} */ document: undefined,
  };
  const tell = async (/** @type {string} */ message) => void editor.messages.push(message);
  const listen = (/** @type {string} */ name) => (/** @type {Callback} */ listener) =>
    (editor.listeners[name] = listener);

  /** @type {Record<string, Record<string, Callback>>} */
  const services = {
    Uri: { from: (parts) => parts },
    commands: {
      registerCommand: (name, command) => (editor.commands[name] = command),
      executeCommand() {},
    },
    window: {
      showInformationMessage: tell,
      showWarningMessage: tell,
      showTextDocument: async (uri, options) => editor.shown.push({ uri, ...options }),
      createTerminal(options) {
        const terminal = { ...options, show() {}, dispose: () => (terminal.isClosed = true) };
        editor.terminals.push(terminal);
        return terminal;
      },
    },
    workspace: {
      getConfiguration: () => ({ get: (/** @type {string} */ name) => settings[name] }),
      openTextDocument: async () => editor.document,
      registerTextDocumentContentProvider: (_, provider) => (editor.provider = provider),
      onDidSaveTextDocument: listen("save"),
      onDidChangeConfiguration: listen("settings"),
    },
  };
  Object.defineProperty(services.window, "activeTextEditor", { get: () => editor });

  class EventEmitter {
    fire = (/** @type {unknown} */ uri) => editor.refreshed.push(uri);
  }
  class LanguageClient {
    isRunning = false;
    /** @param {unknown[]} parameters */
    constructor(...parameters) {
      this.server = parameters[2];
      editor.clients.push(this);
    }
    start = async () => (this.isRunning = true);
    dispose = async () => (this.isRunning = false);
  }

  /** @type {Record<string, unknown>} */
  const standIns = {
    vscode: { ...services, EventEmitter, ViewColumn: { Beside: "beside" } },
    "vscode-languageclient/node": { LanguageClient },
  };
  const original = Module.prototype.require;
  Module.prototype.require = /** @type {any} */ (
    /** @this {Module} @param {string} name */
    function (name) {
      return standIns[name] ?? original.call(this, name);
    }
  );
  delete require.cache[require.resolve("../src/extension")];
  const extension = require("../src/extension");
  Module.prototype.require = original;
  await extension.activate(/** @type {any} */ ({ subscriptions: [] }));
  return editor;
}

module.exports = { openEditor };
