// Turns each `param:index` into a search that answers as you type.
"use strict";

(() => {
  // Set before the first paint, so that the browser never lays out the full table that the search replaces.
  document.documentElement.classList.add("paramdoc-scripted");

  const { _, plural, escape, withCodeSpans, linked } = Paramdoc;
  const FILTERS = {
    category: { all: _("All categories"), label: _("Filter by category"), of: (parameter) => parameter.categories },
    type: { all: _("All types"), label: _("Filter by type"), of: (parameter) => [parameter.type] },
    tag: { all: _("All tags"), label: _("Filter by tag"), of: (parameter) => [...parameter.badges, ...parameter.tags] },
  };
  const HEADINGS = [_("Name"), _("Type"), _("Default"), _("Range"), _("Category"), _("Summary")];
  // Rows are drawn a screenful at a time while typing, so that a keystroke costs the same in any catalogue.
  const FIRST_ROWS = 15;
  const MORE_ROWS = 250;

  function marked(text, pattern) {
    let markup = "";
    let end = 0;
    for (const match of pattern ? text.matchAll(pattern) : []) {
      markup += `${escape(text.slice(end, match.index))}<mark>${escape(match[0])}</mark>`;
      end = match.index + match[0].length;
    }
    return markup + escape(text.slice(end));
  }

  // Says why a result is there, when neither its name nor its summary does.
  function evidence({ parameter, part, spelling }, words) {
    if (spelling) return `<code><mark>${escape(spelling)}</mark></code>`;
    if (part || !words || parameter.summary.search(words) >= 0) return "";
    const texts = [parameter.values, parameter.description, parameter.tags.join(", "), ...parameter.keywords];
    // The first of those that have most of the query's words.
    const counts = texts.map((each) => new Set(each.toLowerCase().match(words)).size);
    const most = Math.max(...counts);
    if (!most) return "";
    const text = texts[counts.indexOf(most)];
    const at = text.search(words);
    const start = at > 30 ? text.indexOf(" ", at - 30) + 1 : 0;
    const end = (text + " ").indexOf(" ", Math.min(at + 50, text.length));
    return `${start ? "…" : ""}${marked(text.slice(Math.min(start, at), end), words)}${end < text.length ? "…" : ""}`;
  }

  function row(result, words) {
    const { parameter, part } = result;
    const inName = part ? new RegExp([...part].map(Paramdoc.escapeRegExp).join("[\\s_-]*"), "giu") : words;
    let name = linked(parameter, marked(parameter.name, inName));
    for (const badge of parameter.badges) name += ` <span class="paramdoc-badge">${escape(badge)}</span>`;
    const code = (text) => (text ? `<code>${escape(text)}</code>` : "");
    const summary = withCodeSpans(parameter.summary, (piece) => marked(piece, words));
    const notes = [marked(parameter.aside, words), evidence(result, words)].filter(Boolean);
    const hint = parameter.hint && ` <small class="paramdoc-aside">${escape(parameter.hint)}</small>`;
    const cells = [name, code(parameter.type), code(parameter.default) + hint, code(parameter.range)];
    cells.push(escape(parameter.categories[0] ?? ""), summary + notes.map((note) => `<small>${note}</small>`).join(""));
    return `<tr><td>${cells.join("</td><td>")}</td></tr>`;
  }

  class Index {
    // A second index on the page keeps its state under q2, category2 and so on. With null, it keeps none.
    constructor(element, suffix) {
      this.element = element;
      this.suffix = suffix;
      this.searchOnly = "searchOnly" in element.dataset;
      const select = ([name, { all, label }]) =>
        `<select data-key="${name}" aria-label="${escape(label)}"><option value="">${escape(all)}</option></select>`;
      element.style.setProperty("--paramdoc-default", JSON.stringify(_("default") + " "));
      element.style.setProperty("--paramdoc-range", JSON.stringify(_("range") + " "));
      element.insertAdjacentHTML(
        "afterbegin",
        `<form class="paramdoc-controls" role="search" aria-label="${escape(_("Parameters"))} ${suffix ?? ""}">
          <input type="search" data-key="q" aria-label="${escape(_("Search parameters"))}" autocomplete="off" autocapitalize="off"
            spellcheck="false" placeholder="${escape(_("A name in any spelling, or what you need"))}">
          ${this.searchOnly ? "" : Object.entries(FILTERS).map(select).join("")}
        </form>
        <p class="paramdoc-count" role="status"></p>
        <div class="paramdoc-offers"></div>
        <div class="paramdoc-results" hidden><table>
          <thead><tr>${HEADINGS.map((heading) => `<th scope="col">${escape(heading)}</th>`).join("")}</tr></thead>
          <tbody></tbody>
        </table><button type="button" class="paramdoc-more">${escape(_("Show more"))}</button></div>
        <p class="paramdoc-empty" hidden></p>`,
      );
      const find = (selector) => element.querySelector(selector);
      [this.form, this.input, this.body] = [find("form"), find("input"), find(".paramdoc-results tbody")];
      [this.count, this.offers, this.more, this.empty] = ["count", "offers", "more", "empty"].map((name) => find(`.paramdoc-${name}`));
      this.controls = [...this.form.elements];
      // Once the data is here, `onKey` takes Enter before the form sees it.
      this.form.addEventListener("submit", (event) => {
        event.preventDefault();
        this.awaitedQuery = this.input.value;
        this.count.textContent = _("Loading…");
      });
    }

    async start() {
      try {
        this.parameters = await Paramdoc.load(JSON.parse(this.element.dataset.sources));
      } catch {
        this.element.classList.add("paramdoc-failed");
        this.count.innerHTML = Paramdoc.loadFailure();
        return;
      }
      this.element.querySelector(".paramdoc-frame")?.remove();
      for (const select of this.controls.slice(1)) {
        const choices = [...new Set(this.parameters.flatMap(FILTERS[select.dataset.key].of))].sort();
        select.append(...choices.map((choice) => new Option(choice, choice)));
        select.hidden = !choices.length;
      }
      this.form.addEventListener("input", () => this.update());
      this.element.addEventListener("keydown", (event) => this.onKey(event));
      for (const list of [this.offers, this.body]) list.addEventListener("click", () => this.writeAddress());
      this.more.addEventListener("click", () => this.showMore(MORE_ROWS));
      new IntersectionObserver(([button]) => button.isIntersecting && this.showMore(MORE_ROWS)).observe(this.more);
      this.empty.addEventListener("click", (event) => event.target.matches("button") && this.clear(this.controls.slice(1)));
      // A first ranking is slow while the engine compiles it, so it is done before the reader types.
      const warmUp = () => Paramdoc.rank(this.parameters, "warming up");
      if (document.activeElement === this.input) warmUp();
      else this.input.addEventListener("focus", warmUp, { once: true });
      addEventListener("popstate", () => this.readAddress());
      // The reader may have typed while the data was on its way.
      if (this.input.value) this.update();
      else this.readAddress();
      if (this.awaitedQuery && this.awaitedQuery === this.input.value && document.activeElement === this.input) this.best()?.click();
      else if (this.suffix !== null) this.restorePlace();
    }

    restorePlace() {
      const place = Paramdoc.recall(`index${this.suffix}`, () => ({ rows: this.body.rows.length, top: scrollY }));
      if (!place) return;
      this.showMore(Math.max(0, place.rows - this.body.rows.length));
      scrollTo({ top: place.top, behavior: "instant" });
    }

    readAddress() {
      if (this.suffix === null) return this.draw();
      const address = new URLSearchParams(location.search);
      for (const control of this.controls) {
        control.value = address.get(control.dataset.key + this.suffix) ?? "";
        if (control.selectedIndex < 0) control.value = "";
      }
      this.draw();
    }

    update() {
      this.draw();
      // Changing the address keeps the browser busy, so it waits until the results are painted.
      requestAnimationFrame(() => setTimeout(() => this.writeAddress(), 20));
    }

    writeAddress() {
      if (this.suffix === null) return;
      const address = new URL(location.href);
      for (const { dataset, value } of this.controls) {
        if (value) address.searchParams.set(dataset.key + this.suffix, value);
        else address.searchParams.delete(dataset.key + this.suffix);
      }
      if (address.href !== location.href) history.replaceState(history.state, "", address);
    }

    draw() {
      const query = this.input.value.trim();
      const filters = this.controls.slice(1).filter((select) => select.value);
      const { results, words, message, sections, guideLeads } = Paramdoc.rank(this.parameters, query);
      const passes = ({ parameter }) => filters.every((f) => FILTERS[f.dataset.key].of(parameter).includes(f.value));
      const idle = !query && !filters.length;
      this.results = idle && this.searchOnly ? [] : results.filter(passes);
      this.words = words;
      this.body.replaceChildren();
      this.showMore(FIRST_ROWS);
      // With no query the reader is browsing, and the browser's own find and print should see more.
      clearTimeout(this.pause);
      if (!query) this.pause = setTimeout(() => this.showMore(MORE_ROWS), 600);
      this.body.closest("div").hidden = !this.results.length;
      this.guideLeads = guideLeads || !this.results.length;
      this.drawOffers(message, sections);

      const removed = this.results.filter(({ parameter }) => parameter.removed).length;
      const parameters = plural(this.results.length - removed);
      const counted = removed ? _("{parameters}, and {count} removed", { parameters, count: removed }) : parameters;
      const isOnlyOffers = !results.length && this.offers.hasChildNodes();
      this.count.textContent = idle && this.searchOnly ? "" : isOnlyOffers ? _("No parameter matches, but this may help.") : counted;
      this.empty.hidden = idle || isOnlyOffers || this.results.length > 0;
      this.empty.innerHTML = results.length
        ? `${escape(_("The filters hide {parameters}.", { parameters: plural(results.length) }))}
          <button type="button">${escape(_("Clear the filters"))}</button>`
        : escape(_("Nothing matches “{query}”. Try part of a name, or a word for what it should do.", { query }));
    }

    drawOffers(message, sections) {
      const { adviceMarkup, sectionsMarkup } = Paramdoc.Guide;
      // Advice that links to its own section needs no others.
      const showsSections = sections.length && !message?.href;
      this.offers.innerHTML = (message ? adviceMarkup(message) : "") + (showsSections ? sectionsMarkup(sections, this.guideLeads) : "");
    }

    showMore(count) {
      const shown = this.body.rows.length;
      const rows = this.results.slice(shown, shown + count).map((result) => row(result, this.words));
      this.body.insertAdjacentHTML("beforeend", rows.join(""));
      this.more.hidden = shown + count >= this.results.length;
    }

    clear(controls) {
      for (const control of controls) control.value = "";
      this.input.focus();
      this.update();
    }

    // The link that Enter follows.
    best() {
      return (this.guideLeads ? this.offers : this.body).querySelector("a") ?? this.body.querySelector("a");
    }

    onKey(event) {
      if (event.isComposing) return;
      const links = [...this.offers.querySelectorAll("a"), ...this.body.querySelectorAll("a")];
      const best = this.best();
      const position = links.indexOf(event.target);
      const inList = event.target === this.input || position >= 0;
      if (event.key === "Escape") this.clear(this.input.value ? [this.input] : this.controls);
      else if (event.key === "Enter" && event.target === this.input) best?.click();
      else if (event.key === "ArrowDown" && inList) (position < 0 ? best : links[position + 1])?.focus();
      else if (event.key === "ArrowUp" && position >= 0) (links[position - 1] ?? this.input).focus();
      else return;
      event.preventDefault();
    }
  }

  // Some themes load Sphinx's search on every page. It takes our `q` for its own, and then finds no place for results.
  function restrainSphinxSearch() {
    if (typeof Search === "undefined" || !Search.performSearch) return;
    const { performSearch } = Search;
    Search.performSearch = (query) => document.getElementById("search-results") && performSearch(query);
  }

  Paramdoc.Index = Index;
  // Once the page is parsed, and so before that search starts.
  document.addEventListener("readystatechange", restrainSphinxSearch, { once: true });
  document.addEventListener("DOMContentLoaded", () => {
    const elements = document.querySelectorAll(".paramdoc-index");
    elements.forEach((element, position) => new Index(element, position ? `${position + 1}` : "").start());
  });
})();
