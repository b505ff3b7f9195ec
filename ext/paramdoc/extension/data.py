"""The `param` domain's data, which Sphinx keeps between builds in its pickled environment."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sphinx.environment import BuildEnvironment

from paramdoc.catalogue.files import FileHashes
from paramdoc.views.blocks import StandardName, Tool
from paramdoc.views.editions import ReleasesPlan

# The key in `env.ref_context` of the catalogue whose own text is being parsed.
OWN_CATALOGUE = "param:catalogue"


class Dependency(NamedTuple):
    """A query that a page has run, with its arguments."""

    query: Callable[..., Any]
    arguments: tuple[object, ...]


class BuildFingerprint(NamedTuple):
    """What the catalogues were made from. While it stays the same, they need not be parsed."""

    # A hash of the settings in conf.py and of the translations.
    settings: str
    files: FileHashes


class Condition(NamedTuple):
    """The expression of an `only` directive, or of an `ifconfig`."""

    is_about_tags: bool
    expression: str


class Place(NamedTuple):
    """Where a link leads."""

    docname: str
    anchor: str


class Target(NamedTuple):
    """A parameter's entry on one page."""

    docname: str
    key: str
    name: str
    anchor: str
    labels: tuple[str, ...]
    former_labels: tuple[str, ...]
    spellings: tuple[str, ...]
    # Empty without `paramdoc_standard_objects`.
    standard_anchors: dict[StandardName, str]
    on_category_page: bool
    # False with :no-index:.
    is_indexed: bool
    # Those of the directives around it.
    conditions: tuple[Condition, ...]


class SectionLink(NamedTuple):
    """A section of a written page, as a link to it needs it."""

    docname: str
    anchor: str
    title: str


class GuideSection(NamedTuple):
    """A section of a site's written page, without its subsections."""

    link: SectionLink
    page_title: str
    text: str
    # How often it names each parameter, by key.
    mentions: dict[str, int]


@dataclass
class PageRecord:
    """What one page shows of the catalogues, and what it depends on."""

    # Each query's result, as a hash of what it says of each parameter.
    results: dict[Dependency, dict[str, str]] = field(default_factory=dict)
    # The images that its queries looked for.
    files: FileHashes = field(default_factory=FileHashes)
    entries: list[Target] = field(default_factory=list)
    indexed_catalogues: set[str] = field(default_factory=set)
    tools: set[Tool] = field(default_factory=set)
    # With autosectionlabel, the label that each of our sections would like.
    section_labels: dict[str, SectionLink] = field(default_factory=dict)
    # Only a written page of a site has these.
    sections: list[GuideSection] = field(default_factory=list)


@dataclass
class DomainData:
    """The record of each page, and what follows from all of them."""

    records: dict[str, PageRecord] = field(default_factory=dict)
    # What the records were last found to agree with. None if the next build must parse in any case.
    fingerprint: BuildFingerprint | None = None
    # The stub of each page that paramdoc can generate, by docname.
    pages: dict[str, str] = field(default_factory=dict)
    # Those of `pages` that no written page has taken over.
    generated: set[str] = field(default_factory=set)
    # For a catalogue with generated pages and several releases: what the switcher needs.
    editions: dict[str, ReleasesPlan] = field(default_factory=dict)
    # The one entry that links lead to, by parameter.
    targets: dict[str, Target] = field(default_factory=dict)
    # The host's own confval, option and envvar objects, and the parameters that they describe.
    hosts_objects: dict[StandardName, Place] = field(default_factory=dict)
    descriptions: dict[str, Place] = field(default_factory=dict)
    # The parameters whose entries `only` or `ifconfig` all exclude from this builder's output.
    excluded: list[str] = field(default_factory=list)
    # The catalogues that a page has an entry or an index of.
    searchable: list[str] = field(default_factory=list)
    # The address of each parameter's upstream page.
    upstream: dict[str, str] = field(default_factory=dict)
    # The sections of the guide that each parameter's entry links to.
    mentions: dict[str, list[SectionLink]] = field(default_factory=dict)
    # The labels and the objects that are ours in Sphinx's standard domain.
    labels: list[str] = field(default_factory=list)
    standard_objects: list[StandardName] = field(default_factory=list)

    def record(self, docname: str) -> PageRecord:
        """Return a page's record, which is made on first use."""
        if docname not in self.records:
            self.records[docname] = PageRecord()
        return self.records[docname]

    def place_of(self, key: str) -> Place | None:
        """Return where links to a parameter lead: to its entry, or else to the host's description of it."""
        if target := self.targets.get(key):
            return Place(target.docname, target.anchor)
        return self.descriptions.get(key)

    def entries(self) -> list[Target]:
        """Return every entry of every page."""
        return [target for record in self.records.values() for target in record.entries]


def domain_data(env: BuildEnvironment) -> DomainData:
    """Return the `param` domain's data."""
    data: DomainData = env.domaindata["param"]["data"]
    return data
