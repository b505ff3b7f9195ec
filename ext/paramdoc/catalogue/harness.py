"""How a language's examples are built and run: the hidden code around them, and the commands."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from paramdoc.catalogue.problems import Location

# Not Jinja, because a program has double braces of its own.
SLOT = re.compile(r"\{\{ *([a-z]+) *\}\}")
# Without the sample, so that the code which reads a value back cannot just print it.
READ_VARIABLES = ("name", "type", "category", "tags", "symbol")


class Command(NamedTuple):
    arguments: tuple[str, ...]
    at: Location


class Harness(NamedTuple):
    file: str
    program: str
    case: str
    # A template, which only a run renders.
    read: str
    read_at: Location
    types: Mapping[str, str]
    build: tuple[Command, ...]
    command: Command
    timeout: float
