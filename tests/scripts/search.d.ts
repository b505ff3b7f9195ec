// What name-reader.js and guide-search.js provide, and what the latter uses of words.js.

interface Spelling<Item> {
  item: Item;
  /** As the catalogue has it. */
  spelling: string;
  /** Whether it is the item's own name, and not that of a language or an alias. */
  isOwn: boolean;
}

interface NameMatch<Item> extends Spelling<Item> {
  /** One of `Names.Fit`. */
  fit: number;
  /** Whether the name was only a part of the text. */
  isInLine?: boolean;
}

interface NameReader<Item> {
  spellings: Map<string, Spelling<Item>[]>;
  matches(name: string): NameMatch<Item>[];
  guesses(name: string): NameMatch<Item>[];
  read(text: string): NameMatch<Item>[];
}

/** An item of `explain.messages`. */
interface SearchMessage {
  title: string;
  match: string[];
  onlyWith: string[];
  advice: string;
  href?: string;
}

/** A section of a site's written page, from guide.py. */
interface GuideSection {
  title: string;
  page: string;
  href: string;
  text: string;
}

interface SectionResult {
  section: GuideSection;
  score: number;
  /** Matches the query's words. */
  pattern: RegExp | null;
  /** How its title fits the query: one of `Guide.Fit`. */
  fit: number;
}

interface WordEvidence {
  score(query: string): { scores: Float64Array; coverage: Float64Array; pattern: RegExp | null };
}

interface ParamdocGlobal {
  Names: {
    Fit: Record<"EXACT" | "WHOLE" | "QUALIFIED" | "WRONG_PREFIX" | "TYPO" | "TWO_TYPOS" | "SAME_WORDS", number>;
    NameReader: new <Item>(items: Item[], namesOf: (item: Item) => string[]) => NameReader<Item>;
    fold(name: string): string;
    unaccented(text: string): string;
    splitName(name: string): string;
    lastStep(name: string): string;
    isWithinTypos(a: string, b: string, typos?: number): boolean;
  };
  Words: { Evidence: new (parameters: object[]) => WordEvidence; wordsOf(text: string): string[] };
  Guide: {
    Fit: Record<"NONE" | "WORD" | "QUOTED" | "SAME", number>;
    findMessage(messages: SearchMessage[], query: string): SearchMessage | null;
    sectionFinder(sections: GuideSection[], synonyms: string[][]): (query: string) => SectionResult[];
    adviceMarkup(message: SearchMessage): string;
    sectionsMarkup(results: SectionResult[], withText: boolean): string;
  };
}
