// The globals that page.js and entries.js provide. Any file in this folder can add members to these interfaces.

interface ParamdocGlobal {
  /** Translate one of our labels, and fill in each `{name}`. */
  _(label: string, values?: Record<string, unknown>): string;
  /** A count of parameters, in words. */
  plural(count: number): string;
  escape(text: string): string;
  escapeRegExp(text: string): string;
  /** Turn text with `code` spans into HTML. `show` turns each piece into HTML, and escapes it by default. */
  withCodeSpans(text: string, show?: (piece: string) => string): string;
  /** Set markup as code, and link it to the parameter's entry if the site has one. */
  linked(parameter: { href?: string }, markup: string): string;
  /** Load a data script by its path from the site's root. */
  loadData(path: string): Promise<any>;
  /** The markup of a message for data that did not load. */
  loadFailure(): string;
  /** After Back, Forward or a reload, what `current` returned when the reader left this address. */
  recall<State>(name: string, current: () => State): State | null;
}

declare var Paramdoc: ParamdocGlobal;

interface Window {
  paramdocLabels?: Record<string, string>;
  paramdocAddCopyButton(code: HTMLElement): void;
}
