// Reads what a library printed, by the catalogue's forms: its release, its settings and its messages. Touches no page.
"use strict";

Paramdoc.readLog = (() => {
  const { escapeRegExp } = Paramdoc;
  const MARKS = new Map([
    ["<name>", String.raw`(?<name>[^\s"]{1,200}?)`],
    ["<value>", "(?<value>.{0,500}?)"],
    ["<release>", String.raw`(?<release>\d[\w.]{0,30})`],
    ["...", ".{0,200}?"],
  ]);
  // How many lines away a message's `only_with` may stand.
  const NEARBY = 10;
  // What stands before words that a program prints or a person wrote, and not the library.
  const IN_CODE = /(?:\(|<<) ?\w?["'][^"']{0,200}$|^\s*(?:#|\/\/) /;
  // The variable on which a method is called.
  const RECEIVER = /(?<![\w$.[\]])([\w$.[\]]{1,100})(?:\.|->)$/;

  /** The source of a regular expression for a form. Two spaces in a form ask for at least two. @param {string} form */
  function sourceOf(form) {
    return form.replace(/<\w{1,10}>|\.\.\.|\s+|./gu, (piece) => {
      if (piece.trim()) return MARKS.get(piece) ?? escapeRegExp(piece);
      return String.raw`(?<!\s)\s{${Math.min(piece.length, 2)},}(?!\s)`;
    });
  }

  /**
   * A pattern for a form that reaches to the end of its line. If the form starts with words, anything may stand before them.
   * @param {string} form
   */
  function linePattern(form, isAtStart = /^(<|\.\.\.)/.test(form)) {
    const start = isAtStart ? "^" : String.raw`(?<![\p{L}\p{N}](?<!\\n))`;
    // What ends the form is not matched, so that the next setting on the line can be found.
    const ending = /(?:<value>|\.\.\.)$/.exec(form)?.[0];
    const end = { "<value>": "(?<rest>)", "...": "" }[ending ?? ""] ?? "$";
    return new RegExp(start + sourceOf(form.slice(0, form.length - (ending?.length ?? 0))) + end, "gu");
  }

  /** A quick test that passes every line that one of the forms fits, and few others. @param {string[]} forms */
  function sieve(forms) {
    const longestWord = (/** @type {string} */ form) =>
      form.split(/<\w{1,10}>|\.\.\.|\s/).sort((a, b) => b.length - a.length)[0];
    return new RegExp([...new Set(forms.map(longestWord))].map(escapeRegExp).join("|") || "(?!)", "i");
  }

  /** Every match in a line, of the first pattern that has any. @param {RegExp[]} patterns @param {string} text */
  function matches(patterns, text) {
    const pattern = patterns.find((candidate) => text.search(candidate) >= 0);
    return pattern ? [...text.matchAll(pattern)] : [];
  }

  /** A pattern for what a logger puts before each line, from one sample of it. @param {string} sample */
  function prefixPattern(sample) {
    const source = escapeRegExp(sample.slice(0, 200).trim()).replace(/\d+/g, "\\d+").replace(/\s+/g, "\\s+");
    return new RegExp(`^${source}`);
  }

  /** The lines that hold a message, in any letter case. @param {string[]} lines @param {LogMessage[]} messages */
  function findMessages(lines, messages) {
    // A message is found anywhere in a line, so a wildcard at either end adds nothing.
    const anyOf = (/** @type {string[]} */ forms) =>
      new RegExp(forms.map((form) => sourceOf(form.replace(/^\.\.\.|\.\.\.$/g, "").trim())).join("|"), "iu");
    const patterns = messages.map((message) => ({
      message,
      pattern: anyOf(message.match),
      companion: anyOf(message.onlyWith),
    }));
    const anyMessage = anyOf(messages.flatMap((message) => message.match));
    const mayHoldMessage = sieve(messages.flatMap((message) => message.match));
    return lines.flatMap((text, index) => {
      const start = mayHoldMessage.test(text) ? text.search(anyMessage) : -1;
      if (start < 0 || IN_CODE.test(text.slice(0, start))) return [];
      // "Model is infeasible or unbounded" is not "Model is infeasible": the longest match wins.
      const lengths = patterns.map(({ pattern }) => pattern.exec(text)?.[0].length ?? 0);
      const longest = Math.max(...lengths);
      const nearby = lines.slice(Math.max(index - NEARBY, 0), index + NEARBY + 1);
      const candidates = patterns
        .filter(({ companion }, position) => lengths[position] === longest && nearby.some((other) => companion.test(other)))
        .map(({ message }) => message);
      return { line: index + 1, text: text.trim(), candidates };
    });
  }

  /**
   * The settings that matches of `log`, `refusals` or `listed` stand for.
   * @param {RegExpExecArray[]} found @param {SettingsNames} names
   */
  function settingsOf(found, names, isRefused = false) {
    return found.flatMap(({ 0: whole, index, input, groups = {} }, position) => {
      const parameter = names.find(groups.name);
      let value = groups.value ?? null;
      if (groups.rest !== undefined) value = input.slice(index + whole.length, found[position + 1]?.index).trim();
      const isName = parameter || /^[\p{L}_][\w./:-]*$/u.test(groups.name);
      // Words that look like a form but give no value may be anybody's, such as a comment in code.
      const isProse = value === null && (!parameter || IN_CODE.test(input.slice(0, index)));
      if (!isRefused && (!isName || isProse)) return [];
      // Whatever quoted the log, or lost its line breaks, may have left more text after the value.
      const isText = parameter && names.takesWords(parameter);
      value = (isText ? /^"[^"]*"/ : /^"[^"]*"|^[\w.+-]{0,100}\w/).exec(value ?? "")?.[0] ?? value;
      return [{ name: groups.name, parameter, value, isRefused }];
    });
  }

  return function readLog(lines, { forms, messages }, names) {
    const anywhere = [forms.log, forms.refusals, forms.version, forms.lists, forms.alternatives, forms.solves, forms.resets];
    const [log, refusals, version, lists, alternatives, solves, resets] = anywhere.map((group) =>
      group.map((form) => linePattern(form.trim())),
    );
    const [listed, notSettings] = [forms.listed, forms.notSettings].map((group) =>
      group.map((form) => linePattern(form.trim(), true)),
    );
    const anyForm = sieve([...anywhere, forms.notSettings].flat());
    /** @type {LogReading} */
    const found = {
      settings: [],
      release: null,
      isLog: false,
      messages: findMessages(lines, messages),
      boundaries: [],
      taken: new Set(),
    };
    /** @type {{hasStarted: boolean, isAlternative: boolean} | null} */
    let list = null;
    let alternativesSeen = 0;
    // One run may solve several models, as for several objectives. A new run starts with a release or a setting.
    let isSolving = false;
    let prefix = /^/;
    for (let index = 0; index < lines.length; index++) {
      if (!list && !anyForm.test(lines[index])) continue;
      const whole = lines[index].trim();
      const text = whole.replace(prefix, "").trimStart();
      // A tuner leaves an empty line after a list's heading.
      if (!text && list?.hasStarted) list = null;
      if (!text) continue;
      const [release] = matches(version, text);
      const [heading] = matches(lists, text);
      const [alternative] = matches(alternatives, text);
      const logged = matches(log, whole);
      const [solve] = matches(solves, text);
      const [reset] = matches(resets, text);
      const isOther = Boolean(solve) || matches(notSettings, text).length > 0;
      let settings = settingsOf(logged, names);
      const refused = settingsOf(matches(refusals, whole), names, true);
      if (refused.length) settings = refused;
      else if (settings.at(-1)?.value === null) {
        // A form may find the value on the next line.
        const [joined] = settingsOf(matches(log, `${whole} ${lines[index + 1]?.trim()}`), names);
        if (joined?.name === settings[0].name) settings = [joined];
      } else if (list && !logged.length && !heading && !alternative && !isOther) {
        settings = settingsOf(matches(listed, text), names).filter(
          ({ name, parameter }) => parameter || names.excuse(name),
        );
        list.hasStarted ||= settings.length > 0;
      }
      for (const setting of settings)
        found.settings.push({ ...setting, line: index + 1, origin: "log", isAlternative: list?.isAlternative });
      if (release || settings.length) isSolving = false;
      if (solve && !isSolving) found.boundaries.push({ line: index + 1, kind: "solve" });
      if (solve) isSolving = true;
      if (reset && !IN_CODE.test(text.slice(0, reset.index))) {
        const receiver = RECEIVER.exec(text.slice(0, reset.index))?.[1];
        found.boundaries.push({ line: index + 1, kind: "reset", receiver });
      }
      if (heading) list = { hasStarted: true, isAlternative: false };
      else if (alternative) list = { hasStarted: false, isAlternative: alternativesSeen++ > 0 };
      const known = release ?? heading ?? alternative;
      if (known?.index && text === whole) prefix = prefixPattern(text.slice(0, known.index));
      found.release = release?.groups?.release ?? found.release;
      found.isLog ||= Boolean(release) || isOther;
      if (settings.length || heading || alternative || isOther) found.taken.add(index + 1);
    }
    return found;
  };
})();
