// What the tests share. They use the ft2c that `cargo build` made.
const { spawnSync } = require("node:child_process");
const path = require("node:path");

const EXTENSION = path.resolve(__dirname, "..");
const ROOT = path.resolve(EXTENSION, "../..");
const FT2C = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/ft2c");

/**
 * Runs one of ft2c's commands on a program, and gives the JSON objects that it prints.
 * @param {string} command
 * @param {string} input
 * @returns {any[]}
 */
function ask(command, input) {
  const ran = spawnSync(FT2C, [command, "--format", "json", "-"], { input, encoding: "utf8" });
  if (ran.error) throw ran.error;
  return ran.stdout.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

module.exports = { EXTENSION, FT2C, ROOT, ask };
