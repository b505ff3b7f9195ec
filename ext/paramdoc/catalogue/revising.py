"""Brings a catalogue up to date with edits inside its parameters, at a small part of the cost of reading it.

Wherever there is doubt or a problem, the answer is None, and the files must be examined whole.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from paramdoc.catalogue.checks.references import check_mentions
from paramdoc.catalogue.examining import Examined, check_parameters
from paramdoc.catalogue.hashing import digest
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.reading import yaml_tree
from paramdoc.catalogue.reading.format import ParameterRecord
from paramdoc.catalogue.reading.items import Edit, read_item

# No other parameter's entry depends on these, no table of names, and no check but the parameter's own.
_OWN_KEYS = {
    *("summary", "description", "see_also", "facts", "keywords", "examples", "not_run", "sample"),
    *("default", "default_known", "default_note", "min", "max", "exclusive", "unit", "values", "values_only"),
}


def revise(last: Examined, edits: Mapping[str, list[Edit]]) -> Catalogue | None:
    """`edits` are by path. The places in `last` must have moved with them. It is used up."""
    catalogue, problems, _texts, maker = last
    editions = dict(catalogue.editions)
    records = []
    remade: dict[Parameter, Parameter] = {}
    for path, edit in ((file, each) for file in edits for each in edits[file]):
        if not (record := _edited_record(last, path, edit)):
            return None
        records.append(record)
        maker.stamp = digest((catalogue.stamp, edit.new))
        for position, edition in enumerate(editions.values()):
            if old := edition.by_name.get(record.name.strip()):
                remade[old] = maker.make(record, old.category, position)

    def current(parameters: Iterable[Parameter]) -> tuple[Parameter, ...]:
        return tuple(remade.get(each, each) for each in parameters)

    for release, edition in editions.items():
        catalogue = editions[release] = replace(
            edition,
            categories=tuple(
                each._replace(parameters=current(each.parameters)) for each in edition.categories
            ),
            parameters=current(edition.parameters),
            removed=current(edition.removed),
            editions=editions,
        )
    check_parameters(maker, catalogue)
    for record in records:
        check_mentions(record, catalogue, problems)
    return None if problems else catalogue


def _edited_record(last: Examined, path: str, edit: Edit) -> ParameterRecord | None:
    old, new = (read_item(text, edit.new_above, path, last.problems) for text in (edit.old, edit.new))
    if old is None or new is None or _shared_keys(old) != _shared_keys(new):
        return None
    # What looks like a parameter may be a line of a description, or of a default.
    name = next(iter(old.values()))
    known = last.catalogue.by_name.get(name.strip()) if isinstance(name, str) else None
    if not known or known.places["name"] != name.at:
        return None
    return ParameterRecord.from_node(new, last.problems)


def _shared_keys(item: yaml_tree.Mapping) -> list[object]:
    """Each value twice, since comparing nodes ignores their quotes."""
    return [(key, value, yaml_tree.on_one_line(value)) for key, value in item.items() if key not in _OWN_KEYS]
