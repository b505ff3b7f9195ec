"""What the browser needs to search a catalogue. static/ranking.js reads it."""

from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.extension.output.links import Linker
from paramdoc.extension.state.store import Store
from paramdoc.views.catalogues import qualified
from paramdoc.views.entries import badges
from paramdoc.views.tables import small_print
from paramdoc.views.translation import _, translated, translated_markdown


def search_data(catalogue: Catalogue, links: Linker, store: Store) -> dict[str, object]:
    """Empty fields are left out."""
    titles = {each.id: translated(each.title) for each in catalogue.categories}
    targets, excluded = store.targets, set(store.excluded)
    parameters = []
    for parameter in catalogue.by_name.values():
        key = qualified(catalogue, parameter.name)
        if key in excluded:
            continue
        constants = [value.text for value, _m in parameter.values if value.text in catalogue.constants]
        values = (
            translated(meaning) if value.number is not None else f"{value} {translated(meaning)}".strip()
            for value, meaning in parameter.values
        )
        fields = {
            "name": parameter.name,
            "spellings": list(dict.fromkeys(parameter.spellings)),
            "otherNames": parameter.other_names,
            "href": links.parameter(key),
            "docname": key in targets and targets[key].docname,
            "badges": badges(parameter),
            "removed": parameter.removed,
            "deprecated": bool(parameter.deprecated),
            "common": parameter.common,
            "type": parameter.type,
            "default": parameter.default and str(parameter.default),
            "range": parameter.range_in(_),
            "categories": [
                titles[each] for each in (parameter.category, *parameter.also_in) if each in titles
            ],
            "section": translated(parameter.section),
            "tags": list(map(translated, parameter.tags)),
            "keywords": [
                *dict.fromkeys((*map(translated, parameter.keywords), *parameter.keywords)),
                *constants,
            ],
            "summary": translated(parameter.summary),
            "aside": small_print(parameter),
            "values": "; ".join(filter(None, values)).replace("`", ""),
            "description": _words(parameter.description),
        }
        parameters.append({name: value for name, value in fields.items() if value})
    introductions = [[titles[category.id], _words(category.description)] for category in catalogue.categories]
    return {"introductions": introductions, "synonyms": catalogue.synonyms, "parameters": parameters}


def _words(prose: Prose | None) -> str:
    return (
        one_line(translated_markdown(prose).without_roles()).replace("`", "").replace("\\", "")
        if prose
        else ""
    )
