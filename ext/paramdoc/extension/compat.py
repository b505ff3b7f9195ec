"""All that leans on the internals of Sphinx or of a theme. Look here when a new release breaks a test."""

import os
from collections.abc import Callable, Iterable, Mapping
from gettext import GNUTranslations
from html import escape
from pathlib import Path
from typing import IO, Any, cast

from docutils import nodes
from sphinx import addnodes
from sphinx.application import ENV_PICKLE_FILENAME, Sphinx
from sphinx.builders import Builder
from sphinx.builders.gettext import I18nBuilder, MsgOrigin
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment
from sphinx.environment.adapters.toctree import TocTree, document_toc
from sphinx.ext.doctest import TestGroup
from sphinx.ext.ifconfig import ifconfig
from sphinx.project import Project

from paramdoc.catalogue.problems import Location
from paramdoc.extension.data import Condition, domain_data
from paramdoc.extension.nodes import EntryNode
from paramdoc.running.doctests import BlockResult, Stage

# A longer list of contents is no help to a reader, and slows the theme's scroll tracking.
MAX_LISTED_ENTRIES = 250
# Of the themes that offer to edit a page even where it has no source.
_EDIT_LINK_SWITCHES = ("display_github", "display_gitlab", "display_bitbucket", "theme_use_edit_page_button")
_FURO_LINK = '<li class="toctree-l1"><a class="reference internal" href="{}">'
_FURO_CURRENT_LINK = (
    '<li class="toctree-l1 current current-page"><a class="current reference internal" href="#">'
)


class ProjectWithStubs(Project):
    """A Sphinx project whose documents include stubs, which lie outside the source folder."""

    def __init__(
        self, project: Project, stubs: Mapping[str, Path], find_stubs: Callable[[], Mapping[str, Path]]
    ) -> None:
        """`stubs` are the last build's, which a builder asks about before `find_stubs` gives this one's."""
        super().__init__(project.srcdir, project.source_suffix)
        self.restore(project)
        self.stubs = stubs
        self._find_stubs = find_stubs
        # Files that are no documents, but that a message may name in place of one.
        self.other_files: set[str] = set()

    def discover(self, exclude_paths: Iterable[str] = (), include_paths: Iterable[str] = ("**",)) -> set[str]:
        self.stubs = {}
        written = super().discover(exclude_paths, include_paths)
        # A written page of the same name wins.
        self.stubs = {docname: path for docname, path in self._find_stubs().items() if docname not in written}
        self.docnames.update(self.stubs)
        return self.docnames

    def doc2path(self, docname: str, absolute: bool) -> Any:
        path = super().doc2path(docname, absolute)
        # The relative path is published in the search index, so it must not give the build folder away.
        if absolute and docname in self.stubs:
            return type(path)(self.stubs[docname])
        if docname in self.other_files:
            return type(path)(docname)
        return path

    def path2doc(self, filename: str | os.PathLike[str]) -> str | None:
        for docname, stub in self.stubs.items():
            if stub == Path(filename):
                return docname
        return super().path2doc(filename)

    def __getstate__(self) -> dict[str, object]:
        """The project is pickled with the environment, which a callback cannot be."""
        return {key: value for key, value in vars(self).items() if key != "_find_stubs"}


def is_generated(app: Sphinx, docname: str) -> bool:
    """Tell whether a page comes from a stub, and not from a file of the host's."""
    return isinstance(app.project, ProjectWithStubs) and docname in app.project.stubs


def hide_source_link(
    app: Sphinx, docname: str, _template: str, context: dict[str, Any], _doctree: object
) -> None:
    """Keep themes from offering to show or edit the source of a generated page."""
    if is_generated(app, docname):
        context["sourcename"] = context["page_source_suffix"] = ""
        context.update(dict.fromkeys(_EDIT_LINK_SWITCHES, False))


def delete_pickled_environment(app: Sphinx) -> None:
    """Delete the saved environment, so that the next build reads every page unless this one saves it."""
    Path(app.doctreedir, ENV_PICKLE_FILENAME).unlink(missing_ok=True)


def silence_epilog(app: Sphinx) -> None:
    """Drop the builder's last line, which says where its output is."""
    vars(app.builder)["epilog"] = ""


def output_name(app: Sphinx, docname: str) -> str:
    """Return the path of a page's file inside the output folder. No such file need exist, as with LaTeX."""
    builder: Any = app.builder
    if hasattr(builder, "get_outfilename"):
        return Path(builder.get_outfilename(docname)).relative_to(app.outdir).as_posix()
    return docname + str(getattr(builder, "out_suffix", ".none"))


def search_index_names(app: Sphinx) -> list[str]:
    """Return the name of the builder's full-text search index, if it has one."""
    name = getattr(app.builder, "searchindex_filename", None)
    return [name] if name else []


def prune_search_index(app: Sphinx) -> list[Any]:
    """Drop the words that lead to no page. Sphinx's search index keeps every word that it ever had."""
    indexer = getattr(app.builder, "indexer", None)
    for words in (getattr(indexer, "_mapping", {}), getattr(indexer, "_title_mapping", {})):
        for word in [word for word, pages in words.items() if not pages]:
            del words[word]
    # The event asks for further pages to write.
    return []


def intersphinx_inventory(env: BuildEnvironment) -> dict[str, dict[str, Any]]:
    """Return other projects' objects by type and name. It is empty without intersphinx."""
    return getattr(env, "intersphinx_inventory", {})


def remove_label(env: BuildEnvironment, label: str) -> None:
    """Remove a label from the standard domain, which has no method for it."""
    env.domains.standard_domain.labels.pop(label, None)
    env.domains.standard_domain.anonlabels.pop(label, None)


def add_gettext_message(builder: I18nBuilder, domain: str, text: str, location: Location) -> None:
    """Add a message to a .pot file, although no page holds it."""
    builder.catalogs[domain].add(text, MsgOrigin(location.path, location.line))


def read_mo_file(file: IO[bytes]) -> dict[str, str]:
    """Return every message of a compiled translation, which gettext has no method to list."""
    messages = cast(Any, GNUTranslations(file))._catalog
    return {message: translation for message, translation in messages.items() if message}


def relocate_checked_links(app: Sphinx, locate: Callable[[str, str], Location | None]) -> None:
    """Have the linkcheck builder report a link where `locate(docname, address)` says that it is written."""
    builder: Any = app.builder
    process_result = builder.process_result

    def process_relocated(result: Any) -> None:
        if location := locate(result.docname, result.uri):
            cast(ProjectWithStubs, app.project).other_files.add(location.path)
            result = result._replace(docname=location.path, lineno=location.line)
        process_result(result)

    builder.process_result = process_relocated


def skip_pages(app: Sphinx, is_skipped: Callable[[str], bool]) -> None:
    """Keep a builder that writes a file for each page from writing some of them."""
    builder: Any = app.builder
    write_doc = builder.write_doc

    def write_unless_skipped(docname: str, doctree: nodes.document) -> None:
        if not is_skipped(docname):
            write_doc(docname, doctree)

    builder.write_doc = write_unless_skipped


def add_to_latex_preamble(builder: Builder, code: str) -> None:
    """Append to the preamble, which the LaTeX builder has already taken from the settings."""
    context = cast(Any, builder).context
    context["preamble"] = f"{context['preamble']}\n{code}"


def conditions_around(node: nodes.Element) -> tuple[Condition, ...]:
    """Return the conditions of the `only` and `ifconfig` directives that a node stands in."""
    conditions = []
    while node := node.parent:
        if isinstance(node, addnodes.only | ifconfig):
            conditions.append(Condition(isinstance(node, addnodes.only), node["expr"]))
    return tuple(conditions)


def conditions_hold(app: Sphinx, conditions: tuple[Condition, ...]) -> bool:
    """Evaluate conditions as Sphinx will. It does so only after links are resolved, which is too late."""
    # The doctest builder runs whatever is written.
    return app.builder.name == "doctest" or all(_holds(app, condition) for condition in conditions)


def _holds(app: Sphinx, condition: Condition) -> bool:
    try:
        if condition.is_about_tags:
            return app.builder.tags.eval_condition(condition.expression)
        settings = {setting.name: setting.value for setting in app.config} | vars(app.config)
        return bool(eval(condition.expression, settings | {"builder": app.builder.name}))
    except Exception:
        # Sphinx reports it, and then keeps the content of an `only` but not of an `ifconfig`.
        return condition.is_about_tags


def tab_set_html(group: str, tabs: Iterable[tuple[str, str, str]], opened: str) -> str:
    """Return tabs in the markup of sphinx-design, whose style and script then serve them.

    `group` is unique on the page. A tab is a language's id, its title and its content as HTML.
    `opened` is the id of the language that is shown first.
    """
    markup = ""
    for position, (language, title, content) in enumerate(tabs):
        tab = f"{group}-{position}"
        checked = 'checked="checked" ' if language == opened else ""
        markup += (
            f'<input {checked}id="{tab}" name="{group}" type="radio">'
            f'<label aria-controls="{tab}-content" class="sd-tab-label" data-sync-group="language" '
            f'data-sync-id="{escape(language)}" for="{tab}">{escape(title)}</label>'
            f'<div class="sd-tab-content docutils" id="{tab}-content">{content}</div>\n'
        )
    return f'<div class="sd-tab-set docutils">{markup}</div>\n'


class ContentsLister:
    """Lists a page's entries in its contents, `env.tocs`, only while that page is written.

    Sphinx copies every page's contents for every page's sidebar, which is quadratic in a large reference.
    """

    def __init__(self) -> None:
        self._added: list[nodes.Element] = []

    def withdraw(self) -> None:
        """Take the last page's entries out again."""
        while self._added:
            node = self._added.pop()
            node.parent.remove(node)

    def list_entries(
        self,
        app: Sphinx,
        docname: str,
        _template: str,
        context: dict[str, Any],
        doctree: nodes.document | None,
    ) -> None:
        """Put a page's entries under their sections, and give the theme the new contents."""
        self.withdraw()
        builder = app.builder
        if not isinstance(builder, StandaloneHTMLBuilder) or builder.name == "singlehtml":
            return
        record = domain_data(app.env).records.get(docname)
        if not doctree or not record or not app.config.toc_object_entries:
            return
        if not 0 < len(record.entries) <= MAX_LISTED_ENTRIES:
            return
        links = app.env.tocs[docname].findall(nodes.reference)
        items = {link["anchorname"]: link.parent.parent for link in links}
        for node in doctree.findall(EntryNode):
            item = items.get(_section_anchor(node), items.get(""))
            if item and node["is_in_contents"] and node.view.anchor in node["ids"]:
                self._add(item, docname, node)
        context["toc"] = builder.render_partial(document_toc(app.env, docname, builder.tags))["fragment"]
        context["display_toc"] = True

    def _add(self, parent: nodes.Element, docname: str, node: EntryNode) -> None:
        siblings = parent[-1]
        if not isinstance(siblings, nodes.bullet_list):
            siblings = nodes.bullet_list()
            parent += siblings
            self._added.append(siblings)
        entry = node.view
        link = nodes.reference(
            "", entry.heading, internal=True, refuri=docname, anchorname=f"#{entry.anchor}"
        )
        item = nodes.list_item("", addnodes.compact_paragraph("", "", link), is_entry=True)
        # A section's own entries stand before its subsections.
        position = sum(isinstance(sibling, nodes.Element) and "is_entry" in sibling for sibling in siblings)
        siblings.insert(position, item)
        self._added.append(item)


def _section_anchor(node: nodes.Element) -> str:
    while node.parent and not isinstance(node, nodes.section):
        node = node.parent
    return f"#{node['ids'][0]}" if node["ids"] else ""


class FlatSidebar:
    """Renders furo's sidebar once where it is flat. Furo does so for every page, which is quadratic."""

    def __init__(self) -> None:
        self._tree: str | None = None

    def forget(self, *_arguments: object) -> None:
        """Drop the last build's sidebar."""
        self._tree = None

    def withhold(
        self, app: Sphinx, docname: str, _template: str, context: dict[str, Any], _doctree: object
    ) -> None:
        """Give furo an empty toctree to render, and keep this page's sidebar for `supply`."""
        is_ours = app.config.html_theme == "furo" and domain_data(app.env).generated
        if not is_ours or app.builder.name != "html" or "/" in docname:
            return
        builder = cast(StandaloneHTMLBuilder, app.builder)
        if self._tree is None:
            # As the search page sees it, where no page is the current one.
            tree = TocTree(app.env).get_toctree_for(
                "search", builder, False, includehidden=True, maxdepth=-1, titles_only=True
            )
            self._tree = builder.render_partial(tree)["fragment"]
        # Nested pages need furo's markup for folding them.
        if "toctree-l2" not in self._tree:
            context["paramdoc_toctree"] = context["toctree"]
            context["toctree"] = lambda **_options: ""
            own_link = _FURO_LINK.format(builder.get_target_uri(docname))
            context["paramdoc_sidebar"] = self._tree.replace(own_link, _FURO_CURRENT_LINK)

    def supply(
        self, _app: Sphinx, _docname: str, _template: str, context: dict[str, Any], _doctree: object
    ) -> None:
        """Replace what furo has rendered by the sidebar that `withhold` kept."""
        if "paramdoc_sidebar" in context:
            context["furo_navigation_tree"] = context["paramdoc_sidebar"]
            context["toctree"] = context["paramdoc_toctree"]


class DoctestHooks:
    """A way to run some of the doctest builder's groups elsewhere, and to add them to its report and totals.

    It leans on the builder's `test_group`, `_out`, `_warn_out` and counters. A subclass of the builder would
    displace a host's own.
    """

    def __init__(self, builder: Builder, run_group: Callable[[TestGroup], bool | None]) -> None:
        """`run_group` says whether a group passed, or returns None to leave it to the builder."""
        self._builder = cast(Any, builder)
        original = self._builder.test_group

        def test_group(group: TestGroup) -> object:
            passed = run_group(group)
            return original(group) if passed is None else passed

        self._builder.test_group = test_group

    @property
    def steps_run(self) -> int:
        """The number that the builder's summary gives as "tests"."""
        return int(self._builder.total_tries)

    def report(self, group_name: str, results: list[BlockResult]) -> None:
        """Count a group's results, and show its failures."""
        builder = self._builder
        for result in results:
            builder.total_tries += result.steps_run
            if result.stage is Stage.SETUP:
                builder.setup_failures += result.failures
            elif result.stage is Stage.TEST:
                builder.total_failures += result.failures
            else:
                builder.cleanup_failures += result.failures
            if result.report:
                builder._warn_out(result.report)
        if builder.config.doctest_show_successes:
            builder._out(f"{sum(result.steps_run for result in results):4} tests in {group_name}\n")
