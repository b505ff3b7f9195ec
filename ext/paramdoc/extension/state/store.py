"""What is remembered between builds, inside Sphinx's environment."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from sphinx.environment import BuildEnvironment

from paramdoc.extension.state.conditions import Condition
from paramdoc.extension.state.inputs import Inputs, catalogues_of, inputs_of
from paramdoc.extension.state.manifest import Recipe, digest
from paramdoc.extension.state.memory import making_lasting_objects
from paramdoc.views import queries
from paramdoc.views.blocks import Tool
from paramdoc.views.faults import Unanswerable

T = TypeVar("T")
# A query, then its arguments.
Question = tuple[Callable[..., Any], *tuple[object, ...]]


class Target(NamedTuple):
    """A parameter's entry on one page."""

    docname: str
    key: str
    name: str
    anchor: str
    labels: tuple[str, ...]
    former_labels: tuple[str, ...]
    spellings: tuple[str, ...]
    on_category_page: bool
    # False with :no-index:.
    is_indexed: bool
    # Those of the `only` and `ifconfig` around it.
    conditions: tuple[Condition, ...]


@dataclass
class PageRecord:
    # Each question that the page asked, with a digest of the answer.
    answers: dict[Question, str] = field(default_factory=dict)
    # For a question that is slow to ask again, a digest of what its answer was made from.
    grounds: dict[Question, str] = field(default_factory=dict)
    entries: list[Target] = field(default_factory=list)
    indexed_catalogues: set[str] = field(default_factory=set)
    tools: set[Tool] = field(default_factory=set)
    # Each image that it looked for in a catalogue's folder: the catalogue's path, and the image's name.
    images: set[tuple[str, str]] = field(default_factory=set)


@dataclass
class Store:
    records: dict[str, PageRecord] = field(default_factory=dict)
    # What the records were last found to agree with. Builders with other output folders share them.
    recipe: Recipe | None = None
    # Docname to stub.
    pages: dict[str, str] = field(default_factory=dict)
    # Those of `pages` that no written page has taken over.
    generated: set[str] = field(default_factory=set)
    # For a catalogue with generated pages and several releases: release, to anchor, to docname.
    editions: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)
    # The one entry that links lead to, by parameter.
    targets: dict[str, Target] = field(default_factory=dict)
    # The parameters whose entries `only` or `ifconfig` all exclude from this builder's output.
    excluded: list[str] = field(default_factory=list)
    # The catalogues that a page has an entry or an index of.
    searchable: list[str] = field(default_factory=list)
    # The address of each parameter's upstream page.
    upstream: dict[str, str] = field(default_factory=dict)
    # The labels that are ours in Sphinx's standard domain.
    labels: list[str] = field(default_factory=list)

    def record(self, docname: str) -> PageRecord:
        return self.records.setdefault(docname, PageRecord())


def store_of(env: BuildEnvironment) -> Store:
    store: Store = env.domaindata["param"]["store"]
    return store


def _grounds(inputs: Inputs, query: object, *arguments: Any) -> str:
    """Empty for any but a category's question. Those of all categories take a sixth of a large rebuild."""
    if query is not queries.category:
        return ""
    return _digest((inputs.settings, queries.category_inputs(inputs.catalogues, *arguments)))


def _digest(answer: object) -> str:
    """Answers are large trees of tuples, which JSON writes several times faster than `repr`."""
    kinds = [type(each).__name__ for each in answer] if isinstance(answer, list) else None
    return digest(json.dumps((kinds, answer), default=repr, check_circular=False).encode())


@making_lasting_objects()
def ask(env: BuildEnvironment, query: Callable[..., T], *arguments: object) -> T:
    """Answers a question for the page being read, and remembers that the page depends on the answer."""
    record = store_of(env).record(env.docname)
    answers = record.answers
    try:
        answer = query(catalogues_of(env), *arguments)
    except Unanswerable as error:
        answers[query, *arguments] = _digest(error)
        raise
    answers[query, *arguments] = _digest(answer)
    record.grounds[query, *arguments] = _grounds(inputs_of(env), query, *arguments)
    return answer


@making_lasting_objects()
def still_holds(record: PageRecord, inputs: Inputs) -> bool:
    for (query, *arguments), before in record.answers.items():
        try:
            grounds = _grounds(inputs, query, *arguments)
            if grounds and grounds == record.grounds.get((query, *arguments)):
                continue
            answer = query(inputs.catalogues, *arguments)
            record.grounds[query, *arguments] = grounds
        except Unanswerable as error:
            answer = error
        if _digest(answer) != before:
            return False
    return True
