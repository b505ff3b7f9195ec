"""Addresses for the links in light nodes, which no Sphinx resolver sees."""

from urllib.parse import quote

from docutils import nodes
from sphinx.builders import Builder

from paramdoc.extension.nodes import pending_link
from paramdoc.extension.state.store import store_of


class Linker:
    """Gives addresses as seen from one page, or from the site's root if that is None."""

    def __init__(self, builder: Builder, docname: str | None) -> None:
        self._builder = builder
        self._docname = docname
        self._targets = store_of(builder.env).targets
        self._pages: dict[str, str] = {}

    def page(self, docname: str) -> str:
        if docname not in self._pages:
            builder, origin = self._builder, self._docname
            uri = (
                builder.get_target_uri(docname)
                if origin is None
                else builder.get_relative_uri(origin, docname)
            )
            self._pages[docname] = uri
        return self._pages[docname]

    def parameter(self, key: str) -> str | None:
        if target := self._targets.get(key):
            # With singlehtml, a page's address is itself an anchor.
            return f"{self.page(target.docname).partition('#')[0]}#{quote(target.anchor)}"
        env, content = self._builder.env, nodes.literal("", key)
        link = pending_link(key, self._docname or env.config.root_doc, content)
        elsewhere = self._builder.events.emit_firstresult("missing-reference", env, link, content)
        return elsewhere.get("refuri") if isinstance(elsewhere, nodes.reference) else None
