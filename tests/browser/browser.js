// Writes pages with ft2c, and opens them in the Chromium that is installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const ft2c = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/ft2c");
const folder = mkdtempSync(join(tmpdir(), "ft2c-page-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? findChromium(),
  args: ["--disable-gpu", "--disable-quic"],
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export const duel = readFileSync(new URL("duel.ftn", import.meta.url), "utf8");

/** The test fails if the page reports an error, raises an alert or asks for anything else. */
export async function explain(test, source, { name = "duel.ftn", ...settings } = {}) {
  const html = join(folder, "page.html");
  writeFileSync(join(folder, name), source);
  execFileSync(ft2c, ["explain", join(folder, name), "-o", html], { stdio: "pipe" });

  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, offline: true, ...settings });
  const url = pathToFileURL(html).href;
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() !== url && troubles.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(url);
  return page;
}

/** The first line in a pane that has the text. */
export function line(page, pane, text) {
  return page.locator(`#${pane} [data-line]`, { hasText: text }).first();
}

export async function litText(page, pane) {
  return (await page.locator(`#${pane} .lit code`).allTextContents()).map((text) => text.trim());
}

/** Waits until the first lit row of a pane can be seen whole. */
export function litIsInView(page, pane) {
  return page.waitForFunction((id) => {
    const row = document.querySelector(`#${id} .lit`);
    const [own, around] = [row, row?.closest(".scroller")].map((it) => it?.getBoundingClientRect());
    return row && own.height > 0 && own.top >= around.top - 1 && own.bottom <= around.bottom + 1;
  }, pane);
}

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((each) => join(each, name))).find(existsSync);
  assert.ok(found, "install Chromium, or put its path in CHROMIUM");
  return found;
}
