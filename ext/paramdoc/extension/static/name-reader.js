// Tells which parameter a typed or pasted name stands for. Every box that takes a name uses it. Touches no page.
"use strict";

Paramdoc.Names = (() => {
  // How well a name fits, best first.
  const Fit = { EXACT: 0, WHOLE: 1, QUALIFIED: 2, WRONG_PREFIX: 3, TYPO: 4, TWO_TYPOS: 5, SAME_WORDS: 6 };
  // What ends a variable or a namespace, as in `model.Params.Threads` and `params$Threads`.
  const STEP = /\.|::|\$|->/g;
  const WORD_START = /(?<=[._-])(?=[^._-])|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;
  const TOKEN = /[^\s"'`(),;=:[\]{}]+/g;
  const CODE = /[="(:]|\w[.$]\w|^\S+\s+-?\d|\bvalue\s+\S+$/;
  // A name needs this many letters for each typo, or nearly anything would be taken for it.
  const LETTERS_PER_TYPO = 4;
  // These keep the work for one key small, whatever was pasted.
  const [MAX_TAILS, MAX_GUESSED_TOKENS] = [8, 8];
  /** @type {Record<string, string>} */
  const PLAIN = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

  /** A text in lower case, without accents. @param {string} text */
  function unaccented(text) {
    if (/^[ -~]*$/.test(text)) return text.toLowerCase();
    const bare = text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "");
    return bare.normalize("NFC").replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter]);
  }

  /** As `fold` in lookup.py, but accents do not count either. @param {string} name */
  const fold = (name) => unaccented(name).replace(/[\s_-]+/g, "");

  /** A name with a space between its words, as in `MIP Gap`. @param {string} name */
  const splitName = (name) => name.replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, "$1$2 ");

  /** @param {string} name */
  const wordsOf = (name) => unaccented(splitName(name)).match(/[\p{L}\p{N}]+/gu) ?? [];

  /** The last part of a name such as `library.Param.Threads`. @param {string} name */
  const lastStep = (name) => name.split(STEP).at(-1) ?? "";

  /** What follows each match of a pattern in a name, longest first. @param {string} name @param {RegExp} pattern */
  const tails = (name, pattern) =>
    [...name.matchAll(pattern)].slice(-MAX_TAILS).map((match) => name.slice(match.index + match[0].length));

  /**
   * Whether two texts differ by at most so many typos, from the positions `i` and `j` on.
   * A typo is a letter that is missing, extra or wrong, or two neighbours that are swapped.
   * @param {string} a @param {string} b @returns {boolean}
   */
  function isWithinTypos(a, b, typos = 1, i = 0, j = 0) {
    if (Math.abs(a.length - i - (b.length - j)) > typos) return false;
    for (; i < a.length && a[i] === b[j]; i++) j++;
    if (i === a.length || j === b.length) return true;
    if (!typos) return false;
    if (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithinTypos(a, b, typos - 1, i + 2, j + 2)) return true;
    return (
      isWithinTypos(a, b, typos - 1, i + 1, j) ||
      isWithinTypos(a, b, typos - 1, i, j + 1) ||
      isWithinTypos(a, b, typos - 1, i + 1, j + 1)
    );
  }

  /** Whether a word of a line can only be a name, by its form or by what stands beside it. @param {RegExpExecArray} token */
  function isWrittenAsName({ 0: word, index, input }) {
    const after = input.slice(index + word.length, index + word.length + 4);
    if (/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}|\w[_.$]\w|^--/u.test(word)) return true;
    return /^(?:["'`](?!\w)|\s?=)/.test(after) || (index === 0 && /^:?\s-?\d/.test(after));
  }

  /** @template Item */
  class NameReader {
    /** Every spelling, by its folded form. Own names stand before others. @type {Map<string, Spelling<Item>[]>} */
    spellings = new Map();
    /** The folded forms, by their length. @type {string[][]} */
    byLength = [];
    /** The first word of each spelling that is a prefix and a name, such as `lib` of `LIB_INT_THREADS`. */
    prefixes = new Set();
    /** @type {{item: Item, spelling: string, words?: string[]}[]} */
    ownNames = [];

    /** @param {Item[]} items @param {(item: Item) => string[]} namesOf Gives the item's own name, then its other spellings. */
    constructor(items, namesOf) {
      for (const item of items) {
        const [name, ...others] = namesOf(item);
        const folded = fold(name);
        this.ownNames.push({ item, spelling: name });
        this.add(folded, { item, spelling: name, isOwn: true });
        for (const spelling of others.filter((other) => other && other !== name)) {
          const key = fold(spelling);
          this.add(key, { item, spelling, isOwn: false });
          if (key !== folded && key.endsWith(folded)) this.prefixes.add(wordsOf(spelling)[0]);
        }
      }
    }

    /** @param {string} key @param {Spelling<Item>} spelling */
    add(key, spelling) {
      const known = this.spellings.get(key);
      if (known) {
        known.splice(spelling.isOwn ? known.findLastIndex(({ isOwn }) => isOwn) + 1 : known.length, 0, spelling);
      } else {
        this.spellings.set(key, [spelling]);
        (this.byLength[key.length] ??= []).push(key);
      }
    }

    /**
     * What a name is a right spelling of, whatever variable or namespace leads it. The best is first.
     * @param {string} name @returns {NameMatch<Item>[]}
     */
    matches(name) {
      const whole = this.spellings.get(fold(name));
      if (whole) {
        const found = whole.map((each) => ({ ...each, fit: each.spelling === name ? Fit.EXACT : Fit.WHOLE }));
        return found.sort((a, b) => a.fit - b.fit);
      }
      const tail = tails(name, STEP).find((each) => this.spellings.has(fold(each)));
      return tail ? this.matches(tail).map((each) => ({ ...each, fit: Fit.QUALIFIED })) : [];
    }

    /**
     * What a name that has no match was probably meant to be. The best is first.
     * @param {string} name @returns {NameMatch<Item>[]}
     */
    guesses(name) {
      const forms = [name, ...tails(name, STEP)];
      const prefixed = forms.find((form) => this.prefixes.has(wordsOf(form)[0]));
      if (prefixed) forms.push(...tails(prefixed, WORD_START));
      // The longest comes first, so that `LIB_INT_SbMIPCuts` is SubMIPCuts with a typo, and not Cuts.
      for (const key of new Set(forms.map(fold).sort((a, b) => b.length - a.length))) {
        const found = this.spellings.get(key)?.map((each) => ({ ...each, fit: Fit.WRONG_PREFIX })) ?? this.withTypos(key, 1);
        if (found.length) return found;
      }
      const last = fold(lastStep(name));
      const found = this.withTypos(last, 2);
      return found.length ? found : this.withSameWords(last);
    }

    /** The spellings within one or two typos of a folded name. @param {string} key @param {number} typos @returns {NameMatch<Item>[]} */
    withTypos(key, typos) {
      const shortest = Math.max(key.length - typos, typos * LETTERS_PER_TYPO);
      return this.byLength
        .slice(shortest, key.length + typos + 1)
        .flatMap((keys) => keys.filter((known) => isWithinTypos(known, key, typos)))
        .flatMap((known) => this.spellings.get(known) ?? [])
        .map((each) => ({ ...each, fit: typos === 1 ? Fit.TYPO : Fit.TWO_TYPOS }));
    }

    /**
     * The longest names whose words are all in a folded name, and make up most of it: Threads for `numthreads`.
     * @param {string} key @returns {NameMatch<Item>[]}
     */
    withSameWords(key) {
      /** @type {NameMatch<Item>[]} */
      let found = [];
      let longest = Math.max(LETTERS_PER_TYPO, Math.floor(key.length / 2) + 1);
      for (const name of this.ownNames) {
        name.words ??= wordsOf(name.spelling);
        if (!name.words.every((word) => key.includes(word))) continue;
        const { length } = name.words.join("");
        if (length < longest || length > key.length) continue;
        if (length > longest) [found, longest] = [[], length];
        found.push({ item: name.item, spelling: name.spelling, isOwn: true, fit: Fit.SAME_WORDS });
      }
      return found;
    }

    /**
     * What a reader means by the text of a box: a name, or a line of code or log with names in it. The best is first.
     * @param {string} text @returns {NameMatch<Item>[]}
     */
    read(text) {
      const typed = text.trim().replace(/^["'`]+|(?<!["'`;,])["'`;,]+$/g, "");
      // A name may have spaces or brackets of its own, and may be typed with spaces.
      if (this.spellings.has(fold(typed))) return this.matches(typed);
      const tokens = [...typed.matchAll(TOKEN)];
      if (tokens.length === 1) return this.readName(tokens[0][0]);
      const isCode = CODE.test(typed);
      let guessesLeft = MAX_GUESSED_TOKENS;
      const inLine = tokens.flatMap((token) => {
        const found = this.matches(token[0]);
        if (isWrittenAsName(token)) return found.length || guessesLeft-- <= 0 ? found : this.guesses(token[0]);
        // In a sentence, "cuts" or "method" is only a word.
        return found.filter(({ spelling, isOwn }) => isCode || !isOwn || wordsOf(spelling).length > 1);
      });
      const rank = (/** @type {NameMatch<Item>} */ { fit }) => Math.max(fit, Fit.QUALIFIED);
      inLine.sort((a, b) => rank(a) - rank(b) || b.spelling.length - a.spelling.length);
      return [...this.withTypos(fold(typed), 1), ...inLine.map((each) => ({ ...each, isInLine: true }))];
    }

    /** A name's matches, or else its guesses. @param {string} name */
    readName(name) {
      const found = this.matches(name);
      return found.length ? found : this.guesses(name);
    }
  }

  return { Fit, NameReader, fold, unaccented, splitName, lastStep, isWithinTypos };
})();
