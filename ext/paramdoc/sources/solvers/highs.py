"""HiGHS, through highspy."""

import math
import re
import struct
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

import highspy

from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.solvers.settings_file import read_settings

_PYTHON = {
    "id": "python",
    "title": "Python",
    "example": (
        '>>> status = highs.setOptionValue("{{ name }}", {{ value }})\n'
        '>>> status.name, highs.getOptionValue("{{ name }}")[1]\n'
        # HiGHS keeps this one's value in lower case, though not its default.
        "('kOk', {{ printed | lower if name == 'icrash_strategy' else printed }})\n"
    ),
    "setup": "import highspy\n\nhighs = highspy.Highs()\n",
}
_SMALLEST_CATEGORY = 3
_LARGEST_INT = 2**31 - 1


def read() -> Source:
    fresh, quiet = highspy.Highs(), highspy.Highs()
    quiet.setOptionValue("output_flag", False)
    facts = list(read_settings(quiet.writeOptions, lambda name: fresh.getOptionValue(name)[1], _group))
    advanced = set(_option_names(quiet)) - {fact.name for fact in facts}
    facts += [_advanced(name, fresh.getOptionValue(name)[1], quiet) for name in sorted(advanced)]
    # HiGHS has no groups, but related options share their first word.
    sizes = Counter(fact.category for fact in facts)
    facts = [
        fact if sizes[fact.category] >= _SMALLEST_CATEGORY else replace(fact, category="") for fact in facts
    ]
    return Source("highs", "highs", "HiGHS options", facts, release=fresh.version(), languages=[_PYTHON])


def _group(name: str) -> str:
    return name.split("_")[0]


def _option_names(highs: Any) -> Iterator[str]:
    """No call lists the advanced options, so HiGHS is asked about each word in its own binary."""
    binary = Path(str(import_module(highspy.HighsOptions.__module__).__file__)).read_bytes()
    words = {word.decode() for word in re.findall(rb"[a-z0-9_]{3,80}(?=\0)", binary)}
    # A linker stores a word only once if it is the end of another.
    endings = {word[start:] for word in words for start in range(len(word) - 2)}
    for name in {*endings, *dir(highspy.HighsOptions)}:
        if highs.getOptionType(name)[0] == highspy.HighsStatus.kOk:
            yield name


def _advanced(name: str, default: object, highs: Any) -> Fact:
    """The settings file leaves it out, so it has no help, and its bounds are found by trying values."""

    def accepts(value: float) -> bool:
        return bool(highs.setOptionValue(name, value) == highspy.HighsStatus.kOk)

    bounds: list[float] = []
    if type(default) is int:
        bounds = [_farthest(accepts, default, end) for end in (-_LARGEST_INT - 1, _LARGEST_INT)]
    elif type(default) is float:
        bounds = [
            _double(_farthest(lambda rank: accepts(_double(rank)), _rank(default), _rank(end)))
            for end in (-math.inf, math.inf)
        ]
    highs.setOptionValue(name, default)
    return Fact(name, type(default).__name__, default, *bounds, category=_group(name), tags=["advanced"])


def _farthest(accepts: Callable[[int], bool], accepted: int, end: int) -> int:
    if accepts(end):
        return end
    while abs(end - accepted) > 1:
        middle = (accepted + end) // 2
        accepted, end = (middle, end) if accepts(middle) else (accepted, middle)
    return accepted


def _rank(number: float) -> int:
    """A double's place among all doubles."""
    bits: int = struct.unpack("q", struct.pack("d", abs(number)))[0]
    return -bits if number < 0 else bits


def _double(rank: int) -> float:
    return math.copysign(struct.unpack("d", struct.pack("q", abs(rank)))[0], rank)
