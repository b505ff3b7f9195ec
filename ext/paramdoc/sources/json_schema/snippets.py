"""Finds for each parameter a small document that sets it, and that the validator accepts.

A proposal starts as one value at the parameter's path. It then gets each key that the validator misses.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, product
from typing import Any

from paramdoc.catalogue.formats import MAX_REQUIRED, changes_first
from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath, with_value
from paramdoc.catalogue.templates import MAX_CHARACTERS
from paramdoc.sources.facts import Fact
from paramdoc.sources.json_schema.document import ImportReport
from paramdoc.sources.json_schema.keywords import spelled
from paramdoc.sources.json_schema.proposals import known_values, made_up_values, map_keys
from paramdoc.sources.json_schema.shapes import NOTHING, Combiner, Shape, Variant, object_in
from paramdoc.sources.json_schema.validator import NoVerdict, Pointer, Validator, missing_keys

# How many values are tried for one key, and how many documents for one value.
_MAX_VALUES, _MAX_DOCUMENTS = 8, 2 * MAX_REQUIRED
_EMPTY: tuple[object, ...] = ("", [], {})


class SnippetFinder:
    """The search for the snippets of one schema's parameters."""

    def __init__(self, root: Shape, facts: list[Fact], validator: Validator, report: ImportReport) -> None:
        self._validator = validator
        self._report = report
        self._facts = {tuple(fact.path): fact for fact in facts}
        self._shapes: dict[KeyPath, Shape] = {(): root}
        # A reader's file has these already, so a snippet gives them only where their value is known.
        self._top_keys = self._object_at(()).required
        self._top_values: dict[str, Any] | None = None

    def with_snippet(self, fact: Fact) -> Fact:
        """The fact with what a catalogue needs to write a valid snippet, or to know that there is none."""
        path = tuple(fact.path)
        known = known_values(fact, self._shape_at(path), change=True)
        try:
            value, document = self._search(path, self._values_at(path, known))
        except NoVerdict as error:
            kind = "some parameters have no line to paste, as the validator fails: {}"
            self._report.note(fact.location or 0, kind, str(error))
            value = document = None
        is_known = any(value is own for own in known)
        is_bare = is_known and document == with_value(None, path, value)
        # The validator may have had keys added to a list or an object, which a sample would take out again.
        is_sample = is_bare or (is_known and not isinstance(value, list | dict))
        without = [] if is_sample or not known else list(fact.names)
        if document is None:
            without.append("json")
        return replace(
            fact,
            sample=value if is_sample and repr(value) != repr(_usual_value(fact)) else None,
            sample_document=None if is_bare else document,
            snippets=dict.fromkeys(without, ""),
        )

    def _values_at(self, path: KeyPath, known: list[Any]) -> Iterator[Any]:
        """The values to try. An empty one shows nothing of how a value is written, so it comes last."""
        filled = [value for value in known if value not in _EMPTY and len(repr(value)) <= MAX_CHARACTERS]
        empty = [value for value in known if value in _EMPTY]
        return chain(
            filled[:_MAX_VALUES], islice(made_up_values(self._shape_at(path).named), _MAX_VALUES), empty
        )

    def _search(self, path: KeyPath, values: Iterable[Any]) -> tuple[Any, Any]:
        """The first value that a valid document is found for, with that document. None and None if none."""
        steps = [self._steps(path[:depth], step) for depth, step in enumerate(path)]
        pointers = list(islice(product(*steps), _MAX_VALUES))
        for value in values:
            for pointer in pointers:
                if (document := self._completed(self._proposal(pointer, value))) is not None:
                    return value, document
        return None, None

    def _steps(self, holder: KeyPath, step: str) -> list[Any]:
        if step == ANY_KEY:
            return map_keys(self._object_at(holder))
        return [0 if step == ITEM else step]

    def _proposal(self, pointer: Pointer, value: Any) -> Any:
        """A document with a value, and with the keys beside it that make it take effect."""
        for depth, step in reversed(list(enumerate(pointer))):
            if isinstance(step, int):
                value = [value]
                continue
            beside = self._condition_values(self._path_of(pointer[:depth]), step)
            if depth == 0:
                beside = self._known_top_values() | beside
            value = {key: own for key, own in beside.items() if key != step} | {step: value}
        return value

    def _condition_values(self, holder: KeyPath, key: str) -> dict[str, Any]:
        """The values of other keys with which a field applies, if it does not always."""
        field = self._object_at(holder).fields.get(key)
        values = {}
        for other, wanted in field.when[0] if field and field.when else ():
            for value in self._other_values((*holder, other)):
                if not wanted or spelled(value) in wanted:
                    values[other] = value
                    break
        return values

    def _known_top_values(self) -> dict[str, Any]:
        if self._top_values is None:
            self._top_values = {}
            keys = [key for key in self._object_at(()).fields if key in self._top_keys]
            for key in keys if len(keys) <= MAX_REQUIRED else ():
                for value in known_values(self._facts.get((key,)), self._shape_at((key,)), change=False):
                    if not any(error.absolute_path for error in self._validator.errors({key: value})):
                        self._top_values[key] = value
                        break
        return self._top_values

    def _other_values(self, path: KeyPath) -> Iterator[Any]:
        """The values for a key that is only needed beside the parameter, where a default is best."""
        shape = self._shape_at(path)
        known = known_values(self._facts.get(path), shape, change=False)
        return chain(known, made_up_values(shape), [{}] if self._object_at(path).stated else [])

    def _completed(self, proposal: Any) -> Any:
        """The proposal with the keys that the validator asks for, or None if that does not make it valid."""
        untried: Iterator[Any] = iter([proposal])
        for _ in range(_MAX_DOCUMENTS):
            if (document := next(untried, None)) is None:
                break
            mends = []
            # Keys that are required come first, as they may be enough for `minProperties` too.
            for error in sorted(
                self._validator.errors(document), key=lambda own: own.validator != "required"
            ):
                ways = [list(filter(self._is_needed, way)) for way in missing_keys(error)]
                if error.validator != "required" or ways != [[]]:
                    mends.append(missing_keys(error) if [] in ways else ways)
            if not mends:
                return document
            if all(mends):
                untried = chain(self._with_one_of(document, [way[0] for way in mends[0]]), untried)
        return None

    def _is_needed(self, pointer: Pointer) -> bool:
        return len(pointer) > 1 or pointer[0] not in self._top_keys

    def _with_one_of(self, document: Any, pointers: list[Pointer]) -> Iterator[Any]:
        for pointer in pointers:
            for value in islice(self._other_values(self._path_of(pointer)), _MAX_VALUES):
                yield _with_key(document, pointer, value)

    def _path_of(self, pointer: Pointer) -> KeyPath:
        path: KeyPath = ()
        for step in pointer:
            if isinstance(step, int):
                path += (ITEM,)
            else:
                path += (step if step in self._object_at(path).fields else ANY_KEY,)
        return path

    def _object_at(self, path: KeyPath) -> Variant:
        return object_in(self._shape_at(path))

    def _shape_at(self, path: KeyPath) -> Shape:
        if path not in self._shapes:
            holder, step = path[:-1], path[-1]
            if field := self._object_at(holder).fields.get(step):
                schemas = [field.schema]
            else:
                kind = "list" if step == ITEM else "object"
                schemas = [
                    own.item for own in self._shape_at(holder).variants if own.item and own.kind == kind
                ]
            self._shapes[path] = Combiner(self._report).any_subschema(schemas).shape if schemas else NOTHING
        return self._shapes[path]


def _usual_value(fact: Fact) -> object:
    """The value that a catalogue picks by itself, and so needs no sample. None where that is not plain."""
    if fact.values and fact.type not in ("bool", "int", "double", "string"):
        return None
    default: Any = fact.default
    listed: Any = fact.values
    value = changes_first(default, [own for own, _ in listed], is_closed=fact.values_only)[0]
    return True if value is None and fact.type == "bool" else value


def _with_key(document: Any, pointer: Pointer, value: Any) -> Any:
    """A copy of a document with a further key. The last key of its object stays the last."""
    step, *rest = pointer
    if rest:
        document = document.copy()
        document[step] = _with_key(document[step], tuple(rest), value)
        return document
    items = list(document.items())
    return dict([*items[:-1], (step, value), *items[-1:]])
