// Explains pasted settings. A log can hold secrets, so its text stays in the tab, and goes into no request or address.
"use strict";

(() => {
  const { _, escape, withCodeSpans, linked, History, findSettings, SettingsNames, SettingsJudge, SettingsWriter } = Paramdoc;
  const ROOT = new URL("../../", document.currentScript.src);
  const MOST_MEGABYTES = 25;
  // A browser takes seconds to lay out more than this in a text box, so a longer text is held aside.
  const MOST_IN_BOX = 200_000;
  // A tab's storage holds only a few megabytes.
  const MOST_KEPT = 1_000_000;
  const MOST_ROWS = 1000;
  const MOST_BLOCKS = 50;
  const paragraph = (text) => (text ? `<p>${escape(text)}</p>` : "");
  const cut = (text) => escape(text.length > 200 ? `${text.slice(0, 200)}…` : text);
  const firstOf = (numbers) => numbers.slice(0, 10).join(", ") + (numbers.length > 10 ? ", …" : "");
  const groupTitle = ([{ group }]) =>
    withCodeSpans(group.name ? _("`{name}`, from line {line}", group) : _("Settings from line {line}", group), cut);
  let explainers = 0;

  // PowerShell saves a log as UTF-16.
  function decode(bytes) {
    const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)];
    return new TextDecoder(encoding ?? (bytes[0] && bytes[1] === 0 ? "utf-16le" : "utf-8")).decode(bytes);
  }

  class Explainer {
    constructor(element, data) {
      this.data = data;
      this.id = `paramdoc-explainer-${++explainers}`;
      this.names = new SettingsNames(data);
      this.judge = new SettingsJudge(data, this.names);
      const example = data.example || this.example();
      // A browser's spelling check may send text away, and its form history stores it.
      element.innerHTML = `<label for="${this.id}">${escape(_("Paste a log, a settings file or code, or drop a file here."))}</label>
        <textarea id="${this.id}" rows="8" wrap="off" spellcheck="false" autocomplete="off" autocapitalize="off"></textarea>
        <div class="paramdoc-bar">${example && `<button type="button">${escape(_("Try an example"))}</button>`}
          ${data.releases.length > 1 ? History.menu(_("Release"), data.releases, data.release) : ""}
          <input type="file" aria-label="${escape(_("Choose a file"))}">
          <small>${escape(_("Your text never leaves this browser tab."))}</small></div>
        <div role="status"></div><div class="paramdoc-output"></div>`;
      const parts = ["textarea", "select", "input", "[role=status]", ".paramdoc-output"];
      [this.box, this.menu, this.chooser, this.status, this.output] = parts.map((each) => element.querySelector(each));
      this.box.addEventListener("input", () => this.read(this.box.value));
      this.box.addEventListener("beforeinput", (event) => {
        // Several lines that are typed at once, as by dictation, would be read again after each.
        const isBurst = event.inputType === "insertText" && event.data?.includes("\n");
        if (!isBurst && !(event.data?.length > MOST_IN_BOX)) return;
        event.preventDefault();
        const { value, selectionStart, selectionEnd } = this.box;
        this.take(value.slice(0, selectionStart) + event.data + value.slice(selectionEnd));
      });
      this.tryButton = element.querySelector("button");
      this.tryButton?.addEventListener("click", () => {
        this.take(example.trimEnd());
        this.box.setSelectionRange(0, 0);
        this.box.focus();
      });
      this.menu?.addEventListener("change", () => this.draw());
      this.chooser.addEventListener("change", () => this.open(this.chooser.files[0]));
      element.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
      element.addEventListener("drop", (event) => {
        if (!event.dataTransfer.files.length) return;
        event.preventDefault();
        this.open(event.dataTransfer.files[0]);
      });
      this.output.addEventListener("change", ({ target }) => (this.language = target.labels[0].textContent));
      this.restore(Paramdoc.recall(this.id, () => this.state()));
    }

    // What Back, Forward and a reload bring back. The text is null if it is too long to keep.
    state() {
      const { text = "", language } = this;
      const isUnfolded = this.output.querySelector("details")?.open;
      return { text: text.length > MOST_KEPT ? null : text, release: this.menu?.value, language, isUnfolded, top: scrollY };
    }

    restore(state) {
      if (!state || state.text === "") return;
      if (state.text === null) return this.refuse(_("Your text was too long to keep. Paste it again."));
      this.language = state.language;
      this.take(state.text);
      if (this.menu && this.menu.value !== state.release && this.data.releases.includes(state.release)) {
        this.menu.value = state.release;
        this.draw();
      }
      this.output.querySelector("details")?.toggleAttribute("open", Boolean(state.isUnfolded));
      scrollTo({ top: state.top, behavior: "instant" });
    }

    // A few of the catalogue's own settings, as its settings file would have them.
    example() {
      const { samples, release } = this.data;
      const settings = samples.map(([name, value]) => ({ name, value, parameter: this.names.find(name), origin: "data" }));
      const blocks = SettingsWriter(this.judge.judge(settings, release), this.data);
      return (blocks.find(({ isNested }) => isNested) ?? blocks.at(-1))?.text ?? "";
    }

    async open(file) {
      if (!file) return;
      try {
        if (file.size > MOST_MEGABYTES * 1e6) return this.refuseSize();
        const text = decode(new Uint8Array(await file.arrayBuffer()));
        if (text.slice(0, 10_000).includes("\0")) this.refuse(_("This file is not text."));
        else this.take(text);
      } catch {
        this.refuse(_("This file cannot be read."));
      } finally {
        this.chooser.value = "";
      }
    }

    take(text) {
      const isLong = text.length > MOST_IN_BOX;
      this.box.value = isLong ? "" : text;
      this.read(text);
      if (isLong && this.found) this.box.placeholder = _("The text is too long to show here, but all of it was read.");
    }

    refuseSize = () => this.refuse(_("This is more than {size} MB. Cut it down to the part with the settings.", { size: MOST_MEGABYTES }));

    refuse(message) {
      this.found = null;
      this.status.innerHTML = paragraph(message);
      this.output.replaceChildren();
    }

    read(text) {
      this.text = text;
      this.box.placeholder = "";
      // The example would replace the reader's own text.
      if (this.tryButton) this.tryButton.hidden = /\S/.test(text);
      if (text.length > MOST_MEGABYTES * 1e6) return this.refuseSize();
      if (!/\S/.test(text)) return this.refuse("");
      this.found = findSettings(text.replace(/^\ufeff/, ""), this.data, this.names);
      const { release } = this.found;
      // The longest label that the log's version starts with. `4.x` stands for any 4.
      const fits = (label) => `${release}.`.startsWith(`${label.replace(/\.x$/, "")}.`);
      this.listed = release ? this.data.releases.filter(fits).sort((a, b) => b.length - a.length)[0] : undefined;
      // The menu follows the log, and returns to the site's own release when that log is gone.
      if (this.menu && this.listed !== this.picked) this.menu.selectedIndex = this.data.releases.indexOf(this.listed || this.data.release);
      this.picked = this.listed;
      this.draw();
    }

    draw() {
      if (!this.found) return;
      const { data, found } = this;
      const release = data.releases[this.menu?.selectedIndex ?? 0];
      const rows = this.judge.judge(found.settings, release);
      const faulty = rows.filter(({ level }) => level === "error" || level === "warning").length;
      const unchecked = rows.filter(({ level }) => level === "unchecked").length;
      const counts = [_("Settings found: {count}. With a problem: {faulty}.", { count: rows.length, faulty })];
      if (unchecked) counts.push(_("Not fully checked: {count}.", { count: unchecked }));
      const messages = this.judge.advise(found, rows);
      const { unread } = found;
      const other = rows.find(({ rules }) => rules && !rules.isSure && rules.state !== false)?.rules.from;
      this.status.innerHTML = [
        messages.length && _("Messages with advice: {count}.", { count: messages.length }),
        rows.length ? counts.join(" ") : _("No setting found."),
        found.release && release && !this.listed && _("The log is from {other}, which is not listed. It is checked against {release}.", { other: found.release, release }),
        rows.length > MOST_ROWS && _("Only the first {count} are shown.", { count: MOST_ROWS }),
        unread.length && _("Lines with no setting: {lines}", { lines: firstOf(unread) }),
        other && _("Of {release}, only the names and some defaults are known. Meanings and ranges are assumed to be those of {other}.", { release, other }),
      ].map(paragraph).join("");
      const heading = (text) => (messages.length ? `<h2>${escape(text)}</h2>` : "");
      const parts = [heading(_("What the messages mean")), ...messages.map((each) => this.message(each, release))];
      if (rows.length) parts.push(heading(_("Your settings")), this.table(rows.slice(0, MOST_ROWS)));
      if (rows.length || found.release) parts.push(this.upgrade(rows, release));
      this.output.innerHTML = parts.join("") + this.toCopy(this.judge.grouped(rows));
      this.output.querySelectorAll("pre").forEach(window.paramdocAddCopyButton);
    }

    message({ message, text, lines, causes }, release) {
      const position = this.data.releases.indexOf(release);
      const parameters = message.parameters.map((name) => this.names.find(name)).filter((each) => each.history[position] !== false);
      const items = parameters.map((each) => `<li>${linked(each, escape(each.name))} <small>${withCodeSpans(each.summary)}</small></li>`);
      const where = lines.length > 1 ? _("Lines {lines}", { lines: firstOf(lines) }) : _("Line {line}", { line: lines[0] });
      const cause = ({ parameter, value, line }) =>
        `<p>${withCodeSpans(_("Line {line} sets `{name}` to `{value}`.", { line, name: parameter.name, value }), cut)}</p>`;
      const guide = message.href && new URL(message.href, ROOT).href;
      return `<div class="paramdoc-message"><h3>${withCodeSpans(message.title)}</h3>
        <p><small>${escape(where)}</small> <samp>${cut(text)}</samp></p>${[...causes].slice(0, 10).map(cause).join("")}
        <p>${withCodeSpans(message.advice)} ${guide ? `<a href="${escape(guide)}">${escape(_("Read more in the guide"))}</a>` : ""}</p>
        ${items.length ? `<ul aria-label="${escape(_("Parameters to try"))}">${items.join("")}</ul>` : ""}</div>`;
    }

    table(rows) {
      const hasNotes = rows.some(({ notes }) => notes.length);
      const groups = this.judge.grouped(rows);
      const headings = [_("Line"), _("Parameter"), _("Value"), _("Default"), ...(hasNotes ? [_("Notes")] : [])];
      const title = (own) => `<tr class="paramdoc-group"><th scope="rowgroup" colspan="${headings.length}">${groupTitle(own)}</th></tr>`;
      const body = (own) => `<tbody>${groups.length > 1 ? title(own) : ""}${own.map((row) => this.row(row, hasNotes)).join("")}</tbody>`;
      return `<table class="paramdoc-settings">
        <thead><tr>${headings.map((each) => `<th scope="col">${escape(each)}</th>`).join("")}</tr></thead>
        ${groups.map(body).join("")}</table>`;
    }

    row({ line, name, value, parameter, rules, meaning, parsed, notes, level, isComputed }, hasNotes) {
      const small = (text) => (text ? ` <small>${withCodeSpans(text)}</small>` : "");
      const items = notes.map(([level, text]) => `<li class="paramdoc-${level}">${withCodeSpans(text, cut)}</li>`);
      const nearest = parameter || isComputed || this.names.excuse(name) ? [] : this.names.nearest(name).map((each) => linked(each, escape(each.name)));
      if (nearest.length) items.push(`<li>${escape(_("Did you mean {name}?")).replace("{name}", () => nearest.join(", "))}</li>`);
      return `<tr data-parameter="${escape(parameter?.name ?? name)}" class="paramdoc-is-${level}"><td>${line}</td>
        <td>${parameter ? linked(parameter, escape(parameter.name).replaceAll(".", ".<wbr>")) + small(parameter.summary) : `<code>${cut(name)}</code>`}</td>
        <td>${value === null ? "" : `<code>${cut(value)}</code>`}${small(meaning || (parsed !== undefined && rules.unit))}</td>
        <td data-label="${escape(_("default"))}">${rules?.default && rules.state !== false ? `<code>${cut(rules.default[1])}</code>` : ""}</td>
        ${hasNotes ? `<td>${items.length ? `<ul>${items.join("")}</ul>` : ""}</td>` : ""}</tr>`;
    }

    upgrade(rows, release) {
      const { releases, parameters } = this.data;
      const newest = releases.at(-1);
      if (release === newest) return "";
      const own = new Set(rows.map((row) => row.parameter));
      const all = History.changes(parameters, releases.indexOf(release), releases.length - 1);
      const others = all.filter(({ parameter, what }) => ["default", "note"].includes(what) && !own.has(parameter));
      const count = new Set(others.map(({ parameter }) => parameter)).size;
      const table = (found) => (found.length ? History.table(found, release, newest) : paragraph(_("No difference is known.")));
      const ofOwn = `<p><strong>${escape(_("Your settings"))}</strong></p>${table(all.filter(({ parameter }) => own.has(parameter)))}`;
      return `<h2>${escape(_("From {old} to {new}", { old: release, new: newest }))}</h2>${rows.length ? ofOwn : ""}
        <details${rows.length ? "" : " open"}><summary>${escape(_("Defaults that you have not set"))} (${count})</summary>${table(others)}</details>`;
    }

    // Each model, run or profile gets blocks of its own.
    toCopy(groups) {
      const used = groups.filter((rows) => rows.some((row) => row.isUsed));
      const parts = used.slice(0, MOST_BLOCKS).map((rows, at) => {
        const title = groups.length > 1 ? `<p class="paramdoc-group">${groupTitle(rows)}</p>` : "";
        return title + this.blocks(rows, `${this.id}-g${at}`);
      });
      if (used.length > MOST_BLOCKS) parts.push(paragraph(_("Only the first {count} are shown.", { count: MOST_BLOCKS })));
      return parts.length ? `<h2>${escape(_("The valid settings, to copy"))}</h2>${parts.join("")}` : "";
    }

    // In the markup of sphinx-design's tabs, as entries are.
    blocks(rows, id) {
      const blocks = SettingsWriter(rows, this.data);
      const opened = blocks.find(({ title }) => title === this.language) ?? blocks.find(({ preferred }) => preferred) ?? blocks[0];
      const tabs = blocks.map((block, at) => {
        const leftOut = block.leftOut.length && _("Left out, as it cannot be written here: {names}", { names: block.leftOut.join(", ") });
        return `<input type="radio" name="${id}" id="${id}-${at}"${block === opened ? " checked" : ""}
          ><label class="sd-tab-label" for="${id}-${at}">${escape(block.title)}</label
          ><div class="sd-tab-content"><div class="highlight"><pre>${escape(block.text)}</pre></div>${paragraph(leftOut)}</div>`;
      });
      return tabs.length ? `<div class="sd-tab-set">${tabs.join("")}</div>` : "";
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    for (const element of document.querySelectorAll(".paramdoc-explainer")) {
      Paramdoc.loadData(element.dataset.source).then(
        (data) => new Explainer(element, data),
        () => (element.innerHTML = Paramdoc.loadFailure()),
      );
    }
  });
})();
