"""Settles a name that a document gives twice: it is one parameter described in two places, or two."""

from collections.abc import Hashable, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from paramdoc.catalogue.paths import split_path
from paramdoc.sources.documents.tree import Document
from paramdoc.sources.facts import Fact
from paramdoc.sources.tables.values import comparable
from paramdoc.sources.value_text import as_text

# The fields that do not say what a parameter is. Where two places differ in these, the first wins.
_INCIDENTAL = ("category", "section", "location", "description", "markdown", "facts")


class Mention(NamedTuple):
    """What one row says of a parameter."""

    fact: Fact
    # The columns of its table. Tables that have the same ones are alike, and each is a scope of its own.
    layout: Hashable


def distinct_facts(mentions: Sequence[Mention], document: Document) -> list[Fact]:
    """Join the rows that describe one parameter. Give any other repeat its scope, as in `timeout (topic)`."""
    joined: list[Mention] = []
    first: dict[str, int] = {}
    for mention in mentions:
        index = first.setdefault(mention.fact.name, len(joined))
        if index < len(joined) and _is_same_parameter(joined[index], mention):
            earlier = joined[index].fact
            kind = "{} is also on line {}, and the two agree, so they are one parameter"
            document.note(_line(mention.fact), kind, earlier.name, _line(earlier))
            joined[index] = joined[index]._replace(fact=_joined(earlier, mention.fact))
        else:
            joined.append(mention)
    taken, distinct = set(first), []
    for fact, _ in joined:
        namesake = joined[first[fact.name]].fact
        names = _scoped_names(fact, namesake) if namesake is not fact else []
        if name := next((name for name in names if name not in taken), None):
            kind = "{} is also on line {}, so this one is named {!r}"
            document.note(_line(fact), kind, fact.name, _line(namesake), name)
            fact = replace(fact, name=name, path=split_path(fact.name))
            taken.add(name)
        if shared := [name for name in fact.other_names if name in taken]:
            others = [name for name in fact.other_names if name not in taken]
            fact = replace(fact, other_names=others, facts={**fact.facts, "Also written": ", ".join(shared)})
        taken.update(fact.other_names)
        distinct.append(fact)
    return distinct


def _line(fact: Fact) -> int:
    return fact.location.line if fact.location else 0


def _given(fact: Fact) -> dict[str, Any]:
    """Return the fields that a row has filled in."""
    blank = Fact("", "", values=[], exclusive=[], other_names=[])
    values = {field.name: getattr(fact, field.name) for field in fields(Fact)}
    return {name: value for name, value in values.items() if value != getattr(blank, name)}


def _claims(fact: Fact) -> dict[object, object]:
    """Return what a row says a parameter is, in a form in which equal meanings are equal."""
    claims: dict[object, object] = {key: own for key, own in _given(fact).items() if key not in _INCIDENTAL}
    for key in claims.keys() & {"default", "min", "max"}:
        claims[key] = comparable(as_text(claims[key]))
    if fact.default_known:
        claims.setdefault("default", None)
    return claims | {("line", label): text for label, text in fact.facts.items()}


def _is_same_parameter(first: Mention, second: Mention) -> bool:
    one, other = first.fact, second.fact
    is_same_scope = (one.category, one.section, one.facts) == (other.category, other.section, other.facts)
    if first.layout == second.layout and not is_same_scope:
        return False
    claims = _claims(one)
    return all(claims.get(key, value) == value for key, value in _claims(other).items())


def _joined(first: Fact, second: Fact) -> Fact:
    texts = [text for text in (first.description, second.description) if text]
    # A table often has the first sentence of a longer text.
    if len(texts) == 2 and texts[1].startswith(texts[0].rstrip(".")):
        del texts[0]
    whole: dict[str, Any] = {"description": "\n\n".join(texts), "facts": {**first.facts, **second.facts}}
    whole |= {"category": first.category, "section": first.section}
    return replace(first, **(_given(second) | _given(first) | whole))


def _scoped_names(fact: Fact, namesake: Fact) -> list[str]:
    """Return names that say what sets a fact apart, shortest first. Without any, the checks report it."""
    scopes = []
    for own, other in ((fact.category, namesake.category), (fact.section, namesake.section)):
        if own != other:
            own_words = (word for word in own.split() if word.lower() not in other.lower().split())
            scopes += [" ".join(own_words), own]
    if fact.section and scopes:
        scopes.append(f"{fact.category}, {fact.section}")
    for label, text in fact.facts.items():
        if namesake.facts.get(label) != text and len(text) < 30:
            scopes.append(text)
    return [f"{fact.name} ({scope})" for scope in scopes if scope]
