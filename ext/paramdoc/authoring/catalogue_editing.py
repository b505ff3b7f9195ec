"""Changes the data of a catalogue's files, so that one release says what a source does."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from paramdoc.authoring.converting import (
    Converter,
    FactValues,
    Keys,
    category_id_for,
    declarations,
    option_keys,
)
from paramdoc.authoring.differences import Difference, ParameterDiff
from paramdoc.authoring.yaml_editing import EditableFile, deep_copy
from paramdoc.authoring.yaml_writing import bracketed, quoted
from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.records import canonical_key
from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.catalogue.yaml_tree import is_null
from paramdoc.sources.facts import Fact, Source

# A new key goes after the last of these that stands before it here.
_KEY_ORDER = (
    *("format", "id", "title", "releases", "infinity", "constants", "types", "languages"),
    *("name", "type", "required", "default", "default_known", "default_note", "min", "max", "exclusive"),
    *("deprecated", "since", "until", "earlier"),
)


class CatalogueEditor:
    """The editor of one release, in all of a catalogue's files."""

    def __init__(self, files: Mapping[str, EditableFile], catalogue: Catalogue, source: Source) -> None:
        self._catalogue = catalogue
        self._root = files[catalogue.path].data
        self._converter = Converter(source, catalogue.infinity)
        # The keys of each category, by its id and its title, and those of each parameter, by its name.
        self._categories: dict[str, Keys] = {}
        self._parameters: dict[str, Keys] = {}
        for category in get_key(self._root, "categories"):
            if file := get_key(category, "file"):
                category = files[str(Path(catalogue.path).parent / file)].data
            title = get_key(category, "title")
            for word in (get_key(category, "id") or "", slug(title), category_id_for(title)):
                self._categories.setdefault(fold(word), category)
            for keys in get_key(category, "parameters"):
                self._parameters[get_key(keys, "name").strip()] = keys

    def add_release(self, release: str) -> None:
        put_key(
            self._root, "releases", bracketed([*words_of(get_key(self._root, "releases")), quoted(release)])
        )

    def withdraw(self, name: str) -> bool:
        """Take a parameter out of the release. Return whether that could be done."""
        return self._editor(name).withdraw()

    def add(self, facts: Iterable[Fact]) -> list[str]:
        """Add parameters to the release. Return the names of those that could be added."""
        added: list[str] = []
        groups: dict[str, list[Fact]] = {}
        for fact in {fact.name: fact for fact in facts}.values():
            if fact.name not in self._parameters:
                groups.setdefault(fold(category_id_for(fact.category)), []).append(fact)
            elif self._editor(fact.name).extend():
                added.append(fact.name)
        new: list[Fact] = []
        for key, group in groups.items():
            if key not in self._categories:
                self._categories[key] = self._converter.category(group) | {"parameters": []}
                get_key(self._root, "categories").append(self._categories[key])
            get_key(self._categories[key], "parameters").extend(map(self._new_parameter, group))
            new += group
        self._declare_types([FactValues(fact, self._catalogue.infinity) for fact in new])
        self._declare_languages(new)
        return added + [fact.name for fact in new]

    def fix(self, differences: list[Difference]) -> None:
        """Write the source's side of each difference."""
        typed = []
        for difference in differences:
            editor = self._editor(difference.name)
            for key, value in _fixes(difference, editor, self._converter):
                editor.set(key, value)
            if difference.key in ("type", "default", "min", "max", "values"):
                typed.append(difference.diff.values)
        self._declare_types(typed)

    def _editor(self, name: str) -> "_ParameterEditor":
        return _ParameterEditor(self._parameters[name], self._catalogue)

    def _new_parameter(self, fact: Fact) -> Keys:
        keys = self._converter.parameter(fact)
        for key, neighbour in zip(("since", "until"), _neighbours(self._catalogue), strict=True):
            if neighbour:
                put_key(keys, key, quoted(str(self._catalogue.release)))
        return keys

    def _declare_types(self, values: list[FactValues]) -> None:
        types, constants = declarations(values)
        known = {name.lower() for name in self._catalogue.types}
        new_types = {name: bracketed(keys) for name, keys in types.items() if name.lower() not in known}
        self._declare("types", new_types, {})
        self._declare(
            "constants", {word: "" for word in constants if word not in self._catalogue.constants}, ""
        )

    def _declare(self, key: str, new: Mapping[str, object], empty: object) -> None:
        """Add to a key that is a list of words, or a mapping once any of them has a meaning."""
        if not new:
            return
        present = get_key(self._root, key) or []
        if isinstance(present, dict):
            put_key(self._root, key, {**present, **new})
        elif any(new.values()):
            put_key(self._root, key, {**dict.fromkeys(present, empty), **new})
        else:
            put_key(self._root, key, bracketed([*present, *new]))

    def _declare_languages(self, facts: list[Fact]) -> None:
        used = {language_id for fact in facts for language_id in fact.names}
        new = []
        for language_id, keys in self._converter.languages().items():
            if language_id in used and not self._catalogue.language(language_id):
                # Only the new parameters are known to have a name in it.
                new.append(keys | {"named_only": True})
        if new:
            put_key(self._root, "languages", [*(get_key(self._root, "languages") or ()), *new])


class _ParameterEditor:
    """Changes what a parameter's keys say in one release, and in no other."""

    def __init__(self, keys: Keys, edition: Catalogue) -> None:
        self._keys = keys
        self._releases = edition.releases
        self._release = edition.release
        name = get_key(keys, "name").strip()
        # The releases on either side, if they have the parameter.
        self._previous, self._next = (
            release if release and edition.editions[release].has(name) else None
            for release in _neighbours(edition)
        )

    def value(self, key: str, release: str | None = None) -> Any:
        """Return a copy of what a key says in a release, by default the one being changed."""
        return deep_copy(get_key(self._mapping_with(key, release or self._release), key))

    def set(self, key: str, value: object) -> None:
        if self._previous:
            self._set_earlier(self._previous, key, self.value(key, self._previous))
        if self._next or self._mapping_with(key, self._release) is not self._keys:
            self._set_earlier(str(self._release), key, value)
        else:
            put_key(self._keys, key, value)

    def extend(self) -> bool:
        """Bring it into the release from the one beside it. `since` and `until` cannot tell of a gap."""
        if self._previous:
            put_key(self._keys, "until", quoted(str(self._release)))
        elif self._next:
            put_key(self._keys, "since", quoted(str(self._release)))
        return bool(self._previous or self._next)

    def withdraw(self) -> bool:
        """Take it out of the release, if that is its first or its last, and not its only one."""
        if self._previous and not self._next:
            put_key(self._keys, "until", quoted(self._previous))
        elif self._next and not self._previous:
            put_key(self._keys, "since", quoted(self._next))
        else:
            return False
        return True

    def _mapping_with(self, key: str, release: str | None) -> Keys:
        """The nearest release under `earlier` that gives the key, or else the parameter's own keys."""
        earlier = get_key(self._keys, "earlier") or {}
        if release:
            for label in self._releases[self._releases.index(release) :]:
                if isinstance(keys := earlier.get(label), dict) and _as_written(keys, key) in keys:
                    return keys
        return self._keys

    def _set_earlier(self, release: str, key: str, value: object) -> None:
        if get_key(self._keys, "earlier") is None:
            put_key(self._keys, "earlier", {})
        earlier = get_key(self._keys, "earlier")
        if not isinstance(earlier.get(release), dict):
            earlier[quoted(release)] = bracketed({})
        if key == "values" and isinstance(value, dict):
            # Inside brackets, nothing after a colon would look like a typo.
            value = bracketed({word: meaning or quoted("") for word, meaning in value.items()})
        put_key(earlier[release], key, value)


def _fixes(
    difference: Difference, editor: _ParameterEditor, converter: Converter
) -> Iterator[tuple[str, object]]:
    """Yield the keys to set, with their values, to remove one difference."""
    diff, key, _, theirs, part = difference
    parameter, values = diff.parameter, diff.values
    match key:
        case "type":
            yield key, values.parsed_type.name
            # A declared type's default is only text, which the new type may read otherwise.
            if parameter.parsed_type.holds("declared") and parameter.default and "default" in values.given:
                yield "default", values.given["default"]
            if not values.parsed_type.holds(*NUMERIC_TYPES, "declared"):
                yield from (
                    (bound, None) for bound in ("min", "max", "exclusive") if getattr(parameter, bound)
                )
        case "default":
            if key in values.given or parameter.default is not None:
                yield key, values.given.get(key)
            is_known = key in values.given or diff.fact.default_known
            if not is_known or "default_known" in parameter.locations or not parameter.default_known:
                yield "default_known", is_known
            # A note that stood in place of the default goes with it. One beside a value may be the author's.
            if values.default_note or (parameter.default_note and parameter.default is None):
                yield "default_note", values.default_note or None
        case "deprecated":
            if diff.fact.deprecated:
                yield key, converter.deprecation(diff.fact)
            else:
                yield "tags", bracketed([*words_of(editor.value("tags")), "deprecated"])
        case "min" | "max":
            yield key, values.given.get(key)
            others = [bound for bound in words_of(editor.value("exclusive")) if bound.lower() != key]
            is_exclusive = key in diff.fact.exclusive and key in values.given
            if is_exclusive and key not in parameter.exclusive:
                yield "exclusive", bracketed([*others, key])
            elif key in parameter.exclusive and not is_exclusive:
                yield "exclusive", bracketed(others)
        case "values":
            yield key, _fixed_values(editor.value(key), diff)
        case "values_only":
            yield key, True
        case "required":
            yield key, bool(diff.fact.required)
        case "other_names":
            yield key, bracketed(diff.other_names())
        case "option":
            yield key, option_keys(diff.fact.option)
        case "section" | "default_note":
            yield key, theirs
        case "names" | "facts":
            table: Any = editor.value(key) or bracketed({})
            table[next((label for label in table if one_line(label) == part), part)] = theirs
            yield key, table


def _fixed_values(written: Any, diff: ParameterDiff) -> object:
    """A value that stays keeps its spelling, and the meaning that its author gave it."""
    only_ours, only_theirs = diff.unshared_values()
    kept = list(written)
    if diff.source_lists_all:
        gone = {value.text for value in only_ours}
        kept = [word for word in written if word not in gone and word.strip() not in gone]
    if isinstance(written, list):
        return bracketed([*kept, *only_theirs])
    meanings = {word: written[word] for word in kept}
    return bracketed(meanings | {word: diff.values.listed[word] for word in only_theirs})


def _neighbours(edition: Catalogue) -> tuple[str | None, str | None]:
    """The releases before and after this one."""
    if edition.release is None:
        return None, None
    padded = (None, *edition.releases, None)
    position = padded.index(edition.release)
    return padded[position - 1], padded[position + 1]


def _as_written(keys: Keys, key: str) -> str:
    """The author's spelling of a key, such as `Default` for `default`."""
    return next((written for written in keys if canonical_key(written) == key), key)


def get_key(keys: Keys, key: str) -> Any:
    value = keys.get(_as_written(keys, key))
    return None if is_null(value) else value


def put_key(keys: Keys, key: str, value: object) -> None:
    """Set a key. A new one goes where an author would put it."""
    written = _as_written(keys, key)
    if written in keys or key not in _KEY_ORDER:
        keys[written] = value
        return
    pairs = list(keys.items())
    predecessors = _KEY_ORDER[: _KEY_ORDER.index(key)]
    positions = [position for position, other in enumerate(keys, 1) if canonical_key(other) in predecessors]
    pairs.insert(max(positions, default=len(pairs)), (key, value))
    keys.clear()
    keys.update(pairs)


def words_of(value: Any) -> list[str]:
    """The items of a key that takes a list, or one word in its place."""
    if isinstance(value, list):
        return value
    return [value] if value else []
