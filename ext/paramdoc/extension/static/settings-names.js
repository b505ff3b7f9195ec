// Tells which parameter a pasted name stands for or nearly does, and whether a value could be its own. Touches no page.
"use strict";

Paramdoc.SettingsNames = (() => {
  const STEP = /\.|::|\$/;
  const SCALARS = ["int", "double", "bool", "word", "string"];
  const LITERAL =
    /^["']?(?:[+-]?(?:\d[\d_]*(?:\.\d*|,\d+)?|\.\d+)(?:e[+-]?\d+)?[dfl]?|[+-]?\.?inf(?:inity)?|true|false|yes|no|on|off)["']?$/i;
  // Suggestions are slow, and a text can hold a million wrong names.
  const MAX_SUGGESTED = 200;

  /** The same rule as `fold` in lookup.py. @param {string} name */
  const fold = (name) =>
    name
      .normalize("NFC")
      .replace(/[\s_-]+/g, "")
      .toLowerCase();

  /** The last part of a name such as `library.Param.Threads`. @param {string} name */
  const lastStep = (name) => name.split(STEP).at(-1) ?? "";

  /** What leads such a name: `library.Param.`. @param {string} name */
  const namespaceOf = (name) => name.slice(0, name.lastIndexOf(".") + 1);

  /** The number of letters to add, drop, change or swap. @param {string} a @param {string} b */
  function editDistance(a, b) {
    let above = [...Array(b.length + 1).keys()];
    let twoAbove = above;
    for (let i = 1; i <= a.length; i++) {
      const row = [i];
      for (let j = 1; j <= b.length; j++) {
        row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
        if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
          row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
      }
      [twoAbove, above] = [above, row];
    }
    return above[b.length];
  }

  /** @typedef {{children: Map<string, KeyTree>, parameter?: ExplainedParameter}} KeyTree */

  return class SettingsNames {
    /** @type {Map<string, ExplainedParameter>} */
    exact = new Map();
    /** By folded name. @type {Map<string, ExplainedParameter>} */
    loose = new Map();
    /** The parameters' paths. @type {KeyTree} */
    root = { children: new Map() };
    /** @type {Map<string, {parameter: ExplainedParameter, known: string, distance: number}[]>} */
    suggested = new Map();

    /** @param {ExplainerData} data */
    constructor({ parameters, forms }) {
      this.forms = forms;
      // A parameter's own name is entered last, so that it wins.
      for (const parameter of parameters) {
        for (const name of [...parameter.symbols, ...parameter.otherNames]) if (name) this.exact.set(name, parameter);
      }
      for (const parameter of parameters) {
        this.exact.set(parameter.name, parameter);
        this.addPath(parameter);
      }
      for (const [name, parameter] of this.exact) this.loose.set(fold(name), parameter);
      for (const parameter of parameters) this.loose.set(fold(parameter.name), parameter);
      const symbols = parameters.flatMap(({ name, symbols }) => symbols.filter((symbol) => !name.includes(".") && symbol.includes(".")));
      this.namespaces = [...new Set(symbols.map(namespaceOf))];
      const toolNames = Object.entries(forms.toolNames).filter(([name]) => !this.loose.has(fold(name)));
      this.tools = new Map(toolNames.map(([name, ours]) => [fold(name), this.exact.get(ours)]));
    }

    /** @param {ExplainedParameter} parameter */
    addPath(parameter) {
      let tree = this.root;
      const steps = (parameter.path ?? [parameter.name])
        .filter((key) => key !== "[]")
        .flatMap((key) => key.split(STEP));
      for (const step of steps.map(fold)) {
        const child = tree.children.get(step) ?? { children: new Map() };
        tree.children.set(step, child);
        tree = child;
      }
      tree.parameter = parameter;
    }

    /** The parameter of a name, whatever variable or namespace leads it. @param {string} name */
    find(name) {
      if (this.exact.has(name)) return this.exact.get(name);
      const whole = fold(name);
      const last = lastStep(whole);
      return this.loose.get(whole) ?? this.loose.get(last) ?? this.tools.get(last);
    }

    /**
     * Look up a name that stands under the given keys. The keys that are no part of its path are its `profile`.
     * @param {string[]} keys @param {string} name @returns {NameLookup}
     */
    locate(keys, name) {
      const steps = [...keys, name].flatMap((key) => key.split(STEP));
      const start = steps.slice(0, -1).findIndex((step) => this.holdsKeys(this.root.children.get(fold(step))));
      if (start < 0)
        return {
          name,
          parameter: this.find(name),
          profile: keys.join("."),
          isGroup: this.isGroup(this.root.children.get(fold(name))),
        };
      const found = { name: steps.slice(start).join("."), profile: steps.slice(0, start).join("."), isNested: true };
      let tree = this.root;
      for (const step of steps.slice(start)) {
        const child = tree.children.get(fold(step)) ?? tree.children.get("*");
        if (!child) return { ...found, parameter: this.exact.get(found.name), isInValue: Boolean(tree.parameter) };
        tree = child;
      }
      const parameter = this.exact.get(found.name) ?? tree.parameter;
      return { ...found, parameter, isGroup: this.isGroup(tree) };
    }

    /** Whether a key stands only for the parameters under it. @param {KeyTree} [tree] */
    isGroup(tree) {
      return Boolean(tree?.children.size && !(tree.parameter && this.isScalar(tree.parameter)));
    }

    /** Whether keys may stand under a key: other parameters, or those of its own value. @param {KeyTree} [tree] */
    holdsKeys(tree) {
      return Boolean(tree && (tree.children.size || (tree.parameter && !this.isScalar(tree.parameter))));
    }

    /** The kinds of value that a parameter takes, in its newest release. @param {ExplainedParameter} parameter */
    kinds = (parameter) => parameter.rules.findLast(Boolean)?.kinds ?? [];

    /** @param {ExplainedParameter} parameter */
    isScalar = (parameter) => this.kinds(parameter).every((kind) => SCALARS.includes(kind));

    /** @param {ExplainedParameter} parameter */
    takesWords = (parameter) => this.kinds(parameter).some((kind) => !["int", "double", "bool"].includes(kind));

    /** Whether a value is a number or a Boolean, with or without quotes. @param {string} value */
    isLiteral = (value) => LITERAL.test(value);

    /** Whether a value is written out, and of a kind that the parameter may take. @param {ExplainedParameter} parameter @param {string} value */
    fits(parameter, value, allowsBareWords = false) {
      return (
        LITERAL.test(value) ||
        (this.takesWords(parameter) && (allowsBareWords ? value !== "" : /^[r@]?["'[{]/.test(value)))
      );
    }

    /** Whether a name is spelt as the catalogue spells it. @param {string} name */
    isExact = (name) =>
      this.exact.has(name) || this.exact.has(lastStep(name)) || this.exact.has(name.replace(/^\w+\./, ""));

    /** Whether a name stands where some language keeps its constants for parameters. @param {string} name */
    isInNamespace = (name) => this.namespaces.some((namespace) => namespaceOf(name).endsWith(namespace));

    /** @param {string} name */
    isToolName = (name) => this.tools.has(fold(lastStep(name)));

    /** Whether a name is a parameter's, in a spelling that people seldom give to a variable of their own. @param {string} name */
    isDistinct(name) {
      if (this.isToolName(name)) return lastStep(name).length > 4;
      const hasSeveralWords = /.\p{Lu}\p{Ll}|[_./-]/u.test(this.find(name)?.name ?? "");
      return this.isExact(name) || (hasSeveralWords && !lastStep(name).includes("_"));
    }

    /** Why a name that has no entry is no mistake, if it is none. @param {string} name */
    excuse(name) {
      if (this.forms.commandOnly.some((other) => fold(other) === fold(name))) return "command";
      if (this.forms.undocumentedPrefixes.some((prefix) => name.toLowerCase().startsWith(prefix.toLowerCase())))
        return "undocumented";
      return this.isToolName(name) ? "tool" : undefined;
    }

    /** Up to three parameters that an unknown name may be meant for, the nearest first. @param {string} name */
    nearest = (name) => [...new Set(this.near(name).map(({ parameter }) => parameter))].slice(0, 3);

    /** Whether an unknown name is so near to a known one that it can hardly be anything else. @param {string} name */
    isSlip(name) {
      const first = fold(lastStep(name))[0];
      const isClose = (/** @type {{known: string, distance: number}} */ { known, distance }) =>
        distance <= Math.floor(known.length / 7) && (!distance || lastStep(known)[0] === first);
      return this.near(name).some(isClose);
    }

    /** @param {string} name */
    near(name) {
      if (!this.suggested.has(name) && this.suggested.size < MAX_SUGGESTED) {
        const near = [];
        for (const typed of new Set([fold(name), fold(lastStep(name))])) {
          const most = Math.min(3, Math.floor(lastStep(typed).length / 4));
          for (const [known, parameter] of this.loose) {
            const distance = Math.abs(known.length - typed.length) > most ? Infinity : editDistance(typed, known);
            if (distance <= most) near.push({ parameter, known, distance });
          }
        }
        // A constant with the prefix of another type, such as LIB_INT_TIMELIMIT for LIB_DBL_TIMELIMIT.
        const words = name.split("_");
        const parameter = this.loose.get(fold(words.at(-1) ?? ""));
        if (parameter?.symbols.some((symbol) => symbol.startsWith(`${words[0]}_`)))
          near.push({ parameter, known: "", distance: 0 });
        this.suggested.set(
          name,
          near.sort((a, b) => a.distance - b.distance),
        );
      }
      return this.suggested.get(name) ?? [];
    }
  };
})();
