"""Decides what a parameter's entry says."""

import re
from collections.abc import Iterator
from weakref import WeakKeyDictionary

from docutils.nodes import make_id

from paramdoc.catalogue.addresses import anchor
from paramdoc.catalogue.history import UNKNOWN_TYPE, UNRELEASED, state_in
from paramdoc.catalogue.model import Catalogue, Code, Parameter, has_deprecated_tag
from paramdoc.catalogue.prose import Prose, escape_markdown
from paramdoc.catalogue.types import CONTAINERS, Type
from paramdoc.catalogue.values import NUMERIC_TYPES, Value, comparable, is_infinite
from paramdoc.views.blocks import (
    Cell,
    Entry,
    Markdown,
    Parts,
    Snippet,
    Span,
    Table,
    code,
    listed,
    text,
    with_code_spans,
)
from paramdoc.views.command_lines import heading, is_type_obvious, without_repeats
from paramdoc.views.history import history_cell
from paramdoc.views.project import qualified
from paramdoc.views.standard_names import standard_names
from paramdoc.views.translation import _, translated, translated_markdown

# Code spans are matched too, so that a role which is shown inside one stays as it is.
_LINK_OR_CODE = re.compile(r"\{param:ref\}`([^`]+)`|`[^`]+`")
_TITLED = re.compile(r"([^<>]+)<([^<>]+)>")
# Each entry asks for its catalogue's, which takes a pass over all parameters.
_LANGUAGE_GROUPS: WeakKeyDictionary[Catalogue, dict[str, str]] = WeakKeyDictionary()


def entry_view(
    catalogue: Catalogue, parameter: Parameter, parts: Parts, *, on_category_page: bool = False
) -> Entry:
    """Return a parameter's entry, with the chosen parts."""
    label, *former_labels = (
        f"{catalogue.id}-{name}".lower() for name in (parameter.name, *parameter.aliases)
    )
    former_anchors = [anchor(catalogue.id, alias) for alias in parameter.aliases]
    description = None
    if parameter.description and parts.has("description"):
        description = Markdown(translated_markdown(parameter.description), catalogue.id)
    shown = without_repeats(parameter, parts)
    return Entry(
        key=qualified(catalogue, parameter.name),
        name=parameter.name,
        heading=heading(parameter),
        option=parameter.option,
        anchor=anchor(catalogue.id, parameter.name),
        labels=(*parameter.labels[:1], label),
        former_labels=(*parameter.labels[1:], *former_labels),
        other_anchors=(*former_anchors, *filter(None, map(make_id, parameter.labels))),
        spellings=parameter.spellings,
        standard_names=standard_names(catalogue, parameter, parts.program),
        on_category_page=on_category_page,
        badges=(*badges(parameter), *shown_tags(parameter)),
        summary=line(catalogue, parameter.summary) if parts.has("summary") else (),
        facts=tuple(_labelled_lines(catalogue, shown, parts)),
        notice=_notice(catalogue, parameter),
        description=description,
        values=_values_table(catalogue, shown, parts),
        names=_names(catalogue, shown, parts),
        snippets=tuple(_snippets(catalogue, shown, parts)),
        examples=tuple(_examples(catalogue, parameter, parts)),
        notes=tuple(_notes(catalogue, parameter, parts)),
        links_to_guide=parts.has("related"),
    )


def badges(parameter: Parameter) -> list[str]:
    """Return the words that stand beside a parameter's name wherever it is listed."""
    words = []
    if parameter.removed:
        words.append(_("Removed"))
    elif parameter.is_deprecated:
        words.append(_("Deprecated"))
    if parameter.required:
        words.append(_("Required"))
    return words


def shown_tags(parameter: Parameter) -> list[str]:
    """Return a parameter's translated tags, without the one that its badge stands for."""
    return [translated(tag) for tag in parameter.tags if not has_deprecated_tag([tag])]


def link_to(catalogue: Catalogue, name: str) -> Span:
    """Return a parameter's name as a link to its entry."""
    return Span("link", name, qualified(catalogue, name))


def type_limits(parsed_type: Type) -> str:
    """Return the range that a declared number type can hold, in words. It is empty if there is no limit."""
    if is_infinite(parsed_type.low) and is_infinite(parsed_type.high):
        return ""
    if is_infinite(parsed_type.low):
        return _("at most {high}", high=parsed_type.high)
    if is_infinite(parsed_type.high):
        return _("at least {low}", low=parsed_type.low)
    return _("{low} to {high}", low=parsed_type.low, high=parsed_type.high)


def line(catalogue: Catalogue, words: str) -> Cell:
    """Return a line of a catalogue's text, such as a summary, translated and with its code and links.

    A `{param:ref}` role is a link if it names one of the catalogue's parameters. All else stays as typed.
    """
    words = translated(words)
    spans: list[Span] = []
    end = 0
    for match in _LINK_OR_CODE.finditer(words):
        if match[1] and (link := _role_link(catalogue, match[1])):
            spans += [*with_code_spans(words[end : match.start()]), link]
            end = match.end()
    return (*spans, *with_code_spans(words[end:]))


def line_text(catalogue: Catalogue, words: str) -> str:
    """Return a line as `line` shows it, for scripts: code and the names in links stand between backticks."""
    pieces = []
    for span in line(catalogue, words):
        pieces.append(f"`{span.text}`" if span.kind in ("code", "link") else span.text)
    return "".join(pieces)


def _role_link(catalogue: Catalogue, content: str) -> Span | None:
    titled = _TITLED.fullmatch(content)
    name = (titled[2] if titled else content).strip().removeprefix(f"{catalogue.id}:")
    # The newest release knows every parameter, those that this one does not have yet too.
    matches = catalogue.in_release(None).matches(name)
    if len(matches) != 1:
        return None
    key = qualified(catalogue, matches[0].name)
    if titled:
        return Span("titled link", titled[1].strip(), key)
    return Span("link", name, key)


def _labelled_lines(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> Iterator[tuple[str, Cell]]:
    if not parts.has("facts"):
        return
    is_type_unknown = parameter.removed and parameter.type == UNKNOWN_TYPE
    if not is_type_unknown and not is_type_obvious(parameter):
        about_type = (translated(catalogue.types.get(parameter.type, "")), type_limits(parameter.parsed_type))
        yield (
            _("Type"),
            _with_note(code(parameter.type), with_code_spans("; ".join(filter(None, about_type)))),
        )
    if default := _default(catalogue, parameter):
        yield _("Default"), default
    if parameter.range:
        note = _explain_constants(catalogue, parameter.min, parameter.max)
        yield _("Range"), _with_note(code(parameter.range_in(_)), note)
    if parts.has("values") and parameter.values and not _has_meanings(parameter):
        values = listed(Span("code", str(value)) for value, _meaning in parameter.values)
        yield _values_label(parameter, usual=_("Values")), values
    if parameter.unit:
        yield _("Unit"), text(translated(parameter.unit))
    if parameter.other_names:
        yield _("Also named"), listed(Span("code", name) for name in parameter.other_names)
    if parent := catalogue.parents.get(parameter.name):
        yield _("Field of"), (link_to(catalogue, parent),)
    for label, words in parameter.facts.items():
        yield translated(label), line(catalogue, words)


def _default(catalogue: Catalogue, parameter: Parameter) -> Cell:
    note = line(catalogue, parameter.default_note) or _explain_constants(catalogue, parameter.default)
    if parameter.default:
        return _with_note(code(parameter.default), note)
    if note:
        return note
    if parameter.default_known and not parameter.required:
        return text(_("none"))
    return ()


def _with_note(cell: Cell, note: Cell) -> Cell:
    if not note:
        return cell
    return (*cell, *text(" ("), *note, *text(")"))


def _explain_constants(catalogue: Catalogue, *values: Value | None) -> Cell:
    """Say what each value means that is one of the catalogue's constants."""
    words = [value.text for value in values if value and catalogue.constants.get(value.text)]
    return with_code_spans("; ".join(f"{word}: {translated(catalogue.constants[word])}" for word in words))


def _has_meanings(parameter: Parameter) -> bool:
    return any(meaning for _value, meaning in parameter.values)


def _values_label(parameter: Parameter, usual: str) -> str:
    if parameter.parsed_type.kind in CONTAINERS:
        return _("Items")
    if parameter.values_only and parameter.parsed_type.holds(*NUMERIC_TYPES):
        return _("Only these values")
    return usual


def _values_table(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> Table | None:
    if not parts.has("values") or not _has_meanings(parameter):
        return None
    default = comparable(parameter.default, parameter.type, catalogue.infinity)
    rows = []
    for value, meaning in parameter.values:
        value_cell, meaning_cell = code(value), line(catalogue, meaning)
        if value.text in catalogue.constants and value.number is not None:
            value_cell += text(f"\xa0=\xa0{value.number}")
        if comparable(value, parameter.type, catalogue.infinity) == default:
            meaning_cell += (Span("badge", _("default")),)
        rows.append((value_cell, meaning_cell))
    return Table("values", (_values_label(parameter, usual=_("Value")), _("Meaning")), tuple(rows))


def _notice(catalogue: Catalogue, parameter: Parameter) -> Markdown | None:
    """Return the warning that a parameter is removed or deprecated, with the author's advice."""
    if not parameter.removed and not parameter.deprecated:
        return None
    advice, location = "", parameter.locations["name"]
    if parameter.deprecated:
        advice, location = translated_markdown(parameter.deprecated).text, parameter.deprecated.location
    if advice in catalogue.in_release(None).by_name:
        advice = _("Use {name} instead.", name="{param:ref}`" + advice + "`")
    if parameter.removed:
        lead = f"**{_('Removed')}.** {escape_markdown(_when_removed(catalogue, parameter))}"
    elif parameter.deprecated_since:
        since = _("Deprecated since {release}.", release=parameter.deprecated_since)
        lead = f"**{escape_markdown(since)}**"
    else:
        lead = f"**{_('Deprecated')}.**"
    return Markdown(Prose(f"{lead} {advice}", location), catalogue.id)


def _when_removed(catalogue: Catalogue, parameter: Parameter) -> str:
    sentences = []
    if catalogue.release not in (None, UNRELEASED):
        sentences.append(_("Not in {release}.", release=catalogue.release))
    having = [
        release for release in catalogue.timeline if state_in(catalogue, release, parameter.name).is_present
    ]
    if having:
        sentences.append(_("The last listed release that has it is {release}.", release=having[-1]))
    return " ".join(sentences)


def _names(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> tuple[tuple[str, str], ...]:
    """Return the name in each language, unless all of them are just the parameter's own."""
    titles: dict[tuple[str, str], list[str]] = {}
    with_snippet = {snippet.language for snippet in parameter.snippets}
    says_more = False
    for language in catalogue.languages:
        name = parameter.names.get(language.id)
        if name is None or not parts.has_language(language.id):
            continue
        # Without a line to paste, nothing else would say that the name is a variable.
        is_news = name != parameter.name or (language.format == "env" and language.id not in with_snippet)
        says_more |= is_news
        # A settings file has no name of its own: its snippet shows where the key goes.
        if is_news or not language.format:
            group = language_groups(catalogue)[language.id]
            titles.setdefault((group, name), []).append(translated(language.title))
    if parts.has("names") and says_more:
        return tuple((", ".join(shared), name) for (_group, name), shared in titles.items())
    return ()


def language_groups(catalogue: Catalogue) -> dict[str, str]:
    """Map each language's id to that of the first language in which every parameter has the same name."""
    if catalogue not in _LANGUAGE_GROUPS:
        first_with: dict[tuple[str | None, ...], str] = {}
        groups = _LANGUAGE_GROUPS[catalogue] = {}
        for language in catalogue.languages:
            names = tuple(parameter.names.get(language.id) for parameter in catalogue.by_name.values())
            groups[language.id] = first_with.setdefault(names, language.id)
    return _LANGUAGE_GROUPS[catalogue]


def _snippets(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> Iterator[Snippet]:
    for snippet in parameter.snippets:
        if parts.has("snippets") and parts.has_language(snippet.language):
            yield _code_block(catalogue, snippet, parameter.names.get(snippet.language, parameter.name))


def _examples(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> Iterator[Snippet]:
    for example in parameter.examples:
        if parts.has("examples") and parts.has_language(example.language):
            title = _("Example")
            if example.title:
                title = _("Example: {title}", title=translated(example.title))
            yield _code_block(catalogue, example)._replace(title=title)


def _code_block(catalogue: Catalogue, source: Code, name: str = "") -> Snippet:
    title, lexer, is_preferred = "", "text", False
    if language := catalogue.language(source.language):
        title, lexer, is_preferred = translated(language.title), language.lexer, language.preferred
    if source.is_doctest:
        lexer = "pycon"
    printed = "\n".join(filter(None, (source.output, source.error)))
    return Snippet(source.language, title, lexer, source.shown, printed, is_preferred, name)


def _notes(catalogue: Catalogue, parameter: Parameter, parts: Parts) -> Iterator[tuple[str, Cell]]:
    if parameter.not_run and not parameter.removed and (parts.has("snippets") or parts.has("examples")):
        yield _("Example not run"), line(catalogue, parameter.not_run)
    if fields := catalogue.fields.get(parameter.name):
        yield _("Fields"), listed(_link_to_field(catalogue, parameter, field) for field in fields)
    if parameter.aliases:
        yield _("Formerly"), listed(Span("code", alias) for alias in parameter.aliases)
    if parts.has("history"):
        if history := history_cell(catalogue, parameter.name):
            yield _("History"), history
        for release, note in parameter.changes.items():
            yield _("Changed in {release}", release=release), line(catalogue, note)
    if parts.has("related") and (related := catalogue.related(parameter)):
        yield _("Related"), listed(link_to(catalogue, name) for name in related)
    if parts.has("upstream") and parameter.upstream:
        host = parameter.upstream.split("/")[2]
        yield _("Official documentation"), (Span("url", host, parameter.upstream),)


def _link_to_field(catalogue: Catalogue, parent: Parameter, name: str) -> Span:
    short_name = name.removeprefix(parent.name).lstrip("[]*.")
    return Span("link", short_name or name, qualified(catalogue, name))
