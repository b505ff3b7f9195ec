"""Builds one language's examples together, and runs each in a process of its own."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import indent
from threading import Event

from paramdoc.catalogue.model import READ_VARIABLES, Catalogue, Harness, Parameter
from paramdoc.catalogue.templates import Template
from paramdoc.catalogue.values import Value, comparable, read_value
from paramdoc.catalogue.yaml_tree import Text
from paramdoc.running.commands import (
    CommandResult,
    CommandRunner,
    LanguageError,
    describe_status,
    exit_on_termination,
)
from paramdoc.running.examples import SETUP_FAILED, Example, Tally
from paramdoc.running.program import (
    END_MARKER,
    PRINT_STATEMENTS,
    CaseCode,
    Program,
    case_code,
    likely_print_statement,
)

# Bounds the search for what breaks the build, when thousands of examples do and the compiler names none.
MAX_FAILED_BUILDS = 100
# The case with no code. If it fails, the problem lies in the machine or the harness, not in an example.
_EMPTY_CASE = 0
# It prints its marker twice, which shows whether a harness passes on more than its last line.
_EMPTY_CODE = CaseCode([""], markers=(1, 1))
_EXCERPT_LINES, _EXCERPT_WIDTH = 12, 200
_NO_PROOF = "no proof of its end without `output`"


def run_batches(batches: Sequence["Batch"]) -> None:
    """Run the batches at the same time, each in a thread."""
    with exit_on_termination(), ThreadPoolExecutor(len(batches) or 1) as pool:
        try:
            list(pool.map(Batch.run, batches))
        finally:
            # After Ctrl-C, the pool would otherwise wait for every example.
            for batch in batches:
                batch.cancelled.set()


class Batch:
    """One language's examples, which are built together and counted in one tally."""

    def __init__(
        self, catalogue: Catalogue, harness: Harness, examples: Iterable[Example], tally: Tally
    ) -> None:
        self.catalogue, self.harness, self.tally = catalogue, harness, tally
        self.cancelled = Event()
        # Those that have no result yet, by case number.
        self._waiting = dict(enumerate(examples, _EMPTY_CASE + 1))
        read = Template(Text.placed(harness.read, harness.read_location), READ_VARIABLES, tally.problems)
        self._codes = {number: self._case_code(example, read) for number, example in self._waiting.items()}
        self._print_statement = likely_print_statement(harness)
        self._is_harness_checked = False
        self._failed_builds = 0

    def run(self) -> None:
        """Build and run the examples, and record each result in the tally."""
        total = len(self._waiting)
        try:
            # With a broken `read`, every snippet would fail for the one reason.
            if not self.tally.problems:
                if not self._print_statement:
                    self._check_harness()
                self._run_cases(list(self._waiting))
        except LanguageError as error:
            which = "no" if len(self._waiting) == total else "no further"
            message = f"{which} {self.tally.title} example of {self.catalogue.id} ran, because {error}"
            self.tally.problems.report(error.location, message)
        self.tally.not_run[SETUP_FAILED] += len(self._waiting)

    def _case_code(self, example: Example, read: Template) -> CaseCode:
        if not example.is_snippet:
            return case_code(example.code.text)
        parameter, types = example.parameter, self.harness.types
        variables = {
            "name": parameter.name,
            "type": types.get(parameter.type.lower(), types.get(parameter.parsed_type.kind, parameter.type)),
            "category": parameter.category,
            "tags": parameter.tags,
            "symbol": parameter.names[example.code.language],
        }
        return case_code(example.code.text, read.render(variables))

    def _run_cases(self, numbers: list[int]) -> None:
        """Build and run these cases. If some break the program, find those and still run the rest."""
        statement = self._print_statement
        with self._built(numbers, statement) as (program, runner, result):
            groups = [] if result.problem else self._run_built(runner, numbers)
        if result.problem:
            self._check_harness()
            if statement != self._print_statement:
                self._run_cases(numbers)
                return
            groups = self._narrow_down(program, result, numbers)
        for group in filter(None, groups):
            self._run_cases(group)

    @contextmanager
    def _built(
        self, numbers: list[int], statement: str
    ) -> Iterator[tuple[Program, CommandRunner, CommandResult]]:
        """Write a program into a temporary folder. Yield it, its runner and the result of `_build`."""
        harness, home = self.harness, Path(self.catalogue.path).absolute().parent
        codes = {_EMPTY_CASE: _EMPTY_CODE} | {number: self._codes[number] for number in numbers}
        program = Program(harness, codes, statement)
        with TemporaryDirectory(prefix="paramdoc-", ignore_cleanup_errors=True) as folder:
            runner = CommandRunner(Path(folder), home, harness.timeout, self.cancelled)
            Path(folder, harness.file).write_text(program.text, encoding="utf-8")
            yield program, runner, self._build(runner, statement)

    def _build(self, runner: CommandRunner, statement: str) -> CommandResult:
        """Build the program and run its empty case. Return the first result with a problem, or the last."""
        for command in self.harness.build:
            if (result := runner.run(command)).problem:
                return result
        result = runner.run(self.harness.command, str(_EMPTY_CASE))
        if result.problem or not statement:
            return result
        # On a line of its own, or the program may only have printed the statement as text.
        lines = result.stdout.splitlines(keepends=True)
        if sum(bool(END_MARKER.fullmatch(line)) for line in lines) < len(_EMPTY_CODE.markers):
            return result._replace(problem="does not reach the end of its empty case")
        return result

    def _check_harness(self) -> None:
        """Make sure, once, that a program with no examples works, and find a way to print in it."""
        if self._is_harness_checked:
            return
        self._is_harness_checked = True
        if self._print_statement and not self._run_empty_program(self._print_statement).problem:
            return
        plain = self._run_empty_program("")
        if plain.problem:
            what = "the program fails even with no example to run"
            if plain.command in self.harness.build:
                what = "the build fails even with no example in it"
            cause = _with_output(f"{what}. Is the library missing? It {plain.problem}", plain)
            raise LanguageError(plain.command.location, cause)
        self._print_statement = ""
        for statement in PRINT_STATEMENTS:
            result = self._run_empty_program(statement)
            # Another language's statement may print a further line, which would pass for an example's.
            further_lines = result.stdout.count("\n") - plain.stdout.count("\n")
            if not result.problem and further_lines == len(_EMPTY_CODE.markers):
                self._print_statement = statement
                return

    def _run_empty_program(self, statement: str) -> CommandResult:
        with self._built([], statement) as (_, _, result):
            return result

    def _narrow_down(self, program: Program, failure: CommandResult, numbers: list[int]) -> list[list[int]]:
        """Record the cases that surely broke a build, and return the groups of cases to build next."""
        self._count_failed_build()
        blamed = program.errors_by_case(failure.stdout + failure.stderr)
        if blamed and _EMPTY_CASE not in blamed:
            for number, (offset, error) in blamed.items():
                line = self._codes[number].lines[offset].strip()
                self._record(number, f"does not compile: {error}\n    {line}", offset)
            return [[number for number in numbers if number not in blamed]]
        if len(numbers) > 1:
            return [numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :]]
        what = "breaks the program: it"
        if failure.command in self.harness.build:
            what = "does not compile: the build"
        self._record(numbers[0], _with_output(f"{what} {failure.problem}", failure))
        return []

    def _count_failed_build(self) -> None:
        self._failed_builds += 1
        if self._failed_builds > MAX_FAILED_BUILDS:
            command = (*self.harness.build, self.harness.command)[0]
            raise LanguageError(command.location, f"{MAX_FAILED_BUILDS} builds have failed")

    def _run_built(self, runner: CommandRunner, numbers: list[int]) -> list[list[int]]:
        """Run each case, and return the group of those that another case may have swallowed."""
        unfinished: dict[int, str] = {}
        has_overrun = False
        for number in numbers:
            result = runner.run(self.harness.command, str(number))
            ended = [int(marker) for marker in END_MARKER.findall(result.stdout)]
            result = result._replace(stdout=END_MARKER.sub("", result.stdout))
            example = self._waiting[number]
            problem = _find_problem(example, result, self.catalogue.infinity)
            if number in ended:
                self._record(number, problem)
            elif ended:
                has_overrun = True
                self._record(number, "runs on into another example; is a comment, string or block left open?")
            elif example.code.error:
                # The error is the proof, and it keeps the marker from being printed.
                self._record(number, problem)
            elif self._print_statement:
                unfinished[number] = problem or _with_output("did not run to its end", result)
            elif problem or example.is_snippet or (example.code.output or "").strip(". \n"):
                # With no markers, the value that is read back or the expected output is the proof.
                self._record(number, problem)
            else:
                self.tally.add_not_run(self._waiting.pop(number).code.location, _NO_PROOF)
        if has_overrun:
            self._count_failed_build()
            return [list(unfinished)]
        for number, problem in unfinished.items():
            self._record(number, problem)
        return []

    def _record(self, number: int, problem: str, offset: int = 0) -> None:
        parameter, code, is_snippet = self._waiting.pop(number)
        if not problem:
            self.tally.passed += 1
            return
        self.tally.failed += 1
        # A generated snippet has no lines of its own, so it stands at its parameter.
        offset = 0 if code.generated else min(offset, code.text.count("\n"))
        what = f"{parameter.name}: the {self.tally.title} {'snippet' if is_snippet else 'example'}"
        self.tally.problems.report(
            code.location._replace(line=code.location.line + offset), f"{what} {problem}"
        )


def _find_problem(example: Example, result: CommandResult, infinity: Mapping[str, float]) -> str:
    """Return the end of a sentence about why the example failed, or an empty string if it passed."""
    if error := example.code.error:
        # The error is any whole lines of what was printed, so a traceback's quotation of the code is none.
        printed = f"(start)\n{result.stdout}\n{result.stderr}\n(end)"
        if not (result.status and _matches(f"...\n{error}\n...", printed)):
            ending = _with_output(result.problem or describe_status(0), result)
            return f"should fail with:\n{_excerpt(error)}\nbut {ending}"
    elif result.problem:
        return _with_output(result.problem, result)
    if example.is_snippet:
        return _wrong_value(example.parameter, result.stdout, infinity)
    expected = example.code.output
    if expected is None or _matches(expected, result.stdout):
        return ""
    return f"should print:\n{_excerpt(expected)}\nbut printed:\n{_excerpt(result.stdout)}"


def _with_output(problem: str, result: CommandResult) -> str:
    printed = result.stdout + result.stderr
    if printed.strip():
        return f"{problem}:\n{_excerpt(printed)}"
    return problem


def _wrong_value(parameter: Parameter, out: str, infinity: Mapping[str, float]) -> str:
    sample = parameter.sample
    if sample is None:
        return "has no `sample` to compare with"
    if not out:
        return f"should set {sample}, but nothing was read back"
    # The library may have printed a log first.
    text = "\n".join(out.removesuffix("\n").split("\n")[-1 - sample.text.count("\n") :])
    found = comparable(_read_like(sample, text), parameter.type, infinity)
    if found == comparable(sample, parameter.type, infinity):
        return ""
    problem = f"should set {sample}, but {text[:_EXCERPT_WIDTH]!r} was read back"
    if found == comparable(parameter.default, parameter.type, infinity):
        problem += ", the default"
    return problem


def _read_like(sample: Value, text: str) -> Value:
    """Read the text as a value of the sample's kind, or else as a string."""
    try:
        if isinstance(sample.value, list | dict):
            return Value(text, json.loads(text))
        kinds: dict[type, str] = {bool: "bool", int: "int", float: "double"}
        return read_value(text, kinds.get(type(sample.value), "string"))
    except (ValueError, RecursionError):
        return Value(text, text)


def _matches(expected: str, out: str) -> bool:
    import doctest  # Slow to import.

    want, got = ("\n".join(map(str.rstrip, text.strip("\n").splitlines())) for text in (expected, out))
    flags = doctest.ELLIPSIS | doctest.DONT_ACCEPT_TRUE_FOR_1 | doctest.DONT_ACCEPT_BLANKLINE
    return doctest.OutputChecker().check_output(want, got, flags)


def _excerpt(text: str) -> str:
    lines = text.strip("\n").splitlines() or ["(nothing)"]
    if len(lines) > _EXCERPT_LINES:
        lines[_EXCERPT_LINES // 2 : -_EXCERPT_LINES // 2] = ["[...]"]
    return indent("\n".join(line[:_EXCERPT_WIDTH] for line in lines), "    ")
