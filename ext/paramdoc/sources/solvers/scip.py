"""SCIP, through PySCIPOpt."""

import pyscipopt

from paramdoc.sources.facts import Source
from paramdoc.sources.solvers.settings_file import read_settings

_PYTHON = {
    "id": "python",
    "title": "Python",
    "example": """\
>>> model.setParam("{{ name }}", {{ value }})
>>> model.getParam("{{ name }}")
{{ printed }}
""",
    "setup": "import pyscipopt\n\nmodel = pyscipopt.Model()\n",
    "cleanup": "model.free()\n",
}


def read() -> Source:
    model = pyscipopt.Model()
    facts = read_settings(
        lambda path: model.writeParams(path, comments=True, onlychanged=False, verbose=False),
        model.getParam,
        lambda name: name.split("/")[0],
    )
    return Source(
        "scip", "scip", "SCIP parameters", list(facts), release=str(model.version()), languages=[_PYTHON]
    )
