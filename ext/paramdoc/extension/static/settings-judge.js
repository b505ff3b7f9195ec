// Reads each setting's value as its parameter's type, and says what is wrong with it. Touches no page.
"use strict";

Paramdoc.SettingsJudge = (() => {
  const { _ } = Paramdoc;
  const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
  const BOOLEANS = new Map([..."true yes on 1".split(" ").map((word) => [word, true]), ..."false no off 0".split(" ").map((word) => [word, false])]);
  const ESCAPES = { n: "\n", r: "\r", t: "\t", "\\": "\\", '"': '"', "'": "'" };
  // A row's level is the first of these that one of its notes has.
  const LEVELS = ["error", "warning", "unchecked"];
  // How many rows are searched for a repeat, and for a message's cause.
  const MOST_SEARCHED = 1000;
  const MAX_C_INT = 2 ** 31 - 1;
  const SCALARS = ["int", "double", "bool", "word", "string"];

  // A whole number is a BigInt, so that 64 bits stay exact, and may meet a double.
  const isSame = (a, b) => a === b || (isNumber(a) && isNumber(b) && a == b);
  const folded = (name) => name.replaceAll("_", "").toLowerCase();
  const hasPlainName = ({ name, parameter }) => [parameter.name, ...parameter.otherNames].some((own) => folded(own) === folded(name));
  const hasSameValue = (a, b) => isSame(a.parsed ?? a.value, b.parsed ?? b.value);
  const isNumber = (value) => typeof value === "number" || typeof value === "bigint";

  // What a library logs, it has accepted.
  const isAccepted = (row) => row.origin === "log" && !row.isRefused;

  // Two ways to add a note to a row. The first gives true, and the second false, for a check to return.
  function noting({ notes }) {
    const note = (level, text) => notes.push([level, text]) > 0;
    return { note, leaveOut: (level, text) => !note(level, text) };
  }

  // Null if it has an escape that languages read differently.
  function unescaped(text) {
    let isKnown = true;
    const plain = text.replace(/\\(u[\da-fA-F]{4}|.?)/gs, (_all, escape) => {
      if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
      isKnown &&= escape in ESCAPES;
      return ESCAPES[escape];
    });
    return isKnown ? plain : null;
  }

  return class SettingsJudge {
    constructor(data, names) {
      this.data = data;
      this.names = names;
      this.constants = new Map(Object.entries(data.constants));
      // What each language's words for a value stand for.
      this.words = new Map([["math.inf", "inf"], ["float('inf')", "inf"], ['float("inf")', "inf"]]);
      for (const language of data.languages) {
        for (const word of Object.values(language.infinity)) if (!NUMBER.test(word)) this.words.set(word, "inf");
        for (const [constant, word] of Object.entries(language.constants)) this.words.set(word, constant);
      }
      // C writes `LIB.MAXINT` as `LIB_MAXINT`.
      for (const [word, number] of Object.entries(data.forms.codeConstants)) this.words.set(word, number).set(word.replaceAll(".", "_"), number);
    }

    // Undefined if the text is no such value.
    scalar(text, kind, { words, type }) {
      if (kind === "string") return text;
      if (kind === "word") return words.includes(text) ? text : undefined;
      if (kind === "bool") return BOOLEANS.get(text.toLowerCase());
      if (this.constants.has(text)) return this.constants.get(text) ?? undefined;
      const isInfinite = /^[+-]?(\.?inf|infinity)$/i.test(text);
      if (!isInfinite && !NUMBER.test(text) && !(kind === "int" && /^0x[\da-f]+$/i.test(text))) return undefined;
      const number = isInfinite ? (text[0] === "-" ? -Infinity : Infinity) : Number(text);
      // An int between its own "no limit" and a double's is out of range.
      const { [type]: own = Infinity, double = Infinity } = this.data.infinity;
      if (Math.abs(number) === own || Math.abs(number) >= Math.max(own, double)) return Math.sign(number) * Infinity;
      if (kind === "double") return number;
      return Number.isInteger(number) ? BigInt(/^[+-]?\d+$/.test(text) ? text : number) : undefined;
    }

    value(text, rules, kinds = SCALARS) {
      if (text === undefined) return undefined;
      // Beside a string, `on` and `no` are words.
      const isBool = (kind) => kind !== "bool" || !rules.kinds.includes("string") || /^(true|false)$/i.test(text);
      const tried = kinds.filter((kind) => rules.kinds.includes(kind) && isBool(kind));
      return tried.map((kind) => this.scalar(text, kind, rules)).find((each) => each !== undefined);
    }

    // The text of a value, without what its origin writes around it. Null if code computes it.
    unwrapped({ value, origin, separator }, rules) {
      const quoted = /^([r@]?)(["'])((?:(?!\2)[^\\]|\\.)*\\?)\2$/s.exec(value);
      if (quoted && (origin !== "file" || !this.data.forms.file.strict || rules.kinds.includes("string"))) {
        if (origin !== "file" && origin !== "log" && quoted[2] === '"' && /\$[\w{(]/.test(quoted[3])) return null;
        const hasEscapes = origin === "code" ? !quoted[1] : origin === "data" && quoted[2] === '"';
        return hasEscapes ? unescaped(quoted[3]) : quoted[3];
      }
      if (origin === "command" && /^[%{]|\$[\w{(]/.test(value)) return null;
      // A template's variable, what YAML gives a meaning of its own, or a value that goes on in further lines.
      if (origin === "data" && /^([$&*!|>{["'<]|~$|null$)|\$\{|…$/i.test(value)) return null;
      // Some languages read a leading zero as octal.
      if ((origin === "code" || origin === "data") && /^[+-]?0[\d_]+[dfl]?$/i.test(value)) return null;
      if (origin === "data" && /^[+-]?\d[\d_]*(\.[\d_]+)?$/.test(value) && !rules.kinds.includes("string")) return value.replaceAll("_", "");
      // A program that reads YAML or the like passes a Boolean on, and a switch takes it for 0 or 1.
      const isPassedOn = origin === "data" || (origin === "file" && separator && !this.data.forms.file.line.includes(separator));
      const isSwitch = rules.type === "int" && rules.min === "0" && rules.max === "1";
      if (isPassedOn && isSwitch && /^(true|false)$/i.test(value)) return String(+BOOLEANS.get(value.toLowerCase()));
      if (origin !== "code") return rules.kinds.includes("string") ? value : value.replace(/#.*/, "");
      const [, sign, word] = /^(-?)(.*)$/s.exec(value);
      const known = this.words.get(word) ?? this.words.get(word.replace(/^\w+\./, ""));
      if (known) return sign + known;
      if (/^(true|false)$/i.test(value)) return rules.kinds.includes("bool") ? value : String(+BOOLEANS.get(value.toLowerCase()));
      if (this.constants.has(value) || /^0x[\da-f]+$/i.test(value)) return value;
      return /^[+-]?[\d.][\d_.,]*(e[+-]?\d+)?[dfl]?$/i.test(value) ? value.replace(/_|[dfl]$/gi, "") : null;
    }

    // A parameter's rules in a release or, if they are not known there, in the nearest edition that has it.
    rulesIn(parameter, release) {
      const { releases, editions } = this.data;
      const next = Math.max(editions.findIndex((each) => releases.indexOf(each) >= releases.indexOf(release)), 0);
      const rules = parameter.rules.slice(next).find(Boolean) ?? parameter.rules.findLast(Boolean);
      const from = editions[parameter.rules.indexOf(rules)];
      if (!releases.length) return { ...rules, isSure: true };
      const state = parameter.history[releases.indexOf(release)];
      const own = state?.default === undefined ? undefined : [state.default.replace(/^"(.*)"$/, "$1"), state.default];
      return { ...rules, from, state, isSure: from === release, default: from === release ? rules.default : own };
    }

    // Gives each setting its `parameter`, `rules`, `parsed` value, `meaning`, `notes` and `level`; `isUsed` if it takes effect.
    judge(settings, release) {
      const rulesOf = new Map();
      const rows = [];
      // The rows of each parameter in each group.
      const slots = new Map();
      for (const setting of settings) {
        const { parameter, group } = setting;
        if (parameter && !rulesOf.has(parameter)) rulesOf.set(parameter, this.rulesIn(parameter, release));
        const row = { ...setting, rules: rulesOf.get(parameter), notes: [], isUsed: false };
        row.isValid = this.check(row, release) && !setting.isAlternative && !setting.isRefused;
        if (setting.isRefused) row.notes = [["error", _("The library refused this.")], ...row.notes.filter(([level]) => ["error", "warning"].includes(level))];
        // Each item of a list or map has a value of its own.
        const key = parameter?.isRepeated ? row : `${group?.line} ${group?.name} ${parameter?.name ?? setting.name}`;
        const slot = slots.get(key) ?? slots.set(key, []).get(key);
        // A log tells of one setting several times.
        const told = slot.slice(setting.isAlternative ? -MOST_SEARCHED : -1);
        const isRepeat = (other) => other.origin === "log" && other.isRefused === row.isRefused && hasSameValue(other, row);
        if (setting.origin === "log" && told.some(isRepeat)) continue;
        if (setting.isAlternative) row.notes.push(["note", _("Only in a result other than the best, so it is left out below.")]);
        slot.push(row);
        rows.push(row);
      }
      for (const slot of slots.values()) this.settle(slot.filter((row) => row.isValid));
      for (const row of rows) row.level = LEVELS.find((level) => row.notes.some(([own]) => own === level)) ?? "fine";
      return rows;
    }

    // Of one parameter's valid rows in one group, the last holds.
    settle(repeats) {
      const last = repeats.at(-1);
      if (!last) return;
      last.isUsed = last.parsed !== undefined;
      last.isUnchecked = !last.isUsed;
      const earlier = repeats.filter((row) => !hasSameValue(row, last));
      for (const row of earlier) row.notes.push(["warning", _("Line {line} overrides this.", { line: last.line })]);
      if (earlier.length) last.notes.push(["warning", _("This overrides line {line}.", { line: earlier.at(-1).line })]);
      if (last.group?.resetLine) last.notes.push(["note", _("Line {line} resets this.", { line: last.group.resetLine })]);
    }

    // The rows of each group. One variable's or profile's go together with those that name none, as an environment's do.
    grouped(rows) {
      const groups = new Map();
      for (const row of rows) (groups.get(row.group) ?? groups.set(row.group, []).get(row.group)).push(row);
      const named = [...groups.keys()].filter((group) => group.name).length;
      return named > 1 || groups.size - named > 1 ? [...groups.values()] : [rows];
    }

    // Each message that the text holds, with its `lines`, the `text` of the first, and the rows that are its `causes`.
    advise({ messages, boundaries }, rows) {
      const changed = rows.filter((row) => (row.isUsed || row.isUnchecked) && !row.isDefault).slice(0, MOST_SEARCHED);
      const advice = new Map();
      let [runStart, nextRunStart, passed] = [0, 0, 0];
      for (const { line, text, candidates } of messages) {
        // A run's settings stand before its solve, and after the solve or reset before that.
        for (; boundaries[passed]?.line <= line; passed++) {
          const boundary = boundaries[passed];
          runStart = boundary.kind === "solve" ? nextRunStart : boundary.line;
          nextRunStart = boundary.line;
        }
        // Code or a file that was pasted with the log may stand anywhere.
        const isInRun = (row) => row.origin !== "log" || (row.line > runStart && row.line < line);
        const causesOf = ({ causedBy }) => causedBy.flatMap((name) => changed.findLast((row) => row.parameter.name === name && isInRun(row)) ?? []);
        const message = candidates.find((each) => !each.onlyIfSet || causesOf(each).length);
        if (!message) continue;
        if (!advice.has(message)) advice.set(message, { message, text, lines: [], causes: new Set() });
        advice.get(message).lines.push(line);
        for (const row of causesOf(message)) advice.get(message).causes.add(row);
      }
      return [...advice.values()];
    }

    // The level and text of the note on a name that is no parameter's.
    unknownName(row) {
      if (row.isComputed) return ["unchecked", _("Not checked: the name is not a literal.")];
      const excuse = this.names.excuse(row.name);
      if (excuse === "command") return [["command", "log"].includes(row.origin) ? "note" : "error", _("It exists only on the command line.")];
      if (excuse === "undocumented" && isAccepted(row)) return ["note", _("The library accepts it, but does not document it.")];
      if (excuse === "undocumented") return ["unchecked", _("Not checked: the library does not document it.")];
      if (excuse === "tool" && !row.isTyped) return ["unchecked", _("It is another tool's own option.")];
      if (isAccepted(row)) return ["warning", _("This reference does not have it.")];
      if (row.needsSibling) return ["unchecked", _("No parameter has this name. It may be the program's own option.")];
      return ["error", _("Unknown parameter.")];
    }

    // False if the library would not take it.
    check(row, release) {
      const { parameter, rules } = row;
      const { note, leaveOut } = noting(row);
      if (!parameter) return leaveOut(...this.unknownName(row));
      const misnaming = this.misnaming(row);
      if (misnaming) return leaveOut("error", misnaming);
      if (this.names.isToolName(row.name)) note("note", _("Written as `{name}`, another tool's name for it.", row));
      if (rules.state === false) return leaveOut("error", release === "unreleased" ? `${_("Removed")}.` : _("Not in {release}.", { release }));
      if (rules.state === null) note("warning", _("Whether {release} has it is not known.", { release }));
      if (rules.deprecated && rules.isSure) note("warning", `${_("Deprecated")}: ${rules.deprecated}`);
      if (rules.tags?.includes(this.data.forms.readOnly)) return leaveOut(isAccepted(row) ? "note" : "error", _("It can be read, but not set."));
      if (row.value === null) return leaveOut(isAccepted(row) ? "note" : "unchecked", _("No value is given."));
      if (!rules.kinds.every((kind) => SCALARS.includes(kind))) return note("unchecked", _("Not checked: its type is {type}.", rules));
      return this.checkValue(row, release);
    }

    checkValue(row, release) {
      const { rules } = row;
      const { note, leaveOut } = noting(row);
      const { beforeStart, file } = this.data.forms;
      const isToolName = this.names.isToolName(row.name);
      // Another tool may take other values.
      const error = isToolName ? "warning" : "error";
      if (row.isTyped && row.value.endsWith(",")) return leaveOut("error", _("Wrong type: it takes {type}.", rules));
      let text = this.unwrapped(row, rules);
      if (text === null) return note("unchecked", _("Not checked: the value is not a literal."));

      if (row.origin === "file" && file.strict && !isToolName) {
        if (row.separator.includes(":") || !hasPlainName(row)) note("warning", _("A settings file ignores a line with a colon, or with another form of the name."));
        if (rules.kinds.includes("string") && /^["']|\s/.test(row.value)) {
          note("warning", _("A settings file keeps quotes, and reads up to the first space: {value}", { value: row.value.split(/\s/)[0] }));
        }
      }
      if (row.origin === "code" && text !== "default" && this.data.forms.typedCode.length) {
        const fault = this.typeFault(row, text);
        if (fault && row.isTyped) return leaveOut("error", fault);
        if (fault && this.value(text, rules) !== undefined) note("unchecked", _("Not checked: only some calls take a value that is written like this."));
        if (row.isTyped && rules.type === "int" && NUMBER.test(text)) {
          const whole = Math.trunc(text);
          if (whole !== Number(text)) note("warning", _("It takes whole numbers, so this is cut to {value}.", { value: whole }));
          text = String(Math.min(whole, this.data.infinity.int ?? MAX_C_INT));
        }
      }
      const parsed = this.value(text, rules);
      if (parsed === undefined && (this.constants.has(text) || (row.origin === "code" && text === "default"))) return note("unchecked", _("Not checked: the value is not a literal."));
      if (parsed === undefined && /^[+-]?\d*,\d/.test(text)) {
        return leaveOut("error", _("Write decimals with a point, not a comma. This may be read as {value}, with no warning.", { value: text.split(",")[0] || 0 }));
      }
      if (parsed === undefined) return leaveOut(error, text ? _("Wrong type: it takes {type}.", rules) : _("No value is given."));
      const listed = rules.values?.find(([each]) => isSame(this.value(each, rules), parsed));
      const fault = this.fault(parsed, rules, listed);
      if (fault && rules.isSure) return leaveOut(error, fault);
      const doubt = _("That holds for {other}; for {release} it is not known.", { other: rules.from, release });
      if (fault) return leaveOut("warning", `${fault} ${doubt}`);
      row.isDefault = isSame(parsed, this.value(rules.default?.[0], rules));
      if (row.isDefault) note("note", _("This is the default."));
      else if (!rules.isSure && !isAccepted(row)) note("unchecked", _("Not checked: its values in {release} are not known.", { release }));
      if (rules.tags?.includes(beforeStart)) note(isAccepted(row) ? "note" : "unchecked", _("It works only if it is set before the start, so it comes first below."));
      Object.assign(row, { parsed, text, meaning: listed?.[1] });
      return true;
    }

    // Why a call that converts nothing would refuse a value, or "".
    typeFault({ value, rules }, text) {
      const isString = /^[r@]?["']/.test(value);
      if (!rules.kinds.some((kind) => ["string", "word"].includes(kind) === isString)) return _("Wrong type: it takes {type}.", rules);
      const isTooLarge = rules.type === "int" && Math.abs(text.replace("inf", "Infinity")) > MAX_C_INT;
      return isTooLarge ? _("It does not fit in an int. The largest value is {high}.", { high: this.data.infinity.int ?? MAX_C_INT }) : "";
    }

    // What is wrong with the way in which code names a known parameter, or "".
    misnaming(row) {
      const { name, parameter, call, isTyped } = row;
      const { setters, setterNumbers, parameters } = this.data;
      const hasCall = (setter) => Boolean(call) && setter.includes(`${call}(`);
      const write = (names) => _("Here, write it as `{name}`.", { name: [...new Set(names)].join("`, `") });
      if (!row.isConstant && !isTyped) return "";
      // The languages whose own code has this call.
      const own = setterNumbers[parameters.indexOf(parameter)];
      const inCall = parameter.symbols.filter((_symbol, at) => hasCall(setters[own[at]]));
      if (isTyped && !inCall.length && setters.some(hasCall)) return _("Wrong type: it takes {type}.", row.rules);
      if (!row.isConstant) return hasPlainName(row) ? "" : write([parameter.name]);
      const allowed = (isTyped && inCall.length ? inCall : parameter.symbols).filter(Boolean);
      const isSymbol = this.names.isInNamespace(name) || parameter.symbols.includes(name);
      return isSymbol && !allowed.some((symbol) => name.endsWith(symbol)) ? write(inCall.length ? inCall : allowed) : "";
    }

    fault(parsed, rules, listed) {
      const { values = [], exclusive = [], capacity = [] } = rules;
      const listsText = typeof parsed === "string" && values.some(([each]) => typeof this.value(each, rules) === "string");
      if (!listed && !rules.words?.includes(parsed) && (rules.valuesOnly || listsText)) {
        return _("Not among its values: {values}.", { values: values.map(([each]) => each).join(", ") });
      }
      if (!isNumber(parsed)) return "";
      const [min, max, least, most] = [rules.min, rules.max, ...capacity].map((each) => this.value(each, rules, ["int", "double"]));
      const isBelow = parsed < min || parsed < least || (exclusive.includes("min") && parsed == min);
      const isAbove = parsed > max || parsed > most || (exclusive.includes("max") && parsed == max);
      const limit = this.data.infinity[rules.type];
      if (typeof parsed === "bigint" && (parsed > limit || parsed < -limit) && !isBelow && !isAbove) {
        return _("Out of range: {range}.", { range: _("at most {high}", { high: limit }) });
      }
      return isBelow || isAbove ? _("Out of range: {range}.", { range: rules.range ?? rules.limits }) : "";
    }
  };
})();
