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

  function receive({ introductions, parameters }) {
    const about = new Map(introductions);
    const blank = { spellings: [], categories: [], tags: [], summary: "", values: "", description: "" };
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
    const same = (skipA, skipB) => a.slice(at + skipA) === b.slice(at + skipB);
    return same(1, 1) || same(1, 0) || same(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && same(2, 2));
  }

  function parse(text) {
    const typed = text.trim().replace(/^["'`]+|["'`;,]+$/g, "");
    const all = searchable(typed).split(" ").filter(Boolean);
    const meaningful = all.filter((word) => !FILLER.has(word));
    const stem = (word) => word.replace(/^(.{3,}?)(ing|ed|s)$/, "$1").replace(/([b-df-hj-kmnp-rt])\1$/, "$1");
    return {
      typed,
      folded: fold(typed),
      // In `model.Params.TimeLimit`, the name is the last part.
      last: fold(typed.slice(typed.lastIndexOf(".") + 1)),
      // A pasted line of code or log holds the name somewhere.
      tokens: new Set(typed.split(/[\s"'`(),;=:[\]]+/).flatMap((each) => [fold(each), fold(each.split(".").pop())])),
      stems: (meaningful.length ? meaningful : all).map(stem),
    };
  }

  function nameMatch(parameter, query) {
    const { folded, foldedSpellings, spellings } = parameter;
    if (parameter.name === query.typed) return { tier: Tier.EXACT, part: folded };
    if (folded === query.folded) return { tier: Tier.WHOLE, part: folded };
    const whole = foldedSpellings.indexOf(query.folded);
    if (whole >= 0) return { tier: Tier.WHOLE, part: folded, spelling: spellings[whole] };
    if (folded === query.last) return { tier: Tier.WHOLE, part: folded, score: -1 };
    for (const part of [query.folded, query.last]) {
      if (part && folded.startsWith(part)) return { tier: Tier.START, part, score: -folded.length };
    }
    for (const part of [query.folded, query.last]) {
      if (part && folded.includes(part)) return { tier: Tier.PART, part, score: -folded.length };
    }
    const start = query.folded ? foldedSpellings.findIndex((each) => each.startsWith(query.folded)) : -1;
    if (start >= 0) return { tier: Tier.PART, part: query.folded, spelling: spellings[start], score: -999 };
    if (query.tokens.has(folded) || foldedSpellings.some((each) => query.tokens.has(each))) {
      return { tier: Tier.IN_LINE, part: folded, score: folded.length };
    }
    return null;
  }

  function wordMatch({ fields }, { stems }) {
    let score = 0;
    let missed = 0;
    for (const stem of stems) {
      const field = fields.findIndex((words) => words.includes(" " + stem));
      if (field < 0) missed++;
      else score += fields.length - field;
    }
    return missed < stems.length ? { tier: Tier.WORDS, score, missed } : null;
  }

  function slipMatch({ folded, foldedSpellings }, query) {
    if (query.last.length < 4) return null;
    if (oneSlipApart(folded, query.last) || foldedSpellings.some((each) => oneSlipApart(each, query.folded))) {
      return { tier: Tier.SLIP, part: folded, score: 1 };
    }
    const { length } = query.last;
    const starts = length > 5 ? [length, length + 1].map((end) => folded.slice(0, end)) : [];
    const part = starts.find((start) => oneSlipApart(start, query.last));
    return part ? { tier: Tier.SLIP, part } : null;
  }

  // Gives {parameter, tier, part?, spelling?} for each match, best first, and a pattern for the query's words.
  function rank(parameters, text) {
    const query = parse(text);
    if (!query.typed) return { results: parameters.map((parameter) => ({ parameter })), words: null };
    const results = [];
    const withSomeWords = [];
    for (const parameter of parameters) {
      let match = nameMatch(parameter, query) ?? wordMatch(parameter, query);
      if (!match || match.missed) match = slipMatch(parameter, query) ?? match;
      if (match) (match.missed ? withSomeWords : results).push({ parameter, score: 0, missed: 0, ...match });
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
