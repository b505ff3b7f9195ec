// Text for a page: our own labels in its language, and anything else kept from being markup.
"use strict";

window.Paramdoc ??= {};
Paramdoc._ = (label, values = {}) =>
  (window.paramdocLabels?.[label] ?? label).replace(/\{(\w+)\}/g, (mark, name) => values[name] ?? mark);
Paramdoc.escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
