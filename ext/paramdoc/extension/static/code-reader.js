// Finds the settings in a line of code or a command line, in whatever language, by their names. Touches no page.
//
// A setting is a name, a separator and a value. Much other code has that shape too, so the less its surroundings say
// that it is a setting, the more its name and its value must.
"use strict";

Paramdoc.CodeReader = (() => {
  const { escapeRegExp } = Paramdoc;
  // How much text before a name, and of a value, is looked at.
  const MAX_CONTEXT = 200;
  // An apostrophe starts no string, and a string that is not closed ends with its line.
  const STRING = String.raw`(?<![\p{L}\p{N})\]])[rfb@]?(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)`;
  const NAME = String.raw`[\p{L}_](?:[\p{L}\p{N}_]|(?:[-./:$]|::)(?=[\p{L}_])){0,200}`;
  const TOKEN = new RegExp(String.raw`${STRING}|${NAME}|[()[\]{},;]`, "gu");
  const COMMENT = new RegExp(
    String.raw`(${STRING})|\/\*.*?(?:\*\/|$)|(?:#|(?<!:)\/\/(?! ?\d)|(?<=;) {0,20}%).*`,
    "gsu",
  );
  const VALUE_PIECE = new RegExp(String.raw`${STRING}|\d,\d|.`, "gsu");
  // The name may be a subscript, or the only argument of a call that wraps it.
  const SEPARATOR = String.raw`(?:\(?\)|\]{1,2})?\s{0,80}(?:=>|<-|:=|=(?!=))|(?:\(?\))?\s{0,80},|\s{0,80}:`;
  const PAIR =
    /(?<!\S)(?<dashes>--?)?(?<name>[\p{L}_][^\s=]{0,200})(?:\s*(?<equals>=) ?|\s+(?=[+-]?\.?\d))(?<value>"[^"]*"|'[^']*'|\S*)/gu;
  const NUMBER_THEN_WORDS =
    /^([+-]?\d*\.?\d{1,30}(?:e[+-]?\d+)?)(?:[.,;'"]{1,2}$|[.,;]?\s+(?!if\b)(?:[\p{L}(]|\/\/ ?\p{L}|% ?\p{L}{1,40} \p{L}))/iu;
  // Words in the name of a function that sets something, that reads something, and that shows text or is being defined.
  const SETS = /(?<![a-z])(?:set|put)|Set/;
  const GETS = /(?<![a-z])get|Get/;
  const SETS_NOTHING = /(?<![a-z])(?:print|format|log\w{0,4}\.|def |function\b)|WriteLine/;
  const STARTS_LITERAL = /^["'[{]/;
  // Where a statement names the variable whose setting it is, such as a model. The first that fits is taken.
  const RECEIVERS = [
    // set_option(model, NAME, 1)
    /set\w{0,40}\( ?(?:\w{1,40}\()?&?([\w$.[\]]{1,100})\)?,/i,
    // self.model.Params.NAME = 1, and models[0].setParam(NAME, 1)
    /(?:^|: )([\w$.[\]]{1,100}?)(?:\.|->)(?:para?m|option|[gs]et)/i,
    // choices.NAME = 1
    /^([\w$]+)(?:\.|->)/,
  ];

  /**
   * @typedef {object} Surroundings What stands around a name in code.
   * @property {string} separator
   * @property {string} value
   * @property {boolean} isQuoted
   * @property {string} holder The leading part of a dotted name, such as `model.options.`.
   * @property {boolean} isHeld It is in something that is named for settings, or for the library.
   * @property {boolean} isOurs The library is named on its line, or in a scope around it.
   * @property {boolean} isListed Its line, or the one before, ends in a comma.
   */

  /** @param {string} text */
  const unquoted = (text) => text.replace(/^[rfb@]?["']|["']$/g, "");

  /** The value at the start of some code, up to what ends it. A comma between digits is part of it, as a typo. @param {string} code */
  function valueAt(code) {
    let value = "";
    let depth = 0;
    for (const [piece] of code.trimStart().matchAll(VALUE_PIECE)) {
      depth += Number("([{".includes(piece)) - Number(")]}".includes(piece));
      if (depth < 0 || (!depth && ",;`".includes(piece)) || value.length > MAX_CONTEXT) break;
      value += piece;
    }
    return CodeReader.withoutWords(value.trim());
  }

  /** The variable that a setting belongs to, if it names one. @param {string} lead The code before the setting's name. */
  function receiverIn(lead) {
    const statement = lead.slice(lead.lastIndexOf(";") + 1).trim();
    return RECEIVERS.map((pattern) => pattern.exec(statement)?.[1]).find(Boolean);
  }

  /**
   * Whether an assignment is to a program's own field, or records a result.
   * @param {ExplainedParameter} parameter @param {string} holder @param {string} value
   */
  const isOwnField = (parameter, holder, value) => /^(?:self|this|args)\./.test(holder) || value.endsWith(`.${parameter.name}`);

  class CodeReader {
    /** @type {Omit<Setting, "line">[]} */
    found = [];
    previous = "";
    /** The line before was a command that goes on. */
    isInCommand = false;

    /** @param {string} line */
    static withoutComments = (line) => (/[#/%]/.test(line) ? line.replace(COMMENT, "$1").trim() : line);

    /** A number without the sentence or remark that follows it. @param {string} value */
    static withoutWords = (value) => NUMBER_THEN_WORDS.exec(value)?.[1] ?? value;

    /** @param {ExplainerData} data @param {SettingsNames} names @param {SettingsScopes} scopes */
    constructor({ forms, setters }, names, scopes) {
      this.names = names;
      this.scopes = scopes;
      this.command = new RegExp(
        String.raw`(?<![\w-])(?:${forms.commands.map(escapeRegExp).join("|") || "(?!)"})(?:\.exe)?(?![\w./])`,
      );
      // A form of code is compared without spaces, and with \0 in place of the name.
      const sourceOf = (/** @type {string} */ form) =>
        escapeRegExp(form.replace(/\s/g, ""))
          .replaceAll("\\.\\.\\.", "[^;]{0,120}")
          .replace("<name>", "[\\w.:]{0,100}\0")
          .replace("<value>", "$");
      // `self.params` is a program's own field, whatever a form says of `.params`.
      const anyOf = (/** @type {string[]} */ group) =>
        // Short text: at most MAX_CONTEXT characters and a separator.
        new RegExp(`(?<!\\bself|\\bthis)(?:${group.map(sourceOf).join("|") || "(?!)"})`);
      const codeForms = [...forms.code, ...forms.typedCode];
      this.sureCode = anyOf(codeForms);
      this.typedCode = anyOf(forms.typedCode);
      // The catalogue's own code may put anything between a name and its value.
      const templates = [...setters, ...codeForms.map((form) => form.replace(/<(name|value)>/g, "\0$1\0"))];
      const between = templates.flatMap(
        (code) => /\0(?:name|symbol)\0["']?([^\n\0]{1,40})\0value\0/.exec(code)?.[1].trim() ?? [],
      );
      const own = [...new Set(between)].map((text) => escapeRegExp(text).replaceAll(" ", " ?") || " ");
      this.separator = new RegExp([...own.filter((source) => source.length > 4), SEPARATOR, ...own].join("|"), "y");
    }

    /** The settings of a line. @param {string} code @param {string} previous The code before it. @param {string} next The line after it. */
    read(code, previous, next) {
      this.found = [];
      this.previous = previous;
      const isCommand = this.isInCommand || (this.command.test(code) && !/\w\(/.test(code));
      const hasPair = !previous.endsWith(",") && /(?<!\S)(?:--\p{L}|[\p{L}_][\w:-]{0,200}=)/u.test(code);
      if (isCommand || (hasPair && !/[,;()[\]{}"'`]/.test(code.replace(/="[^"]*"/g, ""))))
        this.readPairs(code, code, false);
      else this.readTokens(code, next);
      return this.found;
    }

    /** @param {string} code @param {string} next */
    readTokens(code, next) {
      const { scopes } = this;
      let phraseStart = 0;
      let valueEnd = 0;
      for (const { 0: token, index } of code.matchAll(TOKEN)) {
        const phrase = code.slice(Math.max(phraseStart, index - MAX_CONTEXT), index).trim();
        if ("([{)]},;".includes(token)) {
          if ("([{".includes(token)) scopes.openBracket(token, phrase);
          else if (")]}".includes(token)) scopes.brackets.pop();
          phraseStart = index + 1;
        } else if (index >= valueEnd) {
          valueEnd = this.readSetting(code, { index, token, phrase }, next);
          const isOptionString =
            !valueEnd &&
            /["']/.test(token) &&
            !SETS_NOTHING.test(scopes.brackets.at(-1)?.label ?? "") &&
            !phrase.includes("<<");
          if (isOptionString)
            this.readPairs(
              unquoted(token).replaceAll("\\n", " "),
              code.slice(Math.max(index - MAX_CONTEXT, 0), index),
              true,
            );
        }
      }
    }

    /**
     * Read the setting that a name or a string starts. Return where its value ends, or 0 if it starts none.
     * @param {string} code
     * @param {{index: number, token: string, phrase: string}} place The phrase reaches back to a bracket, comma or semicolon.
     * @param {string} next
     */
    readSetting(code, { index, token, phrase }, next) {
      const { names, scopes } = this;
      const end = index + token.length;
      // Another tool may have a function for one setting, as in `set_time_limit(model, 60)`.
      const isOwnSetter = code[end] === "(" && SETS.test(token) && names.isToolName(token);
      const pattern = isOwnSetter ? /\((?:\w+,)?/y : this.separator;
      pattern.lastIndex = end;
      const gap = pattern.exec(code)?.[0];
      if (!gap) return 0;

      const written = unquoted(token);
      const isQuoted = written !== token;
      const separator = gap.replace(/^\(?\)|^\]+/, "").trim();
      const bracket = scopes.brackets.at(-1);
      const isListed = code.endsWith(",") || this.previous.endsWith(",");
      // An argument stands alone in its call, and a key in its mapping.
      if (separator === "," && (phrase || !bracket)) return 0;
      if (separator === ":" && (phrase || !(bracket || isQuoted || isListed))) return 0;

      const lookup = names.locate(scopes.keys(), written);
      const before = code.slice(Math.max(index - MAX_CONTEXT, 0), index);
      const holder = isQuoted ? "" : (/^.*(?:[.$]|::)/.exec(written)?.[0] ?? "");
      const earlier = bracket && /[,([{]$/.test(this.previous) ? this.previous : "";
      const lead = (earlier + before + holder).slice(-MAX_CONTEXT);
      let shape = `${lead}\0${gap}`.replace(/\s/g, "");
      // A form that fits the first key of a mapping holds for its other keys too.
      if (bracket?.opener === "{" && separator === ":") shape = bracket.firstShape ??= shape;
      const isSure = this.sureCode.test(shape) && !/^(?:def|function) /.test(bracket?.label ?? "");
      const isTyped = isSure && this.typedCode.test(shape);
      const isHeld =
        isOwnSetter ||
        scopes.announcesSettings(holder) ||
        (bracket?.holdsSettings ?? (!holder && scopes.announcesSettings(before)));
      const mayBeTypo = isSure || isHeld || lookup.isNested || (separator === "," && SETS.test(bracket?.label ?? ""));
      if (lookup.isInValue || lookup.isGroup || !(lookup.parameter || mayBeTypo)) return 0;
      // A call may name its library in a later argument.
      const owner = scopes.ownerAfter(before + written) ?? (bracket && !isSure ? scopes.ownerIn(code) : undefined);
      if (owner === "other") return 0;

      const rest = code.slice(end + gap.length);
      let value = valueAt(rest || !bracket ? rest : next);
      // A comma after an assignment makes a tuple of the value.
      if (isTyped && !bracket && rest.trim() === `${value},`) value += ",";
      const isKey = separator === "," || (separator === ":" && Boolean(holder));
      const isVariable = isKey && !isQuoted && !lookup.isNested && !this.isConstant(lookup, holder);
      if (isVariable && !isSure) return 0;
      const isComputed = isSure && (isVariable || (isQuoted && /[{*?]/.test(written)));
      const around = { separator, value, isQuoted, holder, isHeld, isOurs: owner === "ours", isListed };
      const needsSibling = !isSure && !this.isSetting(lookup, around);
      if (needsSibling && !this.mayBeSetting(lookup, around)) return 0;
      const name = lookup.isNested || isKey ? lookup.name : written.slice(holder.length);
      this.found.push({
        name,
        parameter: isComputed ? undefined : lookup.parameter,
        isComputed,
        isTyped,
        isConstant: isKey && !isQuoted,
        call: separator === "," ? bracket?.label.split(/\W/).at(-1) : undefined,
        profile: lookup.profile,
        receiver: receiverIn(separator === "=" && !bracket ? lead : lead.slice(0, lead.length - holder.length)),
        value: value || null,
        origin: "code",
        // Each subscript has a bracket of its own, so what stands before it tells its siblings.
        container: bracket?.opener === "[" ? bracket.label : holder && separator === "=" ? holder : bracket,
        needsSibling,
      });
      if (needsSibling) return 0;
      return Math.max(code.indexOf(value, end + gap.length) + value.length, end);
    }

    /** Whether a bare argument or key is a constant for a parameter, and not a variable. @param {NameLookup} lookup @param {string} holder */
    isConstant({ name, parameter }, holder) {
      const { names } = this;
      if (names.isExact(name) || names.isInNamespace(name)) return true;
      if (!/[._]/.test(name) || !/\p{Lu}/u.test(name)) return false;
      return parameter ? /param/i.test(holder) || names.isToolName(name) : names.isTypo(name);
    }

    /** Whether a name and a value outside the catalogue's `code` forms are a setting. @param {NameLookup} lookup @param {Surroundings} around */
    isSetting(lookup, around) {
      const { names } = this;
      const { name, parameter, isNested } = lookup;
      const { separator, value, isQuoted, isHeld } = around;
      const bracket = this.scopes.brackets.at(-1);
      if (!value || (bracket?.opener === "(" && SETS_NOTHING.test(bracket.label))) return false;
      if (isNested) return Boolean(parameter) || (isQuoted && separator !== ",") || names.isTypo(name);
      if (!parameter) return names.isLiteral(value) && (names.isTypo(name) || names.excuse(name) === "undocumented");
      if (separator !== ",") return this.isAssignment(name, parameter, around);

      // In a list of names, the next name is no value.
      if (STARTS_LITERAL.test(value) && names.isExact(unquoted(value))) return false;
      const call = bracket?.label ?? "";
      if (GETS.test(call) && !SETS.test(call)) return false;
      const isSetter = isHeld || SETS.test(call);
      if (names.fits(parameter, value)) return isSetter || names.isLiteral(value) || names.isExact(name);
      return isSetter && bracket?.opener === "(" && (names.isExact(name) || !STARTS_LITERAL.test(value));
    }

    /** Whether a name would be a setting if others stood beside it. @param {NameLookup} lookup @param {Surroundings} around */
    mayBeSetting({ name, parameter }, { separator, value, holder, isHeld }) {
      const { names } = this;
      const { opener, label = "" } = this.scopes.brackets.at(-1) ?? {};
      if (separator === "," || !value || (opener === "(" && SETS_NOTHING.test(label))) return false;
      if (parameter) return !isOwnField(parameter, holder, value) && (names.isExact(name) || names.fits(parameter, value));
      // A function that takes settings has arguments of its own too, such as `verbose`.
      const isArgument = opener === "(" && !/\b(?:dict|list)$/i.test(label);
      return isHeld && !isArgument && names.isLiteral(value);
    }

    /** Whether giving a value to a known name sets the parameter. @param {string} name @param {ExplainedParameter} parameter @param {Surroundings} around */
    isAssignment(name, parameter, { separator, value, isQuoted, holder, isHeld, isOurs, isListed }) {
      const { names } = this;
      const fits = names.fits(parameter, value);
      const isComputed = !fits && !STARTS_LITERAL.test(value);
      if (isHeld) return fits || isComputed || names.isExact(name);
      if (isOwnField(parameter, holder, value)) return false;
      const isVariable =
        !isQuoted && !holder && !isListed && separator !== ":" && this.scopes.brackets.at(-1)?.opener !== "(";
      if (isVariable) return fits && names.isExact(name);
      if (fits) return isQuoted || names.isDistinct(name) || (isOurs && name.includes("_"));
      return isComputed && names.isExact(name);
    }

    /**
     * Read `name=value` words, as a command line or a string of options has them.
     * @param {string} text @param {string} lead The text that tells whose they are. @param {boolean} isString
     */
    readPairs(text, lead, isString) {
      const { names, scopes } = this;
      const command = this.command.exec(text);
      // A command's own settings follow it directly. After any other word, the line may be a sentence.
      let sureFrom = this.isInCommand ? 0 : command && command.index + command[0].length;
      this.isInCommand = !isString && sureFrom !== null && /\s[\\^]$/.test(text);
      if (sureFrom === null && scopes.ownerAfter(lead) === "other") return;
      const isOnlyPairs = !isString && !text.replace(PAIR, "").trim();
      const isHeld =
        sureFrom !== null ||
        isOnlyPairs ||
        scopes.announcesSettings(lead) ||
        Boolean(scopes.brackets.at(-1)?.holdsSettings);
      const continuesString = isString && !lead && scopes.announcesSettings(this.previous);

      for (const { 0: pair, index, groups = {} } of text.matchAll(PAIR)) {
        const { name, dashes, equals } = groups;
        const isSure = sureFrom !== null && index >= sureFrom && Boolean(equals) && !text.slice(sureFrom, index).trim();
        if (isSure) sureFrom = index + pair.length;
        if (!equals && !dashes && !isString) continue;
        const parameter = names.find(name);
        const value = CodeReader.withoutWords(groups.value);
        let isSetting;
        if (isSure && !dashes) isSetting = true;
        else if (!parameter) isSetting = isHeld && names.isLiteral(value) && names.isTypo(name);
        else if (/^[$%{]/.test(value)) isSetting = isHeld;
        else
          isSetting =
            names.fits(parameter, value, true) &&
            (isHeld || continuesString || (names.isDistinct(name) && !(isString && index)));
        if (isSetting) this.found.push({ name, parameter, value, origin: "command" });
        // One option may pass on others, as in `param="Threads 2"`.
        else if (isString && isHeld && /^["']/.test(value)) this.readPairs(unquoted(value), lead, true);
      }
    }
  }

  return CodeReader;
})();
