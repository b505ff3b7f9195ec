// Loads the search data and ranks parameters for a query. Touches no page.
"use strict";

window.Paramdoc = (() => {
  // Every page loads this script from the same place, so it tells where the site's root is.
  const root = new URL("../../", document.currentScript.src);
  const loading = new Map();
  const received = new Map();
  const FILLER = new Set("a an and by do for how i in is it my of on or the to when with".split(" "));
  const Tier = { EXACT: 0, WHOLE: 1, START: 2, PART: 3, IN_LINE: 4, WORDS: 5, SLIP: 6 };

  // The same rule as `fold` in lookup.py.
  const fold = (name) => name.normalize("NFC").replace(/[\s_-]+/g, "").toLowerCase();
  const escapeRegExp = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const splitName = (name) => name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])/g, "$1$2 ");
  // Spaces before words let a plain `includes` find the start of one.
  const searchable = (text) => " " + text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ");

  // `part` is what to highlight in the name, and `missed` counts the query's words that were not found.
  const match = (tier, score, part, spelling = "", missed = 0) => ({ tier, score, part, spelling, missed, parameter: null });

  function receive({ introductions, parameters }) {
    const about = new Map(introductions);
    // With every key present, all parameters have one shape, which the engine ranks faster.
    const blank = { name: "", href: "", docname: "", status: "", type: "", default: "", range: "", summary: "" };
    Object.assign(blank, { values: "", description: "", spellings: [], categories: [], tags: [] });
    const prepared = parameters.map((given) => {
      const parameter = { ...blank, ...given };
      parameter.folded = fold(parameter.name);
      parameter.foldedSpellings = parameter.spellings.map(fold);
      // From the field that counts most to the one that counts least.
      parameter.fields = [
        splitName(parameter.name),
        parameter.summary,
        [parameter.values, ...parameter.tags, ...parameter.categories].join(" "),
        parameter.description,
        about.get(parameter.categories[0]) ?? "",
      ].map(searchable);
      return parameter;
    });
    received.set(document.currentScript.src, prepared);
  }

  // A script element, because a page opened from a file cannot fetch.
  function loadOne(path) {
    const src = new URL(path, root).href;
    if (!loading.has(src)) {
      const loaded = new Promise((resolve, reject) => {
        const onload = () => resolve(received.get(src));
        document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror: reject }));
      });
      loading.set(src, loaded);
    }
    return loading.get(src);
  }

  async function load(paths) {
    const parameters = (await Promise.all(paths.map(loadOne))).flat();
    const key = (parameter) => parameter.name.toLowerCase();
    return parameters.sort((a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
  }

  // One letter missing, extra or wrong, or two neighbours swapped.
  function oneSlipApart(a, b) {
    if (Math.abs(a.length - b.length) > 1) return false;
    let at = 0;
    while (at < a.length && a[at] === b[at]) at++;
    let endA = a.length;
    let endB = b.length;
    while (endA > at && endB > at && a[endA - 1] === b[endB - 1]) endA--, endB--;
    if (endA - at < 2 && endB - at < 2) return true;
    return endA - at === 2 && endB - at === 2 && a[at] === b[at + 1] && a[at + 1] === b[at];
  }

  function parse(text) {
    const typed = text.trim().replace(/^["'`]+|["'`;,]+$/g, "");
    const all = searchable(typed).split(" ").filter(Boolean);
    const meaningful = all.filter((word) => !FILLER.has(word));
    const stem = (word) => word.replace(/^(.{3,}?)(ing|ed|s)$/, "$1").replace(/([b-df-hj-kmnp-rt])\1$/, "$1");
    const stems = (meaningful.length ? meaningful : all).map(stem);
    // In `model.Params.TimeLimit`, the name is the last part.
    const lastPart = (words) => fold(words.slice(words.lastIndexOf(".") + 1));
    // A pasted line of code or log holds the name somewhere.
    const tokens = typed.split(/[\s"'`(),;=:[\]]+/);
    return {
      typed,
      folded: fold(typed),
      last: lastPart(typed) || fold(typed),
      tokens: tokens.length > 1 ? new Set([...tokens.map(fold), ...tokens.map(lastPart)]) : null,
      stems,
      wordStarts: stems.map((each) => " " + each),
    };
  }

  function nameMatch(parameter, query) {
    const { folded, foldedSpellings, spellings } = parameter;
    if (parameter.name === query.typed) return match(Tier.EXACT, 0, folded);
    if (folded === query.folded) return match(Tier.WHOLE, 0, folded);
    const whole = foldedSpellings.indexOf(query.folded);
    if (whole >= 0) return match(Tier.WHOLE, 0, folded, spellings[whole]);
    if (folded === query.last) return match(Tier.WHOLE, -1, folded);
    if (!query.folded) return null;
    const part = folded.includes(query.folded) ? query.folded : query.last;
    const at = folded.indexOf(part);
    if (at >= 0) return match(at ? Tier.PART : Tier.START, -folded.length, part);
    const start = foldedSpellings.findIndex((each) => each.startsWith(query.folded));
    if (start >= 0) return match(Tier.PART, -999, query.folded, spellings[start]);
    const isInLine = query.tokens?.has(folded) || foldedSpellings.some((each) => query.tokens?.has(each));
    return isInLine ? match(Tier.IN_LINE, folded.length, folded) : null;
  }

  function wordMatch({ fields }, { wordStarts }) {
    let score = 0;
    let missed = 0;
    for (const start of wordStarts) {
      let field = 0;
      while (field < fields.length && !fields[field].includes(start)) field++;
      if (field === fields.length) missed++;
      score += fields.length - field;
    }
    return score ? match(Tier.WORDS, score, "", "", missed) : null;
  }

  function slipMatch({ folded, foldedSpellings }, query) {
    const { length } = query.last;
    if (length < 4) return null;
    if (oneSlipApart(folded, query.last) || foldedSpellings.some((each) => oneSlipApart(each, query.folded))) {
      return match(Tier.SLIP, 1, folded);
    }
    // The name may not be typed out yet.
    for (let end = length; length > 5 && end <= length + 1; end++) {
      if (oneSlipApart(folded.slice(0, end), query.last)) return match(Tier.SLIP, 0, folded.slice(0, end));
    }
    return null;
  }

  // Gives the matches, best first, and a pattern for the query's words.
  function rank(parameters, text) {
    const query = parse(text);
    if (!query.typed) return { results: parameters.map((parameter) => ({ parameter })), words: null };
    const results = [];
    const withSomeWords = [];
    for (const parameter of parameters) {
      let found = nameMatch(parameter, query) ?? wordMatch(parameter, query);
      if (!found || found.missed) found = slipMatch(parameter, query) ?? found;
      if (!found) continue;
      found.parameter = parameter;
      (found.missed ? withSomeWords : results).push(found);
    }
    const words = query.stems.map(escapeRegExp).join("|");
    return {
      results: (results.length ? results : withSomeWords).sort(
        (a, b) => a.tier - b.tier || a.missed - b.missed || b.score - a.score,
      ),
      words: words ? new RegExp(`(?<![\\p{L}\\p{N}])(?:${words})`, "giu") : null,
    };
  }

  return { Tier, root, receive, load, rank, escapeRegExp };
})();
