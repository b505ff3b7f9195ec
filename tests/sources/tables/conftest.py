from types import SimpleNamespace

import pytest

from paramdoc.sources.facts import TableChoices
from paramdoc.sources.opening import open_source


@pytest.fixture
def read(write):
    """A file's facts by name, and its report as one text with a line number before each entry."""

    def read_file(text, name="page.md", **choices):
        source = open_source(str(write(text, name)), TableChoices(**choices))
        report = "\n".join(f"{note.location.line}: {note.message}" for note in source.notes)
        return SimpleNamespace(source=source, facts={each.name: each for each in source.facts}, report=report)

    return read_file


@pytest.fixture
def row(read):
    """The fact that a Markdown table of one row gives. Each keyword is a header."""

    def read_row(**cells):
        cells = {"Name": "a", **cells}
        lines = (cells, ["---"] * len(cells), (each.replace("|", "\\|") for each in cells.values()))
        [fact] = read("\n".join(f"| {' | '.join(line)} |" for line in lines)).source.facts
        return fact

    return read_row
