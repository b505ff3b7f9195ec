"""`verify --update`: makes one release agree with a source, and leaves the other releases as they are."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from paramdoc.authoring.fact_keys import UNCATEGORISED, category_id_for
from paramdoc.authoring.round_trip import declarations, flow, parameter_keys, quoted, scalar, text
from paramdoc.authoring.saving import save
from paramdoc.authoring.verifying import Comparison, Difference, compare
from paramdoc.authoring.yaml_editing import Document, get, own_keys, put
from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.loading import BUNDLED, examine, locate
from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.reading.decoding import read_text
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import type_of

# A new key goes after the last of these that stands before it here.
_PARAMETER_ORDER = (
    "name",
    "type",
    "default",
    "default_note",
    "min",
    "max",
    "exclusive",
    "since",
    "until",
    "earlier",
)
_CATALOGUE_ORDER = ("format", "id", "title", "description", "releases", "infinity", "constants", "types")


def update_file(name: str, catalogue: Catalogue, source: Source, release: str | None) -> Iterator[str]:
    """Saves the file if it changes, and yields what to tell its author. `catalogue` is what it says now."""
    release, releases = release or catalogue.release, catalogue.releases
    if name.startswith(BUNDLED):
        raise CatalogueError.at(
            Location(name), f"a bundled catalogue is not updated; copy {locate(name)} first"
        )
    if source.release in releases and source.release != release:
        message = f"not updated: {source.name} is at {source.release}, not {release}; name it with --release"
        raise CatalogueError.at(Location(name), message)
    if release and not releases:
        message = 'not updated: first name the release that it describes now, as in releases: ["1.0"]'
        raise CatalogueError.at(Location(name), message)
    file = read_text(Path(name))
    text, comparison = update(file.text, name, source, release)
    if text != file.text:
        save(Path(name), file.encode(text))
        for problem in comparison.problems():
            yield f"before the update, {problem}"
        added = f", with {release} as its newest release" if release and release not in releases else ""
        yield f"Updated {name}{added}"


def update(original: str, path: str, source: Source, release: str | None) -> tuple[str, Comparison]:
    """The new text, and the differences that it set out to mend. An unlisted release becomes the newest."""
    before = examine(original, path)[0]
    text_with_release = original
    if release is not None and release not in before.releases:
        document = Document(original, path)
        _extend(document.root, "releases", [quoted(release)])
        text_with_release = document.text()
    catalogue = examine(text_with_release, path)[0].in_release(release)
    comparison = compare(catalogue, source)
    if not comparison.problems():
        return text_with_release, comparison

    editor = _Editor(Document(text_with_release, path), catalogue, source)
    for difference in comparison.differences:
        editor.correct(difference)
    for parameter in comparison.extra:
        editor.withdraw(parameter)
    for fact in comparison.missing:
        editor.add(fact)
    editor.declare([*comparison.missing, *(each.fact for each in comparison.differences)])
    updated = editor.document.text()

    after = examine(updated, path)[0]
    for other in before.releases:
        if other != catalogue.release and _facts(before.editions[other]) != _facts(after.editions[other]):
            message = f"not updated: through YAML aliases, the change would alter release {other} too"
            raise CatalogueError.at(Location(path), message)
    return updated, comparison


def _facts(edition: Catalogue) -> dict[str, object]:
    return {
        each.name: (each.type, each.default, each.min, each.max, each.exclusive)
        for each in edition.parameters
    }


def _extend(root: Any, key: str, words: list[str]) -> None:
    present = get(root, key)
    if isinstance(present, dict):
        present.update(dict.fromkeys(words, ""))
    elif isinstance(present, list):
        present.extend(words)
    else:
        put(root, key, flow([*([present] if present else []), *words]), _CATALOGUE_ORDER)


class _Editor:
    def __init__(self, document: Document, catalogue: Catalogue, source: Source) -> None:
        self.document, self.catalogue, self.source = document, catalogue, source
        self.infinity = catalogue.infinity
        self.categories = get(document.root, "categories")
        self.entries = {get(entry, "name").strip(): entry for entry in self._all_entries()}
        releases, self.release = catalogue.releases, catalogue.release
        position = releases.index(self.release) if self.release else 0
        self.previous = releases[position - 1] if position else None
        self.next = releases[position + 1] if position + 1 < len(releases) else None

    def _all_entries(self) -> Iterator[Any]:
        for category in self.categories:
            yield from get(category, "parameters")

    def _is_in(self, release: str | None, name: str) -> bool:
        return release is not None and self.catalogue.editions[release].has(name)

    def correct(self, difference: Difference) -> None:
        parameter, fact, key = difference.parameter, difference.fact, difference.key
        type_name = type_of(fact) or parameter.type
        value = type_name if key == "type" else scalar(getattr(fact, key), type_name, self.infinity)
        self._set_in_release(parameter.name, key, value)
        if key in ("min", "max") and set(fact.exclusive) != set(parameter.exclusive):
            self._set_in_release(parameter.name, "exclusive", flow(fact.exclusive))

    def _set_in_release(self, name: str, key: str, value: object) -> None:
        entry = self.entries[name]
        if self._is_in(self.previous, name):
            self._set_earlier(entry, str(self.previous), key, self._value_in(entry, str(self.previous), key))
        if self._is_in(self.next, name) or key in self._earlier_from(entry, self.release):
            self._set_earlier(entry, str(self.release), key, value)
        else:
            self._put(entry, key, value)

    def _earlier_from(self, entry: Any, release: str | None) -> dict[str, object]:
        """The keys that `earlier` replaces in a release."""
        releases = self.catalogue.releases
        keys: dict[str, object] = {}
        for each in reversed(releases[releases.index(release) :] if release else ()):
            keys |= {
                fold(key): value for key, value in ((get(entry, "earlier") or {}).get(each) or {}).items()
            }
        return keys

    def _value_in(self, entry: Any, release: str, key: str) -> object:
        return self._earlier_from(entry, release).get(key, get(entry, key))

    def _set_earlier(self, entry: Any, release: str, key: str, value: object) -> None:
        if not get(entry, "earlier") or "earlier" not in own_keys(entry):
            inherited = get(entry, "earlier") or {}
            self._put(entry, "earlier", type(entry)((each, flow(keys)) for each, keys in inherited.items()))
        earlier = get(entry, "earlier")
        if not earlier.get(release):
            earlier[quoted(release)] = flow({})
        put(earlier[release], key, flow(value) if isinstance(value, list | dict) else value, _PARAMETER_ORDER)

    def _put(self, entry: Any, key: str, value: object) -> None:
        # Parameters that take this key from this one through `<<` must keep what they had.
        heirs = (
            [each for each in self.entries.values() if any(base is entry for base in each.merge)]
            if entry.anchor.value
            else []
        )
        for heir in heirs:
            if key not in own_keys(heir):
                self._put(heir, key, get(heir, key))
        put(entry, key, value, _PARAMETER_ORDER)

    def withdraw(self, parameter: Parameter) -> None:
        """Never deletes an entry. Where `since` and `until` cannot say it, the difference stays."""
        was, will_be = self._is_in(self.previous, parameter.name), self._is_in(self.next, parameter.name)
        if was != will_be:
            self._put(
                self.entries[parameter.name],
                "until" if was else "since",
                quoted(str(self.previous if was else self.next)),
            )

    def add(self, fact: Fact) -> None:
        if fact.name in self.entries:
            self._prolong(fact)
            return
        entry = flow(parameter_keys(fact, self.infinity))
        entry.fa.set_block_style()
        for key, neighbour in (("since", self.previous), ("until", self.next)):
            if neighbour:
                put(entry, key, quoted(str(self.release)), _PARAMETER_ORDER)
        self.entries[fact.name] = entry
        get(self._category_for(fact), "parameters").append(entry)

    def _prolong(self, fact: Fact) -> None:
        """For a parameter that the catalogue has, but only in other releases."""
        was, will_be = self._is_in(self.previous, fact.name), self._is_in(self.next, fact.name)
        if not was and not will_be:
            return
        self._put(self.entries[fact.name], "until" if was else "since", quoted(str(self.release)))
        neighbour = self.catalogue.editions[self.previous if was else self.next]
        alone = Source(self.source.name, "", "", [fact], infinity=self.source.infinity)
        for difference in compare(neighbour, alone).differences:
            self.correct(difference)

    def _category_for(self, fact: Fact) -> Any:
        wanted = fold(category_id_for(fact.category))
        for category in self.categories:
            if wanted in (fold(get(category, "id") or ""), fold(slug(get(category, "title")))):
                return category
        self.categories.append(
            {"id": category_id_for(fact.category), "title": fact.category or UNCATEGORISED, "parameters": []}
        )
        return self.categories[-1]

    def declare(self, facts: list[Fact]) -> None:
        known = {"types": self.catalogue.types, "constants": self.catalogue.constants}
        for key, words in declarations(facts).items():
            if new := [text(word) for word in words if word not in known[key]]:
                _extend(self.document.root, key, new)
