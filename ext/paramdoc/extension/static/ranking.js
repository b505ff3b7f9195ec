// Loads the search data and ranks parameters for a query: by name first, then by its words. Touches no page.
"use strict";

(() => {
  const { Fit: NameFit, NameReader, fold, splitName, lastStep, isWithinTypos } = Paramdoc.Names;
  const { Evidence } = Paramdoc.Words;
  const { Fit, findMessage, sectionFinder } = Paramdoc.Guide;
  // For a list of parameters, the reader of their names and the evidence of their words.
  const indexes = new WeakMap();
  // The messages and the guide that came with a list of parameters.
  const extras = new WeakMap();
  const Tier = { EXACT: 0, WHOLE: 1, START: 2, KEYWORD: 3, TYPO: 4, PART: 5, IN_LINE: 6, GUESS: 7, WORDS: 8, FAINT: 9 };
  // What the score for words is multiplied by.
  const [COMMON, DEPRECATED, REMOVED] = [1.15, 0.9, 0.5];
  // What is added to it for the first parameter that a quoted message advises. The second gets half, and so on.
  const ADVISED = 1.5;
  // Below the first few results, one that only words found must have this share of the best score for words.
  const [ALWAYS_SHOWN, LEAST_SCORE] = [6, 0.5];

  // `part` is what to highlight in the name.
  const match = (tier, score, part, spelling = "") => ({ tier, score, part, spelling, parameter: null });

  function prepare({ library, introductions, synonyms, messages, parameters }) {
    const about = new Map(introductions);
    // With every key present, all parameters have one shape, which the engine ranks faster.
    const blank = { name: "", href: "", docname: "", type: "", default: "", range: "", summary: "", aside: "", hint: "" };
    Object.assign(blank, { values: "", description: "", section: "", removed: false, deprecated: false, common: false });
    Object.assign(blank, { badges: [], spellings: [], otherNames: [], keywords: [], categories: [], tags: [] });
    return parameters.map((given) => {
      const parameter = { ...blank, ...given, library, synonyms, messages, phrases: null };
      parameter.introduction = about.get(parameter.categories[0]) ?? "";
      parameter.folded = fold(parameter.name);
      parameter.foldedSpellings = parameter.spellings.map(fold);
      parameter.foldedKeywords = parameter.keywords.map(fold);
      return parameter;
    });
  }

  async function load(paths) {
    const catalogues = await Promise.all(paths.map(Paramdoc.loadData));
    const parameters = catalogues.flatMap(prepare);
    extras.set(parameters, {
      messages: catalogues.flatMap(({ messages }) => messages),
      // Every catalogue's data has the same sections.
      findSections: sectionFinder(catalogues[0]?.sections ?? [], catalogues.flatMap(({ synonyms }) => synonyms)),
    });
    const key = (parameter) => parameter.name.toLowerCase();
    return parameters.sort((a, b) => (key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0));
  }

  function parse(text) {
    const typed = text.trim().replace(/^["'`]+|(?<!["'`;,])["'`;,]+$/g, "");
    // In `model.Params.TimeL`, the name is the last part.
    return { typed, folded: fold(typed), last: fold(/\s/.test(typed) ? "" : lastStep(typed)) || fold(typed) };
  }

  // A guess is faint if the query makes sense as it stands.
  function nameTier({ fit, isOwn, isInLine }, makesSense) {
    if (fit >= NameFit.TYPO && makesSense) return Tier.FAINT;
    if (fit > NameFit.TYPO) return Tier.GUESS;
    if (isInLine) return Tier.IN_LINE;
    if (fit === NameFit.TYPO) return Tier.TYPO;
    return fit === NameFit.EXACT && isOwn ? Tier.EXACT : Tier.WHOLE;
  }

  // The match of each parameter that the query names in full.
  function nameMatches(reader, text, makesSense) {
    const matches = new Map();
    for (const found of reader.read(text)) {
      const spelling = found.isOwn || found.isInLine || found.fit > NameFit.WHOLE ? "" : found.spelling;
      if (!matches.has(found.item)) matches.set(found.item, match(nameTier(found, makesSense), -matches.size, found.item.folded, spelling));
    }
    return matches;
  }

  // The match of a name that is not typed out yet.
  function partMatch({ folded, foldedSpellings, spellings }, query, hasTypo) {
    if (!query.folded) return null;
    const part = folded.includes(query.folded) ? query.folded : query.last;
    const at = folded.indexOf(part);
    if (at >= 0) return match(at ? Tier.PART : Tier.START, -folded.length, part);
    const start = foldedSpellings.findIndex((each) => each.startsWith(query.folded));
    if (start >= 0) return match(Tier.PART, -999, query.folded, spellings[start]);
    const { length } = query.last;
    for (let end = length; length > 5 && end <= length + 1; end++) {
      if (isWithinTypos(folded.slice(0, end), query.last)) return match(hasTypo ? Tier.GUESS : Tier.FAINT, 1, folded.slice(0, end));
    }
    return null;
  }

  const better = (a, b) => (a && (!b || a.tier <= b.tier) ? a : b);

  // Gives the matches, best first; a pattern for the query's words; and the message and the sections that fit.
  function rank(parameters, text) {
    const query = parse(text);
    if (!query.typed) return { results: parameters.map((parameter) => ({ parameter })), words: null, sections: [] };
    if (!indexes.has(parameters)) {
      indexes.set(parameters, [new NameReader(parameters, (each) => [each.name, ...each.spellings]), new Evidence(parameters)]);
    }
    const [reader, evidence] = indexes.get(parameters);
    const { scores, hasTypo, pattern } = evidence.score(query.typed);
    const { messages = [], findSections } = extras.get(parameters) ?? {};
    const message = findMessage(messages, query.typed);
    const named = nameMatches(reader, text, message?.parameters.length || evidence.isWritten(query.typed));
    const results = [];
    let bestScore = 0;
    parameters.forEach((parameter, position) => {
      const { common, deprecated, removed } = parameter;
      let score = scores[position] * (removed ? REMOVED : deprecated ? DEPRECATED : common ? COMMON : 1);
      bestScore = Math.max(bestScore, score);
      const advised = parameter.messages.includes(message) ? message.parameters.indexOf(parameter.name) : -1;
      if (advised >= 0) score += ADVISED / (advised + 1);
      let found = better(named.get(parameter), partMatch(parameter, query, hasTypo));
      // What people call one parameter goes before the middle of another's name, and first among names that start alike.
      if (!(found?.tier < Tier.START) && parameter.foldedKeywords.includes(query.folded)) {
        found = match(found?.tier === Tier.START ? Tier.START : Tier.KEYWORD, score, found?.part ?? "");
      }
      if (score && !(found?.tier < Tier.WORDS)) found = match(Tier.WORDS, score, "");
      if (found) results.push(Object.assign(found, { parameter }));
    });
    // A name that the reader has made up, such as `BarrierMethod`, may still be the right words.
    if (!results.length && /^\w+$/.test(query.typed) && splitName(query.typed) !== query.typed) return rank(parameters, splitName(query.typed));
    results.sort((a, b) => a.tier - b.tier || b.score - a.score || b.parameter.common - a.parameter.common);
    // Where a message says what to try, no weak result is needed to fill the list.
    const isKept = (parameter, position) => (message?.parameters.length ? message.parameters.includes(parameter.name) : position < ALWAYS_SHOWN);
    const isStrong = ({ parameter, tier, score }, position) =>
      tier < Tier.WORDS || score >= LEAST_SCORE * bestScore || isKept(parameter, position);
    // The surer the best parameter is, the better a section's title must fit.
    const bestTier = results[0]?.tier ?? Infinity;
    const leastFit = bestTier <= Tier.START ? Fit.SAME : bestTier < Tier.WORDS ? Fit.WORD : Fit.NONE;
    const sections = (findSections?.(query.typed) ?? []).filter(({ fit }) => fit >= leastFit);
    // The guide is the answer if the query is a title, or holds one and a word that no parameter has.
    const guideLeads = bestTier > Tier.KEYWORD && sections[0]?.fit >= (hasTypo ? Fit.QUOTED : Fit.SAME);
    return { results: results.filter(isStrong), words: pattern, message, sections, guideLeads };
  }

  Object.assign(Paramdoc, { Tier, load, rank });
})();
