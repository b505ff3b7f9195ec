"""Tells whether a parameter allows a value, by its range and its listed values."""

from collections.abc import Mapping

from paramdoc.catalogue.model import Parameter
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import Value, comparable


class AllowedValues:
    """The values that one parameter allows. `infinity` gives the library's number for "no limit", by type."""

    def __init__(self, parameter: Parameter, infinity: Mapping[str, float]) -> None:
        self._parameter = parameter
        self._infinity = infinity
        self._listed = {comparable(value, parameter.type, infinity) for value, _ in parameter.values}
        self._lists_text = any(isinstance(value.value, str) for value, _ in parameter.values)
        self._low = self._number(parameter.min)
        self._high = self._number(parameter.max)

    @property
    def has_empty_range(self) -> bool:
        """Whether the min is above the max."""
        return self._low is not None and self._high is not None and self._low > self._high

    def why_refused(self, value: Value, read_as: Type) -> str:
        """Return why a value is refused, such as "is outside the range, 0 to 9", or "" if it is allowed.

        The value is a single one, or one item of a list or a map. `read_as` is the type that it was read as.
        """
        parameter = self._parameter
        if read_as.kind == "word":
            return ""
        if self._listed and (parameter.values_only or (read_as.kind == "string" and self._lists_text)):
            is_listed = comparable(value, parameter.type, self._infinity) in self._listed
            if not is_listed:
                return f"is not among its values: {', '.join(str(own) for own, _ in parameter.values)}"
        if self._is_outside_range(value) and not self.has_empty_range:
            return f"is outside the range, {parameter.range}"
        return ""

    def _is_outside_range(self, value: Value) -> bool:
        number, low, high = self._number(value), self._low, self._high
        if number is None:
            return False
        exclusive = self._parameter.exclusive
        if low is not None and (number < low or (number == low and "min" in exclusive)):
            return True
        return high is not None and (number > high or (number == high and "max" in exclusive))

    def _number(self, value: Value | None) -> float | None:
        number = comparable(value, self._parameter.type, self._infinity)
        return number if isinstance(number, int | float) else None
