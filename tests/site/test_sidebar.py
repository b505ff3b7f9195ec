import pytest


@pytest.mark.parametrize("folder", ["", "ref"])
def test_the_sidebar_has_the_links_and_marks_of_furos_own(project, folder):
    project.page(".. param:overview::" if not folder else ".. toctree::\n\n   ref/index")

    def sidebar(extension):
        project.configure(extensions=[extension], html_theme="furo", paramdoc_pages={"kettle": folder})
        tree = project.build(into=extension).html(f"./{folder}/heating").select_one(".sidebar-tree")
        return [(tag.name, tag.attrs, tag.get_text()) for tag in tree.select("p, li, a")]

    assert sidebar("paramdoc.site") == sidebar("paramdoc")
    assert "current-page" in str(sidebar("paramdoc.site"))
