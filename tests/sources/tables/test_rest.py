import pytest
from docutils.core import publish_doctree
from docutils.parsers.rst import Parser
from docutils.statemachine import ViewList
from docutils.utils import new_document
from hypothesis import given
from hypothesis import strategies as st

from paramdoc import CatalogueError
from paramdoc.sources.documents.rest import doctree_of
from paramdoc.sources.documents.tree import Document

TITLE = "Heating\n=======\n\n"
GRID = """\
+-----------+---------+-------------------+
| Name      | Default | Description       |
+===========+=========+===================+
| ``power`` | 5       | How hard, roughly |
|           |         | speaking.         |
+-----------+---------+-------------------+
| log       | ``a.b`` | Where to.         |
+-----------+---------+-------------------+
"""
SIMPLE = """\
========= ======= =================
Name      Default Description
========= ======= =================
``power`` 5       How hard, roughly
                  speaking.
log       ``a.b`` Where to.
========= ======= =================
"""
LIST = """\
.. list-table::
   :header-rows: 1

   * - Name
     - Default
     - Description
   * - :code:`power`
     - 5
     - How hard, roughly speaking.
   * - log
     - ``a.b``
     - Where to.
"""
CSV = """\
.. csv-table::
   :header: "Name", "Default", "Description"

   ``power``, 5, "How hard, roughly
   speaking."
   log, ``a.b``, Where to.
"""
PIPED = CSV.replace('"\n\n', '"\n   :delim: |\n\n').replace(", 5,", "|5|").replace(", ``a.b``,", "|``a.b``|")


@pytest.mark.parametrize("name", ["page.rst", "page.txt"])
@pytest.mark.parametrize("table", [GRID, SIMPLE, LIST, CSV, PIPED], ids=range(5))
def test_each_kind_of_table_gives_the_same_facts(read, table, name):
    text = f"{TITLE}{table}\nAfter that, nothing, at all.\n"
    facts = read(text, name).source.facts
    assert [(each.name, each.default, each.category, each.description) for each in facts] == [
        ("power", "5", "Heating", "How hard, roughly speaking."),
        ("log", "a.b", "Heating", "Where to."),
    ]
    assert all(each.name in text.split("\n")[each.location.line - 1] for each in facts)


def test_confvals_with_their_fields_roles_and_directives(read):
    found = read(
        f"""{TITLE}
.. |app| replace:: *Kettle*
.. _guide: https://example.com/guide

.. confval:: modes
   :type: :code-py:`Sequence[str]`
   :default: :code-py:`['a']`
   :no-index:

   What |app| does; see guide_, :ref:`the rest<far>`, :class:`~a.b.Pot` and :confval:`sign`.

   .. note:: It is hot.

   .. code-block:: python
      :caption: Hidden

      modes = []

   .. versionadded:: 1.2 By request.

   .. confval:: modes.inner

      :Required: true
      :Scope: Local

.. only:: html

   .. confval:: sign
      :default: *

      .. deprecated:: 2.0
""",
        "page.rst",
    )
    modes, inner, sign = found.source.facts
    assert (modes.type, modes.default, modes.required, modes.facts) == ("list of string", ["a"], None, {})
    assert modes.description.split("\n\n") == [
        "What *Kettle* does; see [guide](https://example.com/guide), "
        "[the rest](#), `Pot` and [`sign`](#sign).",
        "**Note:** It is hot.",
        "```python\nmodes = []\n```",
        "Added in version 1.2. By request.",
    ]
    assert (inner.name, inner.required, inner.facts, inner.location.line) == (
        "modes.inner",
        True,
        {"Scope": "Local"},
        24,
    )
    assert (sign.default, bool(sign.deprecated)) == ("*", True)


@pytest.mark.parametrize(
    "directive",
    [
        ".. include:: {}",
        ".. literalinclude:: {}",
        ".. csv-table::\n   :file: {}",
        ".. raw:: html\n   :file: {}",
    ],
)
def test_nothing_is_read_from_another_file(read, write, directive):
    other = write("Name,Default\nprivate,1\n", "other.csv")
    inside = directive.format(other).replace("\n", "\n   ")
    found = read(f".. confval:: a\n\n   {inside}\n", "page.rst")
    assert list(found.facts) == ["a"]
    assert "private" not in repr(found.source)
    assert "3: skipped" in found.report


def test_a_faulty_table_is_reported(read):
    found = read(GRID + "\n" + LIST.replace("     - 5\n", ""), "page.rst")
    assert "10: skipped faulty reST" in found.report
    assert "uniform two-level bullet list" in found.report


def test_docutils_is_left_as_it_was(read):
    read(".. role:: odd(emphasis)\n\n" + GRID, "page.rst")
    assert "Unknown interpreted text role" in publish_doctree(":odd:`x`").astext()


def test_substitutions_cannot_multiply(read):
    levels = "".join(f".. |s{n}| replace:: {f'|s{n + 1}| ' * 9}\n" for n in range(30))
    assert len(read(f"{levels}\n.. confval:: a\n\n   |s0|\n", "page.rst").facts["a"].description) < 100


def test_a_huge_paragraph_is_kept_as_plain_text(read):
    found = read(f".. confval:: a\n\n   {'*a* ' * 2000}\n", "page.rst")
    assert found.facts["a"].description.startswith("\\*a\\*")
    assert "3: this text has more than 5,000 characters" in found.report


@pytest.mark.parametrize("depth", [60, 600])
@pytest.mark.parametrize("line", ["- x", ".. confval:: a"])
def test_hostile_nesting_is_refused(read, line, depth):
    with pytest.raises(CatalogueError, match="nested more than 50 levels"):
        read("".join(f"{'  ' * level}{line}\n\n" for level in range(depth)), "page.rst")


BLOCKS = [
    "Words here.",
    "- a\n- b",
    "1. a\n2. b",
    "a. x",
    "b) y",
    "term\n   meaning",
    ":a: b",
    "| line",
    ".. c",
    "-x  y",
]


@given(st.lists(st.sampled_from([*BLOCKS, "Title\n=====", "Sub\n---", "Code::", "> q", ""]), max_size=9))
def test_short_copies_of_the_lines_give_docutils_own_tree(blocks):
    text = "\n\n".join(blocks)
    ours = doctree_of(text, Document("a"))
    theirs = new_document("a", ours.settings)
    Parser().parse(text, theirs)
    assert ours.pformat() == theirs.pformat()


def test_the_lines_that_docutils_copies_grow_with_the_text(monkeypatch):
    copied, create = [], ViewList.__init__
    monkeypatch.setattr(ViewList, "__init__", lambda *a, **k: (create(*a, **k), copied.append(len(a[0])))[0])
    doctree_of("Words.\n\n.. confval:: a\n\n" * 300, Document("a"))
    assert sum(copied) < 20 * 1200
