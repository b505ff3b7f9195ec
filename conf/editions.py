"""Directives for the parts of a written page that only some editions have.

Sphinx's `only` and `ifconfig` drop their content after its links are resolved, so a link to a parameter that
the edition lacks would still warn. These never parse it.
"""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata


class InEdition(SphinxDirective):
    """Its argument is the label of an older release."""

    required_arguments = 1
    has_content = True

    def is_shown(self) -> bool:
        return self.arguments[0] in self.config.paramdoc_releases.values()

    def run(self) -> list[nodes.Node]:
        return self.parse_content_to_nodes() if self.is_shown() else []


class NotInEdition(InEdition):
    def is_shown(self) -> bool:
        return not super().is_shown()


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("in-edition", InEdition)
    app.add_directive("not-in-edition", NotInEdition)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
