"""The data of the search, the explainer and the release picker, each as a script of its own."""

import json
from functools import partial

from sphinx.application import Sphinx

from paramdoc.extension.output.expansion import writes_web_pages
from paramdoc.extension.output.links import Linker
from paramdoc.extension.output.search_data import search_data
from paramdoc.extension.state.inputs import catalogues_of
from paramdoc.extension.state.memory import making_lasting_objects
from paramdoc.extension.state.output_folder import OUR_FOLDER, output_of
from paramdoc.extension.state.store import store_of
from paramdoc.views.blocks import Tool
from paramdoc.views.catalogues import qualified
from paramdoc.views.explaining import explainer_data, picker_data


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write_data)


def search_data_path(catalogue_id: str) -> str:
    """The data is a file of its own so that editing a description leaves the index's page unchanged."""
    return f"{OUR_FOLDER}/data/{catalogue_id}.js"


def tool_data_path(tool: Tool) -> str:
    return f"{OUR_FOLDER}/{tool.kind}/{tool.catalogue}.js"


@making_lasting_objects()
def _write_data(app: Sphinx, error: Exception | None) -> None:
    if error or not writes_web_pages(app.builder):
        return
    for catalogue_id in store_of(app.env).searchable:
        output_of(app.env).write(search_data_path(catalogue_id), partial(_search_script, app, catalogue_id))
    for tool in {tool for record in store_of(app.env).records.values() for tool in record.tools}:
        output_of(app.env).write(tool_data_path(tool), partial(_tool_script, app, tool))


def _tool_script(app: Sphinx, tool: Tool) -> bytes:
    catalogue, links = catalogues_of(app.env).by_id[tool.catalogue], Linker(app.builder, None)
    make = picker_data if tool.kind == "picker" else explainer_data
    return _script(make(catalogue, lambda name: links.parameter(qualified(catalogue, name))))


def _search_script(app: Sphinx, catalogue_id: str) -> bytes:
    catalogue = catalogues_of(app.env).by_id[catalogue_id]
    return _script(search_data(catalogue, Linker(app.builder, None), store_of(app.env)))


def _script(data: object) -> bytes:
    """For `loadData` in static/page.js."""
    return f"Paramdoc.receive({json.dumps(data, separators=(',', ':'))});\n".encode()
