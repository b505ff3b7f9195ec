"""Compares one parameter with what a source says of it, key by key."""

import math
import re
from collections.abc import Container, Iterable, Mapping
from enum import IntEnum
from typing import NamedTuple

from paramdoc.authoring.converting import FactValues, option_keys, parse_collection, parse_source_type
from paramdoc.authoring.yaml_writing import bare, bracketed, inline, quoted
from paramdoc.catalogue.model import Parameter
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.types import CONTAINERS, Type, union_of
from paramdoc.catalogue.values import Value, comparable, is_infinite
from paramdoc.catalogue.yaml_tree import Node, Text, on_one_line
from paramdoc.sources.facts import Fact
from paramdoc.sources.tables.type_names import read_type
from paramdoc.sources.value_text import Described, as_data

# How prose says that its own parameter is deprecated, and not that it replaces one that is.
_SAYS_DEPRECATED = re.compile(r"\b(Deprecated|DEPRECATED)\b|[(\[]deprecated|\bis deprecated")
# Libraries that write their bounds to a file round them to 15 digits.
_TOLERANCE = 1e-14
_WITHOUT_QUOTES = str.maketrans("", "", '`"[]')


class Difference(NamedTuple):
    """A key of one parameter on which the catalogue and the source disagree, with what each says."""

    diff: "ParameterDiff"
    key: str
    ours: object
    theirs: object
    # The language or label, for a key that holds several.
    part: str

    @property
    def name(self) -> str:
        return self.diff.parameter.name


class ParameterDiff:
    """The comparison of one parameter ("ours") with the source's parameter ("theirs")."""

    def __init__(
        self, parameter: Parameter, fact: Fact, infinity: Mapping[str, float], constants: Container[str]
    ) -> None:
        self.parameter = parameter
        self.fact = fact
        self.values = FactValues(fact, infinity, None if fact.type.strip() else parameter.parsed_type)
        self.differences: list[Difference] = []
        # Why something could not be compared.
        self.unchecked: list[str] = []
        self._infinity = infinity
        self._constants = {word: Value(word, word) for word in self.values.constants()}
        # The parameter's own values know the number that a constant stands for.
        own = (parameter.default, parameter.min, parameter.max, *(value for value, _ in parameter.values))
        self._constants |= {value.text: value for value in own if value and value.text in constants}
        self._fit = _compare_types(parameter.parsed_type, self.values.parsed_type)
        # Where both list the numbers, it is the lists that say what is allowed.
        if parameter.values and self.values.values_only and (parameter.type, fact.type) == ("double", "int"):
            self._fit = _Fit.COMPATIBLE
        # The values of a declared type are only text, whatever the source takes them for.
        self._is_text = parameter.parsed_type.holds("declared")
        # The type that both sides' values are read as.
        self._parsed_type = parameter.parsed_type
        if self._is_text or self._fit is _Fit.DIFFERENT:
            self._parsed_type = self.values.parsed_type

    def compare(self, *, marks_required: bool) -> None:
        """Fill in `differences` and `unchecked`.

        `marks_required` is whether the catalogue says of any parameter that it is required.
        """
        self._compare_type()
        self._compare_default()
        self._compare_default_note()
        self._compare_bound("min", -math.inf, self.parameter.parsed_type.item.low)
        self._compare_bound("max", math.inf, self.parameter.parsed_type.item.high)
        self._compare_listed_values()
        self._compare_required(marks_required)
        self._compare_deprecation()
        self._compare_names_and_labels()
        self._compare_option()

    @property
    def source_lists_all(self) -> bool:
        """Whether the source allows no values but those that it lists."""
        return self.values.values_only or self.values.parsed_type.item.kind == "string"

    def unshared_values(self) -> tuple[list[Value], list[Text]]:
        """Return the listed values that only the catalogue has, and those that only the source has."""
        ours = [(value, self._meanings(value, "value")) for value, _ in self.parameter.values]
        theirs = {self._meaning(self._read(node, "value")): node for node in self.values.listed}
        known = {meaning for _, meanings in ours for meaning in meanings}
        only_ours = [value for value, meanings in ours if theirs.keys().isdisjoint(meanings)]
        return only_ours, [node for meaning, node in theirs.items() if meaning not in known]

    def other_names(self) -> list[str]:
        """Return the source's other names. Its main name is one if the catalogue has it as such."""
        names = list(self.fact.other_names)
        if self.fact.name in self.parameter.other_names:
            names.insert(0, self.fact.name)
        return [name for name in dict.fromkeys(map(str.strip, names)) if name != self.parameter.name]

    def _differs(self, key: str, ours: object, theirs: object, part: str = "") -> None:
        self.differences.append(Difference(self, key, ours, theirs, part))

    def _compare_type(self) -> None:
        if not self.fact.type.strip():
            self.unchecked.append("the source gives no type")
        elif self._fit is _Fit.COMPATIBLE:
            self.unchecked.append("one side gives the type more exactly")
        elif self._fit is _Fit.DIFFERENT:
            self._differs("type", self.parameter.type, self.values.parsed_type.name)

    def _compare_default(self) -> None:
        parameter, fact, ours = self.parameter, self.fact, self.parameter.default
        if "default" in self.values.given:
            theirs = self._read(self.values.given["default"], "default")
            if ours is not None:
                self._compare_value("default", ours, theirs)
            elif parameter.default_note and _same_words(parameter.default_note, theirs.text):
                self.unchecked.append("the catalogue gives the default as a note")
            else:
                self._differs("default", "not given" if parameter.default_known else "not known", theirs)
        elif fact.default is None and fact.default_known:
            if ours is not None or not (parameter.default_known or parameter.required):
                self._differs("default", ours or "not known", "none")
        elif self._states_another_default():
            self._differs("default", ours or "none", self.values.default_note)
        elif ours is not None:
            self.unchecked.append("the source gives no default")
        elif parameter.default_known and not (parameter.required or fact.required or parameter.default_note):
            self.unchecked.append("the source does not say that there is no default")

    def _states_another_default(self) -> bool:
        """Whether the source has only words for the default, and the catalogue a bare value or none."""
        parameter, words = self.parameter, self.values.default_note
        # Our own words for a Python object, such as "a function", contradict nothing.
        if not words or parameter.default_note or isinstance(as_data(self.fact.default), Described):
            return False
        if parameter.default is not None:
            return not _same_words(parameter.default.text, words)
        return parameter.default_known and not parameter.required

    def _compare_default_note(self) -> None:
        parameter, ours, theirs = self.parameter, self.parameter.default_note, self.values.default_note
        if ours and theirs and not _same_words(ours, theirs):
            self._differs("default_note", ours, theirs)
        elif any(difference.key == "default" for difference in self.differences):
            return
        elif theirs and not ours:
            self.unchecked.append("the catalogue gives no default_note")
        # A note in place of a default that the source gives has been compared with that.
        elif ours and not theirs and (parameter.default or "default" not in self.values.given):
            self.unchecked.append("the source gives no default_note")

    def _compare_bound(self, key: str, unlimited: float, limit_of_type: float) -> None:
        ours: Value | None = getattr(self.parameter, key)
        if key not in self.values.given:
            if ours is None or is_infinite(ours.value):
                return
            if getattr(self.fact, key) is None:
                self.unchecked.append(f"the source gives no {key}")
            else:
                self._differs(key, ours, "not limited")
            return
        theirs = self._read(self.values.given[key], key)
        if ours is not None:
            self._compare_value(key, ours, theirs)
        # To give no bound is to say that there is none but the type's own.
        elif self._meaning(theirs) not in (unlimited, limit_of_type):
            if self._is_text:
                self.unchecked.append(f"the catalogue gives no {key}")
            else:
                self._differs(key, "not given", theirs)

    def _compare_value(self, key: str, ours: Value, theirs: Value) -> None:
        meaning = self._meaning(theirs)
        are_numbers = self._fit is not _Fit.DIFFERENT and self.parameter.parsed_type.is_number
        if are_numbers and (ours.number is None) != (theirs.number is None):
            self.unchecked.append(f"{key} {ours} against {theirs}, as one is a constant")
        elif not any(_are_equal(candidate, meaning) for candidate in self._meanings(ours, key)):
            self._differs(key, ours, theirs)
        elif key in self.parameter.exclusive and key not in self.fact.exclusive:
            self._differs(key, f"{ours} (exclusive)", f"{ours} (inclusive)")
        elif key in self.fact.exclusive and key not in self.parameter.exclusive:
            self._differs(key, f"{ours} (inclusive)", f"{ours} (exclusive)")

    def _compare_listed_values(self) -> None:
        parameter, listed = self.parameter, self.values.listed
        if not listed:
            return
        if not parameter.values:
            self.unchecked.append("the catalogue lists no values")
            return
        only_ours, only_theirs = self.unshared_values()
        we_list_all = parameter.values_only or parameter.parsed_type.item.kind == "string"
        if (only_ours and self.source_lists_all) or (only_theirs and we_list_all):
            self._differs("values", _as_list(value for value, _ in parameter.values), _as_list(listed))
        elif only_ours or only_theirs:
            self.unchecked.append("`values`, though the source lists others")
        if self.values.values_only and not parameter.values_only and "values_only" in parameter.locations:
            self._differs("values_only", "false", "true")
        elif we_list_all != self.source_lists_all:
            side = "catalogue" if we_list_all else "source"
            self.unchecked.append(f"only the {side} says that no other value is allowed")

    def _compare_required(self, marks_required: bool) -> None:
        parameter, theirs = self.parameter, self.fact.required
        if theirs is None or bool(theirs) == parameter.required:
            return
        shows_a_default = parameter.default is not None and self.fact.default is None
        if marks_required or shows_a_default or "required" in parameter.locations:
            self._differs("required", str(parameter.required).lower(), str(bool(theirs)).lower())
        else:
            self.unchecked.append("the catalogue does not say what is required")

    def _compare_deprecation(self) -> None:
        ours, theirs = self.parameter.is_deprecated, self.fact.is_deprecated
        if ours and not theirs:
            self.unchecked.append("only the catalogue says that it is deprecated")
        elif theirs and not ours:
            if _SAYS_DEPRECATED.search(prose_of(self.parameter)):
                self.unchecked.append("the catalogue says only in its text that it is deprecated")
            else:
                self._differs("deprecated", False, True)

    def _compare_names_and_labels(self) -> None:
        parameter, fact = self.parameter, self.fact
        # A catalogue without the key `option` has the negations among the other names.
        negations = set(fact.option.negations if fact.option else ())
        if fact.other_names and set(self.other_names()) - negations != set(parameter.other_names) - negations:
            if parameter.other_names:
                self._differs("other_names", _as_list(parameter.other_names), _as_list(self.other_names()))
            else:
                self.unchecked.append("the catalogue gives no other names")
        self._compare_text("section", parameter.section, fact.section, "section")
        for language, name in fact.names.items():
            self._compare_text(
                "names", parameter.names.get(language, ""), name, f"name in {language}", language
            )
        our_labels = {label.casefold(): label for label in parameter.facts}
        for their_label, text in fact.facts.items():
            label = our_labels.get(one_line(their_label).casefold(), their_label)
            self._compare_text("facts", parameter.facts.get(label, ""), text, repr(label), label)

    def _compare_option(self) -> None:
        ours, theirs = self.parameter.option, self.fact.option
        if theirs is None or ours == theirs:
            return
        if ours:
            self._differs("option", inline(option_keys(ours)), inline(option_keys(theirs)))
        else:
            self.unchecked.append("the catalogue gives no option")

    def _compare_text(self, key: str, ours: str, theirs: str, what: str, part: str = "") -> None:
        if one_line(theirs) in ("", one_line(ours)):
            return
        if ours:
            self._differs(key, ours, one_line(theirs), part)
        else:
            self.unchecked.append(f"the catalogue gives no {what}")

    def _read(self, node: Node, key: str) -> Value:
        """What cannot be read as either side's type stays a word."""
        for parsed_type in (self._parsed_type, self.values.parsed_type):
            if value := self.values.read(
                node, parsed_type if key == "default" else parsed_type.item, self._constants
            ):
                return value
        text = str(node) if isinstance(node, Text) else on_one_line(node)
        return Value(text, text)

    def _meanings(self, ours: Value, key: str) -> set[object]:
        """All that the catalogue's value may stand for. Only the text of a declared type has several."""
        readings = [ours]
        if self._is_text:
            items = bracketed(bare(item.strip()) for item in ours.text.split(","))
            nodes = (bare(ours.text), quoted(ours.text), parse_collection(ours.text), items)
            readings += [self._read(node, key) for node in nodes if node is not None]
        return set(map(self._meaning, readings))

    def _meaning(self, value: Value) -> object:
        meaning = comparable(value, self._parsed_type.name, self._infinity)
        if self._is_text and isinstance(meaning, str) and meaning.startswith(("[", "{")):
            return meaning.replace('"', "").replace(", ", ",").replace(": ", ":")
        return meaning


def prose_of(parameter: Parameter) -> str:
    """Return a parameter's summary, description and deprecation as one line."""
    texts = [prose.text for prose in (parameter.description, parameter.deprecated) if prose]
    return one_line(" ".join([parameter.summary, *texts]))


def _same_words(ours: str, theirs: str) -> bool:
    """Whether a note and a value, or two notes, differ at most in their quotes and brackets."""
    return ours.translate(_WITHOUT_QUOTES) == theirs.translate(_WITHOUT_QUOTES)


def _as_list(items: Iterable[object]) -> str:
    return f"[{', '.join(map(str, items))}]"


def _are_equal(ours: object, theirs: object) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=_TOLERANCE)
    return ours == theirs


class _Fit(IntEnum):
    """How well two types agree, from worst to best."""

    DIFFERENT = 0
    # One only says more than the other, as `list of int` does than `list`.
    COMPATIBLE = 1
    SAME = 2


def _compare_types(ours: Type, theirs: Type) -> _Fit:
    """Compare two types by what they allow, however they are spelled."""
    if ours == theirs:
        return _Fit.SAME
    left, right = _choices(ours), _choices(theirs)
    if left == right:
        return _Fit.SAME
    if any(choice.kind == "any" for choice in (*left, *right)):
        return _Fit.COMPATIBLE
    # Each choice on either side needs a counterpart on the other.
    rows = [[_compare_choices(one, other) for other in right] for one in left]
    columns = zip(*rows, strict=True)
    return _Fit(min(max(fits) for fits in (*rows, *columns)))


def _choices(parsed_type: Type) -> list[Type]:
    members = []
    for member in _members(parsed_type):
        if member.kind == "declared":
            # A declared name such as `mapping`, `string[]` or `int or string` counts as what it says.
            member = parse_source_type(read_type(member.name).name or "any")
        members.append(member)
    choices = list(_members(union_of(members)))
    if Type("double", "double") in choices:
        # Every int is a double.
        return [choice for choice in choices if choice.name != "int"]
    return choices


def _members(parsed_type: Type) -> tuple[Type, ...]:
    return parsed_type.members if parsed_type.kind == "union" else (parsed_type,)


def _compare_choices(one: Type, other: Type) -> _Fit:
    kinds = {one.kind, other.kind}
    has_same_name = one.name.lower() == other.name.lower()
    if "declared" in kinds and has_same_name:
        return _Fit.SAME
    if kinds in ({"map", "object"}, {"string", "word"}):
        return _Fit.COMPATIBLE
    if one.kind != other.kind:
        return _Fit.DIFFERENT
    if one.kind in CONTAINERS:
        return _compare_types(one.members[0], other.members[0])
    if one.is_number:
        return min(_compare_limits(one.low, other.low), _compare_limits(one.high, other.high))
    if one.name == other.name or (has_same_name and one.kind != "word"):
        return _Fit.SAME
    return _Fit.DIFFERENT


def _compare_limits(one: float, other: float) -> _Fit:
    if one == other:
        return _Fit.SAME
    if math.inf in (abs(one), abs(other)):
        return _Fit.COMPATIBLE
    return _Fit.DIFFERENT
