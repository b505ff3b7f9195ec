"""Says what is wrong with a document of settings. jsonschema finds each error, and this module words it."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from paramdoc.catalogue.history import state_in
from paramdoc.catalogue.model import Catalogue, Language, Parameter
from paramdoc.catalogue.paths import ITEM, join_path, split_path
from paramdoc.catalogue.problems import suggestion
from paramdoc.catalogue.prose import first_few, one_line
from paramdoc.settings.keys import Key, key_tree
from paramdoc.settings.schema import settings_schema
from paramdoc.sources.facts import Source
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.json_schema.references import References
from paramdoc.sources.json_schema.validator import Pointer, ValidationError, Validator, alternatives, matching

# These ask for keys, which another file or the rest of an example may give.
_INCOMPLETE = ("required", "dependentRequired", "dependencies", "minProperties")
# What a page or a template writes in place of a value or a key.
_PLACEHOLDER = re.compile(r"<[^<>]*>|\.\.\.|…|\$\w+")
_TEMPLATE_MARKS = ("${", "{{")
_TYPE_WORDS = {"integer": "an int", "number": "a number", "boolean": "a bool", "string": "a string"}
_TYPE_WORDS |= {"array": "a list", "object": "a map"}
_BOUND_WORDS = {"minimum": "at least", "maximum": "at most"}
_BOUND_WORDS |= {"exclusiveMinimum": "above", "exclusiveMaximum": "below"}


class Finding(NamedTuple):
    """What there is to say of one key of a document."""

    pointer: Pointer
    message: str
    is_problem: bool = True


class Judge:
    """The judge of what stands below one language's prefix.

    The catalogue's schema finds unknown names. The source's own schema is more exact about values, so where
    there is one it judges them, except for those that the catalogue corrects.
    """

    def __init__(self, catalogue: Catalogue, language: Language | None, source: Source | None) -> None:
        self.prefix = language.prefix if language else ()
        self.root = key_tree(catalogue.parameters, language)
        self._catalogue = catalogue
        self._removed = key_tree(catalogue.removed, language)
        schema = settings_schema(catalogue, self.root, source)
        self._validator = Validator(References(schema, ImportReport(catalogue.path)))
        self._source_validator = None
        has_sources_names = all(key.path == own.path for key in self.root.walk() for own in key.parameters)
        if source and source.schema and has_sources_names and catalogue is catalogue.in_release(None):
            self._source_validator = Validator(source.schema)
        self._renamed = {alias: own.name for own in catalogue.parameters for alias in own.aliases}
        # These may work too: the names that the catalogue omits, and further names.
        names = [fact.name for fact in source.facts if fact.name not in catalogue.by_name] if source else []
        names += (name for own in catalogue.parameters for name in own.other_names)
        self._possible = Key()
        for name in names:
            self._possible.add(split_path(name))

    def findings(self, data: Any, *, is_fragment: bool = False) -> list[Finding]:
        """Return the problems of a document, and then the notes on it. It may raise NoVerdict."""
        found: dict[Pointer, str] = {}
        for error in _causes(self._validator.errors(data)):
            is_unknown = error.validator == "additionalProperties"
            for pointer, message in self._worded(error):
                if is_unknown and self._is_possible(pointer):
                    continue
                if is_unknown or not self._source_validator or self._is_corrected(pointer):
                    found.setdefault(pointer, message)
        for error in _causes(self._source_validator.errors(data)) if self._source_validator else ():
            # The key that a condition looks at may stand outside a fragment.
            if not (is_fragment and {"then", "else"} & set(error.absolute_schema_path)):
                for pointer, message in self._worded(error):
                    if not self._is_corrected(pointer):
                        found.setdefault(pointer, message)
        notes = _notes(data, self.root, (), is_fragment=is_fragment)
        return [*(Finding(*item) for item in found.items()), *notes]

    def former_names(self) -> Iterator[str]:
        """Yield the top-level keys that the catalogue once had."""
        yield from self._removed.children
        yield from (split_path(alias)[0] for alias in self._renamed)

    def _is_possible(self, pointer: Pointer) -> bool:
        """Tell whether an unknown key may be known to the program, as `a.b` may be for `b` inside `a`."""
        path = [0 if step == ITEM else step for step in split_path(_name_of(pointer))]
        return any(len(root.along(path)) > len(path) for root in (self.root, self._possible))

    def _is_corrected(self, pointer: Pointer) -> bool:
        """Tell whether the author has replaced what the source says that a parameter allows."""
        parameters = [own for key in self.root.along(pointer) for own in key.parameters]
        given = parameters[-1].locations if parameters else {}
        places = [given[key].path for key in ("type", "min", "max", "values") if key in given]
        return len(self._catalogue.files) > 1 and self._catalogue.path in places

    def _worded(self, error: ValidationError) -> Iterator[tuple[Pointer, str]]:
        pointer: Pointer = tuple(error.absolute_path)
        if error.validator == "additionalProperties":
            known = list(error.schema.get("properties", ()))
            for key in _unknown_keys(error):
                yield (*pointer, key), self._unknown((*pointer, key), known)
            return
        message = error.message[:300]
        if expected := _expected(error):
            shown = json.dumps(error.instance, ensure_ascii=False)
            message = f"expected {' or '.join(dict.fromkeys(expected))}, but got {shown:.60}"
        yield pointer, f"{_name_of(pointer) or 'the top level'}: {message}"

    def _unknown(self, pointer: Pointer, known: list[str]) -> str:
        name = _name_of(pointer)
        if name in self._renamed:
            return f"{name} is now named {self._renamed[name]}"
        keys = self._removed.along(pointer)
        if len(keys) > len(pointer):
            removed = next(own for key in keys[-1].walk() for own in key.parameters)
            return f"{name} was removed{self._when(removed)}"
        return f"unknown name {name!r}{suggestion(str(pointer[-1]), known)}"

    def _when(self, parameter: Parameter) -> str:
        """Name the last release that had a parameter."""
        for release in reversed(self._catalogue.timeline):
            if state_in(self._catalogue, release, parameter.name).is_present:
                return f" after release {release}"
        return ""


def _causes(errors: Iterable[ValidationError]) -> Iterator[ValidationError]:
    """Yield the errors that are certain. Of alternatives that all fail, the nearest one gives them."""
    for error in errors:
        if error.validator in _INCOMPLETE or error.instance is None or _is_placeholder(error.instance):
            continue
        if error.validator == "additionalProperties" and not _unknown_keys(error):
            continue
        if error.validator not in ("anyOf", "oneOf"):
            yield error
            continue
        # There are none if several alternatives fit, as they may without the key that tells them apart.
        each = [list(_causes(inner)) for inner in alternatives(error)]
        if each:
            depth = len(error.absolute_path)
            near = [own for own in each if not any(_is_of_other_kind(inner, depth) for inner in own)]
            yield from min(near, key=_distance) if near else [error]


def _is_of_other_kind(error: ValidationError, depth: int) -> bool:
    """Tell whether an alternative refuses the value as a whole, and not only something inside it."""
    is_of_whole_value = len(error.absolute_path) == depth
    return is_of_whole_value and error.validator in ("type", "enum", "const", "anyOf", "oneOf")


def _distance(errors: list[ValidationError]) -> tuple[int, int]:
    """How far an alternative is from fitting. One whose constant differs is another form of the object."""
    constants = [own for own in errors if own.validator == "const"]
    constants += [own for own in errors if own.validator == "enum" and len(own.validator_value) == 1]
    sizes = (len(_unknown_keys(own)) if own.validator == "additionalProperties" else 1 for own in errors)
    return len(constants), sum(sizes)


def _unknown_keys(error: ValidationError) -> list[str]:
    keys = [key for key in error.instance if key not in error.schema.get("properties", ())]
    patterns = error.schema.get("patternProperties")
    matched = matching(keys, patterns) if patterns else []
    return [key for key in keys if key not in matched and not _is_placeholder(key)]


def _is_placeholder(value: object) -> bool:
    if not isinstance(value, str):
        return False
    return bool(_PLACEHOLDER.fullmatch(value)) or any(mark in value for mark in _TEMPLATE_MARKS)


def _expected(error: ValidationError) -> list[str]:
    """What a keyword allows, in words. Empty for a keyword that jsonschema words well enough."""
    rule = error.validator_value
    if error.validator == "type":
        return [
            _TYPE_WORDS[name] for name in ([rule] if isinstance(rule, str) else rule) if name in _TYPE_WORDS
        ]
    if error.validator in ("enum", "const"):
        values = [
            json.dumps(own, ensure_ascii=False) for own in (rule if error.validator == "enum" else [rule])
        ]
        return [f"one of {first_few(values, 12)}"] if len(values) > 1 else values
    if (
        error.validator in _BOUND_WORDS
        and error.schema.get(f"exclusive{error.validator.title()}") is not True
    ):
        return [f"a number {_BOUND_WORDS[error.validator]} {rule}"]
    return [words for inner in error.context if not inner.relative_path for words in _expected(inner)]


def _notes(data: Any, key: Key, pointer: Pointer, *, is_fragment: bool) -> Iterator[Finding]:
    """Yield what is deprecated, and the required keys that a whole file leaves to be given elsewhere."""
    if key.parameter and key.parameter.is_deprecated:
        advice = f": {one_line(key.parameter.deprecated.without_roles())}" if key.parameter.deprecated else ""
        yield Finding(pointer, f"{_name_of(pointer)} is deprecated{advice}", is_problem=False)
        return
    if isinstance(data, dict) and not is_fragment:
        for name, field in key.fields.items():
            if name not in data and field.parameter and field.parameter.required:
                message = f"{_name_of((*pointer, name))} is required, and this file does not set it"
                yield Finding(pointer, message, is_problem=False)
    if isinstance(data, dict | list):
        for step, value in data.items() if isinstance(data, dict) else enumerate(data):
            if child := key.child(step):
                yield from _notes(value, child, (*pointer, step), is_fragment=is_fragment)


def _name_of(pointer: Pointer) -> str:
    return join_path(ITEM if isinstance(step, int) else step for step in pointer)
