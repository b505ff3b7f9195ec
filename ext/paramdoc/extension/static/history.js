// Compares two releases, by each parameter's `history`: false if absent, null if not known, or its known facts.
"use strict";

Paramdoc.History = (() => {
  const { _, escape, withCodeSpans, linked } = Paramdoc;
  const FACTS = { type: _("type"), default: _("default"), range: _("range") };
  // Whether the step to a release lies between two others. All three are positions.
  const isPassed = (release, from, to) => release > Math.min(from, to) && release <= Math.max(from, to);

  // Each as its parameter, what changed, and the text before and after. `from` may be the later release.
  // A change of behaviour ("note") or a deprecation has the position of its release, and comes first.
  function changes(parameters, from, to) {
    const inBoth = parameters.filter(({ history }) => history[from] !== false && history[to] !== false);
    const events = inBoth.flatMap((parameter) =>
      parameter.history.flatMap((state, release) => {
        if (!state || !isPassed(release, from, to)) return [];
        const found = state.note ? [{ parameter, what: "note", release, text: state.note }] : [];
        return state.deprecated ? [...found, { parameter, what: "deprecated", release }] : found;
      }),
    );
    const differences = parameters.flatMap((parameter) => {
      const [before, after] = [parameter.history[from], parameter.history[to]];
      if (before === false && after) return [{ parameter, what: "added", after: after.default }];
      if (before && after === false) return [{ parameter, what: "removed", before: before.default }];
      const known = before && after ? Object.keys(FACTS).filter((fact) => fact in before && fact in after) : [];
      const differing = known.filter((fact) => before[fact] !== after[fact]);
      return differing.map((what) => ({ parameter, what, before: before[what], after: after[what] }));
    });
    return [...events, ...differences];
  }

  function sentence({ parameter, what, before, after, release, text }) {
    const code = (value) => `<code>${escape(value)}</code>`;
    const label = (fact) => escape(FACTS[fact][0].toUpperCase() + FACTS[fact].slice(1));
    if (what in FACTS) return `${label(what)}: ${code(before)} → ${code(after)}`;
    if (release !== undefined) return `${escape(parameter.history[release].release)}: ${withCodeSpans(text ?? `${_("Deprecated")}.`)}`;
    const value = before ?? after;
    return `${withCodeSpans(parameter.summary)} ${value ? `${label("default")}: ${code(value)}` : ""}`;
  }

  // One row for each parameter, with all that changed in it. On a phone, a row is a card.
  function table(found, from, to) {
    const kinds = { added: _("added"), removed: _("removed") };
    const byParameter = new Map(found.map(({ parameter }) => [parameter, []]));
    for (const change of found) byParameter.get(change.parameter).push(change);
    const rows = [...byParameter].map(([parameter, own]) => {
      const kind = kinds[own[0].what] ?? _("changed");
      const sentences = own.sort((a, b) => (b.what in FACTS) - (a.what in FACTS)).map((change) => `<div>${sentence(change)}</div>`);
      return `<tr><td>${linked(parameter, escape(parameter.name))}</td><td>${escape(kind)}</td><td class="paramdoc-prose">${sentences.join("")}</td></tr>`;
    });
    const headings = [_("Parameter"), _("Change"), _("From {old} to {new}", { old: from, new: to })];
    return `<div class="paramdoc-frame paramdoc-stacked" tabindex="0"><table class="paramdoc-summary">
      <thead><tr>${headings.map((each) => `<th scope="col">${escape(each)}</th>`).join("")}</tr></thead>
      <tbody>${rows.join("")}</tbody></table></div>`;
  }

  // Says which of the releases are known only in part, and where others between them are not known at all.
  function caveat({ releases, editions, gaps = [] }, from, to = from) {
    const sentences = gaps
      .filter(([, after]) => isPassed(...[after, from, to].map((release) => releases.indexOf(release))))
      .map(([old, after]) => _("The releases between {old} and {new} are not known, so a change may date from any of them.", { old, new: after }));
    const partial = [...new Set([from, to])].filter((each) => !editions.includes(each)).join(", ");
    if (partial) sentences.push(_("For {releases}, all that is known is which parameters exist, and some defaults.", { releases: partial }));
    return sentences.map((each) => `<p>${escape(each)}</p>`).join("");
  }

  function menu(label, releases, chosen) {
    const options = releases.map((each) => `<option${each === chosen ? " selected" : ""}>${escape(each)}</option>`);
    return `<label>${escape(label)} <select aria-label="${escape(label)}">${options.join("")}</select></label>`;
  }

  return { changes, table, caveat, menu };
})();
