"""`paramdoc history`: adds an item to a catalogue's `history` for each release tag that it lacks."""

from collections.abc import Iterator, Mapping
from dataclasses import field
from enum import Enum, auto
from pathlib import Path
from typing import Any, TypeAlias

from paramdoc.authoring.catalogue_editing import get_key, put_key, words_of
from paramdoc.authoring.converting import Converter, FactValues, Keys, split_markdown
from paramdoc.authoring.git import version_of
from paramdoc.authoring.overlay import Overlay
from paramdoc.authoring.saving import save
from paramdoc.authoring.tagged_source import TaggedSource
from paramdoc.authoring.yaml_editing import EditableFile, meaning_of
from paramdoc.authoring.yaml_writing import bracketed, quoted
from paramdoc.catalogue.files import file_inside, read_text
from paramdoc.catalogue.history import UNRELEASED
from paramdoc.catalogue.loader import CatalogueFiles, make_catalogue
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.prose import first_few
from paramdoc.catalogue.records import Collection, Record, Words, canonical_key
from paramdoc.catalogue.schema import PartialReleaseRecord, SourceRecord
from paramdoc.catalogue.validate import check_distinct
from paramdoc.catalogue.yaml_tree import MappingNode, Node, is_null, read_yaml
from paramdoc.sources.facts import Source, TableChoices
from paramdoc.sources.formats import format_of
from paramdoc.sources.opening import is_code


class _OwnKeys(Record):
    """The keys of a catalogue that this command reads."""

    noun = "a catalogue"
    source: SourceRecord
    releases: Words = field(default_factory=list)
    history: list[PartialReleaseRecord] = field(default_factory=list)


class _Listed(Enum):
    """The lists of a `history` item, which hold the parameters that it gives no default for."""

    added = auto()
    no_default = auto()
    unknown = auto()


# The parameters of one release, each with its default or with the list that it stands in.
_State: TypeAlias = dict[str, Node | _Listed]


def record_history(path: Path, pattern: str) -> Iterator[str]:
    """Bring a catalogue's `history` up to date with the tags, and yield the lines to tell its author."""
    before = read_text(path)
    keys = _read_own_keys(before.text, path)
    source = _open(keys.source, path.parent)
    tags = source.repository.release_tags(pattern)
    _check_releases(keys, tags)
    file = EditableFile(before, str(path))
    writer = _HistoryWriter(source, tags)
    items = writer.items(get_key(file.data, "history") or [], keys.history)
    for cause, skipped in writer.skipped.items():
        yield f"Skipped {first_few(skipped)}: {cause}"
    if not items:
        message = "it cannot be read at any tag; if you have just moved it, commit that first"
        raise CatalogueError.at(keys.source.name.location, f"{keys.source.name}: {message}")

    if not keys.releases:
        # At the end of the file, so that the author's own keys keep their lines.
        file.data["releases"] = bracketed([UNRELEASED])
    put_key(file.data, "history", items)
    after = file.edited()
    if after == before:
        yield f"{path} is up to date: its history ends at {keys.history[-1].release}"
        return
    if problems := _problems(after.text, path, source.current):
        # Only the lines of the file as it stands mean anything to its author.
        causes = {problem.cause for problem in problems}
        today = [one for one in _problems(before.text, path, source.current) if one.cause in causes]
        raise CatalogueError(today or problems)
    save(path, after.encode())
    added = writer.added
    which = added[0] if len(added) == 1 else f"{len(added):,} releases, {added[0]} to {added[-1]},"
    yield f"Added {which} to the history in {path}"


def _read_own_keys(text: str, path: Path) -> _OwnKeys:
    problems, file_format = Problems(), format_of(path)
    is_document = file_format and file_format.parser
    tree = None if is_document else read_yaml(text, str(path), problems)
    if not isinstance(tree, MappingNode) or "source" not in map(canonical_key, tree):
        message = (
            "history needs a catalogue that names a schema or a document under `source`; "
            "the line `source: FILE` in a new catalogue.yaml is enough"
        )
        raise CatalogueError.at(Location(str(path)), message)
    for key in list(tree):
        if canonical_key(key) not in ("source", "releases", "history"):
            del tree[key]
    keys = _OwnKeys.from_node(tree, problems)
    check_distinct("release", [(item.release, item.release) for item in keys.history], problems)
    if problems:
        raise CatalogueError(problems)
    return keys


def _open(record: SourceRecord, folder: Path) -> TaggedSource:
    name = record.name.strip()
    if is_code(name, folder):
        message = (
            f"the source {name!r} is code, and no code of an old release is run; "
            "commit a JSON Schema of the settings with each release, and name that under `source`"
        )
        raise CatalogueError.at(record.name.location, message)
    if not file_inside(folder, name):
        message = f"the source {name!r} is no file inside the catalogue's folder"
        raise CatalogueError.at(record.name.location, message)
    columns = [f"{header}={key}" for header, key in record.columns.items()]
    return TaggedSource(folder / name, TableChoices(list(map(str, record.tables)), columns))


def _check_releases(keys: _OwnKeys, tags: Mapping[str, str]) -> None:
    """Refuse `releases` unless it is one label, which comes after every tag."""
    if not keys.releases:
        return
    newest = list(tags)[-1]
    own, tagged = version_of(keys.releases[0]), version_of(newest)
    if len(keys.releases) > 1 or (own and tagged and own <= tagged):
        message = (
            f"the source as it is now comes after the tag {tags[newest]}, and has the only edition; "
            f"write `releases: [{UNRELEASED}]`"
        )
        raise CatalogueError.at(keys.releases[0].location, message)


def _problems(text: str, path: Path, source: Source) -> Problems:
    files = CatalogueFiles()
    tree = files.parse(text, str(path))
    files.include_categories(tree)
    assert isinstance(tree, MappingNode)
    make_catalogue(Overlay(tree, files.problems).laid_over(source), tuple(files.paths), files.problems)
    return files.problems


class _HistoryWriter:
    """The writer of the items of `history`. What the catalogue already says of a release is kept."""

    def __init__(self, source: TaggedSource, tags: Mapping[str, str]) -> None:
        self._source = source
        self._tags = tags
        self._tags_by_version = {version_of(label): tag for label, tag in tags.items()}
        self._read: dict[str, Source | None] = {}
        # The labels of the new items, and the tags that could not be read, by the cause.
        self.added: list[str] = []
        self.skipped: dict[str, list[str]] = {}

    def items(self, written: list[Keys], records: list[PartialReleaseRecord]) -> list[Keys]:
        """Return the written items with the new ones among them."""
        listed = {str(record.release): (item, record) for item, record in zip(written, records, strict=True)}
        labels = self._with_tags(list(listed))
        items: list[Keys] = []
        state: _State = {}
        previous, follows_gap = "", False
        for label in labels:
            item: Keys = (
                {"release": quoted(label), "gap": True} if follows_gap else {"release": quoted(label)}
            )
            if label in listed:
                item, record = listed[label]
                state = wanted = _after(state, record)
                if previous in self.added and (source := self._source_at(label)):
                    # It must now also say how it differs from the new item above it.
                    wanted = _after(_state_of(source), record)
            elif source := self._source_at(label):
                wanted = _state_of(source)
            elif label == labels[-1] and items:
                # Otherwise, all that arrived in the newest release would be shown as not yet released.
                wanted = dict.fromkeys(state | _state_of(self._source.current), _Listed.unknown)
            else:
                follows_gap = True
                continue
            self._write_difference(item, state, wanted, previous)
            items.append(item)
            if label not in listed:
                self.added.append(label)
            state, previous, follows_gap = wanted, label, False
        return items

    def _with_tags(self, labels: list[str]) -> list[str]:
        """Put each tag that is not among the labels before the first that is a later version."""
        versions: list[Any] = list(map(version_of, labels))
        for label in self._tags:
            version = version_of(label)
            if version not in versions:
                later = (position for position, other in enumerate(versions) if other and other > version)
                position = next(later, len(labels))
                labels.insert(position, label)
                versions.insert(position, version)
        return labels

    def _source_at(self, label: str) -> Source | None:
        tag = self._tags_by_version.get(version_of(label), "")
        if tag and tag not in self._read:
            try:
                self._read[tag] = self._source.at(tag)
            except CatalogueError as error:
                self._read[tag] = None
                self.skipped.setdefault(str(error), []).append(tag)
        return self._read.get(tag)

    def _write_difference(self, item: Keys, old: _State, new: _State, old_label: str) -> None:
        defaults: Keys = {}
        for name, default in new.items():
            if name in old and _comparable(old[name]) == _comparable(default):
                continue
            if not isinstance(default, _Listed):
                defaults[name] = default
            elif default is _Listed.added and name in old:
                defaults[name] = None
            else:
                put_key(item, default.name, [*words_of(get_key(item, default.name)), name])
        if defaults:
            put_key(item, "defaults", {**(get_key(item, "defaults") or {}), **defaults})
        if gone := [name for name in old if name not in new]:
            removed = get_key(item, "removed") or {}
            if isinstance(removed, dict):
                put_key(item, "removed", {**removed, **_summaries(gone, self._source_at(old_label))})
            else:
                put_key(item, "removed", [*words_of(removed), *gone])


def _comparable(default: Node | _Listed) -> object:
    return default if isinstance(default, _Listed) else meaning_of(default)


def _state_of(source: Source) -> _State:
    state: _State = {}
    for fact in source.facts:
        has_none = fact.required or (fact.default is None and fact.default_known)
        without = _Listed.no_default if has_none else _Listed.added
        state.setdefault(fact.name.strip(), FactValues(fact, source.infinity).given.get("default", without))
    # A catalogue cannot hold any other name.
    return {name: default for name, default in state.items() if name and name.isprintable()}


def _after(before: _State, item: PartialReleaseRecord) -> _State:
    """Return the state that a written item gives, when it follows another state."""
    state = {name: default for name, default in before.items() if name not in item.removed}
    for listed in _Listed:
        state |= dict.fromkeys(map(str, getattr(item, listed.name)), listed)
    for name, text in item.defaults.items():
        default = text.node if isinstance(text, Collection) else text
        state[str(name)] = _Listed.added if is_null(default) else default
    return state


def _summaries(names: list[str], source: Source | None) -> dict[str, str]:
    """Return what a source said of each parameter, and what to use instead if it said that."""
    summaries = dict.fromkeys(names, "")
    if source:
        converter = Converter(source, source.infinity)
        for fact in source.facts:
            if fact.name in summaries:
                sentences = (converter.prose(fact)[0], split_markdown(fact.deprecated, ())[0])
                summaries[fact.name] = " ".join(filter(None, sentences))
    return summaries
