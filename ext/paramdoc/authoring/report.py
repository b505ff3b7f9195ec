"""The report on reading a source: what was read, what its parameters lack, and the reader's notes."""

from collections.abc import Sequence

from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.prose import count, first_few
from paramdoc.sources.facts import Source
from paramdoc.sources.notes import Note

# A longer detail is no name, and is left out of a list of them.
_MAX_NAME = 60


def report_lines(source: Source, catalogue: Catalogue | None, *, verbose: bool) -> list[str]:
    """Return the report, with each kind of note once. `verbose` gives every note and every name instead."""
    release = f" {source.release}" if source.release else ""
    heading = f"Read {count(len(source.facts))} from {source.name}{release}"
    lacking = _lacking(catalogue) if catalogue else {}
    if lacking:
        heading += ": " + ", ".join(f"{len(names):,} without {what}" for what, names in lacking.items())
    if verbose:
        lists = [f"Without {what}: {', '.join(names)}" for what, names in lacking.items()]
        return [heading, *map(str, source.notes), *lists]
    by_kind: dict[str, list[Note]] = {}
    for note in source.notes:
        by_kind.setdefault(note.kind, []).append(note)
    lines = [heading, *map(_summary, by_kind.values())]
    if len(by_kind) < len(source.notes):
        lines.append(f"Add -v to see all {len(source.notes):,} notes")
    return lines


def _lacking(catalogue: Catalogue) -> dict[str, list[str]]:
    """Return the names of the parameters without each thing that a reader looks for."""
    lacking: dict[str, list[str]] = {"a text": [], "a known default": [], "a line to paste": []}
    for parameter in catalogue.parameters:
        has = (
            parameter.summary or parameter.description,
            parameter.default_known or parameter.default_note,
            parameter.snippets,
        )
        for names, given in zip(lacking.values(), has, strict=True):
            if not given:
                names.append(parameter.name)
    return {what: names for what, names in lacking.items() if names}


def _summary(notes: Sequence[Note]) -> str:
    """Return the first note of one kind, with the number of the others and what they are about."""
    first, *others = notes
    if not others:
        return str(first)
    subjects = dict.fromkeys(note.details[0] for note in notes if note.details)
    names = [own for own in list(subjects)[1:] if isinstance(own, str) and len(own) <= _MAX_NAME]
    about = f", also on {first_few(names)}" if names else ""
    return f"{first} (and {len(others):,} more like it{about})"
