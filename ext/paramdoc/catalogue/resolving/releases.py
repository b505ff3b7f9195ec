"""Which releases have a parameter, and what its keys say in each."""

from collections.abc import Sequence
from typing import Any

from paramdoc.catalogue.reading.format import ParameterRecord


def lifetime(record: ParameterRecord, releases: Sequence[str]) -> range:
    """The positions, in `releases`, of those that have the parameter. With none listed there is one."""
    first = releases.index(record.since) if record.since in releases else 0
    last = releases.index(record.until) if record.until in releases else max(len(releases) - 1, 0)
    return range(first, last + 1)


def earlier_keys(record: ParameterRecord, releases: Sequence[str], position: int) -> dict[str, Any]:
    """What replaces the top-level keys in one release. The nearest entry at or after it wins, key by key."""
    if not record.earlier:
        return {}
    by_release = {str(release): earlier for release, earlier in record.earlier.items()}
    farthest_first = (by_release[each] for each in reversed(releases[position:]) if each in by_release)
    return {key: value for earlier in farthest_first for key, value in earlier.written.items()}
