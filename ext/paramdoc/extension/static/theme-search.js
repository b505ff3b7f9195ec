// Makes the theme's own search put a parameter's entry first, once, for its whole name in any spelling.
"use strict";

(() => {
  // Sphinx's scorer hook can only re-score what was found, and it finds no `TIME_LIMIT`.
  if (typeof Search === "undefined" || !Search._performSearch) return;
  const { query, _performSearch } = Search;
  const generated = new Set(JSON.parse(document.currentScript.dataset.generated));
  // Sphinx 8.2 takes a result's title and description for HTML. Later ones escape both.
  const asText = (text) => (typeof _escapeHTML === "undefined" ? text?.replaceAll("<", "&lt;") : text);
  const harmless = ([docname, title, anchor, about, ...rest]) => [docname, asText(title), anchor, asText(about), ...rest];
  const isOurs = ([docname, , anchor]) => generated.has(docname) || anchor?.startsWith("#param-");
  let parameters = [];
  const loaded = Paramdoc.load(JSON.parse(document.currentScript.dataset.sources)).then(
    (all) => (parameters = all.filter((parameter) => parameter.docname)),
    () => {},
  );

  Search.query = (text) => loaded.then(() => query(text));
  Search._performSearch = (text, ...terms) => {
    const found = _performSearch(text, ...terms);
    // A name that is only guessed must not push the host's pages down.
    const weakest = found.length ? Paramdoc.Tier.WHOLE : Paramdoc.Tier.GUESS;
    const named = Paramdoc.rank(parameters, text).results.filter(({ tier }) => tier <= weakest);
    const ours = named.map(({ parameter: { docname, name, href, summary } }) => {
      const anchor = href.slice(href.indexOf("#"));
      return [docname, name, anchor, summary.replaceAll("`", "") || "parameter", 1000, "", "object"];
    });
    const others = found.filter(([, , anchor]) => !ours.some((each) => each[2] === anchor));
    // Sphinx shows results from the end of the list.
    return [...others, ...ours.reverse()].map((result) => (isOurs(result) ? harmless(result) : result));
  };
})();
