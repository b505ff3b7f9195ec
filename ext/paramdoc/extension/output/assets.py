"""Style and scripts, each loaded only by the pages that use it."""

import json
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from paramdoc.extension.nodes import CardsNode, IndexNode, ToolNode, ViewNode
from paramdoc.extension.output.data_files import search_data_path
from paramdoc.extension.output.expansion import writes_web_pages
from paramdoc.extension.state.output_folder import OUR_FOLDER, output_of
from paramdoc.extension.state.store import store_of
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
