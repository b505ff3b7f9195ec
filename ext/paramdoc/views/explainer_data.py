"""The data that the scripts of the explainer and of the release picker load."""

from paramdoc.catalogue.explain import Message
from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.prose import one_line
from paramdoc.views.changes import gaps, history_data
from paramdoc.views.entries import line_text, type_limits
from paramdoc.views.translation import _, translated, translated_markdown

_SAMPLE_COUNT = 4


def releases_data(catalogue: Catalogue) -> dict[str, object]:
    """Return every known release, those that the catalogue describes in full, and the one that is shown."""
    return {
        "releases": list(catalogue.timeline),
        "editions": catalogue.releases,
        "gaps": gaps(catalogue),
        "release": catalogue.release,
    }


def timeline_data(catalogue: Catalogue, parameter: Parameter) -> dict[str, object]:
    """Return what the release picker shows of a parameter."""
    history = history_data(catalogue, parameter.name)
    return {"name": parameter.name, "summary": line_text(catalogue, parameter.summary), "history": history}


def catalogue_data(catalogue: Catalogue) -> dict[str, object]:
    """Return what the explainer needs to know of a catalogue as a whole."""
    # A setter is the code that sets a parameter in one language. Most parameters share theirs, so each
    # distinct setter is listed once, and a parameter refers to it by its position.
    setters: dict[str, int] = {}
    setter_numbers = []
    for parameter in catalogue.in_release(None).by_name.values():
        versions = [version for version in _in_editions(catalogue, parameter.name) if version] or [parameter]
        code = [language.setter(versions[-1]) for language in catalogue.languages]
        setter_numbers.append([setters.setdefault(setter, len(setters)) for setter in code])
    return releases_data(catalogue) | {
        "id": catalogue.id,
        "infinity": catalogue.infinity,
        "constants": catalogue.constant_numbers,
        "forms": {**catalogue.explain.forms, "toolNames": catalogue.explain.tool_names},
        "messages": [_message_data(catalogue, message) for message in catalogue.explain.messages],
        "example": catalogue.explain.example,
        "samples": _samples(catalogue),
        "languages": [
            {
                "title": translated(language.title),
                "preferred": language.preferred,
                "format": language.format,
                "prefix": language.prefix,
                **language.literals,
            }
            for language in catalogue.languages
        ],
        "setters": list(setters),
        "setterNumbers": setter_numbers,
    }


def messages_data(catalogue: Catalogue) -> list[dict[str, object]]:
    """Return the messages that the search offers. A query has no settings, so none may depend on one."""
    messages = catalogue.explain.messages
    return [_message_data(catalogue, message) for message in messages if not message.only_if_set]


def _message_data(catalogue: Catalogue, message: Message) -> dict[str, object]:
    return {
        "title": translated(message.title),
        "match": message.match,
        "onlyWith": message.only_with,
        "causedBy": message.caused_by,
        "onlyIfSet": message.only_if_set,
        "advice": line_text(catalogue, message.advice),
        "parameters": message.parameters,
        "guide": message.guide,
    }


def parameter_data(catalogue: Catalogue, parameter: Parameter) -> dict[str, object]:
    """Return what the explainer needs to recognise a parameter and to check its value in each edition."""
    versions = _in_editions(catalogue, parameter.name)
    if not any(versions):
        # Only releases of `history` have it.
        versions[-1] = parameter
    data = timeline_data(catalogue, parameter) | {
        "otherNames": (*parameter.other_names, *parameter.aliases),
        "symbols": [parameter.names.get(language.id, "") for language in catalogue.languages],
        "rules": [_rules(catalogue, version) if version else None for version in versions],
    }
    if parameter.path != (parameter.name,):
        data["path"] = parameter.path
    # Each item of a list, and each key of a map, has a value of its own.
    if "[]" in parameter.path or "*" in parameter.path:
        data["isRepeated"] = True
    return data


def _samples(catalogue: Catalogue) -> list[tuple[str, str]]:
    """Return a few names and values, from which the page makes an example if the catalogue gives none."""
    samples = []
    for parameter in sorted(catalogue.parameters, key=lambda parameter: not parameter.common):
        value = parameter.sample or parameter.default
        is_scalar = parameter.parsed_type.kind in ("int", "double", "bool", "string")
        if value and is_scalar and not parameter.is_deprecated:
            samples.append((parameter.name, value.text))
    return samples[:_SAMPLE_COUNT]


def _in_editions(catalogue: Catalogue, name: str) -> list[Parameter | None]:
    """Return the parameter as each edition has it, oldest first, with None where it is absent."""
    return [edition.by_name[name] if edition.has(name) else None for edition in catalogue.editions.values()]


def _rules(catalogue: Catalogue, parameter: Parameter) -> dict[str, object]:
    """Return what a value is checked against in one release, without the keys that are empty.

    Values stay text, so that the script reads them as it reads the values that are pasted.
    """
    parsed_type = parameter.parsed_type
    choices = parsed_type.members if parsed_type.kind == "union" else (parsed_type,)
    rules: dict[str, object] = {
        "type": parameter.type,
        "kinds": [choice.kind for choice in choices],
        "words": [choice.name[1:-1] for choice in choices if choice.kind == "word"],
    }
    if parsed_type.is_number and parsed_type.name != parsed_type.kind:
        rules["capacity"] = [str(parsed_type.low), str(parsed_type.high)]
    if parameter.default:
        rules["default"] = [parameter.default.text, str(parameter.default)]
    if parameter.min:
        rules["min"] = parameter.min.text
    if parameter.max:
        rules["max"] = parameter.max.text
    rules |= {
        "exclusive": parameter.exclusive,
        "range": parameter.range_in(_),
        "limits": type_limits(parsed_type),
        "unit": translated(parameter.unit),
        "values": [(value.text, line_text(catalogue, meaning)) for value, meaning in parameter.values],
        "valuesOnly": parameter.values_only,
        "tags": parameter.tags,
    }
    if parameter.deprecated:
        rules["deprecated"] = one_line(translated_markdown(parameter.deprecated).without_roles())
    return {key: value for key, value in rules.items() if value}
