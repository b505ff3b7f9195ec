// Tells which parameter a pasted name stands for or nearly does, and whether a value could be its own. Touches no page.
"use strict";

Paramdoc.SettingsNames = (() => {
  const { Fit, NameReader, fold, lastStep } = Paramdoc.Names;
  const STEP = /\.|::|\$/;
  const SCALARS = ["int", "double", "bool", "word", "string"];
  const LITERAL =
    /^["']?(?:[+-]?(?:\d[\d_]*(?:\.\d*|,\d+)?|\.\d+)(?:e[+-]?\d+)?[dfl]?|[+-]?\.?inf(?:inity)?|true|false|yes|no|on|off)["']?$/i;
  // Suggestions are slow, and a text can hold a million wrong names.
  const MAX_SUGGESTED = 200;
  // A typo is evidence of a setting only in a name of so many letters for each typo.
  const LETTERS_PER_TYPO = 7;

  /** The `library.Param.` of a name such as `library.Param.Threads`. @param {string} name */
  const namespaceOf = (name) => name.slice(0, name.lastIndexOf(".") + 1);

  /** @typedef {{children: Map<string, KeyTree>, parameter?: ExplainedParameter}} KeyTree */

  return class SettingsNames {
    /** The parameters' paths. @type {KeyTree} */
    root = { children: new Map() };
    /** @type {Map<string, NameMatch<ExplainedParameter>[]>} */
    suggested = new Map();

    /** @param {ExplainerData} data */
    constructor({ parameters, forms }) {
      this.forms = forms;
      this.reader = new NameReader(parameters, ({ name, symbols, otherNames }) => [name, ...symbols, ...otherNames]);
      for (const parameter of parameters) this.addPath(parameter);
      const symbols = parameters.flatMap(({ name, symbols }) => symbols.filter((symbol) => !name.includes(".") && symbol.includes(".")));
      this.namespaces = [...new Set(symbols.map(namespaceOf))];
      const toolNames = Object.entries(forms.toolNames).filter(([name]) => !this.reader.matches(name).length);
      this.tools = new Map(toolNames.map(([name, ours]) => [fold(name), this.exactly(ours)]));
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
      return this.reader.matches(name)[0]?.item ?? this.tools.get(fold(lastStep(name)));
    }

    /** The parameter that has a name in just this spelling. @param {string} name */
    exactly = (name) => this.reader.matches(name).find(({ fit }) => fit === Fit.EXACT)?.item;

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
        if (!child) return { ...found, parameter: this.exactly(found.name), isInValue: Boolean(tree.parameter) };
        tree = child;
      }
      const parameter = this.exactly(found.name) ?? tree.parameter;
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
    isExact = (name) => [name, lastStep(name), name.replace(/^\w+\./, "")].some(this.exactly);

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
    nearest = (name) => [...new Set(this.guesses(name).map(({ item }) => item))].slice(0, 3);

    /** Whether an unknown name is so near to a known one that it can hardly be anything else. @param {string} name */
    isTypo(name) {
      const first = fold(lastStep(name))[0];
      return this.guesses(name).some(({ fit, spelling }) => {
        if (fit === Fit.WRONG_PREFIX) return true;
        if (fit === Fit.SAME_WORDS || fold(lastStep(spelling))[0] !== first) return false;
        return fold(spelling).length >= LETTERS_PER_TYPO * (fit === Fit.TYPO ? 1 : 2);
      });
    }

    /** @param {string} name */
    guesses(name) {
      if (!this.suggested.has(name) && this.suggested.size < MAX_SUGGESTED) this.suggested.set(name, this.reader.guesses(name));
      return this.suggested.get(name) ?? [];
    }
  };
})();
