"""The data with which the browser searches a catalogue. static/ranking.js reads it."""

from paramdoc.catalogue.model import Catalogue, Parameter
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.views.entries import badges, line_text, shown_tags
from paramdoc.views.explainer_data import messages_data
from paramdoc.views.tables import default_hint, small_print
from paramdoc.views.translation import _, translated, translated_markdown


def catalogue_data(catalogue: Catalogue) -> dict[str, object]:
    """Return the search data that belongs to no single parameter."""
    introductions = [
        [translated(category.title), _plain_text(category.description)] for category in catalogue.categories
    ]
    return {
        "library": catalogue.id.lower(),
        "introductions": introductions,
        "synonyms": catalogue.synonyms,
        "messages": messages_data(catalogue),
    }


def parameter_data(catalogue: Catalogue, parameter: Parameter) -> dict[str, object]:
    """Return what a parameter is found by and what its result shows, without the empty fields."""
    titles = catalogue.category_titles
    # A result names the first category, and "Other" is not where a reader would look.
    category_ids = sorted((parameter.category, *parameter.also_in), key=lambda category: category == "other")
    fields = {
        "name": parameter.name,
        "spellings": list(dict.fromkeys(parameter.spellings)),
        "otherNames": parameter.other_names,
        "badges": badges(parameter),
        "removed": parameter.removed,
        "deprecated": parameter.is_deprecated,
        "common": parameter.common,
        "type": parameter.type,
        "default": str(parameter.default or ""),
        "hint": default_hint(catalogue, parameter),
        "range": parameter.range_in(_),
        "categories": [translated(titles[category]) for category in category_ids if category in titles],
        "section": translated(parameter.section),
        "tags": shown_tags(parameter),
        "keywords": _keywords(catalogue, parameter),
        "summary": line_text(catalogue, parameter.summary),
        "aside": small_print(parameter),
        "values": _values_text(catalogue, parameter),
        "description": _plain_text(parameter.description),
    }
    return {name: value for name, value in fields.items() if value}


def _keywords(catalogue: Catalogue, parameter: Parameter) -> list[str]:
    """Return the keywords, translated and as written, the values' constants, and other tools' names."""
    translations = [translated(keyword) for keyword in parameter.keywords]
    constants = [value.text for value, _meaning in parameter.values if value.text in catalogue.constants]
    tool_names = [name for name, ours in catalogue.explain.tool_names.items() if ours == parameter.name]
    return list(dict.fromkeys((*translations, *parameter.keywords, *constants, *tool_names)))


def _values_text(catalogue: Catalogue, parameter: Parameter) -> str:
    """Return the meanings of the listed values, with those values that are words."""
    texts = []
    for value, meaning in parameter.values:
        if value.number is None:
            texts.append(f"{value} {line_text(catalogue, meaning)}".strip())
        else:
            texts.append(line_text(catalogue, meaning))
    return "; ".join(text for text in texts if text).replace("`", "")


def _plain_text(prose: Prose | None) -> str:
    if not prose:
        return ""
    markdown = translated_markdown(prose).without_roles()
    return one_line(markdown).replace("`", "").replace("\\", "")
