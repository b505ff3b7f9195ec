import pytest

from support import KETTLE, Project, catalogue

SPELLINGS = ["MIPGap", "mipgap", "MIP_GAP", "GRB_DBL_PAR_MIPGAP", "GRB.DoubleParam.MIPGap", "gurobi:mip gap"]
MIP_GAP = "#param-gurobi.MIPGap"


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("published"))
    project.configure(paramdoc_catalogues=["bundled:gurobi", "catalogue.yaml"])
    built = project.page(".. param:entry:: MIPGap\n.. param:category:: heating").build()
    return {"site": ("https://example.com/", str(built.out / "objects.inv"))}


def test_every_spelling_links_to_the_one_entry(project):
    project.configure(paramdoc_catalogues=["bundled:gurobi"], extensions=["paramdoc", "myst_parser"])
    project.page(".. param:entry:: MIPGap", "entry")
    project.page(" ".join(f":{role}:`{each}`" for each in SPELLINGS for role in ("param:ref", "any")))
    built = project.write({"myst.md": "---\norphan: true\n---\n# T\n[](#MIP_GAP) [the gap](MIPGap)"}).build()
    assert [href for _, href in built.links()] == [f"entry.html{MIP_GAP}"] * 12
    assert built.links("myst") == [("MIP_GAP", f"entry.html{MIP_GAP}"), ("the gap", f"entry.html{MIP_GAP}")]


def test_every_spelling_links_through_intersphinx_without_the_catalogue(project, published):
    extensions = ["paramdoc", "sphinx.ext.intersphinx", "myst_parser"]
    project.configure(paramdoc_catalogues=[], extensions=extensions, intersphinx_mapping=published)
    roles = ("param:ref", "any", "external:param:ref")
    project.page(
        " ".join(f":{role}:`{each}`" for each in SPELLINGS for role in roles) + " :param:ref:`site:mip_gap`"
    )
    built = project.write({"myst.md": "---\norphan: true\n---\n# T\n[](#MIPGap) [](#MIP_GAP)"}).build()
    hrefs = [href for _, href in built.links() + built.links("myst")]
    assert hrefs == [f"https://example.com/index.html{MIP_GAP}"] * 21


def test_a_project_without_paramdoc_links_by_label(project, published):
    project.configure(extensions=["sphinx.ext.intersphinx"], intersphinx_mapping=published)
    assert project.page(":ref:`gurobi-MIPGap` :ref:`setting-boiltime`").build().links() == [
        ("MIPGap", f"https://example.com/index.html{MIP_GAP}"),
        ("BoilTime", "https://example.com/index.html#param-kettle.BoilTime"),
    ]


def test_a_catalogues_own_label_keeps_its_anchor(project):
    entry = project.page(".. param:entry:: Cups").build().body().select_one(".paramdoc-entry")
    assert entry.find(id="setting-cups")


def test_related_parameters_that_no_page_shows_are_plain_or_lead_elsewhere(project, published):
    project.page(".. param:entry:: BoilTime")
    assert project.build().links() == []
    project.configure(extensions=["paramdoc", "sphinx.ext.intersphinx"], intersphinx_mapping=published)
    assert project.build().links() == [("Power", "https://example.com/index.html#param-kettle.Power")] * 2


def test_an_entry_shown_many_times_has_one_target(project):
    for name in ("b_tutorial", "a_tutorial"):
        project.page(".. param:entry:: Power\n.. param:entry:: power", name)
    without_pages = project.page(":param:ref:`Power`").build()
    assert without_pages.links() == [("Power", "a_tutorial.html#param-kettle.Power")]
    assert len(without_pages.html("a_tutorial").find_all(id="param-kettle.Power")) == 1
    built = project.with_pages(body=":param:ref:`Power`").build()
    assert built.links() == [("Power", "ref/heating.html#param-kettle.Power")]
    assert built.inventory()["param:parameter"]["Power"] == "ref/heating.html#param-kettle.Power"


def test_the_hosts_own_names_come_first(project):
    project.page("Text.", "power").page(
        """
        .. _setting-cups:

        Mine
        ----

        .. py:function:: boil_time()

        .. _before:

        .. param:category:: heating
        .. _mark:

        .. param:entry:: Cups

        :any:`power` :any:`boil_time` :ref:`setting-cups` :ref:`marked <mark>` :ref:`before <before>`
        """
    )
    body = project.build().body()
    hrefs = [link["href"] for link in body.select("p")[-1].select("a")]
    assert hrefs == ["power.html", "#boil_time", "#setting-cups", "#mark", "#before"]
    assert body.find(id="mark")
    assert body.find(id="before")


def test_awkward_names_get_distinct_addresses_whatever_their_order(project):
    names = ["a_b", "a-b", "a/b", "A_B", "größe", "Presolve"]

    def addresses(order, into):
        text = catalogue("\n".join(f"- {{name: {name}, type: int}}" for name in order))
        for title in ("Presolve", "index", "All"):
            text += f"  - title: {title}\n    parameters: [{{name: in {title}, type: int}}]\n"
        project.write({"catalogue.yaml": text}).with_pages(
            "lib", " ".join(f":param:ref:`{name}`" for name in names)
        )
        built = project.build(into=into)
        found = built.inventory()["param:parameter"]
        assert [href for _, href in built.links()] == [found[name] for name in names]
        for address in found.values():
            page, anchor = address.split(".html#")
            assert len(built.html(page).find_all(id=anchor)) == 1
        return found

    found = addresses(names, "one")
    assert found == addresses(names[::-1], "two")
    assert len(set(found.values())) == 9
    assert found["a/b"] == "ref/main.html#param-lib.a--b"
    assert found["in index"].startswith("ref/index-category.html#")


def test_an_id_cannot_write_outside_the_build_folder(project):
    project.write({"catalogue.yaml": KETTLE.replace("id: heating", "id: ../../../../../../out")}).with_pages()
    assert "may hold only" in project.build(warns=True).warnings
    assert not list(project.folder.parent.rglob("out.*"))
