"""The Sphinx extension.

A directive (`markup`) asks the catalogues a question, gets plain data (`paramdoc.views`) and keeps it in a
few light `nodes`. `output` writes those as HTML in one step, or expands them for other builders.
"""

from importlib.metadata import version

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from paramdoc.extension import domain, testing
from paramdoc.extension.markup import doctests
from paramdoc.extension.output import assets, contents, expansion, html
from paramdoc.extension.state import freshness, inputs, pages, targets


def setup_extension(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx((8, 2))
    # Not myst_parser: that would turn the host's stray .md files into pages.
    app.setup_extension("sphinx_design")
    app.setup_extension("sphinx.ext.doctest")
    for feature in (inputs, domain, targets, pages, freshness, html, expansion, assets, contents, doctests):
        feature.setup(app)
    testing.setup(app)
    return {
        "version": version("paramdoc"),
        "env_version": 1,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
