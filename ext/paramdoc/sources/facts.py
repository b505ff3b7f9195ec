"""What a source says."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from paramdoc.catalogue.problems import Location, Problem


@dataclass(frozen=True)
class Fact:
    """What a source knows of one parameter. None means that it does not say.

    A value is a Python value or its spelling: 1e-06 or "1e-6". Any other word for a number is a constant.
    """

    name: str
    type: str
    default: object = None
    min: object = None
    max: object = None
    _: KW_ONLY
    category: str = ""
    # Plain text. Its first sentence becomes the summary.
    description: str = ""
    values: Mapping[object, str] = field(default_factory=dict)
    exclusive: Sequence[str] = ()
    default_note: str = ""
    unit: str = ""
    tags: Sequence[str] = ()
    at: Location | None = None


@dataclass
class Source:
    # How messages name it.
    name: str
    id: str
    title: str
    facts: list[Fact]
    # The library's own release, such as "14.0".
    release: str | None = None
    infinity: Mapping[str, float] = field(default_factory=dict)
    languages: Sequence[Mapping[str, str]] = ()
    # Category title to its introduction, as plain text.
    introductions: Mapping[str, str] = field(default_factory=dict)
    # What was read as it stands, but looks wrong.
    doubts: list[Problem] = field(default_factory=list)
