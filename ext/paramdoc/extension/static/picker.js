// Lets the reader compare any two releases.
"use strict";

(() => {
  const { _, escape, History } = Paramdoc;
  // First what can alter a user's results without a word.
  const ORDER = ["note", "deprecated", "default", "type", "range", "removed", "added"];

  async function start(element) {
    const data = await Paramdoc.loadData(element.dataset.source).catch(() => null);
    if (!data) {
      element.innerHTML = `<p role="alert">${escape(_("The data for this part of the page could not be loaded. Check your connection, and reload the page."))}</p>`;
      return;
    }
    const { releases, parameters } = data;
    const address = new URLSearchParams(location.search);
    const asked = (key) => releases.find((release) => release === address.get(key));
    const last = asked("to") ?? releases.at(-1);
    // The reader of an older edition is on that release. Others have most likely just upgraded.
    const isOlder = releases.slice(0, releases.indexOf(last)).includes(data.release);
    const first = asked("from") ?? (isOlder ? data.release : releases[Math.max(releases.indexOf(last) - 1, 0)]);
    element.innerHTML = `<div class="paramdoc-bar">
      ${History.menu(_("From"), releases, first)}
      ${History.menu(_("To"), releases, last)}
      </div><div role="status"></div><div></div>`;
    const [from, to] = element.querySelectorAll("select");
    const [, status, output] = element.children;

    function draw() {
      const found = History.changes(parameters, from.selectedIndex, to.selectedIndex);
      found.sort((a, b) => ORDER.indexOf(a.what) - ORDER.indexOf(b.what));
      const count = Paramdoc.plural(new Set(found.map((each) => each.parameter)).size);
      const verdict = found.length ? _("Changed: {parameters}", { parameters: count }) : _("No difference is known.");
      status.innerHTML = `${History.caveat(data, from.value, to.value)}<p>${escape(verdict)}</p>`;
      output.innerHTML = found.length ? History.table(found, from.value, to.value) : "";
    }

    element.addEventListener("change", () => {
      draw();
      history.replaceState(history.state, "", `?${new URLSearchParams({ from: from.value, to: to.value })}`);
    });
    draw();
    // The table has pushed down the section that the address leads to.
    if (performance.getEntriesByType("navigation")[0]?.type === "navigate") {
      document.querySelector(":target")?.scrollIntoView({ behavior: "instant" });
    }
  }

  document.addEventListener("DOMContentLoaded", () => document.querySelectorAll(".paramdoc-picker").forEach(start));
})();
