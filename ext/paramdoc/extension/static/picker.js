// Lets the reader compare any two releases.
"use strict";

(() => {
  const { _, escape, History } = Paramdoc;
  // First what can alter a user's results without a word.
  const ORDER = ["note", "deprecated", "default", "type", "range", "removed", "added"];

  async function start(element) {
    element.innerHTML = `<p>${escape(_("Loading…"))}</p>`;
    const data = await Paramdoc.loadData(element.dataset.source).catch(() => null);
    if (!data) {
      element.innerHTML = Paramdoc.loadFailure();
      return;
    }
    const { releases, parameters } = data;
    const address = new URLSearchParams(location.search);
    const asked = (key) => releases.find((release) => release === address.get(key));
    // Left to itself, the picker skips the newest releases that changed nothing.
    const isChosen = asked("from") || data.release !== releases.at(-1);
    const lastToChange = releases.findLast((_release, at) => at && History.changes(parameters, at - 1, at).length);
    const last = asked("to") ?? (isChosen ? null : lastToChange) ?? releases.at(-1);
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
      const verdict = found.length ? _("Changed, removed or added: {parameters}", { parameters: count }) : _("No difference is known.");
      status.innerHTML = `${History.caveat(data, from.value, to.value)}<p>${escape(verdict)}</p>`;
      output.innerHTML = found.length ? History.table(found, from.value, to.value) : "";
    }

    element.addEventListener("change", () => {
      draw();
      history.replaceState(history.state, "", `?${new URLSearchParams({ from: from.value, to: to.value })}`);
    });
    draw();
    // The table has pushed down the place where the reader was, or the section that the address leads to.
    const top = Paramdoc.recall("picker", () => scrollY);
    if (top === null) document.querySelector(":target")?.scrollIntoView({ behavior: "instant" });
    else scrollTo({ top, behavior: "instant" });
  }

  document.addEventListener("DOMContentLoaded", () => document.querySelectorAll(".paramdoc-picker").forEach(start));
})();
