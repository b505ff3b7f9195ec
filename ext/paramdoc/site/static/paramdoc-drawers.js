// Lets a keyboard and a screen reader use furo's two drawers, each of which a checkbox opens.
"use strict";

(() => {
  for (const toggle of document.querySelectorAll("input.sidebar-toggle")) {
    const box = /** @type {HTMLInputElement} */ (toggle);
    box.addEventListener("keydown", ({ key }) => key === "Enter" && box.click());
    addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || !box.checked) return;
      box.checked = false;
      box.focus();
    });
  }
  // Sphinx gives a toctree's caption the role of a heading, but no level.
  for (const caption of document.querySelectorAll(".caption[role=heading]:not([aria-level])")) caption.ariaLevel = "2";
})();
