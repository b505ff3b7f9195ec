"""A catalogue over a source: lays the keys that an author wrote over those that the source gives.

Both are YAML trees, and so is the result, which is then checked as any catalogue is. Each node keeps its
location, so a problem names the author's line or the source's.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from paramdoc.authoring.converting import Converter, category_id_for, parents_of, type_of
from paramdoc.authoring.importing import source_tree
from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.history import UNKNOWN_TYPE, UNRELEASED
from paramdoc.catalogue.problems import Problem, Problems, suggestion
from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.records import as_meanings, canonical_key, flag_from
from paramdoc.catalogue.schema import PartialReleaseRecord
from paramdoc.catalogue.yaml_tree import MappingNode, Node, SequenceNode, Text, is_null
from paramdoc.sources.facts import Fact, Source

# The pairs under these keys stand alone, so the author's join the source's. Any other key is replaced whole.
_JOINED = ("types", "constants", "infinity", "sections", "names", "snippets", "facts")
# The category of the parameters that only `history` has. No edition has any of them, so it gets no page.
_REMOVED = "Removed parameters"
_FILE_FORMATS = ("json", "yaml", "toml")
# A `MappingNode` whose keys have the format's own spelling, so that plain strings look them up.
_Keys = Any


class Overlay:
    """The keys of a catalogue that has a `source`. An item is one mapping of its `parameters`."""

    def __init__(self, tree: MappingNode, problems: Problems) -> None:
        self._problems = problems
        self._top = self._with_own_spelling(tree)
        self._lists_languages = "languages" in self._top
        self._languages = self._take_list(self._top, "languages", "id")
        self._categories = self._take_list(self._top, "categories", "id", "title")
        items = self._take_list(self._top, "parameters", "name")
        for category in self._categories:
            for item in self._take_list(category, "parameters", "name"):
                _put(item, "category", _text(category, "id") or _text(category, "title"))
                items.append(item)
        self._items = self._by_name(items)
        self._history = self._take_list(self._top, "history", "release")
        _put(self._top, "history", _list_of(self._history, self._top))
        # The names that have fields in the source.
        self._objects: set[str] = set()
        self._source_paths: set[str] = set()

    def laid_over(self, source: Source) -> MappingNode:
        """Return the tree of the whole catalogue. Report each edit that does not apply to the source."""
        removed = self._removed_parameters(source)
        stand_ins = [Fact(name, UNKNOWN_TYPE, category=_REMOVED, location=name.location) for name in removed]
        source = replace(source, facts=[*source.facts, *stand_ins])
        names = tuple(fact.name.strip() for fact in source.facts)
        # A group such as `db` may have fields and no entry of its own. It can only be left out or moved.
        groups = {parent for name in names for parent in parents_of(name)}.difference(names)
        for name in self._items.keys() - names:
            item = self._items[name]
            if name not in groups or not item.keys() <= {"name", "omit", "category"}:
                message = f"{source.name} has no parameter {name!r}{suggestion(name, names)}"
                self._problems.report(item["name"].location, message, name)
        self._objects = groups | {fact.name.strip() for fact in source.facts if type_of(fact).holds("object")}
        self._source_paths = {source.name, *(fact.location.path for fact in source.facts if fact.location)}
        self._source_paths -= {name.location.path for name in removed}
        # Left out before the conversion, which then makes no link to them.
        own_choices = self._take_omissions()
        omitted = self._with_fields(names, own_choices)
        for name in self._items.keys() - own_choices.keys():
            if omitted.get(name):
                message = f"{name}: it is left out with its object; add `omit: false`, or remove this item"
                self._problems.report(self._items[name]["name"].location, message, name)
        source = replace(source, facts=[fact for fact in source.facts if not omitted.get(fact.name.strip())])
        tree: _Keys = source_tree(source, Converter(source, source.infinity).catalogue())
        for parameter in _parameters(tree["categories"]):
            if (summary := removed.get(parameter["name"])) is not None:
                _put(parameter, "removed", Text.placed("true", summary.location))
                _put(parameter, "summary", summary)
        self._forget_replaced_defaults()
        self._lay_languages(tree)
        self._lay_categories(tree, source.name)
        _lay(self._top, tree)
        tree.location = self._top.location
        assert isinstance(tree, MappingNode)
        return tree

    def with_advice(self, problem: Problem) -> Problem:
        """Add to a problem in the source itself how the author can correct it from the catalogue."""
        if not problem.parameter or problem.location.path not in self._source_paths:
            return problem
        advice = "correct the source, or override it under `parameters` in a catalogue with `source`"
        if item := self._items.get(problem.parameter):
            advice = f"correct the source, or its item on {item.location.seen_from(problem.location)}"
        return problem._replace(message=f"{problem.message}; {advice}")

    def _removed_parameters(self, source: Source) -> dict[Text, Text]:
        """Return each name that `history` has and the source has not, with its last summary."""
        summaries: dict[Text, Text] = {}
        for step in self._history:
            # Its problems are reported once the whole catalogue is read.
            record = PartialReleaseRecord.from_node(step, Problems())
            summaries |= {name: Text.placed("", name.location) for name in record.names()} | record.removed
        # A name is not gone if it now leads to another parameter, or to a group of them.
        taken = {name.strip() for fact in source.facts for name in (fact.name, *fact.other_names)}
        taken.update(parent for fact in source.facts for parent in parents_of(fact.name))
        for item in self._items.values():
            taken.update(_words(item.get("aliases")), _words(item.get("other_names")))
        return {name: summary for name, summary in sorted(summaries.items()) if name not in taken}

    def _forget_replaced_defaults(self) -> None:
        """Beside a default of the author's, the source's old ones would look like a change to come."""
        if UNRELEASED not in _words(self._top.get("releases")):
            return
        replaced = {name for name, item in self._items.items() if "default" in item}
        for step in self._history:
            defaults = step.get("defaults")
            if isinstance(defaults, dict):
                for name in replaced & defaults.keys():
                    defaults[name] = Text.placed("null", step.location, quoted=False)
            no_default = _words(step.get("no_default"))
            if moved := [name for name in no_default if name in replaced]:
                _put(step, "no_default", _list_of([name for name in no_default if name not in moved], step))
                _put(step, "added", _list_of([*_words(step.get("added")), *moved], step))

    def _take_omissions(self) -> dict[str, bool]:
        given = {name: self._take_text(item, "omit") for name, item in self._items.items()}
        return {
            name: flag_from(text, f"{name}: omit", self._problems) for name, text in given.items() if text
        }

    def _with_fields(self, names: Iterable[str], choices: dict[str, Any]) -> dict[str, Any]:
        """What is chosen for an object holds for its fields too, unless something nearer is chosen."""
        inherited = {}
        for name in names:
            for parent in parents_of(name):
                if parent in choices and parent in self._objects:
                    inherited[name] = choices[parent]
        return inherited | choices

    def _lay_languages(self, tree: _Keys) -> None:
        """The author's replace the source's, except for those that the source gives names in."""
        if not self._lists_languages:
            return
        theirs = {language["id"]: language for language in tree.get("languages", ())}
        languages = [_lay(own, theirs.pop(own["id"], None)) for own in self._languages]
        parameters = list(_parameters(tree["categories"]))
        named = {language_id for parameter in parameters for language_id in parameter.get("names", ())}
        languages += [language for language_id, language in theirs.items() if language_id in named]
        _put(tree, "languages", _list_of(languages, self._top))
        in_files = [language["id"] for language in languages if language.get("format") in _FILE_FORMATS]
        for parameter in parameters:
            snippets = parameter.get("snippets", {})
            if snippets.get("json") == "":
                # A document that would be invalid as JSON is so in any format.
                snippets.update(dict.fromkeys(in_files, snippets["json"]))
            for dropped in theirs.keys() - named:
                snippets.pop(dropped, None)

    def _lay_categories(self, tree: _Keys, source_name: str) -> None:
        """The author's categories come first, in their order."""
        theirs = {category["id"]: category for category in tree["categories"]}
        index = _CategoryIndex(theirs.values())
        listed, new = [], []
        for own in self._categories:
            match = index.find(_text(own, "id")) or index.find(_text(own, "title"))
            if match and theirs.pop(match["id"], None):
                listed.append(_lay(own, match))
            else:
                _put(own, "parameters", _list_of([], own))
                listed.append(own)
                if not match:
                    new.append(own)
        categories = tree["categories"]
        categories[:] = [*listed, *theirs.values()]
        self._lay_items(categories)
        guests = {word for parameter in _parameters(categories) for word in _words(parameter.get("also_in"))}
        for category in new:
            if not category["parameters"] and _id_of(category) not in guests:
                word = _text(category, "id") or _text(category, "title")
                message = f"{source_name} has no category {word!r}, and no item moves to it{index.hint(word)}"
                self._problems.report(word.location, message)
                category.setdefault(Text.placed("title", word.location), word)
        for category in categories:
            self._drop_unused_introductions(category)

    def _lay_items(self, categories: list[_Keys]) -> None:
        index = _CategoryIndex(categories)
        destinations = {}
        for name, item in self._items.items():
            if word := self._take_text(item, "category"):
                if destination := index.find(word):
                    destinations[name] = destination
                else:
                    hint = index.hint(word) or "; to add it, list it under `categories`"
                    self._problems.report_about(name, word.location, f"unknown category {word!r}{hint}")
        destinations = self._with_fields(map(_name_of, _parameters(categories)), destinations)
        edited: set[str] = set()
        moved = []
        for category in categories:
            staying = []
            for parameter in category["parameters"]:
                name = _name_of(parameter)
                if name in edited:
                    continue  # The source has the name twice, and an item settles that for the first.
                if destinations.get(name, category) is category:
                    staying.append(parameter)
                else:
                    parameter.pop("section", None)
                    moved.append(parameter)
                if name in self._items:
                    edited.add(name)
                    _lay(self._items[name], parameter)
            category["parameters"][:] = staying
        for parameter in moved:
            destinations[_name_of(parameter)]["parameters"].append(parameter)

    def _drop_unused_introductions(self, category: _Keys) -> None:
        """The source's introduction to a section goes when the section's last parameter has moved away."""
        sections = category.get("sections")
        if isinstance(sections, dict):
            used = {_text(parameter, "section") for parameter in category["parameters"]}
            for title in sections.keys() - used:
                if title.location.path in self._source_paths:
                    del sections[title]

    # Reading the author's keys. Only those that the overlay acts on are checked here.

    def _with_own_spelling(self, mapping: MappingNode) -> _Keys:
        keys = MappingNode()
        keys.location = mapping.location
        for key, value in mapping.items():
            if canonical_key(key) in keys:
                self._problems.report(key.location, f"duplicate key {key!r}")
            else:
                keys[Text.placed(canonical_key(key), key.location)] = value
        return keys

    def _take_list(self, keys: _Keys, key: str, *identifiers: str) -> list[_Keys]:
        """Remove a key that lists mappings, and return those that have one of the identifying keys."""
        node = keys.pop(key, None)
        if node is None or is_null(node):
            return []
        if not isinstance(node, list):
            self._problems.report(node.location, f"{key!r} needs a list")
            return []
        mappings = []
        for item in node:
            mapping = self._with_own_spelling(item) if isinstance(item, MappingNode) else {}
            if any(_text(mapping, identifier) for identifier in identifiers):
                mappings.append(mapping)
            else:
                needed = " or ".join(map(repr, identifiers))
                self._problems.report(
                    item.location, f"each item of {key!r} needs the key {needed}, with text"
                )
        return mappings

    def _take_text(self, keys: _Keys, key: str) -> Any:
        text = _text(keys, key)
        node = keys.pop(key, None)
        if isinstance(node, SequenceNode | MappingNode):
            self._problems.report(node.location, f"{key!r} needs text")
        return text

    def _by_name(self, items: list[_Keys]) -> dict[str, _Keys]:
        by_name: dict[str, _Keys] = {}
        for item in items:
            name = _name_of(item)
            first: _Keys = by_name.setdefault(name, item)
            if first is not item:
                message = f"a second item; the first is on {first.location.seen_from(item.location)}"
                self._problems.report_about(name, item.location, message)
        return by_name


class _CategoryIndex:
    """Finds a category by its id or its title."""

    def __init__(self, categories: Iterable[_Keys]) -> None:
        by_id = {_id_of(category): category for category in categories}
        self._titles = tuple(one_line(_text(category, "title")) for category in by_id.values())
        self._by_word = dict(zip(self._titles, by_id.values(), strict=True)) | by_id

    def find(self, word: str) -> _Keys | None:
        if not word:
            return None
        return self._by_word.get(one_line(word)) or self._by_word.get(category_id_for(word))

    def hint(self, word: str) -> str:
        return suggestion(word, self._titles)


def _lay(own: _Keys, theirs: _Keys | None) -> _Keys:
    """Lay the author's keys over the source's, in place. A null takes the source's value away."""
    if theirs is None:
        return own
    for key, value in own.items():
        if key in _JOINED and key in theirs and not is_null(value):
            value = _joined(theirs[key], value)
        # Removed first, so that the key too has the author's location.
        theirs.pop(key, None)
        theirs[key] = value
    return theirs


def _joined(theirs: Node, own: Node) -> Node:
    own_pairs: Any = as_meanings(own)
    their_pairs: Any = as_meanings(theirs)
    if not isinstance(own_pairs, dict):
        return own
    joined = MappingNode({key: value for key, value in their_pairs.items() if key not in own_pairs})
    joined.location = own.location
    for key, value in own_pairs.items():
        their_value = their_pairs.get(key)
        if isinstance(their_value, MappingNode) and isinstance(value, Text):
            # Words about a declared number leave its base and bounds in place.
            _put(their_value, "description", value)
            joined[key] = their_value
        elif their_value is None or not is_null(value):
            joined[key] = value
    return joined


def _parameters(categories: Iterable[_Keys]) -> Iterator[_Keys]:
    for category in categories:
        yield from category["parameters"]


def _name_of(parameter: _Keys) -> str:
    return str(parameter["name"]).strip()


def _id_of(category: _Keys) -> str:
    return _text(category, "id") or slug(_text(category, "title"))


def _text(keys: _Keys, key: str) -> Any:
    """The key's value if that is text, and otherwise an empty string."""
    node = keys.get(key)
    return node if isinstance(node, Text) and not is_null(node) else ""


def _words(node: Node | None) -> list[Text]:
    nodes = node if isinstance(node, list) else [node]
    return [word for word in nodes if isinstance(word, Text)]


def _put(keys: _Keys, key: str, value: Node) -> None:
    keys[Text.placed(key, value.location)] = value


def _list_of(items: list[_Keys], parent: _Keys) -> SequenceNode:
    node = SequenceNode(items)
    node.location = parent.location
    return node
