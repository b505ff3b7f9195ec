"""The checks within one parameter: its range makes sense, and its values keep to it."""

from collections.abc import Mapping
from itertools import pairwise

from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.resolving.parameters import Draft
from paramdoc.catalogue.values import NUMERIC_TYPES, Value, comparable


def check_values(draft: Draft, infinity: Mapping[str, float], problems: Problems) -> None:
    parameter, record, given = draft

    def report(text: Text, message: str) -> None:
        problems.report(text.at, f"{parameter.name}: {message}")

    def number_of(value: Value | None) -> float | None:
        number = comparable(value, parameter.type, infinity)
        return number if isinstance(number, int | float) else None

    for bound in record.exclusive:
        if bound.lower() not in ("min", "max") or getattr(record, bound.lower()) is None:
            report(bound, f"exclusive names {bound!r}, not a min or max given")

    # In `{a: One, two}`, YAML takes "two" for a value with no meaning.
    for (_, before), (word, meaning) in pairwise(record.values.items()):
        if before and not meaning and not meaning.quoted and word.at.line == before.at.line:
            report(word, f"{word!r} has no meaning; inside {{ }}, quote a meaning that holds a comma")

    low, high = number_of(parameter.min), number_of(parameter.max)
    range_is_empty = low is not None and high is not None and low > high
    if (first_bound := record.min or record.max) is not None:
        if not parameter.shape.holds(*NUMERIC_TYPES, "declared"):
            report(first_bound, f"a {parameter.type} has no min or max")
        elif range_is_empty:
            report(first_bound, f"min {parameter.min} is above max {parameter.max}")

    if record.values_only is not None and parameter.values_only and not record.values:
        report(record.values_only, "values_only needs `values`")

    listed = [value for value, _ in parameter.values]
    allowed = {comparable(value, parameter.type, infinity) for value in listed}
    lists_text = any(isinstance(value.value, str) for value in listed)
    for what, text, leaves in given:
        for value, read_as in leaves:
            is_bound = (read_as.kind == "string" and lists_text) or (parameter.values_only and listed)
            if (
                is_bound
                and read_as.kind != "word"
                and comparable(value, parameter.type, infinity) not in allowed
            ):
                report(text, f"{what} {value} is not among its values: {', '.join(map(str, listed))}")
            elif read_as.is_number and (number := number_of(value)) is not None:
                below = low is not None and (number <= low if "min" in parameter.exclusive else number < low)
                above = high is not None and (
                    number >= high if "max" in parameter.exclusive else number > high
                )
                if (below or above) and not range_is_empty:
                    report(text, f"{what} {value} is outside the range, {parameter.range}")
