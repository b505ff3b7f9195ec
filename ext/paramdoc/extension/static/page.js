// What all our tools need of a page: its root, its data, our labels in its language, and text that stays text.
"use strict";

window.Paramdoc = (() => {
  // Every page loads this script from the same place, so it tells where the site's root is.
  const root = new URL("../../", document.currentScript.src);
  const loading = new Map();

  const _ = (label, values = {}) =>
    (window.paramdocLabels?.[label] ?? label).replace(/\{(\w+)\}/g, (mark, name) => values[name] ?? mark);
  const plural = (count) => (count === 1 ? _("1 parameter") : _("{count} parameters", { count: count.toLocaleString("en") }));
  const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const escapeRegExp = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const withCodeSpans = (text, show = escape) =>
    text.split(/`([^`]+)`/).map((piece, at) => (at % 2 ? `<code>${show(piece)}</code>` : show(piece))).join("");

  function linked({ href }, name) {
    // A long name may wrap between its parts.
    const markup = name.length > 25 ? name.replace(/[._]|(?<!<)\//g, "$&<wbr>") : name;
    if (!href) return `<code>${markup}</code>`;
    const leavesSite = /^https?:/.test(href) ? ' class="reference external"' : "";
    return `<a${leavesSite} href="${escape(href.startsWith("#") ? href : new URL(href, root).href)}"><code>${markup}</code></a>`;
  }

  const receive = (data) => (document.currentScript.received = data);

  // A page does not change with its data, so the server is asked whether the browser's copy is still current.
  async function currentAddress(path) {
    const address = new URL(path, root);
    if (!address.protocol.startsWith("http")) return address;
    const headers = (await fetch(address, { method: "HEAD", cache: "no-store" }).catch(() => null))?.headers;
    address.searchParams.set("v", headers?.get("ETag") ?? headers?.get("Last-Modified") ?? Date.now());
    return address;
  }

  // A script element, because a page opened from a file cannot fetch.
  function loadScript(src) {
    return new Promise((resolve, reject) => {
      const onload = ({ target }) => (target.received ? resolve(target.received) : reject(new Error(`${src} holds no data`)));
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror: reject }));
    });
  }

  function loadData(path) {
    if (!loading.has(path)) loading.set(path, currentAddress(path).then(loadScript));
    return loading.get(path);
  }

  const loadFailure = () =>
    `<p role="alert">${escape(_("The data for this part of the page could not be loaded. Check your connection, and reload the page."))}</p>`;

  // After Back, Forward or a reload, gives what `current` returned when the reader left this address. Otherwise null.
  // The browser restores the scroll position itself, but gives up before our data has arrived.
  function recall(name, current) {
    const key = () => `paramdoc ${name} ${location.href}`;
    try {
      const former = JSON.parse(sessionStorage.getItem(key()));
      addEventListener("pagehide", () => sessionStorage.setItem(key(), JSON.stringify(current())));
      return performance.getEntriesByType("navigation")[0]?.type === "navigate" ? null : former;
    } catch {
      // The browser allows no storage.
      return null;
    }
  }

  return { _, plural, escape, escapeRegExp, withCodeSpans, linked, receive, loadData, loadFailure, recall };
})();
