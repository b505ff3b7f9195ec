// What the explainer's scripts pass to each other. views/explainer_data.py makes `ExplainerData`.

interface ExplainedParameter {
  name: string;
  /** The keys that lead to it in a nested file, if there are several. */
  path?: string[];
  otherNames: string[];
  /** Its name in each language. */
  symbols: string[];
  /** What its value is checked against in each edition, or null where it is absent. */
  rules: ({ kinds: string[] } | null)[];
}

interface LogMessage {
  match: string[];
  onlyWith: string[];
}

interface ExplainerData {
  id: string;
  parameters: ExplainedParameter[];
  messages: LogMessage[];
  /** Code that sets a parameter, with \0name\0 or \0symbol\0 and \0value\0 in it. */
  setters: string[];
  forms: Record<"version" | "log" | "notSettings" | "lists" | "alternatives" | "listed" | "code", string[]> &
    Record<"refusals" | "solves" | "resets" | "typedCode", string[]> &
    Record<"commands" | "commandOnly" | "otherLibraries" | "undocumentedPrefixes", string[]> & {
      toolNames: Record<string, string>;
      file: { line: string; strict: boolean };
    };
}

interface Setting {
  line: number;
  name: string;
  parameter?: ExplainedParameter;
  /** As it was written, or null if none is given. */
  value: string | null;
  /** Whose rules the value follows. "file" is the library's own settings file, and "data" YAML, TOML or the like. */
  origin: "log" | "file" | "data" | "command" | "code";
  /** The keys that it stands under, other than those of its own path. */
  profile?: string;
  /** The variable whose setting it is, such as a model. */
  receiver?: string;
  group?: Group;
  /** What holds it and its siblings: a bracket, or a text that stands for a variable or a block of lines. */
  container?: Bracket | string;
  /** Alone it could be anything, so it counts only beside a sure setting. */
  needsSibling?: boolean;
  /** What stands between the name and the value of a line of a file. */
  separator?: string;
  /** The library printed that it does not take it. */
  isRefused?: boolean;
  /** It is in one of the catalogue's `typed_code` forms. */
  isTyped?: boolean;
  /** Its name is a bare argument or key, as a language's constant is. */
  isConstant?: boolean;
  /** Its name is a variable or a pattern. */
  isComputed?: boolean;
  /** The function to which its name is an argument. */
  call?: string;
  /** It is in a tuner's result other than the best. */
  isAlternative?: boolean;
}

/** The settings of one variable, profile or run. */
interface Group {
  /** That of the variable or profile. A run has none. */
  name: string;
  line: number;
  resetLine?: number;
}

/** A line that ends the groups of its `receiver`, or the groups that have none. */
interface Boundary {
  line: number;
  kind: "solve" | "reset" | "assignment";
  receiver?: string;
}

interface NameLookup {
  name: string;
  parameter?: ExplainedParameter;
  profile: string;
  /** It stands under a key that starts some parameter's path. */
  isNested?: boolean;
  /** Other parameters stand under it. */
  isGroup?: boolean;
  /** It is a key inside another parameter's value. */
  isInValue?: boolean;
}

interface SettingsNames {
  find(name: string): ExplainedParameter | undefined;
  locate(keys: string[], name: string): NameLookup;
  takesWords(parameter: ExplainedParameter): boolean;
  fits(parameter: ExplainedParameter, value: string, allowsBareWords?: boolean): boolean;
  isLiteral(value: string): boolean;
  isScalar(parameter: ExplainedParameter): boolean;
  isExact(name: string): boolean;
  isDistinct(name: string): boolean;
  isInNamespace(name: string): boolean;
  isToolName(name: string): boolean;
  isTypo(name: string): boolean;
  excuse(name: string): "command" | "undocumented" | "tool" | undefined;
  nearest(name: string): ExplainedParameter[];
}

/** The library that a part of a text is about, if it names one. */
type Owner = "ours" | "other" | undefined;

/** A section, an indented block or a bracket. */
interface Scope {
  /** What it adds to the path of the names in it. */
  key?: string;
  owner: Owner;
  holdsSettings: boolean;
}

interface Bracket extends Scope {
  opener: string;
  /** The text that leads up to it, or else to the bracket around it. */
  label: string;
  /** The code up to its first key, as forms are compared with it. */
  firstShape?: string;
}

interface SettingsScopes {
  blocks: Scope[];
  brackets: Bracket[];
  keys(): string[];
  ownerIn(text: string): Owner;
  ownerAfter(lead: string): Owner;
  announcesSettings(label: string): boolean;
  startLine(indent: number, continues: boolean): void;
  openSection(key: string): void;
  openBlock(code: string, shape: { indent: number; key?: string; isHeading: boolean }): void;
  openBracket(opener: string, label: string): void;
}

interface CodeReader {
  isInCommand: boolean;
  read(code: string, previous: string, next: string): Omit<Setting, "line">[];
}

interface FoundMessage {
  line: number;
  text: string;
  /** The messages that fit the line equally well, in the catalogue's order. */
  candidates: LogMessage[];
}

interface LogReading {
  settings: Setting[];
  messages: FoundMessage[];
  release: string | null;
  isLog: boolean;
  boundaries: Boundary[];
  /** The numbers of the lines that a form accounts for. */
  taken: Set<number>;
}

interface ParamdocGlobal {
  SettingsNames: new (data: ExplainerData) => SettingsNames;
  SettingsScopes: new (data: ExplainerData) => SettingsScopes;
  CodeReader: {
    new (data: ExplainerData, names: SettingsNames, scopes: SettingsScopes): CodeReader;
    withoutComments(line: string): string;
    withoutWords(value: string): string;
  };
  readLog(lines: string[], data: ExplainerData, names: SettingsNames): LogReading;
  findSettings(
    text: string,
    data: ExplainerData,
    names: SettingsNames,
  ): Pick<LogReading, "settings" | "messages" | "release" | "boundaries"> & { unread: number[] };
}
