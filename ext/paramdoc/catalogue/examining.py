"""From a catalogue's text to the model and its problems."""

from collections.abc import Mapping
from typing import NamedTuple

from paramdoc.catalogue.checks import code, references, samples, values
from paramdoc.catalogue.hashing import digest
from paramdoc.catalogue.model import Catalogue
from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.reading.files import read_files
from paramdoc.catalogue.resolving.editions import make_editions
from paramdoc.catalogue.resolving.parameters import ParameterMaker


class Examined(NamedTuple):
    catalogue: Catalogue
    problems: Problems
    # What it was read from, by path.
    texts: Mapping[str, str]
    # Can make further parameters as it made these.
    maker: ParameterMaker


def examine_whole(text: str, path: str, drafts: Mapping[str, str]) -> Examined:
    problems = Problems()
    record, texts = read_files(text, path, drafts, problems)
    maker = ParameterMaker(record, digest(list(texts.values())), problems)
    catalogue = make_editions(record, tuple(texts), maker)
    check_parameters(maker, catalogue)
    references.check_catalogue(record, catalogue, problems)
    return Examined(catalogue, problems, texts, maker)


def check_parameters(maker: ParameterMaker, catalogue: Catalogue) -> None:
    """Those that it has made since the last check, each on its own."""
    for draft in maker.drafts:
        values.check_values(draft, catalogue.infinity, maker.problems)
        samples.check_sample(draft, catalogue, maker.problems)
    code.check_code(catalogue, (draft.parameter for draft in maker.drafts), maker.problems)
    maker.drafts.clear()
