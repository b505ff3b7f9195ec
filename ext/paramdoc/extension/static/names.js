// Gives each table of names a filter, and a switch for each language.
"use strict";

(() => {
  const { _, escape, plural } = Paramdoc;
  const { NameReader, fold } = Paramdoc.Names;
  // A table with fewer rows is taken in at a glance.
  const MIN_ROWS = 4;
  const STORAGE_KEY = "paramdoc-hidden-languages";

  /** @returns {Set<string>} The titles of the languages that the reader has switched off, on any page. */
  function hiddenLanguages() {
    try {
      return new Set(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]"));
    } catch {
      return new Set();
    }
  }

  /**
   * @param {string} title
   * @param {boolean} isShown
   */
  function rememberLanguage(title, isShown) {
    const hidden = hiddenLanguages();
    if (isShown) hidden.delete(title);
    else hidden.add(title);
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify([...hidden]));
    } catch {
      // Where the browser allows no storage, the choice lasts as long as the page.
    }
  }

  /**
   * @param {HTMLTableElement} table
   * @param {HTMLTableCellElement} heading The heading of the language's column.
   */
  function languageSwitch(table, heading) {
    const title = heading.textContent ?? "";
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: !hiddenLanguages().has(title) });
    const apply = () => {
      for (const row of table.querySelectorAll("tr")) row.cells[heading.cellIndex].hidden = !box.checked;
    };
    box.addEventListener("change", () => {
      apply();
      rememberLanguage(title, box.checked);
    });
    if (!box.checked) apply();
    const label = document.createElement("label");
    label.append(box, Object.assign(document.createElement("bdi"), { textContent: title }));
    return label;
  }

  /**
   * Make a function that shows only the rows that fit a query, and counts them.
   * @param {HTMLTableRowElement[]} rows
   */
  function rowFilter(rows) {
    const namesIn = (/** @type {HTMLTableRowElement} */ row) => [...row.querySelectorAll("code")].map((code) => code.textContent ?? "");
    const letters = (/** @type {string} */ name) => fold(name).replace(/[./:]/g, "");
    const reader = new NameReader(rows, namesIn);
    const texts = rows.map((row) => namesIn(row).map(letters).join(" "));
    return (/** @type {string} */ query) => {
      const parts = query.split(/\s+/).map(letters);
      const withParts = rows.filter((_row, position) => parts.every((part) => texts[position].includes(part)));
      const shown = new Set(withParts.length ? withParts : reader.read(query).map(({ item }) => item));
      for (const row of rows) row.hidden = !shown.has(row);
      return shown.size;
    };
  }

  /**
   * @param {HTMLTableElement} table
   * @param {number} position Among the page's tables. Only the first keeps its query in the address.
   */
  function addControls(table, position) {
    const frame = /** @type {HTMLElement} */ (table.parentElement);
    const filter = rowFilter([...table.tBodies[0].rows]);

    const controls = Object.assign(document.createElement("div"), { className: "paramdoc-controls" });
    const label = escape(_("Filter by a name in any spelling"));
    controls.innerHTML = `<input type="search" aria-label="${label}" placeholder="${label}" autocomplete="off" autocapitalize="off" spellcheck="false">
      <div class="paramdoc-switches" role="group" aria-label="${escape(_("Languages"))}"></div>
      <p class="paramdoc-count" role="status"></p>`;
    const input = /** @type {HTMLInputElement} */ (controls.children[0]);
    const [, switches, status] = controls.children;
    const headings = [...table.rows[0].cells].slice(1);
    if (headings.length > 1) switches.append(...headings.map((heading) => languageSwitch(table, heading)));
    frame.before(controls);

    const draw = () => {
      const query = input.value.trim();
      const shown = filter(query);
      status.textContent = shown ? plural(shown) : _("No name has “{query}”.", { query });
      frame.scrollTop = 0;
    };
    input.addEventListener("input", draw);
    if (position === 0) keepInAddress(input);
    draw();
    // The browser restores the place of the page, but not that of a frame that scrolls inside it.
    frame.scrollTop = Paramdoc.recall(`names${position}`, () => frame.scrollTop) ?? 0;
  }

  /**
   * Take the query from `?name=` and keep it there, so that Back and a shared link show the same rows.
   * @param {HTMLInputElement} input
   */
  function keepInAddress(input) {
    input.value = new URLSearchParams(location.search).get("name") ?? "";
    input.addEventListener("input", () => {
      const address = new URL(location.href);
      if (input.value) address.searchParams.set("name", input.value);
      else address.searchParams.delete("name");
      history.replaceState(history.state, "", address);
    });
  }

  document.addEventListener("DOMContentLoaded", () => {
    const tables = /** @type {NodeListOf<HTMLTableElement>} */ (document.querySelectorAll("table.paramdoc-names"));
    [...tables].filter((table) => table.tBodies[0].rows.length >= MIN_ROWS).forEach(addControls);
  });
})();
