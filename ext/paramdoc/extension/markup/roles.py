"""The roles."""

from docutils import nodes
from sphinx.util.docutils import ReferenceRole, SphinxRole

from paramdoc.extension.nodes import pending_link
from paramdoc.extension.state.answers import ask
from paramdoc.extension.warnings import warn
from paramdoc.views import queries
from paramdoc.views.faults import Unanswerable

# Set in `ref_context` while a catalogue's own text is parsed.
OWN_CATALOGUE = "param:catalogue"
Result = tuple[list[nodes.Node], list[nodes.system_message]]


class RefRole(ReferenceRole):
    def run(self) -> Result:
        target, title = " ".join(self.target.split()), self.title
        if self.disabled:
            return [nodes.literal("", target.removeprefix("!"))], []
        failure = None
        try:
            key = ask(self.env, queries.link, target, self.env.ref_context.get(OWN_CATALOGUE))
        except Unanswerable as error:
            key, failure = target, (error.kind, str(error))
        if not self.has_explicit_title and not failure:
            title = target.removeprefix(f"{key.partition(':')[0]}:")
        content = nodes.inline if self.has_explicit_title else nodes.literal
        link = pending_link(key, self.env.docname, content("", title, classes=["xref", "param"]))
        if failure:
            # Another project may have it, so the warning waits until intersphinx has looked.
            link.attributes.update(refwarn=True, refexplicit=self.has_explicit_title, failure=failure)
        self.set_source_info(link)
        return [link], []


class DefaultRole(SphinxRole):
    def run(self) -> Result:
        name = " ".join(self.text.split())
        try:
            default = ask(self.env, queries.default, name, self.env.ref_context.get(OWN_CATALOGUE))
        except Unanswerable as error:
            warn(error.kind, str(error), self.get_location())
            return [nodes.problematic("", name)], []
        return [nodes.literal("", default)], []
