// Finds the settings and the messages in any pasted text. Touches no page.
//
// log-reader.js takes the lines that the library printed. Of the others, a line that is only a name and a value is an
// *entry*, and the rest go to code-reader.js. Whether an entry is a setting is decided last, by what the whole text is.
"use strict";

Paramdoc.findSettings = (() => {
  const { CodeReader, SettingsScopes, readLog } = Paramdoc;
  const MAX_LINE = 4000;
  // What a mail, a report or a prompt puts before a line, and what a logger does.
  const QUOTING = /^(?: ?>[> ]{0,20}> ?|>|#>|\.\.\.(?= |$)) ?/;
  const TIME = /^\[?(?:\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d[\d.,:+Z]{0,20}\]?(?: |$)/;
  const LEVEL = /^[-| ]{0,4}\[?(?:DEBUG|INFO)\b\]?(?::[\w.]{1,80}:| {1,4}- [\w.]{1,80} -| {1,4}[-|]|:)? ?/;
  // Triple quotes start a comment only at the start of a line. The last group is a string that is a value.
  const BLOCK_COMMENT = /^[ \t]*\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*("""|''')[^]*?\1|("""|''')[^]*?(?:\2|$(?![^]))/gm;
  const COMMENT_LINE = /^(?:[#*;%!]|\/\/|-- |```)/;
  const SECTION = /^\[\[?([\p{L}_][\w. "-]{0,200})\]\]?$/u;
  const ENTRY =
    /^(?:- |export |--?)?(?<name>"[^"]+"|'[^']+'|[\p{L}_](?:[^\s=:(,]|:(?=\w[\w:]{0,40} ?=)){0,200})(?<separator>\s*(?:=(?![=>])|:(?!=))|\s|$)/u;
  const ASSIGNED = /^(?:\w{1,40} )?([\w$.[\]]{1,100}) ?= ?[\w$.: ]{1,100}\(/;
  // A line of code that ends in a colon is no heading.
  const KEYWORD = /^(?:(?:if|elif|for|while|except|with|def|case)[ (]|(?:else|try|except|finally):)/;

  /**
   * @typedef {object} EntryFields
   * @property {string} key Its name as it was written.
   * @property {string} value
   * @property {string} separator Empty if only space stands between the name and the value.
   * @property {boolean} isHeld It is under a heading that is named for settings, or for the library.
   * @property {boolean} isOurs It is under the library's name.
   * @property {number} indent
   * @typedef {NameLookup & EntryFields & {line: number}} Entry
   *
   * @typedef {object} TextKind
   * @property {boolean} isLog
   * @property {boolean} hasCode
   * @property {boolean} isList At least half of its lines are entries that look like settings.
   * @property {boolean} isFile It is such a list, in the form of the library's settings file.
   * @property {boolean} isWholeFile It is such a file, and no line is anything else.
   */

  /** The lines of a text, without what stands around each because of where it was copied from. @param {string} text */
  function plainLines(text) {
    const isNotebook = /\\n",\r?\n/.test(text);
    const straight = text.replace(/[“‘]([\w.]{1,200})[”’]/g, '"$1"');
    return straight.split(/\r\n?|\n/).map((line) => {
      if (line.length > MAX_LINE) return "…";
      // A notebook stores each line as a JSON string.
      const stored = isNotebook ? /^\s*"((?:[^"\\]|\\.)*)",?$/.exec(line)?.[1] : undefined;
      const content = stored?.replace(/\\n$/, "").replace(/\\(["\\])/g, "$1") ?? line;
      return content.replace(QUOTING, "").replace(TIME, "").replace(LEVEL, "");
    });
  }

  /** @param {string[]} lines */
  function withoutBlockComments(lines) {
    const text = lines
      .join("\n")
      .replace(BLOCK_COMMENT, (found, _docstring, value) => (value ? found : found.replace(/[^\n]+/g, "")));
    return text.split("\n");
  }

  /** Drop what could be a setting only among others, and has none beside it. @param {Setting[]} settings */
  function withoutLoners(settings) {
    const containers = new Set(settings.filter((each) => each.parameter && !each.needsSibling).map((each) => each.container));
    return settings.filter(({ needsSibling, container }) => !needsSibling || (container && containers.has(container)));
  }

  /**
   * Give each setting its `group`: the settings of one variable, profile or run, up to a boundary that ends them.
   * @param {Setting[]} settings In the order of their lines. @param {Boundary[]} boundaries
   */
  function assignGroups(settings, boundaries) {
    /** The groups that are still open, by receiver and then by profile. @type {Map<string, Map<string, Group>>} */
    const open = new Map();
    for (const item of [...boundaries, ...settings].sort((a, b) => a.line - b.line)) {
      const { line, receiver = "" } = item;
      const groups = open.get(receiver) ?? new Map();
      if ("kind" in item) {
        if (item.kind === "reset") for (const group of groups.values()) group.resetLine = line;
        open.delete(receiver);
      } else {
        const { profile = "" } = item;
        item.group = groups.get(profile) ?? { name: profile || receiver, line };
        open.set(receiver, groups.set(profile, item.group));
      }
    }
  }

  /** One reading of the lines that are not a log's. */
  class Finder {
    /** @type {Setting[]} */
    settings = [];
    /** @type {Entry[]} */
    entries = [];
    /** The lines that give a variable a new value, such as a new model. @type {Boundary[]} */
    boundaries = [];
    /** The numbers of the lines that are neither comments nor headings. @type {number[]} */
    statements = [];
    /** The last entry, if lines that are indented under it would go on with its value. @type {Entry | undefined} */
    unfinished;
    previous = "";

    /** @param {ExplainerData} data @param {SettingsNames} names */
    constructor(data, names) {
      this.names = names;
      this.scopes = new SettingsScopes(data);
      this.code = new CodeReader(data, names, this.scopes);
      this.fileSeparator = data.forms.file.line.replace(/<name>|<value>|\s/g, "");
    }

    /** Whether a line of a log may hold a setting, or lead to one. Few do. @param {string} text */
    mayMatterInLog(text) {
      if (/[="'{}]|<-|:$|^\s*- |\w\(/.test(text)) return true;
      const firstWord = /^\s*(\p{L}[^\s:]+)/u.exec(text)?.[1];
      return Boolean(firstWord && this.names.find(firstWord));
    }

    /** @param {string} text @param {number} line Its number. @param {string} next The line after it. */
    readLine(text, line, next) {
      const { scopes } = this;
      const content = text.trim();
      if (!content || COMMENT_LINE.test(content)) return;
      const code = CodeReader.withoutComments(content);
      const indent = text.indexOf(content) + (content.startsWith("- ") ? 2 : 0);
      if (this.unfinished && indent > this.unfinished.indent) {
        if (!this.unfinished.value.endsWith("…")) this.unfinished.value += " …";
        return;
      }
      scopes.startLine(indent, /[,([{\\]$/.test(this.previous) || /^[)\]},]/.test(code));
      const standsAlone = !scopes.brackets.length && !this.code.isInCommand;
      const section = standsAlone && SECTION.exec(code)?.[1];
      if (section) return scopes.openSection(section.replaceAll('"', ""));

      const entry = standsAlone ? this.entryIn(content, line, indent) : undefined;
      const receiver = standsAlone && ASSIGNED.exec(code)?.[1];
      if (receiver) this.boundaries.push({ line, kind: "assignment", receiver });
      const isPlain = entry && (entry.parameter || entry.isNested) && !this.isCode(entry, code);
      const inCode = isPlain ? [] : this.code.read(code, this.previous, next);
      for (const setting of inCode) this.settings.push({ ...setting, line });
      const hasCode = inCode.some((setting) => !setting.needsSibling);
      if (entry && (isPlain || !(entry.parameter || entry.isNested || hasCode))) this.entries.push(entry);

      const mayGoOn =
        isPlain &&
        entry.parameter &&
        entry.separator &&
        /^[^"'&]/.test(entry.value) &&
        this.names.takesWords(entry.parameter);
      this.unfinished = mayGoOn ? entry : undefined;

      const isHeading = code.endsWith(":") && !KEYWORD.test(code);
      // In YAML, an anchor or the start of a long text may follow a key that has lines under it.
      const isKey = entry?.separator === ":" && (isHeading || /^[&|>]/.test(entry.value));
      scopes.openBlock(code, { indent, isHeading, key: isKey ? entry.key : undefined });
      if (!isHeading) this.statements.push(line);
      this.previous = code;
    }

    /** @param {string} content @param {number} line @param {number} indent @returns {Entry | undefined} */
    entryIn(content, line, indent) {
      const { scopes } = this;
      const match = ENTRY.exec(content);
      const owner = match && scopes.ownerAfter(match[0]);
      if (!match?.groups || owner === "other") return undefined;
      const key = match.groups.name.replace(/^["']|["']$/g, "");
      const rest = content.slice(match[0].length).trim();
      const quoted = /^(?:"(?:[^"\\]|\\.)*"|'[^']*')(?=\s*(?:#|$))/.exec(rest)?.[0];
      const separator = match.groups.separator.trim();
      // With no sign of assignment, a star after a number starts a remark and is no product.
      const value =
        quoted ?? rest.replace(separator ? /(?:^|\s)#.*/s : /(?:^|\s)#.*|(?<=\d)\s{1,80}\* ?\p{L}.*/su, "").trim();
      const isHeld = content.startsWith("- ") || Boolean(scopes.blocks.at(-1)?.holdsSettings);
      const shape = { key, value, line, separator, isHeld, isOurs: owner === "ours", indent };
      return Object.assign(shape, this.names.locate(scopes.keys(), key));
    }

    /** Whether a line that starts with a known name is more than that name and its value. @param {Entry} entry @param {string} code */
    isCode({ name, parameter, separator, value, isNested, isGroup }, code) {
      if (!value) return false;
      if (isGroup || (!isNested && /[.$]/.test(name) && name !== parameter?.name)) return true;
      const takesWords = !parameter || this.names.takesWords(parameter);
      if (!separator) return /^(?:<-|=>|:=)/.test(value) || (!takesWords && /\s\S{1,200}=/.test(value));
      if (separator === ":" && takesWords && !/^["']/.test(value)) return false;
      if (/[,;]$/.test(code) || (separator === "=" && this.previous.endsWith(","))) return true;
      return !/^["'[{$]/.test(value) && /[()]|[\s,][\w:-]{1,200} ?[=:]/.test(value);
    }

    /** @param {boolean} isLog @returns {TextKind} */
    kindOfText(isLog) {
      const { names } = this;
      const hasCode = this.settings.some((setting) => setting.origin === "code");
      const withValue = this.entries.filter(
        (entry) => entry.value && !(hasCode && entry.separator === "=" && !entry.isNested),
      );
      const known = withValue.filter((entry) => entry.parameter || names.excuse(entry.name));
      // A word and a number with nothing between them are no code. If one such word is known, they all count.
      const pairs = withValue.filter((entry) => !entry.separator && names.isLiteral(entry.value));
      const listed = new Set(pairs.some((entry) => entry.parameter) ? [...known, ...pairs] : known);
      const isList = !isLog && listed.size > 0 && listed.size >= this.statements.length / 2;
      const isFile =
        isList && known.some((entry) => entry.separator === this.fileSeparator && !entry.isNested && !entry.profile);
      const isPlausible = (/** @type {Entry} */ { name, parameter, value }) =>
        parameter || names.isLiteral(value) || names.excuse(name) || names.nearest(name).length;
      const read = new Set([...this.entries.filter(isPlausible), ...this.settings].map(({ line }) => line));
      const isWholeFile = isFile && read.size >= this.statements.length;
      return { isLog, hasCode, isList, isFile, isWholeFile };
    }

    /** Whether an entry with an unknown name is worth a row. A false alarm is worse than a miss. @param {Entry} entry @param {TextKind} text */
    isUnknownSetting(
      { name, separator, value, isNested, isInValue, isHeld },
      { isLog, hasCode, isList, isFile, isWholeFile },
    ) {
      const { names } = this;
      if (isNested && !isInValue) return Boolean(separator) && (!hasCode || names.isTypo(name));
      if (!value) return false;
      if (isWholeFile || (isFile && names.excuse(name))) return true;
      if (!names.isLiteral(value)) return false;
      if (names.excuse(name) === "undocumented" || (isFile && names.nearest(name).length)) return true;
      return !isLog && (isList || isHeld || (!hasCode && !separator)) && names.isTypo(name);
    }

    /** Whether an entry with a known name sets that parameter. @param {Entry} entry @param {ExplainedParameter} parameter @param {TextKind} text */
    isKnownSetting(
      { name, separator, value, isNested, isHeld, indent },
      parameter,
      { isLog, hasCode, isList, isFile },
    ) {
      const { names } = this;
      if (isFile) return true;
      // The value of a list or a map may stand on the lines below.
      if (!value) return separator === ":" && !names.isScalar(parameter);
      if (isNested) return true;
      const mayBeVariable = hasCode && !isLog && separator === "=";
      const fits = names.fits(parameter, CodeReader.withoutWords(value), !mayBeVariable);
      if (isList || isHeld) return fits || (Boolean(separator) && (names.isExact(name) || /^[$*{]/.test(value)));
      // Among other text, only one word after the name makes it a setting, and in a log `Name: 8` is a statistic.
      if (!fits || (!separator && /\s/.test(value)) || (isLog && (separator === ":" || (indent > 0 && !separator))))
        return false;
      if (names.takesWords(parameter) && /^[^"']\S*\s/.test(value)) return false;
      return !separator || names.isExact(name) || (!mayBeVariable && names.isDistinct(name));
    }

    /** Add the entries that are settings, and return the lines of a settings file that hold none. @param {boolean} isLog */
    addEntries(isLog) {
      const { names } = this;
      this.settings = withoutLoners(this.settings);
      const text = this.kindOfText(isLog);
      const variables = new Set(this.settings.map((setting) => setting.value));
      const hasOwnProfile = this.entries.some((entry) => entry.isOurs && entry.profile && entry.parameter);
      for (const entry of this.entries) {
        const { name, parameter, profile, separator, isNested, line, indent } = entry;
        // Where one profile is named for the library, the others are somebody else's.
        if (entry.isGroup || variables.has(name) || (hasOwnProfile && profile && !entry.isOurs)) continue;
        const needsSibling = !(parameter ? this.isKnownSetting(entry, parameter, text) : this.isUnknownSetting(entry, text));
        const hasValue = names.isLiteral(entry.value) || (text.isFile && /^\S+$/.test(entry.value));
        const mayBeSetting = !isLog && (text.isList || entry.isHeld) && !entry.isInValue && hasValue;
        if (needsSibling && !mayBeSetting) continue;
        let { value } = entry;
        if (parameter && !names.takesWords(parameter)) value = CodeReader.withoutWords(value);
        if (parameter && !names.isScalar(parameter)) value ||= "…";
        /** @type {Setting["origin"]} */
        let origin = "data";
        if (text.isFile && !profile && !isNested) origin = "file";
        else if (parameter && separator === "=" && !isNested && !names.fits(parameter, value, !text.hasCode))
          origin = "code";
        const container = `${profile} ${indent} ${separator}`;
        this.settings.push({ name, parameter, profile, separator, line, value, origin, container, needsSibling });
      }
      this.settings = withoutLoners(this.settings);
      const read = new Set(this.settings.map((setting) => setting.line));
      return text.isFile ? this.statements.filter((line) => !read.has(line)) : [];
    }
  }

  return function findSettings(text, data, names) {
    let lines = plainLines(text);
    // A log may be quoted as the items of a list.
    const printed = lines.map((line) => line.replace(/^\s{0,8}[-*•](?: |$)/, ""));
    const { settings, messages, release, isLog, boundaries, taken } = readLog(printed, data, names);
    if ([...taken].some((line) => printed[line - 1] !== lines[line - 1])) lines = printed;
    if (/\/\*|"""|'''/.test(text)) lines = withoutBlockComments(lines);
    const finder = new Finder(data, names);
    for (let line = 1; line <= lines.length; line++) {
      const content = lines[line - 1];
      const isSkipped = taken.has(line) || (isLog && !finder.scopes.brackets.length && !finder.mayMatterInLog(content));
      if (!isSkipped) finder.readLine(content, line, lines[line] ?? "");
      else if (/^\S/.test(content)) finder.scopes.startLine(0, false);
    }
    const unread = finder.addEntries(isLog);
    const all = settings.concat(finder.settings).sort((a, b) => a.line - b.line);
    assignGroups(all, boundaries.concat(finder.boundaries));
    return { settings: all, messages, release, boundaries, unread };
  };
})();
