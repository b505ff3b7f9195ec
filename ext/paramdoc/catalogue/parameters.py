"""Turns a parameter's record into a `Parameter` of one release, checking its values on the way."""

from itertools import pairwise

from paramdoc.catalogue.format import CatalogueRecord, Collection, ParameterRecord
from paramdoc.catalogue.languages import Speller, code_from
from paramdoc.catalogue.model import Code, Parameter
from paramdoc.catalogue.problems import Problems, suggestion
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.catalogue.reader import Text
from paramdoc.catalogue.templates import Template
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Value, comparable, read_value


def prose_from(text: Text | None) -> Prose | None:
    return Prose(text.rstrip(), text.at) if text and text.strip() else None


class ParameterMaker:
    def __init__(self, catalogue: CatalogueRecord, problems: Problems) -> None:
        self.problems = problems
        self.constants = {str(word): one_line(meaning) for word, meaning in catalogue.constants.items()}
        self.declared_types = {str(name): one_line(meaning) for name, meaning in catalogue.types.items()}
        self.types = BUILT_IN_TYPES | {name.lower(): name for name in self.declared_types}
        self.infinity: dict[str, float] = {}
        for type_name in NUMERIC_TYPES:
            limit = self._value(getattr(catalogue.infinity, type_name, None), type_name, "infinity")
            if limit and limit.number:
                self.infinity[type_name] = abs(limit.number)
        self.spellers = [Speller(each, self.infinity, problems) for each in catalogue.languages if each.id]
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
        names, snippets = self._spell(record, facts, type_name, shown)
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
        self._check_bounds(parameter, record)
        self._check_meanings(record)
        self._check_allowed(parameter, "default", default, record.default)
        self._check_allowed(parameter, "sample", sample, record.sample)
        for value, _, text in values:
            self._check_allowed(parameter, "value", value, text)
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

    def _spell(
        self, record: ParameterRecord, facts: dict[str, object], type_name: str, sample: Value | None
    ) -> tuple[dict[str, str], tuple[Code, ...]]:
        own_names = {str(language): name.strip() for language, name in record.names.items()}
        own_snippets = {str(language): code for language, code in record.snippets.items()}
        names, snippets = {}, []
        for speller in self.spellers:
            names[speller.id], snippet = speller.spell(facts, type_name, own_names.get(speller.id), sample)
            if speller.id in own_snippets:
                snippets.append(code_from(own_snippets[speller.id], speller.id))
            else:
                snippets.append(Code(snippet, record.name.at, speller.id, generated=True))
        return names, tuple(snippet for snippet in snippets if snippet.text)

    def _examples(self, record: ParameterRecord) -> tuple[Code, ...]:
        if not record.examples:
            return ()
        tested = next((each.id for each in self.spellers if each.writes_doctests or each.record.setup), "")
        return tuple(
            code_from(example.code, str(example.language or tested), one_line(example.title))
            for example in record.examples
        )

    def _number(self, value: Value | None, type_name: str) -> float | None:
        number = comparable(value, type_name, self.infinity)
        return number if isinstance(number, int | float) else None

    def _check_meanings(self, record: ParameterRecord) -> None:
        """In `{a: One, two}`, YAML takes "two" for a value with no meaning."""
        for before, (value, meaning) in pairwise(record.values.items()):
            if before[1] and not meaning and not meaning.quoted and value.at.line == before[1].at.line:
                message = f"{value!r} has no meaning; inside {{ }}, quote a meaning that holds a comma"
                self.problems.report(value.at, f"{record.name}: {message}")

    def _check_bounds(self, parameter: Parameter, record: ParameterRecord) -> None:
        for bound in record.exclusive:
            if bound.lower() not in ("min", "max") or getattr(record, bound.lower()) is None:
                self.problems.report(
                    bound.at, f"{parameter.name}: exclusive names {bound!r}, not a min or max given"
                )
        if (text := record.min or record.max) is None:
            return
        if parameter.type in ("string", "bool"):
            self.problems.report(text.at, f"{parameter.name}: a {parameter.type} has no min or max")
        elif self._range_is_empty(parameter):
            self.problems.report(
                text.at, f"{parameter.name}: min {parameter.min} is above max {parameter.max}"
            )

    def _range_is_empty(self, parameter: Parameter) -> bool:
        low, high = self._number(parameter.min, parameter.type), self._number(parameter.max, parameter.type)
        return low is not None and high is not None and low > high

    def _check_allowed(self, parameter: Parameter, what: str, value: Value | None, text: Text | None) -> None:
        if value is None or text is None:
            return
        if parameter.type == "string" and parameter.values:
            allowed = [each for each, _ in parameter.values]
            if value not in allowed:
                message = f"{what} {value} is not among its values: {', '.join(map(str, allowed))}"
                self.problems.report(text.at, f"{parameter.name}: {message}")
        elif parameter.type in NUMERIC_TYPES and (number := self._number(value, parameter.type)) is not None:
            low, high = (
                self._number(parameter.min, parameter.type),
                self._number(parameter.max, parameter.type),
            )
            below = low is not None and (number <= low if "min" in parameter.exclusive else number < low)
            above = high is not None and (number >= high if "max" in parameter.exclusive else number > high)
            if (below or above) and not self._range_is_empty(parameter):
                message = f"{what} {value} is outside the range, {parameter.range}"
                self.problems.report(text.at, f"{parameter.name}: {message}")
