/* Reads a .NET struct as glpk.h lays it out. Read from .NET, a misplaced field would agree with itself. */
#include <glpk.h>
#include <stdio.h>
#include <string.h>

#define FIELD(field) if (!strcmp(name, #field)) printf("%.17g\n", (double) parm->field);

size_t smcp_size(void) { return sizeof(glp_smcp); }

void print_field(const glp_smcp *parm, const char *name) {
    FIELD(msg_lev) FIELD(meth) FIELD(pricing) FIELD(r_test)
    FIELD(tol_bnd) FIELD(tol_dj) FIELD(tol_piv) FIELD(obj_ll) FIELD(obj_ul)
    FIELD(it_lim) FIELD(tm_lim) FIELD(out_frq) FIELD(out_dly) FIELD(presolve)
    fflush(stdout);
}
