"""Decides whether an example did what the catalogue says, and words the failure."""

import json
from collections.abc import Mapping
from textwrap import indent

from paramdoc.catalogue.model import Parameter
from paramdoc.catalogue.values import Value, comparable, read_value
from paramdoc.running.commands import Finished
from paramdoc.running.examples import Example

_EXCERPT_LINES, _EXCERPT_WIDTH = 12, 200


def fault_of(example: Example, finished: Finished, infinity: Mapping[str, float]) -> str:
    """Empty if it passed. Otherwise it continues a sentence about the example."""
    if finished.fault:
        return with_output(finished.fault, finished)
    if example.is_snippet:
        return _wrong_value(example.parameter, finished.out, infinity)
    expected = example.code.output
    if expected is None or _matches(expected, finished.out):
        return ""
    return f"should print:\n{_excerpt(expected)}\nbut printed:\n{_excerpt(finished.out)}"


def with_output(fault: str, finished: Finished) -> str:
    said = finished.out + finished.err
    return f"{fault}:\n{_excerpt(said)}" if said.strip() else fault


def _wrong_value(parameter: Parameter, out: str, infinity: Mapping[str, float]) -> str:
    sample = parameter.sample
    if sample is None:
        return "has no `sample` to compare with"
    if not out:
        return f"should set {sample}, but nothing was read back"
    # The library may have printed a log first.
    text = "\n".join(out.removesuffix("\n").split("\n")[-1 - sample.text.count("\n") :])
    found = comparable(_read_like(sample, text), parameter.type, infinity)
    if found == comparable(sample, parameter.type, infinity):
        return ""
    is_default = found == comparable(parameter.default, parameter.type, infinity)
    return f"should set {sample}, but {text[:_EXCERPT_WIDTH]!r} was read back{', the default' * is_default}"


def _read_like(sample: Value, text: str) -> Value:
    """The text as a value of the sample's kind, if it is one."""
    try:
        if isinstance(sample.value, list | dict):
            return Value(text, json.loads(text))
        kinds: dict[type, str] = {bool: "bool", int: "int", float: "double"}
        return read_value(text, kinds.get(type(sample.value), "string"))
    except (ValueError, RecursionError):
        return Value(text, text)


def _matches(expected: str, out: str) -> bool:
    import doctest  # Slow to import.

    want, got = ("\n".join(map(str.rstrip, text.strip("\n").splitlines())) for text in (expected, out))
    flags = doctest.ELLIPSIS | doctest.DONT_ACCEPT_TRUE_FOR_1 | doctest.DONT_ACCEPT_BLANKLINE
    return doctest.OutputChecker().check_output(want, got, flags)


def _excerpt(text: str) -> str:
    lines = text.strip("\n").splitlines() or ["(nothing)"]
    if len(lines) > _EXCERPT_LINES:
        lines[_EXCERPT_LINES // 2 : -_EXCERPT_LINES // 2] = ["[...]"]
    return indent("\n".join(line[:_EXCERPT_WIDTH] for line in lines), "    ")
