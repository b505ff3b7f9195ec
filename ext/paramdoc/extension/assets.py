"""What web pages load: style, scripts, the scripts' data, and the words of Sphinx's full-text search."""

import json
from functools import partial
from pathlib import Path
from typing import Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder

from paramdoc.catalogue.addresses import file_stem
from paramdoc.extension import guide
from paramdoc.extension.data import domain_data
from paramdoc.extension.fallback import writes_web_pages
from paramdoc.extension.inputs import catalogues_of
from paramdoc.extension.links import Linker
from paramdoc.extension.nodes import CardsNode, EntryNode, IndexNode, TableNode, ToolNode, ViewNode
from paramdoc.extension.output_folder import OUR_FOLDER, output_of
from paramdoc.views import explainer_data, search_data
from paramdoc.views.blocks import Tool, plain
from paramdoc.views.project import qualified
from paramdoc.views.translation import translated_labels

_STATIC = Path(__file__).with_name("static")
_RANKING_SCRIPTS = ("page.js", "name-reader.js", "words.js", "guide-search.js", "ranking.js")
_TOOL_SCRIPTS = {
    "picker": ("picker.js",),
    "explainer": (
        "name-reader.js",
        "settings-names.js",
        "settings-scopes.js",
        "code-reader.js",
        "log-reader.js",
        "settings-finder.js",
        "settings-judge.js",
        "settings-writer.js",
        "explainer.js",
    ),
}
# For each kind of data script, the functions that give its data about a catalogue and about a parameter.
_DATA_FUNCTIONS = {
    "search": (search_data.catalogue_data, search_data.parameter_data),
    "explainer": (explainer_data.catalogue_data, explainer_data.parameter_data),
    "picker": (explainer_data.releases_data, explainer_data.timeline_data),
}


def copy_static_files(app: Sphinx, builder: Builder) -> None:
    """Copy the style and scripts into the output folder, if any page uses paramdoc."""
    if not writes_web_pages(builder) or not domain_data(app.env).records:
        return
    output = output_of(app.env)
    for file in _STATIC.iterdir():
        output.write(f"{OUR_FOLDER}/{file.name}", file.read_bytes)
    if translated_labels():
        script = f"window.paramdocLabels = {json.dumps(translated_labels(), sort_keys=True)};\n"
        output.write(f"{OUR_FOLDER}/labels.js", script.encode)


def add_page_assets(
    app: Sphinx, docname: str, _template: str, _context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Add to a page the style and scripts that its own nodes need, and no others."""
    if not writes_web_pages(app.builder):
        return
    view_nodes = list(doctree.findall(ViewNode)) if doctree else []
    node_classes = {type(node) for node in view_nodes}
    if view_nodes:
        add_scripts(app)
    if docname == "search" and search_sources(app):
        _extend_search_page(app)
    if IndexNode in node_classes:
        add_search_scripts(app)
    for kind in sorted({node.view.kind for node in view_nodes if isinstance(node, ToolNode)}):
        add_scripts(app, "page.js", "history.js", *_TOOL_SCRIPTS[kind])
        app.add_css_file("paramdoc/tools.css")
    if any(isinstance(node, TableNode) and node.view.kind == "names" for node in view_nodes):
        add_scripts(app, "page.js", "name-reader.js", "names.js")
    if node_classes - {IndexNode, CardsNode}:
        app.add_js_file("paramdoc/entries.js", loading_method="defer")


def add_search_scripts(app: Sphinx) -> None:
    """Add the parameter search to the page that is being written."""
    add_scripts(app, *_RANKING_SCRIPTS, "index.js")
    app.add_css_file("paramdoc/search.css")


def _extend_search_page(app: Sphinx) -> None:
    attributes: dict[str, Any] = {
        "data-sources": json.dumps(search_sources(app)),
        "data-generated": json.dumps(sorted(domain_data(app.env).generated)),
    }
    add_scripts(app, *_RANKING_SCRIPTS)
    app.add_js_file("paramdoc/theme-search.js", loading_method="defer", **attributes)


def add_scripts(app: Sphinx, *names: str) -> None:
    """Add scripts, with the style and labels that all of ours need. Sphinx adds each file only once."""
    app.add_css_file("paramdoc/paramdoc.css")
    if translated_labels():
        names = ("labels.js", *names)
    for name in names:
        app.add_js_file(f"paramdoc/{name}")


def search_data_path(catalogue_id: str) -> str:
    """Return the path of the search's data. It is a file of its own, so that no page changes with it."""
    return _data_path("data", catalogue_id)


def search_sources(app: Sphinx) -> list[str]:
    """Return the paths of the search's data for all catalogues that the project shows."""
    return [search_data_path(catalogue_id) for catalogue_id in domain_data(app.env).searchable]


def tool_data_path(tool: Tool) -> str:
    """Return the path of the explainer's data, or the release picker's."""
    return _data_path(tool.kind, tool.catalogue)


def _data_path(folder: str, catalogue_id: str) -> str:
    # The file is first written under the name of its draft.
    return f"{OUR_FOLDER}/{folder}/{file_stem(catalogue_id, room_for='..js.draft')}.js"


def write_data_scripts(app: Sphinx, error: Exception | None) -> None:
    """Write the data of the search, and of each tool that a page has."""
    if error or not writes_web_pages(app.builder):
        return
    data, output = domain_data(app.env), output_of(app.env)
    for catalogue_id in data.searchable:
        output.write(search_data_path(catalogue_id), partial(_data_script, app, catalogue_id, "search"))
    for tool in {tool for record in data.records.values() for tool in record.tools}:
        output.write(tool_data_path(tool), partial(_data_script, app, tool.catalogue, tool.kind))


def _data_script(app: Sphinx, catalogue_id: str, kind: str) -> bytes:
    """Return the script that `loadData` in static/page.js loads."""
    catalogue = catalogues_of(app.env).by_id[catalogue_id]
    data, linker = domain_data(app.env), Linker(app.builder, None)
    catalogue_data, parameter_data = _DATA_FUNCTIONS[kind]
    # The search offers what the site shows. The other tools know every release's parameters.
    if kind == "search":
        edition, excluded = catalogue, set(data.excluded)
    else:
        edition, excluded = catalogue.in_release(None), set()
    parameters = []
    for parameter in edition.by_name.values():
        key = qualified(catalogue, parameter.name)
        if key in excluded:
            continue
        fields = parameter_data(catalogue, parameter)
        if href := linker.parameter(key):
            fields["href"] = href
        if key in data.targets:
            fields["docname"] = data.targets[key].docname
        parameters.append(fields)
    content = catalogue_data(catalogue) | {"parameters": parameters}
    guide.link_messages(app.builder, cast(list[dict[str, object]], content.get("messages", [])))
    if kind == "search":
        content["sections"] = guide.sections_data(app.builder)
    return f"Paramdoc.receive({json.dumps(content, separators=(',', ':'))});\n".encode()


class SearchWords(nodes.Element):
    """Text that Sphinx's search index sees, and that the page does not show."""


def skip_node(_translator: object, _node: nodes.Node) -> None:
    """Write nothing for a node."""
    raise nodes.SkipNode


def add_search_words(app: Sphinx, doctree: nodes.document, _docname: str) -> None:
    """Show Sphinx's search the text of a page's entries, which it cannot see inside light nodes."""
    if not writes_web_pages(app.builder):
        return
    words = []
    for node in doctree.findall(EntryNode):
        entry = node.view
        words += [entry.name, entry.heading, plain(entry.summary), *entry.badges]
        if entry.values:
            words += [plain(meaning) for _value, meaning in entry.values.rows]
        if entry.description and not node.children:
            words.append(entry.description.prose.text)
    if words:
        doctree += SearchWords("", nodes.Text(" ".join(words)))
