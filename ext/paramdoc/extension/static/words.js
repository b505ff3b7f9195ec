// Weighs the evidence that a query's words give for each parameter, in any script. Touches no page.
"use strict";

Paramdoc.Words = (() => {
  const { unaccented, splitName, isWithinTypos } = Paramdoc.Names;
  const FILLER = new Set(
    `a about am an and any are as at be been but by can could did do does for from get has have how i if in into is it its
    just make makes me my need of on one or our out please should so that the their then there these this to us use used
    using very want was way we what when where which why will with would you your`.split(/\s+/),
  );
  // How much a word counts in each part of a parameter.
  const FIELDS = { name: 3, keywords: 2, summary: 1.6, values: 0.6, description: 0.4, introduction: 0.1 };
  // How much a word counts that is not the one typed.
  const [SYNONYM, PREFIX, TYPO] = [0.85, 0.4, 0.6];
  const PHRASE = 0.7;
  // How much a short number counts. It is mostly the reader's own value, as in "only 4 cores".
  const NUMBER = 0.3;
  const MOST_WORDS = 32;
  const MOST_REWEIGHED = 100;
  // These are written without spaces, so every pair of characters counts as a word.
  const UNSPACED = "\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}";
  const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, "u");
  const RUN = new RegExp(`(?:(?!\\p{P})[${UNSPACED}])+|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, "gu");

  const isAscii = (text) => /^[\0-~]*$/.test(text);

  const stems = new Map();
  function stem(word) {
    if (!stems.has(word)) {
      const singular = word.replace(/(..)ies$/, "$1y").replace(/(..[^sui])s$/, "$1").replace(/is(?=e|ing|ation)/, "iz");
      const root = singular.replace(/(....)(ation|ly|er|est)$/, "$1").replace(/(...)(ing|ed)$/, "$1").replace(/ility$/, "l");
      stems.set(word, root.replace(/(...)e$/, "$1").replace(/(...|..(?!l))([b-df-hj-np-rt-z])\2$/, "$1$2"));
    }
    return stems.get(word);
  }

  // A query has the pairs of an unspaced run. The index also has its single characters.
  function wordsOf(text, withSingles = false) {
    const plain = unaccented(text);
    if (isAscii(plain)) return plain.match(/[a-z\d]+/g) ?? [];
    return (plain.match(RUN) ?? []).flatMap((run) => {
      const characters = [...run];
      if (characters.length < 2 || !IS_UNSPACED.test(run)) return run;
      const pairs = characters.slice(1).map((second, at) => characters[at] + second);
      return withSingles ? [...pairs, ...characters] : pairs;
    });
  }

  function meaningful(words, libraries) {
    const kept = words.filter((word) => !FILLER.has(word) && !libraries?.has(word));
    return kept.length ? kept : words;
  }

  class Evidence {
    constructor(parameters) {
      this.parameters = parameters;
      // Each stem's weight in each parameter that has it, by the parameter's position.
      this.postings = new Map();
      this.synonyms = new Map();
      // The words as they stand in the catalogue, unstemmed.
      this.written = new Set();
      // A question often names the library, which tells none of its parameters from another.
      const libraries = new Set(parameters.map((parameter) => parameter.library));
      this.libraries = libraries.size === 1 ? libraries : null;
      parameters.forEach((parameter, position) => {
        const names = [parameter.name, ...parameter.otherNames].map(splitName).join(" ");
        const texts = {
          ...parameter,
          name: names,
          keywords: parameter.keywords.join(", "),
          values: [parameter.values, parameter.aside, parameter.section, ...parameter.tags, ...parameter.categories].join(" "),
        };
        for (const field in FIELDS) this.add(position, texts[field], FIELDS[field], field === "keywords");
      });
      for (const group of new Set(parameters.flatMap((parameter) => parameter.synonyms))) {
        for (const word of group) this.written.add(unaccented(word));
        const members = group.map((word) => stem(unaccented(word)));
        for (const member of members) this.synonyms.set(member, [...(this.synonyms.get(member) ?? []), ...members]);
      }
    }

    add(position, text, weight, repeatsCount) {
      const seen = new Set();
      for (const word of text ? wordsOf(text, true) : []) {
        this.written.add(word);
        const term = stem(word);
        if (seen.has(term) && !repeatsCount) continue;
        if (!this.postings.has(term)) this.postings.set(term, new Map());
        const weights = this.postings.get(term);
        weights.set(position, (weights.get(position) ?? 0) + (seen.has(term) ? weight / 4 : weight));
        seen.add(term);
      }
    }

    // Whether a text has only the catalogue's own words. Then "speed" is that word, and no typo for Seed.
    isWritten(text) {
      return meaningful(wordsOf(text)).every((word) => this.written.has(word));
    }

    // The stems that a typed word may stand for, each with how much it counts. The last may be unfinished.
    readings(word, isLast) {
      const own = stem(word);
      const found = new Map((this.synonyms.get(own) ?? []).map((each) => [each, SYNONYM])).set(own, 1);
      const isKnown = [...found.keys()].some((term) => this.postings.has(term));
      if (isLast || (!isKnown && word.length > 3)) {
        for (const term of this.postings.keys()) if (term.startsWith(word) && !found.has(term)) found.set(term, PREFIX);
      }
      const isTypo = !isKnown && ![...found.values()].includes(PREFIX);
      if (isTypo && word.length > 4) {
        for (const term of this.postings.keys()) if (isWithinTypos(term, own) || isWithinTypos(term, word)) found.set(term, TYPO);
      }
      return { terms: found, isTypo };
    }

    // A word's share in each parameter, and its rarity.
    weigh({ terms }) {
      const shares = new Map();
      let holders = 0;
      for (const [term, trust] of terms) {
        for (const [position, weight] of this.postings.get(term) ?? []) {
          shares.set(position, Math.max(shares.get(position) ?? 0, (trust * weight) / (weight + 1.5)));
          // A mention in passing, or of another word, makes this one less common than a name does.
          holders += trust * Math.min(weight, 1);
        }
      }
      return { terms, shares, rarity: shares.size && Math.log(1.5 + this.parameters.length / (holders + 1)) };
    }

    // The best fit of the query with the name or one keyword: 1 if they have the same words.
    phraseFit(parameter, words, total) {
      parameter.phrases ??= [splitName(parameter.name), ...parameter.keywords].map((each) => meaningful(wordsOf(each)).map(stem));
      const fits = parameter.phrases.map((phrase) => {
        const trust = (word) => Math.max(0, ...phrase.map((term) => word.terms.get(term) ?? 0));
        const ofQuery = words.reduce((sum, word) => sum + word.rarity * trust(word), 0) / total;
        const ofPhrase = phrase.filter((term) => words.some((word) => word.terms.has(term))).length / (phrase.length || 1);
        // Squared, so that one word of a long query does not decide it.
        return ofQuery ** 2 * ofPhrase;
      });
      return Math.max(...fits);
    }

    // Each parameter's score, and the share of the words that it has, by its position; whether a word is unknown;
    // and a pattern for the words found.
    score(text) {
      const typed = [...new Set(meaningful(wordsOf(text), this.libraries))].slice(0, MOST_WORDS);
      const readings = typed.map((word, at) => this.readings(word, at === typed.length - 1));
      const words = readings.map((each) => this.weigh(each));
      words.forEach((word, at) => (word.rarity *= /^\d{1,3}e?$/.test(typed[at]) ? NUMBER : 1));
      const total = words.reduce((sum, word) => sum + word.rarity, 0);
      const scores = new Float64Array(this.parameters.length);
      const covered = new Float64Array(this.parameters.length);
      const coverage = new Float64Array(this.parameters.length);
      for (const { shares, rarity } of words) {
        for (const [position, share] of shares) {
          scores[position] += (share * rarity) / total;
          covered[position] += rarity / total;
          coverage[position] += 1 / words.length;
        }
      }
      const found = [...scores.keys()].filter((position) => scores[position]);
      for (const position of found) scores[position] *= 0.5 + covered[position] / 2;
      for (const position of found.sort((a, b) => scores[b] - scores[a]).slice(0, MOST_REWEIGHED)) {
        scores[position] += PHRASE * this.phraseFit(this.parameters[position], words, total);
      }
      return { scores, coverage, hasTypo: readings.some((each) => each.isTypo), pattern: patternFor(typed, words) };
    }
  }

  function patternFor(typed, words) {
    const whole = words.flatMap(({ terms }) => [...terms].filter(([, trust]) => trust > PREFIX).map(([term]) => term));
    const spaced = (term) => `(?<![\\p{L}\\p{N}])${term}${term.length > 3 || term === typed.at(-1) ? "" : "(?=(?:e|e?s|.?ed|.?ing)?\\b)"}`;
    const terms = [...new Set([...typed, ...whole])].sort((a, b) => b.length - a.length);
    return terms.length ? new RegExp(terms.map((term) => (IS_UNSPACED.test(term) ? term : spaced(term))).join("|"), "giu") : null;
  }

  return { Evidence, wordsOf };
})();
