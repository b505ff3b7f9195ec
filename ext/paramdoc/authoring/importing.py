"""Writes a new catalogue from a source."""

import re
from bisect import bisect
from collections.abc import Mapping

from paramdoc.authoring.yaml_writing import (
    declarations,
    dump,
    flow,
    markdown,
    parameter_keys,
    round_trip,
    spaced_out,
    text,
)
from paramdoc.catalogue.addresses import category_page, slug
from paramdoc.catalogue.loading import examine
from paramdoc.catalogue.model import FORMAT
from paramdoc.catalogue.problems import Location, Problem
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.value_text import as_text

UNCATEGORISED = "General"
_PARAMETER = "      - name:"


def import_catalogue(source: Source) -> tuple[str, list[Problem]]:
    """The YAML, and where the source contradicts itself. Such facts are kept as they are."""
    groups: dict[str, list[Fact]] = {}
    for fact in source.facts:
        groups.setdefault(_page(fact.category), []).append(fact)

    document: dict[str, object] = {"format": str(FORMAT), "id": text(source.id), "title": text(source.title)}
    if source.infinity:
        document["infinity"] = flow(
            {key: as_text(number, key, {}) for key, number in source.infinity.items()}
        )
    document |= {key: flow(map(text, words)) for key, words in declarations(source.facts).items()}
    if source.languages:
        document["languages"] = [_language(each) for each in source.languages]
    document["categories"] = [
        category_keys(facts[0].category, source)
        | {"parameters": [parameter_keys(f, source.infinity) for f in facts]}
        for facts in groups.values()
    ]
    written = spaced_out(dump(round_trip(), document))
    written = re.sub(r"\n(?=languages:|categories:)", "\n\n", written)
    return written, _contradictions(written, [fact for facts in groups.values() for fact in facts], source)


def _page(category: str) -> str:
    return category_page(category_id_for(category))


def category_id_for(category: str) -> str:
    return slug(category.replace("+", " plus").replace("#", " sharp")) or slug(UNCATEGORISED)


def category_keys(category: str, source: Source) -> dict[str, object]:
    title = category or UNCATEGORISED
    keys: dict[str, object] = {
        "id": text(category_id_for(category)),
        "title": text(title),
    }
    if introduction := source.introductions.get((category, "")):
        keys["description"] = markdown(introduction)
    return keys


def _language(language: Mapping[str, object]) -> dict[str, str]:
    return {key: text(str(value)) for key, value in language.items()}


def _contradictions(written: str, facts: list[Fact], source: Source) -> list[Problem]:
    """The catalogue's own checks find them. Each is traced back to the row that it came from."""
    starts = [number for number, line in enumerate(written.split("\n"), 1) if line.startswith(_PARAMETER)]
    found = []
    for at, message in examine(written, source.name)[1]:
        fact = facts[max(bisect(starts, at.line) - 1, 0)]
        cause = re.sub(r", first given on line \d+", "", message)
        found.append(Problem(fact.at or Location(source.name), f"{cause}; kept as written"))
    return sorted(found)
