"""Turns a parameter's record into a `Parameter` of one release."""

from typing import NamedTuple

from paramdoc.catalogue.model import Code, Parameter
from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.catalogue.reading.format import CatalogueRecord, Collection, ParameterRecord
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.resolving.languages import LanguageWriter, code_from
from paramdoc.catalogue.resolving.templates import Template
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Value, read_value


def prose_from(text: Text | None) -> Prose | None:
    return Prose(text.rstrip(), text.at) if text and text.strip() else None


class Draft(NamedTuple):
    """A parameter beside what was written for it, so that a check can point at a line."""

    parameter: Parameter
    record: ParameterRecord
    # Each value that must be allowed: what messages call it, its meaning, and its text.
    given: list[tuple[str, Value | None, Text | None]]


class ParameterMaker:
    def __init__(self, catalogue: CatalogueRecord, problems: Problems) -> None:
        self.problems = problems
        self.drafts: list[Draft] = []
        self.constants = {str(word): one_line(meaning) for word, meaning in catalogue.constants.items()}
        self.declared_types = {str(name): one_line(meaning) for name, meaning in catalogue.types.items()}
        self.types = BUILT_IN_TYPES | {name.lower(): name for name in self.declared_types}
        self.infinity: dict[str, float] = {}
        for type_name in NUMERIC_TYPES:
            limit = self._value(getattr(catalogue.infinity, type_name, None), type_name, "infinity")
            if limit and limit.number:
                self.infinity[type_name] = abs(limit.number)
        self.writers = [
            LanguageWriter(each, self.infinity, problems) for each in catalogue.languages if each.id
        ]
        self.label = Template(catalogue.label, ("name", "category"), problems) if catalogue.label else None

    def make(self, record: ParameterRecord, category: str, *, removed: bool) -> Parameter:
        name = record.name.strip()
        type_name = self._type_of(record)
        default, low, high, sample = (
            self._value(getattr(record, key), type_name, f"{name}: {key}")
            for key in ("default", "min", "max", "sample")
        )
        values = [
            (value, one_line(meaning), text)
            for text, meaning in record.values.items()
            if (value := self._value(text, type_name, f"{name}: value"))
        ]
        tags = tuple(map(one_line, record.tags))
        facts: dict[str, object] = {"name": name, "category": category, "tags": tags}
        # A constant has no literal, so it cannot be what a snippet sets.
        candidates = (sample, default, *(value for value, _, _ in values), low)
        shown = next(
            (v for v in candidates if v and (type_name not in NUMERIC_TYPES or v.number is not None)), None
        )
        names, snippets = self._write(record, facts, type_name, shown)
        parameter = Parameter(
            name=name,
            category=category,
            type=type_name,
            default=default,
            min=low,
            max=high,
            exclusive=tuple(bound.lower() for bound in record.exclusive),
            default_note=one_line(record.default_note),
            unit=one_line(record.unit),
            tags=tags,
            summary=one_line(record.summary),
            description=prose_from(record.description),
            values=tuple((value, meaning) for value, meaning, _ in values),
            see_also=tuple(map(str.strip, record.see_also)),
            aliases=tuple(map(str.strip, record.aliases)),
            also_in=tuple(map(str.strip, record.also_in)),
            names=names,
            snippets=() if removed else snippets,
            examples=() if removed else self._examples(record),
            not_run=one_line(record.not_run),
            deprecated=prose_from(record.deprecated),
            removed=removed,
            label=self.label.render(facts).lower() if self.label else "",
            places={
                key: text.at
                for key in ("name", "type", "default", "min", "max")
                if (text := getattr(record, key)) is not None
            },
        )
        given = [("default", default, record.default), ("sample", sample, record.sample)]
        given += [("value", value, text) for value, _, text in values]
        self.drafts.append(Draft(parameter, record, given))
        return parameter

    def _type_of(self, record: ParameterRecord) -> str:
        type_name = self.types.get(record.type.strip().lower())
        if type_name is None and record.type:
            hint = (
                suggestion(record.type, self.types) or "; use int, double, string, bool or one under `types`"
            )
            self.problems.report(record.type.at, f"{record.name}: unknown type {record.type!r}{hint}")
        return type_name or str(record.type)

    def _value(self, text: Text | None, type_name: str, what: str) -> Value | None:
        if text is None:
            return None
        try:
            if isinstance(text, Collection) and type_name in BUILT_IN_TYPES.values():
                raise ValueError(f"{text} is no single {type_name}; quote it if it is text")
            return read_value(text, type_name, self.constants)
        except ValueError as error:
            self.problems.report(text.at, f"{what} {error}")
            return None

    def _write(
        self, record: ParameterRecord, facts: dict[str, object], type_name: str, sample: Value | None
    ) -> tuple[dict[str, str], tuple[Code, ...]]:
        own_names = {str(language): name.strip() for language, name in record.names.items()}
        own_snippets = {str(language): code for language, code in record.snippets.items()}
        names, snippets = {}, []
        for writer in self.writers:
            names[writer.id], snippet = writer.write(facts, type_name, own_names.get(writer.id), sample)
            if writer.id in own_snippets:
                snippets.append(code_from(own_snippets[writer.id], writer.id))
            else:
                snippets.append(Code(snippet, record.name.at, writer.id, generated=True))
        return names, tuple(snippet for snippet in snippets if snippet.text)

    def _examples(self, record: ParameterRecord) -> tuple[Code, ...]:
        if not record.examples:
            return ()
        tested = next((each.id for each in self.writers if each.writes_doctests or each.record.setup), "")
        return tuple(
            code_from(example.code, str(example.language or tested), one_line(example.title))
            for example in record.examples
        )
