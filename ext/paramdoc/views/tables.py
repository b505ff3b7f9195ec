"""Tables of parameters: their columns, and what each cell says."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import compress
from typing import NamedTuple

from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.values import comparable
from paramdoc.views.blocks import Cell, Span, Table, aside, code, listed, plain, text
from paramdoc.views.entries import badges, language_groups, line, link_to
from paramdoc.views.project import ParameterRef, QueryError, WarningType
from paramdoc.views.translation import _, translated

SUMMARY_COLUMNS = ("name", "type", "default", "min", "max", "summary")
INDEX_COLUMNS = ("name", "type", "default", "range", "category", "summary")
# In characters, for what stands under a default in its narrow column.
_LONGEST_HINT = 40
# Labelled lines that a schema gives most of its parameters. Under every row, they would be noise.
_ONLY_IN_ENTRY = ("Also allows", "Pattern")


class _Column(NamedTuple):
    """A column's heading, and the function that makes its cell for a parameter."""

    heading: str
    cell: Callable[[ParameterRef], Cell]


def default_table(refs: Sequence[ParameterRef], names: Sequence[str] = SUMMARY_COLUMNS) -> Table:
    """Return a table with those of the named columns that are not empty, and small print under summaries."""
    columns = _columns()
    columns["summary"] = _Column(_("Summary"), _summary_with_small_print)
    return without_empty_columns(_table(refs, [columns[name] for name in names]))


def chosen_table(refs: Sequence[ParameterRef], names: Sequence[str]) -> Table:
    """Return a table with exactly the columns that an author names, which may be labels under `facts`."""
    columns = {}
    for catalogue in dict.fromkeys(ref.catalogue for ref in refs):
        for parameter in catalogue.parameters:
            for label in parameter.facts:
                columns[label] = _Column(translated(label), partial(_labelled_line, label))
    columns |= _columns()
    return _table(refs, [columns[name] for name in choose("column", names, columns)])


def names_table(refs: Sequence[ParameterRef], titles: Mapping[str, str]) -> Table:
    """Return the table of each parameter's name in some languages. `titles` maps their ids to headings.

    Languages in which every parameter has the same name share a column.
    """
    groups = [language_groups(catalogue) for catalogue in dict.fromkeys(ref.catalogue for ref in refs)]
    sharing: dict[tuple[str | None, ...], list[str]] = {}
    for language_id in titles:
        sharing.setdefault(tuple(group.get(language_id) for group in groups), []).append(language_id)
    columns = [_Column(_("Parameter"), lambda ref: name_cell(*ref))]
    for ids in sharing.values():
        heading = ", ".join(titles[language_id] for language_id in ids)
        columns.append(_Column(heading, partial(_name_in_language, ids[0])))
    return _table(refs, columns)._replace(kind="names")


def without_empty_columns(table: Table) -> Table:
    """Return a table without the columns that are empty in every row."""
    is_used = [any(column) for column in zip(*table.rows, strict=True)]
    if all(is_used):
        return table
    rows = tuple(tuple(compress(row, is_used)) for row in table.rows)
    return Table(table.kind, tuple(compress(table.headings, is_used)), rows)


def name_cell(catalogue: Catalogue, parameter: Parameter) -> Cell:
    """Return the first cell of a parameter's row: a link to its entry, and its badges."""
    return (link_to(catalogue, parameter.name), *(Span("badge", badge) for badge in badges(parameter)))


def small_print(parameter: Parameter) -> str:
    """Return as one text the labelled lines that have no column unless the author asks for one."""
    lines = []
    if parameter.other_names:
        lines.append((_("Also named"), ", ".join(parameter.other_names)))
    for label, words in parameter.facts.items():
        if label not in _ONLY_IN_ENTRY:
            lines.append((translated(label), translated(words).replace("{param:ref}`", "`")))
    return " · ".join(f"{label}: {words.replace('`', '')}" for label, words in lines)


def default_hint(catalogue: Catalogue, parameter: Parameter) -> str:
    """Return the few words that make a bare number a useful default: its meaning, or else its unit."""
    default = parameter.default
    if not default or default.number is None:
        return ""
    number = comparable(default, parameter.type, catalogue.infinity)
    for value, meaning in parameter.values:
        if meaning and comparable(value, parameter.type, catalogue.infinity) == number:
            return _hint(catalogue, meaning)
    return translated(parameter.unit) or _hint(catalogue, parameter.default_note)


def _hint(catalogue: Catalogue, sentence: str) -> str:
    """Return a sentence as small print, or nothing if it is too long: its start alone could mislead."""
    words = plain(line(catalogue, sentence)).removesuffix(".")
    if len(words) > _LONGEST_HINT:
        return ""
    # A word with further capitals, such as CPU or MIPGap, keeps its first too.
    if words.partition(" ")[0].istitle():
        return words[0].lower() + words[1:]
    return words


def choose(what: str, words: Iterable[str], known: Iterable[str]) -> tuple[str, ...]:
    """Return each of an option's words as `known` spells it. Raises QueryError for an unknown `what`."""
    spellings = {fold(word): word for word in known}
    chosen = []
    for word in words:
        if fold(word) not in spellings:
            listing = ", ".join(spelling.replace(" ", "_") for spelling in spellings.values())
            raise QueryError(WarningType.UNKNOWN, f"unknown {what} {word!r}; there are {listing or 'none'}")
        chosen.append(spellings[fold(word)])
    return tuple(chosen)


def _table(refs: Iterable[ParameterRef], columns: list[_Column]) -> Table:
    rows = []
    for ref in refs:
        rows.append(tuple([column.cell(ref) for column in columns]))
    return Table("summary", tuple(column.heading for column in columns), tuple(rows))


def _columns() -> dict[str, _Column]:
    """Return the built-in columns by name. They are made anew, as headings follow the build's language."""
    return {
        "name": _Column(_("Name"), lambda ref: name_cell(*ref)),
        "type": _Column(_("Type"), lambda ref: code(ref.parameter.type)),
        "required": _Column(_("Required"), lambda ref: text(_("yes")) if ref.parameter.required else ()),
        "default": _Column(_("Default"), _default),
        "min": _Column(_("Min"), _minimum),
        "max": _Column(_("Max"), _maximum),
        "range": _Column(_("Range"), lambda ref: code(ref.parameter.range_in(_) or None)),
        "unit": _Column(_("Unit"), lambda ref: text(translated(ref.parameter.unit))),
        "category": _Column(_("Category"), _category),
        "section": _Column(_("Section"), lambda ref: text(translated(ref.parameter.section))),
        "tags": _Column(_("Tags"), lambda ref: text(", ".join(map(translated, ref.parameter.tags)))),
        "other_names": _Column(_("Also named"), _other_names),
        "summary": _Column(_("Summary"), lambda ref: line(ref.catalogue, ref.parameter.summary)),
    }


def _default(ref: ParameterRef) -> Cell:
    if ref.parameter.default:
        return code(ref.parameter.default) + aside(default_hint(*ref))
    return aside(_hint(ref.catalogue, ref.parameter.default_note))


def _minimum(ref: ParameterRef) -> Cell:
    if "min" in ref.parameter.exclusive:
        return code(_("above {low}", low=ref.parameter.min))
    return code(ref.parameter.min)


def _maximum(ref: ParameterRef) -> Cell:
    if "max" in ref.parameter.exclusive:
        return code(_("below {high}", high=ref.parameter.max))
    return code(ref.parameter.max)


def _category(ref: ParameterRef) -> Cell:
    return text(translated(ref.catalogue.category_titles.get(ref.parameter.category, "")))


def _other_names(ref: ParameterRef) -> Cell:
    return listed(Span("code", name) for name in ref.parameter.other_names)


def _summary_with_small_print(ref: ParameterRef) -> Cell:
    return line(ref.catalogue, ref.parameter.summary) + aside(small_print(ref.parameter))


def _labelled_line(label: str, ref: ParameterRef) -> Cell:
    return line(ref.catalogue, ref.parameter.facts.get(label, ""))


def _name_in_language(language_id: str, ref: ParameterRef) -> Cell:
    name = ref.parameter.names.get(language_id)
    if not name:
        return ()
    return (Span("name", name),)
