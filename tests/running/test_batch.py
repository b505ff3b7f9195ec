"""Through Sphinx's doctest builder, with Python as the language that every machine has, and with C."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from paramdoc.running import batch, commands
from support import catalogue, line_of, needs, replaced, run_paramdoc

PYTHON = """
  - id: py
    title: Py
    lexer: python
    example: box["{{ symbol }}"] = {{ value }}
    run:
      file: all.py
      program: |
        import os, sys
        box = {"a": 1, "b": 1, "c": 1}
        {{ cases }}
        globals()["case" + sys.argv[1]]()
      case: |
        def case{{ number }}():
            {{ code }}
            return
      read: print(box["{{ name }}"])
      command: ["{{ python }}", -IS, all.py]
"""
C = """
  - id: c
    title: C
    example: box.{{ symbol }} = {{ value }};
    run:
      file: all.c
      program: |
        #include <stdio.h>
        #include <stdlib.h>
        struct { int FIELDS; } box;
        int main(int argc, char **argv) {
            switch (atoi(argv[1])) { {{ cases }} }
        }
      case: "case {{ number }}: { {{ code }} } break;"
      read: printf("%d\\n", box.{{ name }});
      build:
        - [sh, -c, 'echo >> "$0"', "{{ folder }}/builds"]
        - [gcc, -Wall, all.c, -o, all]
      command: [./all]
"""
ABC = "\n".join(f"- name: {name}\n  type: int\n  default: 1\n  sample: 7" for name in "abc")


def library(languages=PYTHON, parameters=ABC, **added):
    """`added` has further keys, by parameter."""
    for name, keys in added.items():
        parameters = replaced(parameters, f"name: {name}\n", f"name: {name}\n  {keys}\n")
    return catalogue(parameters, f"languages:{languages.replace('FIELDS', 'a, b, c')}")


@pytest.fixture
def doctest(project):
    def run(text, *, fails=False, **settings):
        project.write({"catalogue.yaml": text}).with_pages("lib", **settings)
        built = project.build("doctest", warns=fails)
        assert built.status == fails
        rows = re.findall(r"^(\S+) +(\d+) passed +(\d+) failed +(\d+) not run", built.log, re.MULTILINE)
        built.counts = {title: tuple(map(int, counts)) for title, *counts in rows}
        found = re.findall(r"yaml:(\d+): WARNING: (.*?) \[paramdoc\.\w+\]", built.warnings, re.DOTALL)
        built.failures = [(int(line), message) for line, message in found]
        builds = project.source / "builds"
        built.builds = len(builds.read_text()) if builds.exists() else 0
        return built

    return run


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("pass", "should set 7, but '1' was read back, the default"),
        ("box['b'] = 8", "should set 7, but '8' was read back"),
        ("box['b'] = 'seven'", "should set 7, but 'seven' was read back"),
        ("sys.exit()", "should set 7, but nothing was read back"),
        ("box['b'] = 1 / 0", "ZeroDivisionError: division by zero"),
        ("print(7, flush=True); os._exit(3)", "ended with status 3:\n    7"),
        ("os.kill(os.getpid(), 15)", "crashed (Terminated)"),
        ("while 1: os.write(2, b'x' * 999999)", "printed more than the limit of 32 MiB"),
    ],
)
def test_a_failing_snippet_is_named_at_its_line_and_hides_no_other(doctest, code, cause):
    text = library(b=f'snippets: {{py: "{code}"}}')
    built = doctest(text, fails=True)
    [(line, message)] = built.failures
    assert (line, built.counts) == (line_of(text, "snippets:"), {"Py": (2, 1, 0)})
    assert message.startswith("b: the Py snippet ")
    assert cause in message
    assert len(message) < 3000
    assert message in built.text("output.txt")


def test_a_snippet_cannot_pass_on_what_an_earlier_one_set(doctest):
    text = library(a="""snippets: {py: "box['a'] = box['b'] = 7"}""", b="snippets: {py: pass}")
    assert doctest(text, fails=True).counts == {"Py": (2, 1, 0)}


@pytest.mark.parametrize(
    "read",
    [
        'print(box["{{ name }}"]); return',
        'print(box["{{ name }}"]); sys.exit()',
        '; print(box["{{ name }}"])',
    ],
)
def test_read_may_leave_the_case_or_continue_the_snippet(doctest, read):
    language = replaced(PYTHON, 'read: print(box["{{ name }}"])', f"read: '{read}'")
    if read.startswith(";"):
        language = replaced(language, "= {{ value }}", "= {{ value }} \\")
    assert doctest(library(language)).counts == {"Py": (3, 0, 0)}


def test_a_harness_that_shows_only_its_last_line_is_judged_by_the_value(doctest):
    command = """command: [sh, -c, '"$0" -ISu all.py $1 | tail -1', "{{ python }}"]"""
    language = replaced(PYTHON, 'command: ["{{ python }}", -IS, all.py]', command)
    assert doctest(library(language, b="snippets: {py: pass}"), fails=True).counts == {"Py": (2, 1, 0)}


def has_ended(pid):
    """Waits for a good part of the sleeper's time, as a busy machine is slow to end a process."""
    for _ in range(2000):
        try:
            if ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.05)
    return False


def sleeper(pid_file):
    """A snippet whose child outlives any limit, unless it is ended."""
    child = f"open({str(pid_file)!r}, 'w').write(str(os.getpid()))"
    return f'snippets: {{py: "import time; os.fork() or {child}; time.sleep(300)"}}'


def test_a_time_out_ends_the_example_with_its_children(doctest, tmp_path, monkeypatch):
    pid, seconds = tmp_path / "pid", iter(range(1, 6))

    def clock():
        """Runs only once the child does, and stops past the limit, so load times out no other example."""
        return next(seconds, 5) if pid.exists() and pid.read_text() else 0

    monkeypatch.setattr(commands, "time", SimpleNamespace(monotonic=clock))
    text = library(f"{PYTHON}      timeout: 3", b=sleeper(pid))
    built = doctest(text, fails=True)
    assert built.failures == [(line_of(text, "snippets:"), "b: the Py snippet timed out after 3 s")]
    assert built.counts == {"Py": (2, 1, 0)}
    assert has_ended(pid.read_text())


@pytest.mark.parametrize(
    ("number", "prompt"), [(signal.SIGINT, ""), (signal.SIGTERM, ""), (signal.SIGHUP, ">>> import os; ")]
)
def test_a_signal_ends_the_run_and_its_example(write, tmp_path, number, prompt):
    pid = tmp_path / "pid"
    file = write(library(f"{PYTHON}      timeout: 300", a=sleeper(pid).replace('"', f'"{prompt}', 1)))
    (tmp_path / "temporary").mkdir()
    command = [sys.executable, "-m", "paramdoc", "build", file, "--doctest"]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stdout=subprocess.DEVNULL,
        env=os.environ | {"TMPDIR": str(tmp_path / "temporary")},
        # A background job inherits signals that are ignored.
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not (pid.exists() and pid.read_text()):
            time.sleep(0.05)
        process.send_signal(number)
        assert process.wait(60) == 128 + number
    assert has_ended(pid.read_text())
    assert list((tmp_path / "temporary").iterdir()) == []


def test_every_kind_of_value_is_read_back_and_none_meets_a_shell(doctest):
    samples = [
        ("string", r"""'$(exit 1); `x` "q" \ {{ code }} {{ number }} größe'"""),
        ("string", r'"two\nlines\n"'),
        ("string", '""'),
        ("bool", "true"),
        ("double", "1e-9"),
        ("double", "-Infinity"),
        ("int", "9007199254740993"),
        ("list of int", "[1, 2]"),
    ]
    parameters = "\n".join(
        f"- name: p{number}\n  type: {kind}\n  sample: {sample}"
        for number, (kind, sample) in enumerate(samples)
    )
    logging = replaced(PYTHON, "import os, sys", "import os, sys; print('A log')")
    assert doctest(library(logging, parameters)).counts == {"Py": (len(samples), 0, 0)}
    wrong = replaced(logging, "{{ value }}", "0")
    assert doctest(library(wrong, parameters), fails=True).counts == {"Py": (0, len(samples), 0)}


def test_a_written_example_is_held_to_its_output_which_the_page_shows(doctest, project):
    text = library(
        a='examples: [{code: "print(1, 2, 3)", output: 1 ... 3}, print(4), "[].pop()"]',
        b="examples: [{code: print(5), output: 6}]",
    )
    built = doctest(text, fails=True)
    assert built.counts == {"Py": (5, 2, 0)}
    assert built.failures[1] == (
        line_of(text, "print(5)"),
        "b: the Py example should print:\n    6\nbut printed:\n    5",
    )
    assert "1 ... 3" in project.build().body("ref/main").get_text()


@pytest.mark.parametrize(
    ("old", "new", "at", "cause"),
    [
        ('"{{ python }}"', "no-such-compiler", "command:", "the program 'no-such-compiler' is missing"),
        ('"{{ python }}"', "./all.py", "command:", "'./all.py' cannot be started"),
        ("import os", "import no_such_library", "command:", "No module named 'no_such_library'"),
        (
            "      command:",
            '      build: ["{{ python }}", -c, import nil]\n      command:',
            "build:",
            "'nil'",
        ),
        ('box["{{ name }}"]', "{{ tags[5] }}", "read:", "broken template"),
    ],
)
def test_a_fault_of_the_whole_language_fails_with_one_message(doctest, old, new, at, cause):
    text = library(replaced(PYTHON, old, new) + PYTHON.replace("id: py", "id: other").replace("Py", "Other"))
    built = doctest(text, fails=True)
    [(line, message)] = built.failures
    assert (line, cause in message) == (line_of(text, at), True)
    assert built.counts == {"Py": (0, 0, 3), "Other": (3, 0, 0)}


def test_what_is_left_out_is_counted_with_its_reason(doctest):
    absent = replaced(C, "[sh,", "[no-such-compiler,")
    text = library(
        f"{PYTHON}{absent}  - {{id: sql, example: SET}}\n  - {{id: json, format: json}}",
        b="not_run: It needs a server",
    )
    built = doctest(text, paramdoc_skip_languages=["c"])
    assert built.counts == {"Py": (2, 0, 1), "C": (0, 0, 3), "sql": (0, 0, 3), "json": (0, 0, 3)}
    reasons = ["`not_run`", "left out", "no `run` key", "checked by its format's parser"]
    assert re.findall(r"not run \((.*)\)", built.log) == reasons
    assert "did you mean 'sql'" in doctest(text, fails=True, paramdoc_skip_languages=["c", "sqll"]).warnings


def test_the_command_line_runs_and_skips_languages(write, tmp_path):
    file = write(library(PYTHON + replaced(C, "[sh,", "[no-such-compiler,")))

    def build(*flags):
        return run_paramdoc("build", file, "--doctest", *flags, cwd=tmp_path)

    assert "'no-such-compiler' is missing" in build().stderr
    assert not (tmp_path / "build/html/index.html").exists()
    assert "cannot skip the unknown language 'go'" in build("--skip-language", "go").stderr
    assert build("--skip-language", "c").returncode == 0


def test_a_suppressed_failure_still_fails_the_run(project):
    project.write({"catalogue.yaml": library(b="snippets: {py: pass}")})
    assert project.with_pages("lib", suppress_warnings=["paramdoc"]).build("doctest").status == 1


def test_only_the_doctest_builder_runs_commands_and_in_a_folder_that_it_removes(doctest, project, cli):
    witness = project.folder / "witness"
    text = library(replaced(PYTHON, "os, sys", f"os, sys; open({str(witness)!r}, 'w').write(os.getcwd())"))
    project.write({"catalogue.yaml": text}).with_pages("lib").build()
    assert cli("check", project.source / "catalogue.yaml").status == 0
    assert not witness.exists()
    doctest(text)
    assert not os.path.lexists(witness.read_text())


def test_languages_run_side_by_side(doctest, tmp_path):
    def meeting(own, other):
        wait = f"os.makedirs('{tmp_path / own}', exist_ok=True)\n        while not os.path.exists('{tmp_path / other}'): time.sleep(0.01)"  # noqa: E501
        language = PYTHON.replace("id: py", f"id: {own}").replace("Py", own)
        return replaced(language, "os, sys", f"os, sys, time\n        {wait}")

    assert doctest(library(meeting("x", "y") + meeting("y", "x"))).counts == {"x": (3, 0, 0), "y": (3, 0, 0)}


def many(count):
    names = [f"p{number}" for number in range(count)]
    parameters = "\n".join(f"- {{name: {name}, type: int, default: 0, sample: 7}}" for name in names)
    return library(C.replace("FIELDS", ", ".join(names)), parameters)


def test_a_language_is_built_once(doctest):
    needs("gcc")
    built = doctest(many(300))
    assert (built.counts, built.builds) == ({"C": (300, 0, 0)}, 1)


def test_a_wrong_pattern_is_found_for_every_parameter_without_building_each(doctest):
    needs("gcc")
    text = replaced(many(300), "    example:", '    name: "{{ name | upper }}"\n    example:')
    built = doctest(text, fails=True)
    assert (built.counts, built.builds) == ({"C": (0, 300, 0)}, 2)
    assert [line for line, _ in built.failures] == [line_of(text, f"name: p{n},") for n in range(300)]


@pytest.mark.parametrize(
    "code",
    [
        "box.b = 7",
        "box.x = 7;",
        "{",
        "int box; {",
        "}",
        "} }",
        "/*",
        "f(",
        "'",
        "absent();",
        "#if 0",
        "goto nowhere;",
    ],
)
def test_only_the_snippet_that_breaks_the_build_is_blamed(doctest, code):
    needs("gcc")
    text = library(C, a='snippets: {c: "int error; box.a = 7; // warns"}', b=f'snippets: {{c: "{code}"}}')
    built = doctest(text, fails=True)
    [(line, message)] = built.failures
    assert (line, built.counts) == (line_of(text, "name: b") + 1, {"C": (2, 1, 0)})
    assert message.startswith("b: the C snippet does not compile")


def with_examples(languages, *codes):
    """A catalogue whose first parameter has these examples, from the second line of `examples` on."""
    return library(languages, a="examples:" + "".join(f"\n    - {json.dumps(code)}" for code in codes))


def failures_by_example(text, built):
    return {line - line_of(text, "examples:") - 1: message for line, message in built.failures}


def test_an_example_that_ends_early_fails_even_with_the_right_output(doctest):
    needs("gcc")
    early = ["exit(0);", "return 0;", "break;", 'puts("x"); fflush(stdout); _Exit(0);']
    text = with_examples(C, *early, {"code": 'puts("1"); exit(0);', "output": "1"}, 'printf("no newline");')
    text = replaced(text, "name: b\n", """name: b\n        snippets: {c: 'puts("7"); exit(0);'}\n""")
    built = doctest(text, fails=True)
    assert (built.counts, built.builds) == ({"C": (3, 6, 0)}, 1)
    assert all("did not run to its end" in message for _, message in built.failures)


@pytest.mark.parametrize(
    ("languages", "opening", "fine", "closing"),
    [
        (C, "/* open", "box.a = 2;", "closed */"),
        (C, "#if 0", "box.a = 2;", "#endif"),
        (f'{PYTHON}      build: ["{{{{ python }}}}", -IS, all.py, "0"]', "text = '''", "pass", "'''"),
    ],
    ids=["comment", "preprocessor", "string"],
)
def test_an_example_that_another_swallows_is_judged_on_its_own(doctest, languages, opening, fine, closing):
    needs("gcc")
    text = with_examples(languages, opening, "this is no code at all", fine, closing)
    built = doctest(text, fails=True)
    failures = failures_by_example(text, built)
    assert (list(failures), list(built.counts.values())) == ([0, 1, 3], [(4, 3, 0)])
    assert "runs on into another example" in failures[0]


def test_a_case_may_supply_the_last_semicolon(doctest):
    needs("gcc")
    language = replaced(C, "{{ code }} }", "{{ code }}; }")
    assert doctest(with_examples(language, "box.a = 2")).counts == {"C": (4, 0, 0)}


SHELL = """
  - id: sh
    example: "{{ symbol }}={{ value }}"
    run:
      file: all.unknown
      program: "{{ cases }}"
      case: "case $1 in {{ number }}) {{ code }} ;; esac"
      read: echo ${{ name }}
      command: [sh, all.unknown]
"""


@pytest.mark.parametrize("suffix", ["unknown", "py"])
def test_a_way_to_print_is_found_whatever_the_file_is_called(doctest, suffix):
    text = with_examples(SHELL.replace("unknown", suffix), "exit 0", "cd /")
    built = doctest(text, fails=True)
    assert (built.counts, list(failures_by_example(text, built))) == ({"sh": (4, 1, 0)}, [0])


def test_a_statement_that_prints_more_than_the_marker_is_not_used(doctest):
    needs("awk")
    # Perl's statement works here too, but prints an empty line after the marker.
    awk = """
  - id: awk
    example: "{{ symbol }} = {{ value }}"
    run:
      file: all.txt
      program: "BEGIN { {{ cases }} }"
      case: "if (ARGV[1] == {{ number }}) { {{ code }} }"
      read: print {{ name }}
      command: [awk, -f, all.txt]
"""
    assert doctest(with_examples(awk, "exit 0", "a = 1"), fails=True).counts == {"awk": (4, 1, 0)}


def test_with_no_way_to_print_only_a_value_or_an_output_is_proof(doctest):
    # The code is text inside the program, which reads it as a settings file would be read.
    settings = """
  - id: ini
    example: "{{ symbol }} {{ value }}"
    run:
      file: all.sh
      program: "{{ cases }}"
      case: |
        [ $1 != {{ number }} ] || sed -n 's/^[abc] //p' <<'END'
        {{ code }}
        END
      read: "# {{ name }}"
      command: [sh, all.sh]
"""
    outputs = [{"code": "a 2", "output": output} for output in ("2", "3", "...")]
    built = doctest(with_examples(settings, "a 2", *outputs), fails=True)
    assert built.counts == {"ini": (4, 1, 2)}
    assert "not run (no proof of its end without `output`)" in built.log


def test_an_error_in_written_code_is_at_its_own_line(doctest):
    needs("gcc")
    text = library(C, b="examples: |\n    box.a = 1;\n    box.wrong = 2;\n    box.c = 3;")
    assert [line for line, _ in doctest(text, fails=True).failures] == [line_of(text, "box.wrong")]


def test_the_search_for_unnamed_faults_is_bounded(doctest, monkeypatch):
    needs("gcc")
    monkeypatch.setattr(batch, "MAX_FAILED_BUILDS", 8)
    built = doctest(replaced(many(40), "{{ value }};", "{{ value }}; {"), fails=True)
    passed, failed, not_run = built.counts["C"]
    assert (built.builds, passed, failed + not_run) == (10, 0, 40)
    assert "no further C example of lib ran, because 8 builds have failed" in built.warnings


@pytest.mark.parametrize(
    ("old", "new", "at", "message"),
    [
        ("sample: 7", "sample: 1", "sample: 1", "a: needs a `sample` other than its default"),
        ("sample: 7", "sample: 0x1", "sample: 0x1", "a: needs a `sample` other than its default"),
        ("sample: 7", "unit: s", "name: a", "a: needs a `sample`"),
        ("default: 1\n        sample: 7", "min: 0", "name: a", "a: needs a `sample`"),
        (
            "sample: 7",
            "sample: 7\n        examples: [{code: '>>> 1', output: 1}]",
            "output",
            "its own output",
        ),
        ('box["{{ name }}"]', "{{ value }}", "read:", "unknown variable 'value'"),
        ("{{ cases }}", "{{ case }}", "import os", "needs {{ cases }} exactly once"),
        ("{{ code }}", "pass", "def case", "needs {{ code }} exactly once"),
        ("{{ number }}", "", "def case", "needs {{ number }}"),
        ("file: all.py", "file: ../all.py", "file:", "needs a plain name"),
        ("{{ python }}", "{{ value }}", "command:", "unknown variable 'value' in a command"),
        ('["{{ python }}", -IS, all.py]', "python all.py", "command:", "'command' needs a list"),
        ('["{{ python }}", -IS, all.py]', "[]", "file:", "is missing or empty"),
        ("file: all.py", "file: all.py\n      build: cc all.c", "build:", "'build' needs a list"),
        ("file: all.py", "file: all.py\n      timeout: soon", "timeout:", "a number of seconds"),
    ],
)
def test_check_refuses_a_run_that_could_prove_nothing(problems, old, new, at, message):
    text = replaced(library(), old, new)
    assert [line for line, said in problems(text) if message in said] == [line_of(text, at)]


def test_a_sample_may_be_the_default_where_nothing_reads_it_back(load):
    same = ABC.replace("sample: 7", "sample: 1")
    assert load(library("\n  - {id: sql, example: SET}", same)).find("a").snippets
    assert load(library(PYTHON, same.replace("int", "int\n  not_run: Read-only"))).find("a").snippets


def test_a_constant_is_set_by_its_name_and_checked_by_its_number(load, problems):
    spelled = replaced(PYTHON, "    run:", '    literals: {constant: "Lib.{{ name }}"}\n    run:')
    text = "constants: {ONE: {value: 1}, SEVEN: {value: 7}}\n" + library(spelled)
    [snippet] = load(replaced(text, "sample: 7", "sample: SEVEN")).find("a").snippets
    assert snippet.text == 'box["a"] = Lib.SEVEN'
    assert "other than its default" in problems(replaced(text, "sample: 7", "sample: ONE"))[0][1]
    assert problems(replaced(text, "value: 7", "value: 7.5")) == [
        (1, "SEVEN: the value 7.5 is not an int: it has a fraction")
    ]


def test_an_example_can_expect_an_error_and_fails_on_none_or_another(doctest):
    cases = {
        "raise ValueError('too small')": "",
        "sys.exit('ValueError: too small')": "",
        "print('ValueError: too small')": "but ended with status 0",
        "raise ValueError('too large')": "but ended with status 1",
        "raise KeyError  # ValueError: too small": "but ended with status 1",
        "print('ValueError: too small', flush=True); __import__('time').sleep(99)": "but timed out",
    }
    examples = [{"code": code, "error": "ValueError: ... small"} for code in cases]
    listed = "".join(f"\n    - {json.dumps(example)}" for example in examples)
    text = library(f"{PYTHON}      timeout: 2\n", a=f"examples:{listed}")
    built = doctest(text, fails=True)
    assert built.counts["Py"] == (5, 4, 0)
    failing = {code: cause for code, cause in cases.items() if cause}
    for (line, message), (code, cause) in zip(built.failures, failing.items(), strict=True):
        assert line == line_of(text, code)
        assert message.startswith(f"a: the Py example should fail with:\n    ValueError: ... small\n{cause}")
