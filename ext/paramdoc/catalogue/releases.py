"""Which releases have a parameter, and what its keys say in each."""

from collections.abc import Sequence

from paramdoc.catalogue.format import ParameterRecord


def lifetime(record: ParameterRecord, releases: Sequence[str]) -> range:
    """The positions, in `releases`, of those that have the parameter. With none listed there is one."""
    first = releases.index(record.since) if record.since in releases else 0
    last = releases.index(record.until) if record.until in releases else max(len(releases) - 1, 0)
    return range(first, last + 1)


def earlier_keys(record: ParameterRecord, releases: Sequence[str], position: int) -> dict[str, object]:
    """What replaces the top-level keys in one release. The nearest entry at or after it wins, key by key."""
    keys: dict[str, object] = {}
    for release, earlier in sorted(
        (releases.index(release), earlier)
        for release, earlier in record.earlier.items()
        if release in releases
    ):
        if release >= position:
            keys = {key: getattr(earlier, key) for key in earlier.model_fields_set} | keys
    return keys
