"""Sphinx's own `confval`, `option` and `envvar`: links to the host's, and entries that stand in for them.

As with labels, the objects of entries are registered only once all pages are read, and the host's own win.
"""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes, locale
from sphinx.application import Sphinx
from sphinx.domains.std import ConfigurationValue, EnvVar
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.util.nodes import make_id

from paramdoc.extension.data import Place, domain_data
from paramdoc.extension.inputs import catalogues_of, inputs_of
from paramdoc.extension.nodes import EntryNode
from paramdoc.views.blocks import StandardName
from paramdoc.views.standard_names import match_objects

# Sphinx's own words for the general index, in the build's language.
_in_sphinxs_words = locale.get_translation("sphinx")


class AddStandardAnchors(SphinxTransform):
    """The transform that gives a page's entries the anchors and index entries of standard objects."""

    # When the host's own anchors are all taken, and before Sphinx collects the index entries at 850.
    default_priority = 800

    def apply(self, **kwargs: Any) -> None:
        if not self.config.paramdoc_standard_objects:
            return
        # Entries that share a name on this page share its anchor.
        anchors: dict[StandardName, str] = {}
        for node in list(self.document.findall(EntryNode)):
            if not node["is_indexed"]:
                continue
            names = [_in_program(name, node["program"]) for name in node.view.standard_names]
            new = {name: self._make_anchor(name) for name in names if name not in anchors}
            self.document.ids.update(dict.fromkeys(new.values(), node))
            anchors |= new
            node["standard_anchors"] = {name: anchors[name] for name in names}
            index = addnodes.index(entries=list(_index_entries(_link_anchors(new))))
            node.parent.insert(node.parent.index(node), index)

    def _make_anchor(self, name: StandardName) -> str:
        if name.kind == "label":
            return make_id(self.env, self.document, "", nodes.make_id(name.name))
        words = [name.kind, name.program or ""]
        if name.kind == "cmdoption" and not name.name.startswith(("-", "/")):
            words.append("arg")
        return make_id(self.env, self.document, "-".join(filter(None, words)), name.name)


def _in_program(name: StandardName, program: str | None) -> StandardName:
    """Put an option that has no program into that of the page's `program` directive."""
    if name.kind == "cmdoption" and name.program is None:
        return name._replace(program=program)
    return name


def _link_anchors(anchors: dict[StandardName, str]) -> dict[StandardName, str]:
    """Return the anchor that links to each name lead to. For all flags of an option, it is the first's."""
    flags = [name for name in anchors if name.kind == "cmdoption"]
    return {name: anchors[flags[0] if name in flags else name] for name in anchors}


def _index_entries(anchors: dict[StandardName, str]) -> Iterator[tuple[str, str, str, str, None]]:
    for (kind, name, program), anchor in anchors.items():
        if kind == "confval":
            yield "pair", ConfigurationValue.index_template % name, anchor, "", None
        elif kind == "envvar":
            yield "single", EnvVar.indextemplate % name, anchor, "", None
        elif kind == "cmdoption" and program:
            yield "pair", f"{_in_sphinxs_words('%s command line option') % program}; {name}", anchor, "", None
        elif kind == "cmdoption":
            yield "pair", f"{_in_sphinxs_words('command line option')}; {name}", anchor, "", None


def withdraw_objects(_app: Sphinx, env: BuildEnvironment, _docnames: list[str]) -> None:
    """Remove the last build's objects, so that one of the host's wins as it does in a clean build."""
    registered = domain_data(env).standard_objects
    for name in registered:
        table, key = _slot(env, name)
        table.pop(key, None)
    registered.clear()


def find_descriptions(_app: Sphinx, env: BuildEnvironment) -> None:
    """Find the parameters that the host describes with objects of its own."""
    data, standard = domain_data(env), env.domains.standard_domain
    objects: dict[StandardName, Place] = {}
    for (kind, name), place in standard.objects.items():
        if kind in ("confval", "envvar"):
            objects[StandardName(kind, name)] = Place(*place)
    for (program, flag), place in standard.progoptions.items():
        objects[StandardName("cmdoption", flag, program)] = Place(*place)
    # So that a build in which nothing has changed parses no catalogue.
    if objects != data.hosts_objects or (objects and inputs_of(env).have_changed):
        matches = match_objects(catalogues_of(env), objects)
        data.descriptions = {key: objects[name] for key, name in matches.items()}
        data.hosts_objects = objects


def register_objects(_app: Sphinx, env: BuildEnvironment) -> None:
    """Make each link target a standard object under those of its names that are still free."""
    data = domain_data(env)
    for target in data.targets.values():
        for name, anchor in _link_anchors(target.standard_anchors).items():
            table, key = _slot(env, name)
            if key not in table:
                table[key] = (target.docname, anchor)
                data.standard_objects.append(name)


def _slot(env: BuildEnvironment, name: StandardName) -> tuple[dict[Any, tuple[str, str]], object]:
    """Return a name's table in the standard domain, and its key. The domain's methods serve only a reader."""
    standard = env.domains.standard_domain
    if name.kind == "cmdoption":
        return standard.progoptions, (name.program, name.name)
    if name.kind == "label":
        return standard.anonlabels, name.name
    return standard.objects, (name.kind, name.name)
