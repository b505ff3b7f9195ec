"""The Sphinx extension.

A directive asks the `shelf` of catalogues a question (`queries`), gets plain data (`views`) and keeps it
in a few light `nodes`. `html` writes those in one step, and `standard` expands them for other builders.
"""

from importlib.metadata import version

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from paramdoc.extension import (
    assets,
    contents,
    doctests,
    domain,
    freshness,
    html,
    pages,
    shelf,
    standard,
    targets,
)


def setup_extension(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx((8, 2))
    # Not myst_parser: that would turn the host's stray .md files into pages.
    app.setup_extension("sphinx_design")
    app.setup_extension("sphinx.ext.doctest")
    for feature in (shelf, domain, targets, pages, freshness, html, standard, assets, contents, doctests):
        feature.setup(app)
    return {
        "version": version("paramdoc"),
        "env_version": 1,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
