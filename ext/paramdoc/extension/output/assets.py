"""Style, scripts and search data, each loaded only by the pages that use it."""

import json
from functools import partial
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from paramdoc.extension.nodes import CardsNode, IndexNode, ToolNode, ViewNode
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
from paramdoc.views.translation import translated_labels

_STATIC = Path(__file__).with_name("static")
_TOOL_SCRIPTS = {
    "picker": ("picker.js",),
    "explainer": ("settings-reader.js", "settings-judge.js", "settings-writer.js", "explainer.js"),
}
_RANKING = ("page.js", "words.js", "ranking.js")


def setup(app: Sphinx) -> None:
    # Before any page, because Sphinx puts each file's checksum into the pages.
    app.connect("write-started", _copy_static_files)
    app.connect("html-page-context", _add_to_page)
    app.connect("build-finished", _write_data)


def search_data_path(catalogue_id: str) -> str:
    """The data is a file of its own so that editing a description leaves the index's page unchanged."""
    return f"{OUR_FOLDER}/data/{catalogue_id}.js"


def tool_data_path(tool: Tool) -> str:
    return f"{OUR_FOLDER}/{tool.kind}/{tool.catalogue}.js"


def _copy_static_files(app: Sphinx, builder: Builder) -> None:
    if writes_web_pages(builder) and store_of(app.env).records:
        for file in _STATIC.iterdir():
            output_of(app.env).write(f"{OUR_FOLDER}/{file.name}", file.read_bytes)
        if translated_labels():
            script = f"window.paramdocLabels = {json.dumps(translated_labels(), sort_keys=True)};\n"
            output_of(app.env).write(f"{OUR_FOLDER}/labels.js", script.encode)


def search_sources(app: Sphinx) -> list[str]:
    return list(map(search_data_path, store_of(app.env).searchable))


def _add_to_page(
    app: Sphinx, pagename: str, _template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    if not writes_web_pages(app.builder):
        return
    kinds = {type(node) for node in doctree.findall(ViewNode)} if doctree else set()
    if kinds:
        _add_scripts(app)
    if pagename == "search" and (sources := search_sources(app)):
        generated = json.dumps(sorted(store_of(app.env).generated))
        data: dict[str, Any] = {"data-sources": json.dumps(sources), "data-generated": generated}
        _add_scripts(app, *_RANKING)
        app.add_js_file("paramdoc/theme-search.js", loading_method="defer", **data)
    if IndexNode in kinds:
        add_search_scripts(app)
    for kind in sorted(
        {node.view.kind for node in doctree.findall(ToolNode)} if ToolNode in kinds and doctree else ()
    ):
        _add_scripts(app, "page.js", "history.js", *_TOOL_SCRIPTS[kind])
        app.add_css_file("paramdoc/tools.css")
    if kinds - {IndexNode, CardsNode}:
        app.add_js_file("paramdoc/entries.js", loading_method="defer")


def add_search_scripts(app: Sphinx) -> None:
    _add_scripts(app, *_RANKING, "index.js")


def _add_scripts(app: Sphinx, *names: str) -> None:
    """With the style and labels that all of ours need. Sphinx adds each file to a page only once."""
    app.add_css_file("paramdoc/paramdoc.css")
    for name in (*["labels.js"] * bool(translated_labels()), *names):
        app.add_js_file(f"paramdoc/{name}")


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
