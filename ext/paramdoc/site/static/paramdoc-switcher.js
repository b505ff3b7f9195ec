// Points each release's link at the parameter that the reader is looking at, and says which one that is.
"use strict";

(() => {
  const { _ } = Paramdoc;
  const switcher = /** @type {HTMLElement} */ (document.querySelector(".paramdoc-releases"));
  const caption = /** @type {HTMLElement} */ (switcher.firstElementChild);
  const notice = /** @type {HTMLElement} */ (document.querySelector(".paramdoc-absent"));
  /** The name of each entry of this page, by its id. @type {Map<string, string>} */
  const names = new Map(JSON.parse(switcher.dataset.names ?? ""));
  const entries = [...document.querySelectorAll(".paramdoc-entry")].filter(({ id }) => names.has(id));
  const sections = [...document.querySelectorAll("article section section[id]")];
  const links = [...switcher.querySelectorAll("a")]
    .filter((link) => link.dataset.places)
    .map((link) => ({
      link,
      page: link.href,
      /** The address in that release of each thing that this page has, or is said to lack. @type {Map<string, string>} */
      places: new Map(JSON.parse(link.dataset.places ?? "")),
    }));
  /** The entry that was last clicked or focused. It counts until the page scrolls. @type {{entry: Element, scrollY: number} | undefined} */
  let touched;

  /** @param {Element} element */
  const topOf = (element) => element.getBoundingClientRect().top;

  /** @param {Element} element */
  const isInSight = (element) => element.getBoundingClientRect().bottom > 0 && topOf(element) < innerHeight;

  function currentEntry() {
    if (touched?.scrollY === scrollY) return touched.entry;
    const inSight = entries.filter(isInSight);
    const isAtEnd = scrollY + innerHeight > document.documentElement.scrollHeight - 2;
    // A link puts its entry at the top of the window, or as near to it as the page's end allows.
    const linked = inSight.find((entry) => entry.matches(":target, :has(:target)"));
    const offset = linked ? topOf(linked) - parseFloat(getComputedStyle(linked).scrollMarginTop) : NaN;
    if (Math.abs(offset) < 2 || (isAtEnd && offset > 0)) return linked;
    // The first and last entries may never reach the middle.
    if (scrollY > 0 && isAtEnd) return inSight.at(-1);
    const begun = inSight.filter((entry) => topOf(entry) < innerHeight / 2);
    return scrollY > 0 ? begun.at(-1) : begun[0];
  }

  function currentName() {
    if (!notice.hidden && isInSight(notice) && touched?.scrollY !== scrollY) return notice.dataset.name;
    return names.get(currentEntry()?.id ?? "");
  }

  /** The same page in another release, with the reader's search and section. @param {string} page */
  function samePlace(page) {
    const address = new URL(page);
    if (address.search) return page;
    address.search = location.search;
    address.searchParams.delete("absent");
    if (scrollY > 0) address.hash = sections.findLast((section) => topOf(section) < innerHeight / 2)?.id ?? "";
    return address.href;
  }

  function update() {
    const name = currentName();
    caption.textContent = name ? _("{name} in release", { name }) : _("Release");
    for (const { link, page, places } of links) {
      link.href = places.get(name ?? "") ?? samePlace(page);
      const lacks = name && new URL(link.href).searchParams.has("absent");
      link.classList.toggle("paramdoc-lacks", Boolean(lacks));
      link.title = lacks ? _("Release {release} does not have {name}.", { release: link.text, name }) : "";
    }
  }

  // Anyone can write an address, so its claim is checked against what this edition really lacks.
  const absent = new URLSearchParams(location.search).get("absent") ?? "";
  if (JSON.parse(notice.dataset.names ?? "").includes(absent)) {
    const release = switcher.querySelector("strong")?.textContent;
    notice.textContent = _("Release {release} does not have {name}.", { release, name: absent });
    notice.dataset.name = absent;
    notice.hidden = false;
  }

  for (const menu of switcher.querySelectorAll("details")) {
    addEventListener("click", ({ target }) => (menu.open &&= menu.contains(/** @type {Node} */ (target))));
    addEventListener("keydown", ({ key }) => (menu.open &&= key !== "Escape"));
  }

  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const entry = entries.find((each) => each.contains(/** @type {Node} */ (target)));
      if (entry) touched = { entry, scrollY };
      update();
    });
  }
  for (const type of ["scroll", "resize", "load", "hashchange"]) addEventListener(type, update);
  // A search changes the address without any event.
  for (const type of ["pointerover", "click"]) switcher.addEventListener(type, update);
  // On a phone, a long row of releases scrolls sideways.
  const [row, current] = [switcher.querySelector("div"), switcher.querySelector("strong")];
  if (row && current) row.scrollLeft = current.offsetLeft - row.offsetLeft - row.clientWidth / 2;
  update();
})();
