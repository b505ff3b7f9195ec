"""What the browser needs to search a catalogue. static/ranking.js reads it."""

from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.prose import Prose, one_line
from paramdoc.extension.output.links import Linker
from paramdoc.extension.state.store import Store
from paramdoc.views.catalogues import qualified
from paramdoc.views.entries import status


def search_data(catalogue: Catalogue, links: Linker, store: Store) -> dict[str, object]:
    """Empty fields are left out."""
    titles, targets, excluded = catalogue.category_titles, store.targets, set(store.excluded)
    parameters = []
    for parameter in catalogue.by_name.values():
        key = qualified(catalogue, parameter.name)
        if key in excluded:
            continue
        fields = {
            "name": parameter.name,
            "spellings": list(dict.fromkeys(parameter.spellings)),
            "href": links.parameter(key),
            "docname": key in targets and targets[key].docname,
            "status": status(parameter),
            "type": parameter.type,
            "default": parameter.default and str(parameter.default),
            "range": parameter.range,
            "categories": [
                titles[each] for each in (parameter.category, *parameter.also_in) if each in titles
            ],
            "tags": parameter.tags,
            "summary": parameter.summary,
            "values": "; ".join(meaning for _, meaning in parameter.values if meaning).replace("`", ""),
            "description": _words(parameter.description),
        }
        parameters.append({name: value for name, value in fields.items() if value})
    introductions = [[category.title, _words(category.description)] for category in catalogue.categories]
    return {"introductions": introductions, "parameters": parameters}


def _words(prose: Prose | None) -> str:
    return one_line(prose.without_roles()).replace("`", "").replace("\\", "") if prose else ""
