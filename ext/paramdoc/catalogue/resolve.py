"""Turns the records into the model: one `Catalogue` for each release, with its own `Parameter`s."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import quote

from paramdoc.catalogue.addresses import SAFE_ID, slug
from paramdoc.catalogue.explain import make_explain
from paramdoc.catalogue.formats import with_format_snippets
from paramdoc.catalogue.languages import LanguageWriter, Subject, code_from
from paramdoc.catalogue.model import Catalogue, Category, Code, Option, Parameter
from paramdoc.catalogue.partial_releases import number_releases, read_history
from paramdoc.catalogue.paths import split_path
from paramdoc.catalogue.problems import Location, Problems
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.records import flag_from, prose_from, scalar_from
from paramdoc.catalogue.schema import (
    CatalogueRecord,
    CategoryRecord,
    ConstantRecord,
    EarlierRecord,
    OptionRecord,
    ParameterRecord,
    TypeRecord,
)
from paramdoc.catalogue.templates import Template
from paramdoc.catalogue.types import ANY, Leaves, Type, parse_type, read_typed
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Value
from paramdoc.catalogue.yaml_tree import Text, is_null

_BOOL = Type("bool", "bool")


class GivenValue(NamedTuple):
    """A default, a sample or a listed value, which its parameter's range and values must allow."""

    # What messages call it.
    what: str
    text: Text
    leaves: Leaves


class ResolvedParameter(NamedTuple):
    """A parameter beside what was written for it, so that a check can point at a line."""

    parameter: Parameter
    record: ParameterRecord
    given: list[GivenValue]


class Resolver:
    """The maker of a catalogue's editions. Afterwards, `resolved` holds each version of each parameter."""

    def __init__(self, record: CatalogueRecord, problems: Problems) -> None:
        self.record = record
        self.problems = problems
        self.warnings = Problems()
        self.resolved: list[ResolvedParameter] = []
        self.releases = tuple(dict.fromkeys(map(str, record.releases)))
        self.timeline = number_releases(record)
        self.constants = {
            str(word): _constant_value(word, constant, problems)
            for word, constant in record.constants.items()
        }
        self.declared_types = {
            name.lower(): _declared_type(name, declared, problems) for name, declared in record.types.items()
        }
        self.infinity: dict[str, float] = {}
        for kind in NUMERIC_TYPES:
            limit = scalar_from(getattr(record.infinity, kind, None), kind, "infinity", problems)
            if limit and limit.number:
                self.infinity[kind] = abs(limit.number)
        self.writers = [
            LanguageWriter(language, self.infinity, self.constants, problems, self.warnings)
            for language in record.languages
            if language.id
        ]
        self.label = self._template(record.label)
        self.upstream = self._template(record.upstream)

    def _template(self, source: Text | None) -> Template | None:
        return Template(source, ("name", "category"), self.problems) if source else None

    def catalogue(self, files: tuple[str, ...]) -> Catalogue:
        """Make every edition, and return the newest, through which the others are reached."""
        record = self.record
        by_release = self._parameters_by_release()
        languages = tuple(writer.language for writer in self.writers)
        if any(language.format for language in languages):
            written = {resolved.parameter: resolved.record.snippets.keys() for resolved in self.resolved}
            by_release = with_format_snippets(by_release, languages, written, self.infinity, self.warnings)
        names = {resolved.parameter.name for resolved in self.resolved}
        tags = {tag for resolved in self.resolved for tag in resolved.parameter.tags}
        editions: dict[str | None, Catalogue] = {}
        shared = Catalogue(
            path=files[0],
            files=files,
            source=str(record.source.name) if record.source else "",
            id=_safe_id(record.id, record.id) or "catalogue",
            title=one_line(record.title),
            description=prose_from(record.description),
            usage=str(record.usage or "").strip(),
            releases=self.releases,
            partial_releases=tuple(read_history(record, by_release, self.constants, self.problems)),
            infinity=self.infinity,
            constants={str(word): one_line(keys.description) for word, keys in record.constants.items()},
            constant_numbers={word: value.number for word, value in self.constants.items()},
            types={str(name): one_line(keys.description) for name, keys in record.types.items()},
            explain=make_explain(record.explain, names, tags, self.problems),
            synonyms=tuple(tuple(map(one_line, group)) for group in record.synonyms),
            languages=languages,
            runs_sessions=flag_from(record.run_sessions, "run_sessions", self.problems),
            session_language=self._doctest_language(),
            warnings=tuple(sorted(self.warnings)),
            translatable_text=record.translatable_text,
            editions=editions,
        )
        for release, known in by_release.items():
            present = tuple(parameter for parameter in known if not parameter.removed)
            editions[release] = replace(
                shared,
                release=release,
                categories=_categories(record, present),
                parameters=present,
                removed=tuple(parameter for parameter in known if parameter.removed),
            )
        return shared.in_release(None)

    def _parameters_by_release(self) -> dict[str | None, list[Parameter]]:
        """Return the parameters that each release has or once had. With no releases, the one key is None."""
        by_release: dict[str | None, list[Parameter]] = {release: [] for release in self.releases or [None]}
        for category in self.record.categories:
            home = category_id(category)
            for record in category.parameters:
                if record.name:
                    for release, parameter in self._versions(record, home):
                        by_release[release].append(parameter)
        return by_release

    def _versions(self, newest: ParameterRecord, home: str) -> Iterator[tuple[str | None, Parameter]]:
        """Yield a parameter as it is in each release, from the newest back to its first."""
        is_in_no_edition = flag_from(newest.removed, f"{newest.name}: removed", self.problems)
        present = range(0) if is_in_no_edition else lifetime(newest, self.releases)
        releases = self.releases or (None,)
        is_current = present.stop >= len(releases)
        earlier_by_release: dict[str | None, EarlierRecord] = {
            str(key): keys for key, keys in newest.earlier.items()
        }
        record, category, parameter = newest, home, None
        for position in reversed(range(present.start, len(releases))):
            removed = position not in present
            earlier = earlier_by_release.get(releases[position])
            if earlier:
                # A key holds from here back, until an older release gives it again.
                keys = dict(earlier.written)
                category = str(keys.pop("category", category) or home)
                keys["type"] = keys.get("type", record.type) or newest.type
                record = replace(record, **keys)
            if record.deprecated and self._is_before(releases[position], newest.deprecated_since):
                record, parameter = replace(record, deprecated=None), None
            if parameter is None or earlier or parameter.removed != removed:
                parameter = self._parameter(record, category, removed=removed, is_current=is_current)
            yield releases[position], parameter

    def _is_before(self, release: str | None, other: str | None) -> bool:
        return self.timeline.get(release, 0) < self.timeline.get(other, 0)

    def _parameter(
        self, record: ParameterRecord, category: str, *, removed: bool, is_current: bool
    ) -> Parameter:
        """Make one version of a parameter. `is_current` says that the newest release has the parameter."""
        name = record.name.strip()
        parsed_type = self._type_of(record)
        reader = _ValueReader(name, self.constants, self.problems)
        default = reader.read(record.default, "default", parsed_type)
        sample = reader.read(record.sample, "sample", parsed_type)
        document = reader.read(record.sample_document, "sample_document", ANY)
        low = reader.read(record.min, "min", parsed_type.item)
        high = reader.read(record.max, "max", parsed_type.item)
        values = reader.read_listed(record.values, parsed_type.item)
        sample = _choose_sample(parsed_type, [sample, default], [*(value for value, _ in values), low])
        tags = tuple(map(one_line, record.tags))
        aliases = tuple(map(str.strip, record.aliases))
        subject = Subject(name, category, tags, parsed_type, sample, record.name.location)
        locations = _key_locations(record)
        if self.upstream:
            locations["upstream"] = self.upstream.location
        changed_in = sorted(record.changes, key=lambda release: self.timeline.get(release, 0))
        names, snippets, setters = self._write_in_languages(record, subject, removed=removed)
        parameter = Parameter(
            name=name,
            type=parsed_type.name,
            category=category,
            section=one_line(record.section),
            required=reader.read_flag(record.required, "required"),
            default=default,
            default_known=reader.read_flag(record.default_known, "default_known", True)
            or default is not None,
            min=low,
            max=high,
            unit=one_line(record.unit),
            tags=tags,
            summary=one_line(record.summary),
            facts={
                one_line(label): one_line(text) for label, text in record.facts.items() if not is_null(text)
            },
            names=names,
            other_names=tuple(map(str.strip, record.other_names)),
            aliases=aliases,
            values=values,
            values_only=reader.read_flag(record.values_only, "values_only"),
            removed=removed,
            path=tuple(map(str, record.path)) or split_path(name),
            parsed_type=parsed_type,
            exclusive=tuple(bound.lower() for bound in record.exclusive),
            default_note=one_line(record.default_note),
            description=prose_from(record.description),
            deprecated=prose_from(record.deprecated),
            deprecated_since=str(record.deprecated_since or "") if record.deprecated else "",
            changes={str(release): one_line(record.changes[release]) for release in changed_in},
            keywords=tuple(map(one_line, record.keywords)),
            common=reader.read_flag(record.common, "common"),
            see_also=tuple(map(str.strip, record.see_also)),
            also_in=tuple(map(str.strip, record.also_in)),
            option=_option(record.option),
            sample=sample,
            sample_document=document.value if document else None,
            snippets=snippets,
            setters=setters,
            examples=() if removed else tuple(self._examples(record)),
            not_run=one_line(record.not_run),
            not_verified=one_line(record.not_verified),
            labels=self._labels((name, *aliases), category),
            upstream=self._upstream_address(name, category) if is_current else "",
            locations=locations,
        )
        self.resolved.append(ResolvedParameter(parameter, record, reader.given))
        return parameter

    def _type_of(self, record: ParameterRecord) -> Type:
        try:
            return parse_type(record.type, self.declared_types)
        except ValueError as error:
            if record.type:
                self.problems.report_about(record.name, record.type.location, str(error))
            return Type("declared", str(record.type))

    def _write_in_languages(
        self, record: ParameterRecord, subject: Subject, *, removed: bool
    ) -> tuple[dict[str, str], tuple[Code, ...], dict[str, str]]:
        """Return a parameter's names, snippets and setters, in the languages that have it."""
        given_names: Mapping[str, str] = {str(language): name for language, name in record.names.items()}
        written = {
            str(language): code_from(text, str(language)) for language, text in record.snippets.items()
        }
        names, snippets, setters = {}, [], {}
        for writer in self.writers:
            if writer.named_only and writer.id not in given_names:
                continue
            symbol = names[writer.id] = given_names.get(writer.id, "").strip() or writer.name(subject)
            if removed:
                continue
            snippet = written.get(writer.id) or writer.snippet(subject, symbol)
            if snippet and snippet.text:
                snippets.append(snippet)
            setters[writer.id] = writer.setter(subject, symbol, has_written_snippet=writer.id in written)
        return names, tuple(snippets), setters

    def _examples(self, record: ParameterRecord) -> Iterator[Code]:
        for example in record.examples:
            language = str(example.language or self._example_language())
            code = code_from(example.code, language, one_line(example.title))
            if example.output is not None:
                code = code._replace(output=example.output.rstrip())
            yield code._replace(error=(example.error or "").strip())

    def _example_language(self) -> str:
        """Return the language of an example that names none: the first with doctests, or else with `run`."""
        with_run = (writer.id for writer in self.writers if writer.record.run)
        return self._doctest_language() or next(with_run, "")

    def _doctest_language(self) -> str:
        return next(
            (writer.id for writer in self.writers if writer.writes_doctests or writer.record.setup), ""
        )

    def _labels(self, names: Sequence[str], category: str) -> tuple[str, ...]:
        if not self.label:
            return ()
        return tuple(self.label.render({"name": name, "category": category}).lower() for name in names)

    def _upstream_address(self, name: str, category: str) -> str:
        if not self.upstream:
            return ""
        address = self.upstream.render({"name": name, "category": category})
        if address and not address.startswith(("https://", "http://")):
            message = "upstream must give an address that starts with https://"
            self.problems.report(self.upstream.location, message)
            return ""
        return quote(address, safe="/:?#&=%+,;@!$*")


class _ValueReader:
    """The reader of one parameter's values. It reports the wrong ones, and notes the rest in `given`."""

    def __init__(self, name: str, constants: dict[str, Value], problems: Problems) -> None:
        self.name = name
        self.constants = constants
        self.problems = problems
        self.given: list[GivenValue] = []

    def read(self, text: Text | None, what: str, parsed_type: Type) -> Value | None:
        if text is None:
            return None
        try:
            value, leaves = read_typed(text, parsed_type, self.constants)
        except ValueError as error:
            self.problems.report_about(self.name, text.location, f"{what} {error}")
            return None
        if what in ("default", "sample", "value"):
            self.given.append(GivenValue(what, text, leaves))
        return value

    def read_listed(self, meanings: Mapping[Text, Text], parsed_type: Type) -> tuple[tuple[Value, str], ...]:
        listed = []
        for text, meaning in meanings.items():
            if value := self.read(text, "value", parsed_type):
                listed.append((value, one_line(meaning)))
        return tuple(listed)

    def read_flag(self, text: Text | None, what: str, default: bool = False) -> bool:
        flag = self.read(text, what, _BOOL)
        return bool(flag.value) if flag else default


def _choose_sample(parsed_type: Type, whole: list[Value | None], items: list[Value | None]) -> Value | None:
    """Return the value that snippets set. One of `items` suits only a type that is no container."""
    for value in whole + items if parsed_type == parsed_type.item else whole:
        # A constant without a number has no literal.
        if value and not (parsed_type.is_number and value.number is None):
            return value
    return None


def _option(record: OptionRecord | None) -> Option | None:
    if record is None:
        return None
    return Option(
        command=tuple(map(one_line, record.command)),
        flags=tuple(map(one_line, record.flags)),
        negations=tuple(map(one_line, record.negations)),
        metavar=one_line(record.metavar),
    )


def _key_locations(record: ParameterRecord) -> dict[str, Location]:
    """Return where the value of each given key starts."""
    locations = {}
    for key, value in vars(record).items():
        if isinstance(value, Text):
            locations[key] = value.location
        elif isinstance(value, list | dict) and isinstance(first := next(iter(value), None), Text):
            locations[key] = first.location
    return locations


def lifetime(record: ParameterRecord, releases: Sequence[str]) -> range:
    """Return the positions in `releases` of those that have a parameter. With none listed, there is one."""
    first, last = 0, max(len(releases) - 1, 0)
    if record.since and record.since in releases:
        first = releases.index(record.since)
    if record.until and record.until in releases:
        last = releases.index(record.until)
    return range(first, last + 1)


def category_id(record: CategoryRecord) -> str:
    """Return a category's id. It is safe in a file's name even where the checks refuse what was written."""
    return _safe_id(record.id, record.title) or "category"


def _safe_id(given: str | None, title: str) -> str:
    if given and SAFE_ID.fullmatch(given):
        return str(given)
    return slug(title)


def _categories(catalogue: CatalogueRecord, parameters: tuple[Parameter, ...]) -> tuple[Category, ...]:
    """Return the categories that have any of one release's parameters."""
    members: dict[str, list[Parameter]] = {}
    for parameter in parameters:
        members.setdefault(parameter.category, []).append(parameter)
    for parameter in parameters:
        for other in set(parameter.also_in) - {parameter.category}:
            members.setdefault(other, []).append(parameter)
    categories = []
    for record in catalogue.categories:
        own_id = category_id(record)
        if own_id in members:
            categories.append(_category(record, own_id, members.pop(own_id)))
    return tuple(categories)


def _category(record: CategoryRecord, own_id: str, members: list[Parameter]) -> Category:
    introductions = {one_line(title): prose_from(text) for title, text in record.sections.items()}
    titles = (member.section for member in members if member.section and member.category == own_id)
    return Category(
        id=own_id,
        title=one_line(record.title),
        description=prose_from(record.description),
        parameters=tuple(members),
        sections={title: introductions.get(title) for title in titles},
        usage=str(record.usage or "").strip(),
    )


def _constant_value(word: Text, record: ConstantRecord, problems: Problems) -> Value:
    if number := scalar_from(record.value, "int", f"{word}: the value", problems):
        return Value(str(word), number.value)
    return Value(str(word), str(word))


def _declared_type(name: Text, record: TypeRecord, problems: Problems) -> Type:
    kind = BUILT_IN_TYPES.get((record.base or "").strip().lower(), "")
    if kind not in NUMERIC_TYPES:
        if misplaced := record.base or record.min or record.max:
            message = f"{name}: to be checked as a number, give it the base int or double"
            problems.report(misplaced.location, message)
        if name in BUILT_IN_TYPES.values():
            # Declaring a built-in type only explains it.
            return Type(str(name), str(name))
        return Type("declared", str(name))

    def bound(text: Text | None, unbounded: float) -> float:
        value = scalar_from(text, kind, f"{name}: the bound", problems)
        if value is None or value.number is None:
            return unbounded
        return value.number

    return Type(kind, str(name), low=bound(record.min, -math.inf), high=bound(record.max, math.inf))
