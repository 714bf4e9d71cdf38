// Finding ft2c, and the ways to start it. Nothing here needs VS Code.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

/** @typedef {{ program: string, options: string[] }} Ft2c */

// No name ever becomes a part of these scripts, so none needs quoting. They wait at the end,
// because a terminal closes with its shell.
const POSIX_SCRIPT = `trap : INT; "$@"; printf '\\n[Press Enter to close.] '; read -r line`;
const WINDOWS_SCRIPT = `""%FT2C_PROGRAM%" run %FT2C_OPTIONS% "%FT2C_FILE%" & pause"`;

/**
 * The full path of ft2c, if it is there.
 * @param {string} setting A path, a program's name, or nothing.
 * @returns {string | undefined}
 */
function find(setting) {
  // "Copy as path" on Windows adds quotes.
  const given = setting.trim().replace(/^"(.*)"$/, "$1") || "ft2c";
  const name = given.replace(/^~(?=[/\\])/, () => os.homedir());
  const cargo = path.join(process.env.CARGO_HOME ?? path.join(os.homedir(), ".cargo"), "bin");
  // `packaging/build` puts ft2c in the extension's own `bin`.
  const bundled = setting.trim() ? [] : [path.join(__dirname, "..", "bin")];
  const folders = [...bundled, ...(process.env.PATH ?? "").split(path.delimiter), cargo];
  const places = path.isAbsolute(name)
    ? [name, path.join(name, "ft2c")]
    : folders.filter((it) => path.isAbsolute(it)).map((folder) => path.join(folder, name));
  return places.flatMap((place) => [`${place}.exe`, place]).find(isProgram);
}

/**
 * The options for a terminal that runs a file in its own folder.
 * @param {Ft2c} ft2c
 * @param {string} file
 * @param {NodeJS.Platform} platform
 * @returns {import("vscode").TerminalOptions}
 */
function terminalFor({ program, options }, file, platform = process.platform) {
  const cwd = path.dirname(file);
  if (platform !== "win32") {
    const command = [program, "run", ...options, argument(file)];
    return { cwd, shellPath: "/bin/sh", shellArgs: ["-c", POSIX_SCRIPT, "sh", ...command] };
  }
  // cmd.exe cannot work in a network folder, so it gets the whole path.
  const env = { FT2C_PROGRAM: program, FT2C_OPTIONS: [...options, "--"].join(" "), FT2C_FILE: file };
  const shellPath = process.env.ComSpec ?? "cmd.exe";
  return { cwd, env, shellPath, shellArgs: `/d /v:off /s /c ${WINDOWS_SCRIPT}` };
}

/**
 * A file's C, or else the reasons why it has none, as C comments.
 * @param {Ft2c} ft2c
 * @param {string} file
 * @returns {Promise<string>}
 */
function translate({ program, options }, file) {
  const how = { cwd: path.dirname(file), maxBuffer: Infinity, windowsHide: true };
  return new Promise((resolve) => {
    execFile(program, [...options, argument(file)], how, (error, c, messages) => {
      const excuse = `There is no C yet. Mend this, and save the file.\n\n${messages || error}`;
      resolve(error ? excuse.trimEnd().replace(/^/gm, "// ") : c);
    });
  });
}

/** @param {string} file */
function argument(file) {
  return path.basename(file).replace(/^-/, "./-");
}

/** @param {string} file */
function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

module.exports = { find, terminalFor, translate };
