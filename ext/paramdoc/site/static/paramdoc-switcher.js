// Points each release's link at the parameter being read, where that release has it.
"use strict";

(() => {
  const links = [...document.querySelectorAll(".paramdoc-releases a")].map((link) => ({
    link,
    page: link.getAttribute("href"),
    entries: JSON.parse(link.dataset.entries),
  }));

  function currentEntry() {
    const isInSight = (entry) => {
      const { top, bottom } = entry.getBoundingClientRect();
      return bottom > 80 && top < innerHeight / 2;
    };
    const linked = document.querySelector(".paramdoc-entry:target");
    const box = linked?.getBoundingClientRect();
    if (box && box.bottom > 0 && box.top < innerHeight) return linked;
    return [...document.querySelectorAll(".paramdoc-entry")].find(isInSight) ?? linked;
  }

  function update() {
    const id = currentEntry()?.id;
    for (const { link, page, entries } of links) link.href = entries[id] ?? page + location.search;
  }

  for (const event of ["load", "hashchange"]) addEventListener(event, update);
  for (const event of ["pointerover", "pointerdown", "focusin", "click"]) {
    document.querySelector(".paramdoc-releases").addEventListener(event, update);
  }
})();
