"""A parameter reference built from one YAML catalogue, and checked against the library itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

from paramdoc.catalogue.problems import CatalogueError
from paramdoc.loading import load
from paramdoc.sources.facts import Fact

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["CatalogueError", "Fact", "__version__", "load"]
__version__ = "0.4.0"


def setup(app: Sphinx) -> ExtensionMetadata:
    """Sphinx's entry point. The import waits until now so that the command line starts without Sphinx."""
    from paramdoc.extension.setup import setup_extension

    return setup_extension(app)
