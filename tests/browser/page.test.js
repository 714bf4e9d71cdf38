import assert from "node:assert/strict";
import { test } from "node:test";

import axe from "axe-core";

import { duel, explain, line, litIsInView, litText } from "./browser.js";

const phone = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };
const blow = "clock hit = blows[move] + bonus(weapon);";

const notes = (page) => page.locator("#note-list").innerText();
const scrollOf = (page, pane) => page.locator(`#${pane}`).evaluate((it) => it.scrollTop);
const focusedText = (page) => page.evaluate(() => document.activeElement.textContent);
const tab = (page, name) => page.getByRole("tab", { name, exact: true });

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

function longProgram() {
  const quest = (n) => `quest q${n}(clock a) {\n    clock b = a * ${n};\n    return b + a;\n}\n`;
  const numbers = Array.from({ length: 400 }, (_, n) => n);
  const calls = numbers.map((n) => `    say(q${n}(x));\n`).join("");
  return `START\n${numbers.map(quest).join("")}PAUSE():\n    clock x;\n    listen(x);\n${calls}PLAY\nEND\n`;
}

test("pointing at either side lights the other, with its notes", async (t) => {
  const page = await explain(t, duel);
  await line(page, "source", "bag (weapon)").hover();
  assert.deepEqual(await litText(page, "checked"), ['if (strcmp(weapon, "sword") == 0) {', "return 4;"]);
  assert.match(await notes(page), /chain of ifs that compares the text with strcmp/);
  await line(page, "checked", "checked_index").hover();
  assert.deepEqual(await litText(page, "source"), [blow]);
  await litIsInView(page, "source");
});

test("a clicked line comes back when the pointer goes to the notes", async (t) => {
  const page = await explain(t, duel);
  await line(page, "source", "rope name").click();
  await line(page, "source", "clock hp").hover();
  assert.deepEqual(await litText(page, "checked"), ["long long hp;"]);
  await page.locator("#notes").hover();
  assert.deepEqual(await litText(page, "checked"), ["rope name;"]);
});

test("the keyboard alone goes through the lines, and into a helper and back", async (t) => {
  const page = await explain(t, duel);
  await page.locator("#dark").focus();
  await press(page, "Tab");
  assert.deepEqual(await litText(page, "source"), ["START"]);
  await press(page, "End", ...Array(8).fill("ArrowUp"));
  assert.deepEqual(await litText(page, "source"), [blow]);
  await litIsInView(page, "checked");
  await press(page, "Tab", "Tab", "Tab");
  assert.match(await focusedText(page), /long long hit = /);
  await press(page, "Enter");
  assert.match(await page.locator("dialog").innerText(), /static .*checked_index_at\(.*\{/s);
  await press(page, "Escape");
  assert.match(await focusedText(page), /long long hit = /);
});

test("the runtime is folded, and one helper leads to the next and back", async (t) => {
  const page = await explain(t, duel);
  const definition = page.locator("#checked .line", { hasText: "va_start" });
  assert.equal(await definition.isVisible(), false);
  await line(page, "checked", "checked_index").getByRole("button", { name: "checked_index" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.locator(".helper").last().click();
  assert.notEqual(await page.locator("#helper-name").innerText(), "checked_index");
  await dialog.getByRole("button", { name: "Back to checked_index" }).click();
  await dialog.getByRole("button", { name: "Back" }).click();
  assert.equal(await dialog.isVisible(), false);
  await page.locator("#checked summary", { hasText: "The helpers' code" }).click();
  assert.equal(await definition.isVisible(), true);
});

test("the switch to textbook C keeps the line", async (t) => {
  const page = await explain(t, duel);
  await line(page, "source", blow).click();
  await page.getByRole("radio", { name: "Textbook C" }).check();
  assert.deepEqual(await litText(page, "textbook"), ["long long hit = blows[move] + bonus(weapon);"]);
  assert.equal(await page.locator("#checked").isVisible(), false);
  assert.match(await notes(page), /Textbook C does not check/);
  await litIsInView(page, "textbook");
});

test("the tokens and the tree are linked to the source", async (t) => {
  const page = await explain(t, duel);
  await line(page, "source", "troll@hp -= hit").click();
  await tab(page, "Tokens").click();
  const texts = await page.locator("#tokens .lit > :nth-child(2)").allTextContents();
  assert.deepEqual(texts, ["troll", "@", "hp", "-=", "hit", ";"]);
  await page.getByRole("option", { name: "punch" }).click();
  assert.deepEqual(await litText(page, "source"), ["punch (troll@hp <= 0) {"]);

  await tab(page, "Tokens").press("ArrowRight");
  await litIsInView(page, "tree");
  await press(page, "Tab", "Home", "ArrowLeft");
  assert.equal(await page.getByRole("treeitem").count(), 1);
  await press(page, "ArrowRight", "ArrowRight");
  assert.deepEqual(await litText(page, "source"), ["tower Fighter {"]);
  await press(page, "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await line(page, "source", blow).click();
  await litIsInView(page, "tree");
});

test("in 2,000 lines, only the other side scrolls and few tokens or nodes exist", async (t) => {
  const page = await explain(t, longProgram());
  assert.equal(await page.locator("#tokens [role=option], #tree [role=treeitem]").count(), 0);
  const far = page.locator('#source [data-line="1800"]');
  await far.hover();
  await litIsInView(page, "checked");
  // `hover` scrolls as it sees fit, so the row is put in the middle and the mouse is moved alone.
  await far.evaluate((row) => row.scrollIntoView({ block: "center" }));
  const before = await scrollOf(page, "source");
  const { x, y, height } = await far.boundingBox();
  await page.mouse.move(x + 100, y + height * 1.5);
  await page.locator("#checked .lit", { hasText: "q196(x)" }).waitFor();
  await litIsInView(page, "checked");
  assert.equal(await scrollOf(page, "source"), before);

  await far.click();
  for (const [name, pane] of [["Tokens", "tokens"], ["Syntax tree", "tree"]]) {
    await tab(page, name).click();
    await litIsInView(page, pane);
    assert.ok((await page.locator(`#${pane} .entry`).count()) < 100);
  }
});

test("the author's text stays text, and warnings stand on their lines", async (t) => {
  const text = "</script><!--<script><img src=x onerror=alert(1)>";
  const name = "<img src=x>&amp;.ftn";
  const page = await explain(t, `START\nPAUSE():\nrope r = "${text}"; $ ${text}\nPLAY\nEND\n`, { name });
  assert.equal(await page.title(), `How ${name} becomes C`);
  await page.locator("#source .warned").click();
  assert.match(await notes(page), /^Warning: /);
  for (const [label, pane] of [["C", "checked"], ["Tokens", "tokens"], ["Syntax tree", "tree"]]) {
    await tab(page, label).click();
    assert.ok((await page.locator(`#${pane}`).innerText()).includes(text));
  }
  assert.equal(await page.locator("img").count(), 0);
});

test("the theme follows the system until it is switched, and the text can grow", async (t) => {
  const page = await explain(t, duel, { colorScheme: "dark" });
  const style = (name) => page.locator("#source").evaluate((it, key) => getComputedStyle(it)[key], name);
  const [colour, size] = [await style("color"), parseFloat(await style("fontSize"))];
  await page.getByRole("button", { name: "Dark", pressed: true }).click();
  assert.notEqual(await style("color"), colour);
  await line(page, "source", blow).click();
  await page.getByRole("button", { name: "Larger text" }).click({ clickCount: 4 });
  assert.ok(parseFloat(await style("fontSize")) > 1.9 * size);
  await litIsInView(page, "source");
  await litIsInView(page, "checked");
});

test("a phone shows both sides and the notes, with nothing off its edge", async (t) => {
  const page = await explain(t, duel, phone);
  await line(page, "source", blow).tap();
  await litIsInView(page, "checked");
  for (const part of ["header", "#source", "#checked", "#notes"]) {
    const { x, y, width, height } = await page.locator(part).boundingBox();
    assert.ok(x >= 0 && y >= 0 && x + width <= 360 && y + height <= 700, part);
    assert.ok(await page.locator(part).evaluate((it) => it.scrollWidth <= it.clientWidth), part);
  }
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no fault of contrast or ARIA in the ${colorScheme} theme`, async (t) => {
    const page = await explain(t, duel, { colorScheme });
    await page.evaluate(axe.source);
    const faults = async () => {
      const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    };
    await line(page, "source", blow).click();
    for (const name of ["Tokens", "Syntax tree", "C"]) {
      await tab(page, name).click();
      assert.deepEqual(await faults(), []);
    }
    await page.locator("#notes .helper").first().click();
    assert.deepEqual(await faults(), []);
  });
}
