/* global find, CodeView, tokenView, treeView, offerHelpers, offerTabs, offerThemes, offerSizes, showNotes */

/**
 * What ft2c wrote into the page. The keys that are numbers are source lines.
 * @typedef {object} Data
 * @property {Record<string, Version>} versions "checked", and at most one other kind of C
 * @property {Record<number, string[]>} warnings
 * @property {TokenData[]} tokens
 * @property {NodeData[]} tree
 *
 * @typedef {object} Version
 * @property {Record<number, string[]>} notes
 * @property {Record<number, number>} standIns
 * @property {[string, Helper][]} helpers
 */

function start() {
  /** @type {Data} */
  const data = JSON.parse(find("#data").textContent ?? "");
  /** @type {Map<string, View>} each made when it is first shown */
  const views = new Map();
  let tab = "c";
  /** The line that is lit, and the one that is lit again when the pointer leaves. 0 is none. */
  let [lit, chosen] = [0, 0];

  /** @type {Listener} */
  const listener = {
    point(line, from, level) {
      if (line !== lit) show(line, from, level);
    },
    choose(line, from, level) {
      chosen = line;
      if (line !== lit) show(line, from, level);
      else reveal(from, level);
    },
  };
  const source = new CodeView(find("#source"), {}, listener);

  function shownC() {
    const kind = find("[name=version]:checked").getAttribute("value") ?? "";
    const version = data.versions[kind];
    if (version === undefined) throw new Error(`the page has no ${kind} C`);
    return { ...version, pane: find(`#${kind}`), helpers: new Map(version.helpers) };
  }

  function counterpart() {
    const { pane, standIns } = shownC();
    const key = tab === "c" ? pane.id : tab;
    const create = () => {
      if (tab === "tokens") return tokenView(find("#tokens .scroller"), data.tokens, listener);
      if (tab === "tree") return treeView(find("#tree .scroller"), data.tree, listener);
      return new CodeView(pane, standIns, listener);
    };
    const view = views.get(key) ?? create();
    views.set(key, view);
    return view;
  }

  /**
   * The view that is being pointed at never scrolls.
   * @param {View} [from]
   * @param {number} [level]
   */
  function reveal(from, level) {
    if (from !== source) source.reveal(lit, level);
    if (from === undefined || from === source) counterpart().reveal(lit, level);
  }

  /**
   * @param {number} line
   * @param {View} [from]
   * @param {number} [level]
   */
  function show(line, from, level) {
    lit = line;
    source.light(line);
    counterpart().light(line);
    if (line === 0) return;
    reveal(from, level);
    const { notes, standIns, helpers } = shownC();
    showNotes({
      line,
      text: source.rowsOf(line)[0]?.querySelector("code")?.textContent ?? "",
      warnings: data.warnings[line] ?? [],
      notes: notes[line] ?? notes[standIns[line] ?? 0] ?? [],
      helpers,
    });
  }

  for (const line of Object.keys(data.warnings)) source.rowsOf(Number(line))[0]?.classList.add("warned");
  for (const part of document.querySelectorAll("header, #notes, .pane > .bar")) {
    part.addEventListener("pointerenter", () => chosen !== 0 && chosen !== lit && show(chosen));
  }
  const tabs = offerTabs((panel) => {
    tab = panel;
    show(lit);
  });
  find("[role=radiogroup]").addEventListener("change", () => {
    for (const kind of Object.keys(data.versions)) find(`#${kind}`).hidden = kind !== shownC().pane.id;
    tabs.openFirst();
  });
  offerHelpers(shownC);
  offerThemes();
  offerSizes(() => show(lit));
  show(0);
}

start();
