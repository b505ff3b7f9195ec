"""Makes a whole catalogue from a source: as YAML text for `paramdoc import`, or as a tree."""

from dataclasses import replace
from typing import Any

from paramdoc.authoring.converting import Converter, Keys, group_by_category
from paramdoc.authoring.yaml_writing import as_tree, block_lines
from paramdoc.catalogue.loader import make_catalogue
from paramdoc.catalogue.problems import Location, Problem, Problems
from paramdoc.catalogue.yaml_tree import MappingNode
from paramdoc.sources.facts import SiteChoices, Source
from paramdoc.sources.notes import Note

_JSON_ASSUMED = (
    "the lines to paste are in JSON; if the program reads TOML or YAML, give --format toml or yaml"
)
_NO_FORMAT = "if the program reads a settings file, --format toml, yaml or json gives lines to paste"


def with_choices(source: Source, choices: SiteChoices) -> Source:
    """Return a source with the title and the format that were chosen, or with a note that no format was."""
    source = replace(source, title=choices.title or source.title, is_format_unknown=not choices.file_format)
    # The reader of a schema's file assumes JSON.
    others = [language for language in source.languages if language["id"] != "json"]
    if not choices.file_format:
        if len(others) < len(source.languages):
            return replace(source, notes=[*source.notes, Note(_JSON_ASSUMED, Location(source.name))])
        if not others:
            return replace(source, notes=[*source.notes, Note(_NO_FORMAT, Location(source.name))])
        return source
    chosen = choices.file_format
    language = {"id": chosen, "title": chosen.upper(), "format": chosen}
    if choices.prefix:
        language["prefix"] = choices.prefix
    facts = []
    for fact in source.facts:
        snippets = dict(fact.snippets)
        if snippets.get("json") == "":
            # A document that would be invalid as JSON is so in any format.
            snippets[chosen] = snippets.pop("json")
        facts.append(replace(fact, snippets=snippets))
    return replace(source, facts=facts, languages=[language, *others])


def import_catalogue(source: Source) -> tuple[str, list[Problem]]:
    """Return the catalogue's YAML, and where the source contradicts itself. Such facts are kept."""
    keys = Converter(source, source.infinity).catalogue()
    lines: list[str] = []
    for key, value in keys.items():
        if key in ("languages", "categories"):
            lines.append("")
        lines += block_lines({key: value})
    problems = Problems()
    make_catalogue(source_tree(source, keys), (source.name,), problems)
    contradictions = [Problem(problem.location, f"{problem.cause}; kept as written") for problem in problems]
    return "\n".join(lines) + "\n", sorted(contradictions)


def source_tree(source: Source, keys: Keys) -> MappingNode:
    """Return the tree of the keys converted from a source. Each parameter has its location in the source."""
    whole_source = Location(source.name)
    tree: Any = as_tree(keys | {"categories": []}, whole_source)
    for category, facts in zip(keys["categories"], group_by_category(source.facts), strict=True):
        node: Any = as_tree(category | {"parameters": []}, whole_source)
        for parameter, fact in zip(category["parameters"], facts, strict=True):
            node["parameters"].append(as_tree(parameter, fact.location or whole_source))
        tree["categories"].append(node)
    assert isinstance(tree, MappingNode)
    return tree
