"""Asks `jsonschema` whether a schema accepts a document. Import it only when needed, as that is slow."""

import re
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeAlias

import jsonschema

from paramdoc.sources.json_schema.references import References

ValidationError: TypeAlias = jsonschema.ValidationError
# The keys and indexes that lead to a value in a document.
Pointer = tuple[str | int, ...]
# Of processor time, for one document. A `pattern`, or references within references, can take for ever.
MAX_SECONDS = 2.0
_MAX_TIMEOUTS = 3
_BY_DRAFT = {
    "4": jsonschema.Draft4Validator,
    "6": jsonschema.Draft6Validator,
    "7": jsonschema.Draft7Validator,
    "2019-09": jsonschema.Draft201909Validator,
    "2020-12": jsonschema.Draft202012Validator,
}


class NoVerdict(Exception):
    """The validator could not judge a document. The message says why."""


class Validator:
    """The judge of documents by one schema. It fetches nothing."""

    def __init__(self, references: References) -> None:
        draft = jsonschema.validators.extend(_BY_DRAFT[references.draft], {"properties": _properties})
        self._validator = draft({"$ref": references.address}, registry=references.registry)
        self._timeouts = 0

    def errors(self, document: object) -> list[ValidationError]:
        """Return all that is wrong with a document, or raise NoVerdict."""
        if self._timeouts < _MAX_TIMEOUTS:
            try:
                with _time_limit():
                    return list(self._validator.iter_errors(document))
            except TimeoutError:
                self._timeouts += 1
            except Exception as error:
                # jsonschema trusts its schema, so a faulty or missing part can raise anything.
                raise NoVerdict(str(error).partition("\n")[0][:200]) from None
        raise NoVerdict("it takes too long")


def matching(texts: list[str], patterns: Iterable[str]) -> list[str]:
    """Return the texts that match any of a schema's patterns, or none if Python cannot tell in time."""
    validator = jsonschema.Draft202012Validator({"anyOf": [{"pattern": pattern} for pattern in patterns]})
    with suppress(re.error, OverflowError, TimeoutError), _time_limit():
        return list(filter(validator.is_valid, texts))
    return []


def missing_keys(error: ValidationError) -> list[list[Pointer]]:
    """Return each way to mend an error by adding keys alone. Most errors have none."""
    given: Any = error.instance
    rule: Any = error.validator_value
    schema: Any = error.schema
    if error.validator == "minProperties":
        return [[(*error.absolute_path, key)] for key in schema.get("properties", ()) if key not in given]
    if error.validator == "required":
        needed = rule
    elif error.validator in ("dependentRequired", "dependencies"):
        needed = [name for key in rule if key in given and isinstance(rule[key], list) for name in rule[key]]
    else:
        mends = ([missing_keys(inner) for inner in errors] for errors in alternatives(error))
        return [[pointer for ways in each for pointer in ways[0]] for each in mends if all(each)]
    return [[(*error.absolute_path, key) for key in needed if key not in given]]


def alternatives(error: ValidationError) -> list[list[ValidationError]]:
    """Return the errors of each alternative of an `anyOf` or a `oneOf` that nothing fits."""
    by_index: dict[object, list[ValidationError]] = {}
    for inner in error.context:
        # The error of the schema `false` has no path.
        if inner.relative_schema_path:
            by_index.setdefault(inner.relative_schema_path[0], []).append(inner)
    return list(by_index.values())


def _properties(validator: Any, properties: Any, instance: Any, _schema: Any) -> Iterator[ValidationError]:
    """The keyword `properties`. jsonschema's own goes through all of the schema's for each document."""
    if isinstance(instance, dict):
        for key, value in instance.items():
            if key in properties:
                yield from validator.descend(value, properties[key], path=key, schema_path=key)


@contextmanager
def _time_limit() -> Iterator[None]:
    """Raise TimeoutError after MAX_SECONDS. Only a signal stops `re`: Windows and threads have no limit."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        raise TimeoutError

    handler = signal.signal(signal.SIGVTALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, MAX_SECONDS)
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
