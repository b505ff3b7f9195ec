"""Which parts and languages of an entry are shown."""

from typing import NamedTuple

PARTS = (
    "summary",
    "facts",
    "description",
    "values",
    "names",
    "snippets",
    "examples",
    "history",
    "related",
    "upstream",
)


class Parts(NamedTuple):
    omitted: tuple[str, ...] = ()
    # Empty for all of them.
    languages: tuple[str, ...] = ()

    def has(self, part: str) -> bool:
        return part not in self.omitted

    def has_language(self, language_id: str) -> bool:
        """An example in no language is always shown."""
        return not self.languages or not language_id or language_id in self.languages
