"""Registers the extension with Sphinx. Every hook is connected here, in the order in which a build runs."""

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.typing import ExtensionMetadata

from paramdoc.catalogue.files import digest
from paramdoc.extension import (
    assets,
    compat,
    doctest,
    domain,
    fallback,
    guide,
    html,
    i18n,
    incremental,
    inputs,
    linkcheck,
    links,
    output_folder,
    pages,
    sections,
    standard_objects,
)
from paramdoc.extension.manifest import versions
from paramdoc.extension.nodes import BLOCK_NODES, EntryNode

# Sphinx calls an event's handlers from the lowest priority to the highest. Its default is 500.
BEFORE_THEME = 100
BEFORE_FURO = 200
BEFORE_AUTOSECTIONLABEL = 400
AFTER_TARGETS_ARE_CHOSEN = 600
AFTER_AUTOSUMMARY = 600
AFTER_FURO = 800
AFTER_SUFFIXES_ARE_MERGED = 900
AFTER_INTERSPHINX = 900
AFTER_ALL_FILES_ARE_WRITTEN = 900
LAST = 950

# Post-transforms have a scale of their own, on which links are resolved at 10 and the fallback runs at 5.
BEFORE_TOCTREES = 1
BEFORE_FALLBACK = 4
AFTER_ANCHORS_ARE_PLACED = 6


def setup_extension(app: Sphinx) -> ExtensionMetadata:
    """Add paramdoc's settings, domain, nodes and hooks to a Sphinx application."""
    app.require_sphinx((8, 2))
    # Not myst_parser: that would turn the host's stray .md files into pages.
    app.setup_extension("sphinx_design")
    app.setup_extension("sphinx.ext.doctest")
    _add_settings(app)
    _add_markup(app)
    _connect_start(app)
    _connect_reading(app)
    _connect_writing(app)
    _connect_finish(app)
    return {
        "version": versions()["paramdoc"],
        # Sphinx reads every page again when this differs.
        "env_version": int(digest(versions())[:8], 16),
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _add_settings(app: Sphinx) -> None:
    one_or_several = (list, tuple, str)
    app.add_config_value("paramdoc_catalogues", [], "env", types=one_or_several)
    app.add_config_value("paramdoc_allow_code", False, "env", types=bool)
    app.add_config_value("paramdoc_pages", {}, "env", types=dict)
    app.add_config_value("paramdoc_releases", {}, "env", types=dict)
    app.add_config_value("paramdoc_omit", [], "env", types=one_or_several)
    app.add_config_value("paramdoc_languages", [], "env", types=one_or_several)
    app.add_config_value("paramdoc_standard_objects", False, "env", types=bool)
    app.add_config_value("paramdoc_require_documented", [], "", types=one_or_several)
    app.add_config_value("paramdoc_skip_languages", [], "", types=one_or_several)


def _add_markup(app: Sphinx) -> None:
    app.add_domain(domain.ParamDomain)
    app.add_node(EntryNode, html=(html.visit_entry, html.depart_entry))
    for node_class in BLOCK_NODES.values():
        app.add_node(node_class, html=(html.visit_block, None))
    app.add_node(assets.SearchWords, html=(assets.skip_node, None))


def _connect_start(app: Sphinx) -> None:
    app.connect("config-inited", pages.ensure_stub_suffix, AFTER_SUFFIXES_ARE_MERGED)
    # Autosummary would look for the last build's generated pages in the source folder.
    app.connect("builder-inited", pages.add_generated_pages, AFTER_AUTOSUMMARY)
    app.connect("builder-inited", output_folder.exclude_manifest_from_epub)
    app.connect("builder-inited", fallback.add_fallback_transform)
    app.connect("builder-inited", linkcheck.report_links_in_catalogues)
    app.connect("builder-inited", doctest.watch_doctest_builder)


def _connect_reading(app: Sphinx) -> None:
    app.connect("env-get-outdated", incremental.pages_to_read)
    app.connect("env-before-read-docs", links.withdraw_labels)
    app.connect("env-before-read-docs", standard_objects.withdraw_objects)
    app.connect("env-before-read-docs", incremental.before_reading)
    app.add_transform(standard_objects.AddStandardAnchors)
    app.connect("doctree-read", sections.note_sections, BEFORE_AUTOSECTIONLABEL)
    app.connect("doctree-read", links.note_entries)
    app.connect("doctree-read", i18n.mark_stub_untranslatable)
    app.connect("env-updated", domain.forget_names)
    app.connect("env-updated", standard_objects.find_descriptions)
    app.connect("env-updated", links.choose_targets)
    app.connect("env-updated", standard_objects.register_objects)
    app.connect("env-updated", guide.choose_mentions)
    app.connect("env-updated", links.warn_of_missing_entries)
    app.connect("env-updated", incremental.after_reading)
    app.connect("env-updated", output_folder.pages_to_write, AFTER_TARGETS_ARE_CHOSEN)


def _connect_writing(app: Sphinx) -> None:
    lister = compat.ContentsLister()
    sidebar = compat.FlatSidebar()
    app.connect("write-started", i18n.extract_messages)
    # Before any page, because Sphinx puts each file's checksum into the pages.
    app.connect("write-started", assets.copy_static_files)
    app.connect("write-started", sidebar.forget)
    _add_post_transform(app, lambda _app, _document: lister.withdraw(), BEFORE_TOCTREES)
    _add_post_transform(app, links.place_anchors, BEFORE_FALLBACK)
    _add_post_transform(app, sections.make_ids_unique, AFTER_ANCHORS_ARE_PLACED)
    app.connect("missing-reference", domain.link_upstream, AFTER_INTERSPHINX)
    app.connect("warn-missing-reference", domain.warn_of_missing_link)
    app.connect("doctree-resolved", assets.add_search_words)
    app.connect("doctree-resolved", fallback.leave_out_explainer)
    app.connect("doctree-resolved", fallback.declare_signs_for_latex)
    app.connect("html-page-context", compat.hide_source_link, BEFORE_THEME)
    app.connect("html-page-context", lister.list_entries, BEFORE_THEME)
    app.connect("html-page-context", sidebar.withhold, BEFORE_FURO)
    app.connect("html-page-context", assets.add_page_assets)
    app.connect("html-page-context", sidebar.supply, AFTER_FURO)


def _connect_finish(app: Sphinx) -> None:
    app.connect("html-collect-pages", compat.prune_search_index)
    app.connect("build-finished", assets.write_data_scripts)
    app.connect("build-finished", output_folder.save_manifest, AFTER_ALL_FILES_ARE_WRITTEN)
    app.connect("build-finished", inputs.release_inputs, LAST)


def _add_post_transform(app: Sphinx, apply: Callable[[Sphinx, nodes.document], None], priority: int) -> None:
    """Run a function as a post-transform, which Sphinx 9 no longer gives the application."""

    class Transform(SphinxPostTransform):
        """Calls `apply` for each page."""

        default_priority = priority

        def run(self, **kwargs: Any) -> None:
            apply(app, self.document)

    app.add_post_transform(Transform)
