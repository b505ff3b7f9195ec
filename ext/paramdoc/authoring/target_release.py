"""Whether an update may write a source's facts into a release."""

import re
from collections.abc import Sequence

Version = tuple[int, ...]


def objection(target: str | None, listed: Sequence[str], library: str, at: str | None) -> str:
    """Empty if there is none. `at` is the library's own release, if it has one."""
    if target is None:
        return ""
    if not listed:
        return 'first name the release that it describes now, as in releases: ["1.0"]'
    if at is not None:
        labels = _labels_for(at, [*listed, target])
        if labels and target not in labels:
            return f"{library} is at {at}, not {target}; give --release {labels[-1]}"
        # A label such as "stable" says nothing against it.
        if not labels and _version(at) and _version(target):
            label = _like_the_others(at, listed)
            step = f"give --release {label} to add it as the newest"
            return f"{library} is at {at}, not {target}; {_if_older(label, listed) or step}"
    return "" if target in listed else _if_older(target, listed)


def _version(label: str) -> Version:
    """That of "4.x" is (4,), and so it covers 4.6."""
    numbers = re.search(r"\d{1,20}(\.\d{1,20})*", label)
    return tuple(map(int, numbers[0].split("."))) if numbers else ()


def _labels_for(release: str, labels: Sequence[str]) -> list[str]:
    """Those that agree with it in the most places, and differ in none that both have."""
    version = _version(release)
    places = {
        label: min(len(own), len(version))
        for label in labels
        if (own := _version(label)) and version and own[: len(version)] == version[: len(own)]
    }
    most = max(places.values(), default=0)
    return [label for label in labels if label == release or places.get(label) == most]


def _like_the_others(release: str, listed: Sequence[str]) -> str:
    length = max(len(_version(each)) for each in listed)
    return ".".join(map(str, _version(release)[: max(length, 2)]))


def _if_older(label: str, listed: Sequence[str]) -> str:
    later = next((each for each in listed if () < _version(label) < _version(each)), None)
    return f'put "{label}" before "{later}" under `releases`, then give --release {label}' if later else ""
