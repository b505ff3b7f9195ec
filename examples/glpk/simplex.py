"""GLPK's own types and defaults, for `paramdoc verify catalogue.yaml simplex:facts`."""

from collections.abc import Iterator

import swiglpk

from paramdoc import Fact

# glpk.h marks these as undocumented or reserved.
UNDOCUMENTED = {"excl", "shift", "aorn", "foo_bar"}


def facts() -> Iterator[Fact]:
    parm = swiglpk.glp_smcp()
    swiglpk.glp_init_smcp(parm)
    for name, member in vars(swiglpk.glp_smcp).items():
        if isinstance(member, property) and name not in {"thisown", *UNDOCUMENTED}:
            default = getattr(parm, name)
            yield Fact(name, type(default).__name__, default)
