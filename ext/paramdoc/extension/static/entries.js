// Copy buttons, a steady page when the language changes, and complete print-outs.
"use strict";

(() => {
  const _ = (label) => window.paramdocLabels?.[label] ?? label;

  // A doctest's prompts and output would not run when pasted.
  function pastable(element) {
    const text = element.textContent.replace(/\n$/, "");
    if (!element.closest(".highlight-pycon")) return text;
    let continues = false;
    const source = text.split("\n").filter((line) => (continues = (continues ? /^(>>>|\.\.\.)( |$)/ : /^>>> /).test(line)));
    // The interactive prompt needs an empty line to end an indented block.
    const ended = (line, at) => line.slice(4) + (/^\.\.\. +\S/.test(line) && source[at + 1]?.startsWith(">>>") ? "\n" : "");
    return source.map(ended).join("\n");
  }

  // Returns whether the text is now on the clipboard.
  async function copy(element) {
    const text = pastable(element);
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // The clipboard's own interface is missing on a page served over plain HTTP.
      const field = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
      element.after(field);
      field.select();
      const isCopied = document.execCommand("copy");
      field.remove();
      return isCopied;
    }
  }

  function reportFailure(element, button) {
    const textContent = _("The browser did not allow copying. The text is selected, so that you can copy it yourself.");
    const notice = Object.assign(document.createElement("small"), { className: "paramdoc-aside", role: "alert", textContent });
    button.after(notice);
    getSelection().selectAllChildren(element);
    for (const event of ["blur", "click"]) button.addEventListener(event, () => notice.remove(), { once: true });
  }

  function addButton(element) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "paramdoc-button" });
    const label = element.matches("pre") ? _("Copy the code") : _("Copy {name}").replace("{name}", () => element.textContent);
    const say = (words) => (button.ariaLabel = button.title = words);
    say(label);
    button.addEventListener("click", async () => {
      const isCopied = await copy(element);
      button.focus();
      if (!isCopied) return reportFailure(element, button);
      say(_("Copied"));
      button.classList.add("paramdoc-copied");
      setTimeout(() => {
        say(label);
        button.classList.remove("paramdoc-copied");
      }, 1500);
    });
    element.after(button);
  }

  // The explainer writes code of its own.
  window.paramdocAddCopyButton = addButton;

  // So that a table fits, a long name or value may wrap between its parts, and inside a part that is longer than any word.
  // In the served page, names stay whole.
  function allowWrapping(name) {
    const text = name.firstChild;
    if (text.length <= 12) return;
    for (const { index } of [...text.data.matchAll(/[^\s_./-]{1,24}/g)].reverse()) {
      if (index) text.splitText(index).before(document.createElement("wbr"));
    }
  }
  document.querySelectorAll(".paramdoc-summary td:not(:last-child) code, .paramdoc-head > *").forEach(allowWrapping);

  // On a phone, each row becomes a card, and each value gets its heading. The style has the same width.
  const phone = matchMedia("(max-width: 40rem)");
  function prepareCards() {
    if (!phone.matches) return;
    for (const table of document.querySelectorAll(".paramdoc-frame:not(.paramdoc-stacked) > :is(.paramdoc-summary, .paramdoc-changes, .paramdoc-names)")) {
      const headings = [...table.rows[0].cells].map(({ textContent }) => textContent);
      for (const cell of table.querySelectorAll("td + td")) {
        if ([_("Summary"), _("Change")].includes(headings[cell.cellIndex])) cell.classList.add("paramdoc-prose");
        else cell.dataset.label = headings[cell.cellIndex];
      }
      table.parentElement.classList.add("paramdoc-stacked");
    }
  }
  phone.addEventListener("change", prepareCards);
  prepareCards();

  // Buttons appear as their entry or row nears the window: a long page would need many thousands.
  const nearing = new IntersectionObserver(
    (changes) => {
      for (const { target } of changes.filter((change) => change.isIntersecting)) {
        nearing.unobserve(target);
        target.querySelectorAll(".highlight > pre, .paramdoc-copy").forEach(addButton);
        target.querySelectorAll(".paramdoc-copy").forEach(allowWrapping);
      }
    },
    { rootMargin: "1500px" },
  );
  document.querySelectorAll(".paramdoc-entry, .paramdoc-names tbody tr").forEach((each) => nearing.observe(each));

  // Tab sets above the chosen one change height as they follow it.
  document.addEventListener(
    "change",
    ({ target }) => {
      const tabs = target.closest(".paramdoc .sd-tab-set");
      if (!tabs) return;
      const { top } = tabs.getBoundingClientRect();
      const steady = () => scrollBy({ top: tabs.getBoundingClientRect().top - top, behavior: "instant" });
      document.addEventListener("change", steady, { once: true });
    },
    { capture: true },
  );

  // Back and Forward bring a page back with the tabs that it had, though the reader may have chosen others since.
  function keepLanguage(storage) {
    const [key, labels] = ["paramdoc-language", '[data-sync-group="language"]'];
    document.addEventListener("change", ({ target: { nextElementSibling: label } }) => {
      if (label?.matches(labels)) storage.setItem(key, label.dataset.syncId);
    });
    addEventListener("pageshow", ({ persisted }) => {
      if (!persisted && performance.getEntriesByType("navigation")[0]?.type !== "back_forward") return;
      const language = storage.getItem(key);
      for (const label of document.querySelectorAll(labels)) {
        if (label.dataset.syncId === language) label.control.checked = true;
      }
    });
  }
  try {
    keepLanguage(sessionStorage);
  } catch {
    // Where the browser allows no storage, the choice lasts as long as the page.
  }

  // After the browser has scrolled to an entry, the remembered language is applied and, on a long page, its
  // neighbours take their real height. Both move it, within a few frames.
  function holdLinkedEntry(frames) {
    const linked = document.getElementById(location.hash.slice(1))?.closest(".paramdoc-entry");
    if (!frames || !linked) return;
    linked.scrollIntoView({ behavior: "instant" });
    requestAnimationFrame(() => holdLinkedEntry(frames - 1));
  }
  // Going back or reloading restores the reader's own position.
  if (performance.getEntriesByType("navigation")[0]?.type === "navigate") {
    document.addEventListener("DOMContentLoaded", () => holdLinkedEntry(6));
  }
  if (document.querySelector(".paramdoc-lazy")) {
    // A smooth scroll would aim at where the entry was when it began.
    document.documentElement.style.scrollBehavior = "auto";
    addEventListener("hashchange", () => holdLinkedEntry(6));
  }

  addEventListener("beforeprint", () => {
    document.querySelectorAll(".paramdoc-copy:not(:has(wbr))").forEach(allowWrapping);
    const closed = document.querySelectorAll(".paramdoc details:not([open])");
    closed.forEach((details) => (details.open = true));
    addEventListener("afterprint", () => closed.forEach((details) => (details.open = false)), { once: true });
  });
})();
