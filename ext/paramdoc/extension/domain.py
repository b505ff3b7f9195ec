"""The `param` domain: resolves links to parameters, at home and through inventories."""

from collections import Counter
from collections.abc import Iterator, Set
from functools import cached_property
from typing import Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain, ObjType
from sphinx.environment import BuildEnvironment
from sphinx.util import docname_join
from sphinx.util.nodes import make_refnode

from paramdoc.catalogue.lookup import NameIndex
from paramdoc.extension.compat import intersphinx_inventory
from paramdoc.extension.data import DomainData, Place, Target, domain_data
from paramdoc.extension.directives import DIRECTIVES, ROLES
from paramdoc.extension.log import warn
from paramdoc.extension.nodes import pending_link
from paramdoc.views.project import WarningType

_IN_SEARCH, _NOT_IN_SEARCH = 1, -1


class ParamDomain(Domain):
    """The domain of paramdoc's directives and roles. Its objects are the parameters that pages show."""

    name = "param"
    label = "Parameters"
    # A spelling is any further name that leads to a parameter: qualified, former, or a language's.
    object_types: ClassVar = {
        "parameter": ObjType("parameter", "ref"),
        "spelling": ObjType("spelling", "ref"),
    }
    directives: ClassVar = DIRECTIVES
    roles: ClassVar = ROLES
    initial_data: ClassVar = {"data": DomainData()}

    def clear_doc(self, docname: str) -> None:
        domain_data(self.env).records.pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        theirs = otherdata["data"].records
        for docname in theirs.keys() & docnames:
            domain_data(self.env).records[docname] = theirs[docname]

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> nodes.reference | None:
        place = domain_data(env).place_of(target)
        if place is None:
            return None
        return _reference(builder, fromdocname, place, contnode)

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, nodes.reference]]:
        entries = self.local_names.matches(target)
        remote_name = None
        if not entries and node["reftype"] == "myst":
            # MyST searches inventories itself, but for exact names only.
            remote_name = self.get_full_qualified_name(node)
        if not (entries or remote_name) or self._host_has(fromdocname, builder, target, node):
            return []
        if remote_name:
            link = pending_link(remote_name, fromdocname, contnode)
            reference = env.events.emit_firstresult("missing-reference", env, link, contnode)
            return [("param:ref", reference)] if reference else []
        return [
            ("param:ref", _reference(builder, fromdocname, entry, contnode.deepcopy())) for entry in entries
        ]

    def _host_has(self, fromdocname: str, builder: Builder, target: str, node: pending_xref) -> bool:
        """Tell whether the host has such a target. Our loose matches must not make its links ambiguous."""
        if docname_join(fromdocname, target) in self.env.all_docs:
            return True
        for domain in self.env.domains.sorted():
            if domain is not self and _resolves(domain, fromdocname, builder, target, node):
                return True
        if any(entry.name == target for entry in self.local_names.matches(target)):
            return False
        inventory = intersphinx_inventory(self.env)
        return any(target in names for kind, names in inventory.items() if not kind.startswith("param:"))

    def get_full_qualified_name(self, node: nodes.Element) -> str | None:
        """Return a name as an inventory spells it. Intersphinx matches exactly, and tries this second."""
        matches = self.remote_names.matches(node.get("reftarget", ""))
        return matches[0] if len(matches) == 1 else None

    def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
        targets = domain_data(self.env).targets.values()
        owners = Counter(name for entry in targets for name in {entry.name, *entry.spellings})
        namesakes = Counter(entry.name for entry in targets)
        for entry in targets:
            name = entry.name if namesakes[entry.name] == 1 else entry.key
            yield name, name, "parameter", entry.docname, entry.anchor, _IN_SEARCH
            for spelling in dict.fromkeys((entry.key, *entry.spellings)):
                if spelling != name and owners[spelling] <= 1:
                    yield spelling, spelling, "spelling", entry.docname, entry.anchor, _NOT_IN_SEARCH

    @cached_property
    def local_names(self) -> NameIndex[Target]:
        """This project's entries, by any of their names."""
        targets = domain_data(self.env).targets.values()
        return NameIndex((entry, entry.name, (entry.key, *entry.spellings)) for entry in targets)

    @cached_property
    def remote_names(self) -> NameIndex[str]:
        """The names of other projects' parameters, by any of their spellings."""
        spellings: dict[str, list[str]] = {}
        for kind in self.object_types:
            for name, item in intersphinx_inventory(self.env).get(f"param:{kind}", {}).items():
                spellings.setdefault(item.uri, []).append(name)
        return NameIndex((names[0], names[0], names[1:]) for names in spellings.values())


def _reference(
    builder: Builder, fromdocname: str, target: Target | Place, content: nodes.Element
) -> nodes.reference:
    # With singlehtml, Sphinx would put the entry's anchor after the page's own.
    origin = target.docname if builder.name == "singlehtml" else fromdocname
    return make_refnode(builder, origin, target.docname, target.anchor, content)


def _resolves(domain: Domain, fromdocname: str, builder: Builder, target: str, node: pending_xref) -> bool:
    try:
        return bool(domain.resolve_any_xref(domain.env, fromdocname, builder, target, node, nodes.inline()))
    except NotImplementedError:
        return False


def forget_names(_app: Sphinx, env: BuildEnvironment) -> None:
    """Drop the index of names, because one process may build twice, as an editor's preview does."""
    vars(env.domains["param"]).pop("local_names", None)


def link_upstream(
    _app: Sphinx, env: BuildEnvironment, node: pending_xref, content: nodes.Element
) -> nodes.reference | None:
    """Lead a link to the library's own documentation, if no project has an entry for the parameter."""
    if node.get("refdomain") != "param":
        return None
    address = domain_data(env).upstream.get(node["reftarget"])
    if not address:
        return None
    return nodes.reference("", "", content, internal=False, refuri=address)


def warn_of_missing_link(_app: Sphinx, domain: Domain | None, node: pending_xref) -> bool | None:
    """Give the role's own warning, which suggests names, in place of Sphinx's."""
    if not isinstance(domain, ParamDomain):
        return None
    if "failure" in node:
        kind, message = node["failure"]
        warn(WarningType(kind), message, node)
    return True
