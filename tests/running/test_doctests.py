"""Nothing that a doctest does to its process reaches the build, and only one that ran whole passes."""

import doctest
import json
import re
import signal
import sys
from pathlib import Path

import pytest

from paramdoc.catalogue.problems import Location
from paramdoc.running import doctests
from paramdoc.running.doctests import Block, DoctestProcess, Stage
from support import catalogue, line_of, run, run_paramdoc

IMPORTS = "import ctypes, os, signal, sys, time"
# Each with a part of its message.
ENDINGS = {
    "sys.exit()": "SystemExit",
    "raise KeyboardInterrupt": "",
    "os._exit(0)": "its process ended with status 0",
    "ctypes.CDLL(None).exit(0)": "its process ended with status 0",
    "os.kill(0, signal.SIGTERM)": "its process crashed (Terminated)",
    "os.kill(os.getpid(), signal.SIGKILL)": "its process crashed (Killed)",
    "os.execvp('true', ['true'])": "its process ended with status 0",
    "os._exit(0) if os.fork() else time.sleep(300)": "its process ended with status 0",
}
FINE = ">>> 1 + 1\n2"


def block(stage, code):
    return Block(stage, code, Location("here", 10), {})


@pytest.fixture
def process():
    process = DoctestProcess(0)
    yield process
    process.stop()


def failures(process, *codes):
    blocks = [block(Stage.SETUP, IMPORTS), *(block(Stage.TEST, code) for code in codes)]
    return sum(result.failures for result in process.run("name", blocks))


@pytest.mark.parametrize("stage", Stage)
def test_code_that_ends_its_process_fails_and_the_next_example_still_runs(process, stage):
    for ending, message in ENDINGS.items():
        code = f">>> pass\n>>> {ending}" if stage is Stage.TEST else ending
        result = process.run("name", [block(Stage.SETUP, IMPORTS), block(stage, code)])[-1]
        assert (result.stage, result.failures) == (stage, 1), ending
        assert f'File "here", line {11 if stage is Stage.TEST else 10},' in result.report
        assert message in result.report
        assert failures(process, FINE) == 0


def test_what_one_example_changes_reaches_neither_the_next_nor_the_build(process):
    state = "(os.getcwd(), signal.getsignal(signal.SIGUSR1).name, signal.alarm(0), 'name' in globals())"
    changes = [
        ">>> os.chdir('/'); name = signal.signal(signal.SIGUSR1, signal.SIG_IGN); _ = signal.alarm(300)",
        ">>> sys.stdout = sys.displayhook = None",
        ">>> name = os.fork(); _ = name and os.wait(); bool(name)\nTrue",
    ]
    folder = Path.cwd()
    for change in changes:
        assert failures(process, change) == 0
        assert failures(process, f">>> {state}\n({str(folder)!r}, 'SIG_DFL', 0, False)") == 0
        assert failures(process, ">>> 1\n2") == 1
    assert (Path.cwd(), signal.getsignal(signal.SIGUSR1)) == (folder, signal.SIG_DFL)


def test_a_step_that_never_ends_is_stopped(process, monkeypatch):
    monkeypatch.setattr(doctests, "MAX_STEP_SECONDS", 0)
    [result] = process.run("name", [block(Stage.TEST, ">>> import time; time.sleep(300)")])
    assert (result.failures, result.cause) == (1, "it timed out after 0 s")


def test_the_process_also_works_where_it_cannot_be_forked(process, write, tmp_path, monkeypatch):
    monkeypatch.setattr(doctests, "START_METHOD", "spawn")
    monkeypatch.syspath_prepend(write("answer = 42", "on_the_path.py").parent)
    assert failures(process, ">>> import on_the_path; on_the_path.answer\n42") == 0
    assert failures(process, ">>> os._exit(0)") == 1


@pytest.mark.parametrize("ending", ["raise KeyboardInterrupt", "os.kill(os.getpid(), 9)"])
def test_a_build_that_ends_between_two_examples_leaves_nothing_running(ending):
    script = f"""if True:
        import os
        from paramdoc.running.doctests import Block, DoctestProcess, Location, Stage
        process = DoctestProcess(0)
        process.run("", [Block(Stage.SETUP, "import os; os.system('sleep 300 &')", Location(""), {{}})])
        {ending}
    """
    # This waits for every process that holds the output open.
    assert run(sys.executable, "-c", script, timeout=100).returncode < 0


def library(*examples, setup=IMPORTS, cleanup="pass"):
    listed = "".join(f"\n    - {json.dumps(example)}" for example in examples)
    language = f"languages:\n  - id: py\n    setup: {json.dumps(setup)}\n    cleanup: {json.dumps(cleanup)}"
    return catalogue(f"- name: a\n  type: int\n  examples:{listed}", language)


def build(project, text, body="", warns=False, **settings):
    project.write({"catalogue.yaml": text}).configure(**settings).page(f".. param:entry:: a\n\n{body}")
    built = project.build("doctest", warns=warns)
    built.counts = re.search(r"py +(\d+) passed +(\d+) failed +(\d+) not run ?(.*)", built.log).groups()
    return built


def test_an_example_with_a_skipped_step_counts_as_not_run(project):
    skipped = ">>> 1 + 1  # doctest: +SKIP\n3"
    text = library(skipped, f"{FINE}\n{skipped}", ">>> # Nothing", ">>> 1  # doctest: -SKIP\n1", FINE)
    built = build(project, text)
    assert (built.status, built.counts) == (0, ("2", "0", "3", "(`+SKIP`, only comments)"))
    assert re.search(r"\b3 tests\n +0 failures in tests", built.text("output.txt"))
    assert build(project, text, doctest_default_flags=doctest.SKIP).counts[:3] == ("1", "0", "4")
    assert build(project, library(f"{skipped}\n>>> 1\n2")).counts[:3] == ("0", "1", "0")


@pytest.mark.parametrize(
    ("settings", "passed"),
    [
        ({}, "2"),
        ({"doctest_default_flags": doctest.IGNORE_EXCEPTION_DETAIL}, "3"),
        # Sphinx's own default, written out.
        ({"doctest_default_flags": doctest.IGNORE_EXCEPTION_DETAIL | doctest.ELLIPSIS | 1}, "3"),
    ],
)
def test_the_message_of_an_expected_error_is_compared_unless_a_flag_says_otherwise(project, settings, passed):
    step = ">>> raise ValueError('too large'){}\nTraceback (most recent call last):\nValueError: too {}"
    ignoring = "  # doctest: +IGNORE_EXCEPTION_DETAIL"
    text = library(step.format("", "large"), step.format("", "small"), step.format(ignoring, "small"))
    assert build(project, text, **settings).counts[0] == passed


def test_sphinxs_settings_and_a_pages_own_code_apply(project, monkeypatch):
    monkeypatch.setattr("sys.path", list(sys.path))
    project.write({"modules/helper_module.py": "three = 3"})
    text = library(
        ">>> import helper_module; [one, two, helper_module.three]\n[1,   2, 3]", ">>> os._exit(0)"
    )
    built = build(
        project,
        text,
        ".. testsetup:: *\n\n   two = 2\n\n.. testcode:: *\n\n   print(two)\n\n.. testoutput:: *\n\n   2",
        doctest_global_setup="one = 1",
        doctest_global_cleanup="del one",
        doctest_path=[str(project.source / "modules")],
        doctest_default_flags=doctest.NORMALIZE_WHITESPACE,
    )
    assert (built.status, built.counts[:3]) == (1, ("1", "1", "0"))
    assert f'catalogue.yaml", line {line_of(text, "os._exit")},' in built.log
    assert re.search(r"\b3 tests\n +1 failure in tests\n +0 failures in setup", built.text("output.txt"))


@pytest.mark.parametrize(
    ("key", "code", "cause"),
    [
        ("setup", "raise SystemExit(0)", "the set-up failed: SystemExit: 0"),
        ("cleanup", "os._exit(0)", "the clean-up failed: its process ended with status 0"),
    ],
)
def test_hidden_code_that_exits_fails_once_at_its_line(project, key, code, cause):
    text = library(FINE, FINE, **{key: code})
    built = build(project, text, warns=True)
    [warning] = built.warnings.splitlines()
    assert (built.status, built.counts[:3]) == (1, ("0", "0", "2"))
    assert (
        f"catalogue.yaml:{line_of(text, code)}: WARNING: no py example of lib ran, because {cause}" in warning
    )


def test_the_command_puts_the_site_where_asked_and_prints_only_failures_and_counts(write, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    write(
        library(">>> os.chdir('..'); os.system('echo chatter')\n0", setup=f"{IMPORTS}; os.chdir('elsewhere')")
    )
    passed = run_paramdoc("build", "catalogue.yaml", "--doctest", "-o", "site", cwd=tmp_path)
    assert (passed.returncode, passed.stderr, (tmp_path / "site/index.html").exists()) == (0, "", True)
    assert "chatter" not in passed.stdout

    text = library(FINE, ">>> sys.exit(0)")
    write(text)
    failed = run_paramdoc("build", "catalogue.yaml", "--doctest", "-o", "other", cwd=tmp_path)
    assert (failed.returncode, (tmp_path / "other").exists()) == (1, False)
    assert f'File "catalogue.yaml", line {line_of(text, "sys.exit")},' in failed.stderr
    assert failed.stdout.split("\n")[1:4] == [
        "Examples of lib",
        "===============",
        "py     1 passed     1 failed     0 not run",
    ]
    assert failed.stdout.count("\n") == 5
