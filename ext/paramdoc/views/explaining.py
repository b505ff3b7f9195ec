"""What the explainer's script knows of a catalogue."""

from collections.abc import Callable

from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.prose import one_line
from paramdoc.views.changes import history_data
from paramdoc.views.entries import type_limits
from paramdoc.views.translation import _, translated, translated_markdown

Address = Callable[[str], str | None]


def picker_data(catalogue: Catalogue, address: Address) -> dict[str, object]:
    parameters = [_linked(catalogue, each, address) for each in catalogue.in_release(None).by_name.values()]
    return {"releases": list(catalogue.timeline), "editions": catalogue.releases, "parameters": parameters}


def explainer_data(catalogue: Catalogue, address: Address) -> dict[str, object]:
    # Each distinct piece of code stands once, and parameters have its number.
    setters: dict[str, int] = {}
    parameters = []
    for parameter in catalogue.in_release(None).by_name.values():
        editions = [
            each.by_name[parameter.name] if each.has(parameter.name) else None
            for each in catalogue.editions.values()
        ]
        last = next(filter(None, reversed(editions)), parameter)
        code = [setters.setdefault(each.setter(last), len(setters)) for each in catalogue.languages]
        parameters.append(
            _linked(catalogue, parameter, address)
            | {
                "otherNames": (*parameter.other_names, *parameter.aliases),
                "symbols": [parameter.names.get(each.id, "") for each in catalogue.languages],
                "setters": code,
                "rules": [each and _rules(each) for each in editions],
            }
        )
    return {
        "releases": list(catalogue.timeline),
        "editions": catalogue.releases,
        "release": catalogue.release,
        "infinity": catalogue.infinity,
        "constants": catalogue.constant_numbers,
        "forms": catalogue.forms,
        "languages": [
            {"title": translated(each.title), "preferred": each.preferred, **each.literals}
            for each in catalogue.languages
        ],
        "setters": list(setters),
        "parameters": parameters,
    }


def _linked(catalogue: Catalogue, parameter: Parameter, address: Address) -> dict[str, object]:
    return {
        "name": parameter.name,
        "href": address(parameter.name),
        "summary": translated(parameter.summary),
        "history": history_data(catalogue, parameter.name),
    }


def _rules(parameter: Parameter) -> dict[str, object]:
    """What a value is judged by in one release. Values stay text, to be read as the reader's own are."""
    shape = parameter.shape
    choices = shape.members if shape.kind == "union" else (shape,)
    rules = {
        "type": parameter.type,
        "kinds": [each.kind for each in choices],
        "words": [each.name[1:-1] for each in choices if each.kind == "word"],
        "capacity": [str(shape.low), str(shape.high)]
        if shape.name != shape.kind and shape.is_number
        else None,
        "default": parameter.default and [parameter.default.text, str(parameter.default)],
        "min": parameter.min and parameter.min.text,
        "max": parameter.max and parameter.max.text,
        "exclusive": parameter.exclusive,
        "range": parameter.range_in(_),
        "limits": type_limits(shape),
        "unit": translated(parameter.unit),
        "values": [(value.text, translated(meaning)) for value, meaning in parameter.values],
        "valuesOnly": parameter.values_only,
        "tags": parameter.tags,
        "deprecated": parameter.deprecated
        and one_line(translated_markdown(parameter.deprecated).without_roles()),
    }
    return {key: value for key, value in rules.items() if value}
