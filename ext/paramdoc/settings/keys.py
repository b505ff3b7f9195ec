"""A catalogue's parameters as the tree of keys that a settings file has."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from paramdoc.catalogue.formats import FILE_FORMATS, path_in
from paramdoc.catalogue.model import Catalogue, Language, Parameter
from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath


@dataclass(eq=False)
class Key:
    """A key of a settings file, a list's item or any key of a map. A mere group has no parameter."""

    path: KeyPath = ()
    # Several only where the catalogue has one key in several scopes.
    parameters: list[Parameter] = field(default_factory=list)
    children: dict[str, "Key"] = field(default_factory=dict)

    @property
    def parameter(self) -> Parameter | None:
        return self.parameters[0] if len(self.parameters) == 1 else None

    @property
    def fields(self) -> dict[str, "Key"]:
        """The children that have a name."""
        return {name: child for name, child in self.children.items() if name not in (ITEM, ANY_KEY)}

    def add(self, path: KeyPath) -> "Key":
        """Return the key at a path below this one, which is made if it is missing."""
        key = self
        for step in path:
            key = key.children.setdefault(step, Key((*key.path, step)))
        return key

    def child(self, step: str | int) -> "Key | None":
        """Return the key that a document's key or index stands for."""
        if isinstance(step, int):
            return self.children.get(ITEM)
        return self.children.get(step) or self.children.get(ANY_KEY)

    def along(self, pointer: Iterable[str | int]) -> list["Key"]:
        """Return this key and those on the way to a place in a document, as far as they are known."""
        keys = [self]
        for step in pointer:
            if not (key := keys[-1].child(step)):
                break
            keys.append(key)
        return keys

    def walk(self) -> Iterator["Key"]:
        """Yield this key, and all below it."""
        yield self
        for child in self.children.values():
            yield from child.walk()


def key_tree(parameters: Iterable[Parameter], language: Language | None) -> Key:
    """Return the keys below a language's prefix. Without a language, they are the parameters' own paths."""
    root = Key()
    for parameter in parameters:
        if language is None:
            root.add(parameter.path).parameters.append(parameter)
        elif language.id in parameter.names:
            root.add(path_in(language, parameter)).parameters.append(parameter)
    return root


def file_languages(catalogue: Catalogue) -> list[Language]:
    """Return the languages that are settings files."""
    return [language for language in catalogue.languages if language.format in FILE_FORMATS]
