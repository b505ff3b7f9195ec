"""One host project with every extension that comes with Sphinx, and titles that repeat everywhere."""

import re
from collections import Counter
from pkgutil import iter_modules

import pytest
import sphinx.ext

from support import KETTLE, Project

LIBRARY = """\
id: {id}
title: Basic
releases: ["1.0", "2.0"]
languages: [{{id: env, title: Variable, named_only: true, format: env}}]
categories:
  - title: Heating
    parameters:
      - {{name: {id}_power, type: int, default: 1, section: Basic, names: {{env: SHARED}}, since: "2.0"}}
      - {{name: {id}_time, type: int, section: Other, description: "# Example\\nSee [](#{id}_power)."}}
  - title: Serving
    usage: {id} serve [OPTIONS]
    parameters:
      - name: {id}_cups
        type: int
        section: Basic
        names: {{env: SHARED_TOO}}
        option: {{command: [{id}, serve], flags: [-c, --cups], metavar: N}}
"""
INDEX = """
.. toctree::
   :numbered:

   a/index
   b/index
   kettle/index
   own

:ref:`Heating` :ref:`Other` :ref:`b/serving#section-basic` :confval:`a_power` :option:`b serve -c`
"""
OWN = """\
Heating
=======

.. confval:: a_time

.. param:category:: a:heating

.. param:category::
   :catalogue: b
"""


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("host"))
    extensions = [f"sphinx.ext.{module.name}" for module in iter_modules(sphinx.ext.__path__)]
    assert len(extensions) > 15
    project.configure(
        extensions=["paramdoc", *extensions],
        paramdoc_catalogues=["a.yaml", "b.yaml", "catalogue.yaml"],
        paramdoc_pages={"a": "a", "b": "b", "kettle": "kettle"},
        paramdoc_standard_objects=True,
        # Of sphinx.ext.githubpages, which writes it into a book too.
        epub_exclude_files=[".nojekyll"],
        singlehtml_sidebars={"**": ["localtoc.html"]},
        project="Book",
        version="1",
        copyright="none",
    )
    conf = (project.source / "conf.py").read_text() + "def linkcode_resolve(domain, info): pass\n"
    files = {f"{name}.yaml": LIBRARY.format(id=name) for name in "ab"}
    return project.write({**files, "catalogue.yaml": KETTLE, "conf.py": conf, "own.rst": OWN}).page(INDEX)


@pytest.mark.parametrize("builder", ["singlehtml", "html", "dirhtml", "epub", "latex", "man", "text"])
def test_every_builder_is_clean_and_no_file_repeats_an_id(host, builder):
    built = host.build(builder)
    assert built.status == 0
    for path in [*built.out.rglob("*html"), *built.out.glob("*.tex")]:
        ids = Counter(re.findall(r' id="[^"]+"|\\label\{.*?\}\}', path.read_text(encoding="utf-8")))
        assert [each for each, count in ids.items() if count > 1] == [], path


def test_a_title_labels_the_hosts_section_or_else_the_first_of_ours(host):
    links = [link["href"] for link in host.build().body().select("p > a")]
    assert links[:2] == ["own.html#heating", "a/heating.html#section-other"]


def test_on_a_single_page_links_follow_a_section_to_its_new_anchor(host):
    page = host.build("singlehtml").html()
    anchors = [link["href"].rpartition("#")[2] for link in page.select("a[href^='#']")]
    assert [anchor for anchor in anchors if anchor and not page.find(id=anchor)] == []
    basic = page.find(id="param-b.b_cups").parent
    assert basic.select_one(".section-number")
    for links in (page.select("p > a"), page.select(".sphinxsidebar a")):
        assert basic["id"] in [link["href"].rpartition("#")[2] for link in links]
    assert page.find(id="heating").find(id="confval-a_time").name == "dt"
