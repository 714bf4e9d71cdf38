/* global find */
/* exported offerTabs, offerThemes, offerSizes */

/** @param {(panel: string) => void} onChange */
function offerTabs(onChange) {
  const tabs = [...find("[role=tablist]").querySelectorAll("button")];

  /** @param {HTMLElement | undefined} chosen */
  function open(chosen) {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", `${tab === chosen}`);
      tab.tabIndex = tab === chosen ? 0 : -1;
      find(`#${tab.getAttribute("aria-controls")}`).hidden = tab !== chosen;
    }
    onChange(chosen?.getAttribute("aria-controls") ?? "");
  }

  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => open(tab));
    tab.addEventListener("keydown", (event) => {
      const to = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (to === undefined || event.altKey) return;
      event.preventDefault();
      tabs.at(to)?.focus();
      open(tabs.at(to));
    });
  });
  return { openFirst: () => open(tabs[0]) };
}

/** The page follows the system until the switch is pressed. */
function offerThemes() {
  const button = find("#dark");
  const settings = document.documentElement.dataset;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (settings.theme ? settings.theme === "dark" : system.matches);
  const update = () => button.setAttribute("aria-pressed", `${isDark()}`);

  system.addEventListener("change", update);
  button.addEventListener("click", () => {
    settings.theme = isDark() ? "light" : "dark";
    update();
  });
  update();
}

/** @param {() => void} onChange */
function offerSizes(onChange) {
  const scales = [0.85, 1, 1.2, 1.4, 1.7, 2];
  let index = scales.indexOf(1);
  for (const [id, step] of Object.entries({ smaller: -1, larger: 1 })) {
    find(`#${id}`).addEventListener("click", () => {
      index = Math.max(0, Math.min(scales.length - 1, index + step));
      document.documentElement.style.setProperty("--scale", `${scales[index]}`);
      onChange();
    });
  }
}
