format: 1
id: glpk
title: GLPK simplex parameters
description: |
  The fields of `glp_smcp`, which steer `glp_simplex` in GLPK 5.0. This reference is unofficial. Every snippet is
  compiled and run against the library, and types and defaults are compared with it. The prose was written by a
  language model.

  GLPK comes with no .NET interface, so the .NET snippets call the C library through this class. Their names are its own.

  ```csharp
  using System;
  using System.Runtime.InteropServices;

  public static class Glpk
  {
      public const int GLP_OFF = 0, GLP_ON = 1;
      public const int GLP_MSG_OFF = 0, GLP_MSG_ERR = 1;
      public const int GLP_MSG_ON = 2, GLP_MSG_ALL = 3;
      public const int GLP_PRIMAL = 1, GLP_DUALP = 2, GLP_DUAL = 3;
      public const int GLP_PT_STD = 0x11, GLP_PT_PSE = 0x22;
      public const int GLP_RT_STD = 0x11, GLP_RT_HAR = 0x22;

      // Size leaves room for the fields that GLPK does not document.
      [StructLayout(LayoutKind.Sequential, Size = 352)]
      public struct Smcp
      {
          public int MsgLev, Meth, Pricing, RTest;
          public double TolBnd, TolDj, TolPiv, ObjLl, ObjUl;
          public int ItLim, TmLim, OutFrq, OutDly, Presolve;
      }

      [DllImport("glpk")]
      public static extern void glp_init_smcp(out Smcp parm);

      [DllImport("glpk")]
      public static extern int glp_simplex(IntPtr lp, ref Smcp parm);
  }
  ```
infinity: {int: 2147483647, double: 1.7976931348623157e308}
constants:
  GLP_OFF: {value: 0}
  GLP_ON: {value: 1}
  GLP_MSG_OFF: {value: 0}
  GLP_MSG_ERR: {value: 1}
  GLP_MSG_ON: {value: 2}
  GLP_MSG_ALL: {value: 3}
  GLP_PRIMAL: {value: 1}
  GLP_DUALP: {value: 2}
  GLP_DUAL: {value: 3}
  GLP_PT_STD: {value: 0x11}
  GLP_PT_PSE: {value: 0x22}
  GLP_RT_STD: {value: 0x11}
  GLP_RT_HAR: {value: 0x22}

# Each `read` finds the field from `name`, not from `symbol`, so a wrong pattern cannot agree with itself.
languages:
  - id: c
    title: C
    name: "{{ name }}"
    example: |
      /* Needs <glpk.h>, and your problem in lp. */
      glp_smcp parm;
      glp_init_smcp(&parm);
      parm.{{ symbol }} = {{ value }};
      glp_simplex(lp, &parm);
    run:
      file: examples.c
      program: &c-program |
        #include <glpk.h>
        #include <stdio.h>
        #include <stdlib.h>
        int main(int argc, char **argv) {
            glp_prob *lp = glp_create_prob();
            switch (atoi(argv[argc - 1])) { {{ cases }} }
            glp_delete_prob(lp);
        }
      case: &c-case "case {{ number }}: { {{ code }} } break;"
      read: &c-read printf("%.17g\n", (double) parm.{{ name }});
      build: [gcc, -Wall, -Werror, examples.c, -lglpk, -o, examples]
      command: [./examples]

  - id: cpp
    title: C++
    name: "{{ name }}"
    example: |
      // Needs <glpk.h>, and your problem in lp.
      glp_smcp parm{};
      glp_init_smcp(&parm);
      parm.{{ symbol }} = {{ value }};
      glp_simplex(lp, &parm);
    run:
      file: examples.cpp
      program: *c-program
      case: *c-case
      read: *c-read
      build: [g++, -Wall, -Werror, examples.cpp, -lglpk, -o, examples]
      command: [./examples]

  - id: java
    title: Java
    name: set{{ name | capitalize }}
    literals: {constant: "GLPKConstants.{{ name }}"}
    example: |
      // Needs org.gnu.glpk.*, and your problem in lp.
      glp_smcp parm = new glp_smcp();
      GLPK.glp_init_smcp(parm);
      parm.{{ symbol }}({{ value }});
      GLPK.glp_simplex(lp, parm);
    run:
      file: Examples.java
      # A method for each case, because one method can hold only 64 KiB of code.
      program: |
        import org.gnu.glpk.*;

        public class Examples {
            static glp_prob lp = GLPK.glp_create_prob();

            public static void main(String[] args) throws Exception {
                Examples.class.getDeclaredMethod("case" + args[0]).invoke(null);
            }

            {{ cases }}
        }
      case: "static void case{{ number }}() { {{ code }} }"
      read: System.out.println(parm.get{{ name | capitalize }}());
      build: [javac, -J-XX:TieredStopAtLevel=1, -cp, /usr/share/java/glpk-java.jar, Examples.java]
      command:
        - java
        - -Djava.library.path=/usr/lib/x86_64-linux-gnu/jni:/usr/lib/aarch64-linux-gnu/jni
        - -cp
        - /usr/share/java/glpk-java.jar:.
        - Examples

  - id: dotnet
    title: .NET
    lexer: csharp
    name: "{{ name | pascal }}"
    literals: {constant: "Glpk.{{ name }}"}
    example: |
      // Needs the class Glpk from the home page, and your problem in lp.
      Glpk.Smcp parm;
      Glpk.glp_init_smcp(out parm);
      parm.{{ symbol }} = {{ value }};
      Glpk.glp_simplex(lp, ref parm);
    run:
      file: Examples.cs
      program: |
        using System;
        using System.Runtime.InteropServices;

        public static class Examples {
            [DllImport("glpk")] static extern IntPtr glp_create_prob();
            [DllImport("witness")] static extern UIntPtr smcp_size();
            [DllImport("witness")] static extern void print_field(ref Glpk.Smcp parm, string name);
            static IntPtr lp = glp_create_prob();

            static void Main(string[] args) {
                if (Marshal.SizeOf(typeof(Glpk.Smcp)) != (int) smcp_size())
                    throw new Exception("Glpk.Smcp has not the size of glp_smcp");
                typeof(Examples).GetMethod("Case" + args[0]).Invoke(null, null);
            }

            {{ cases }}
        }
      case: "public static void Case{{ number }}() { {{ code }} }"
      read: print_field(ref parm, "{{ name }}");
      build:
        - [gcc, -shared, -fPIC, "{{ folder }}/witness.c", -o, libwitness.so]
        - [mcs, Examples.cs, "{{ folder }}/Glpk.cs"]
      command: [mono, Examples.exe]

  - id: python
    title: Python
    name: "{{ name }}"
    literals: {constant: "glpk.{{ name }}"}
    example: |
      import swiglpk as glpk  # Your problem is in lp.

      parm = glpk.glp_smcp()
      glpk.glp_init_smcp(parm)
      parm.{{ symbol }} = {{ value }}
      glpk.glp_simplex(lp, parm)
    run:
      file: examples.py
      program: |
        import sys
        import swiglpk

        lp = swiglpk.glp_create_prob()
        {{ cases }}
        globals()["case" + sys.argv[1]]()
      case: |
        def case{{ number }}():
            {{ code }}
            return
      read: print(parm.{{ name }})
      # Without this, one syntax error would stop every case.
      build: ["{{ python }}", -m, py_compile, examples.py]
      command: ["{{ python }}", examples.py]

categories:
  - id: method
    title: Method
    description: Which simplex algorithm runs, and how it picks each pivot.
    parameters:
      - name: meth
        type: int
        default: GLP_PRIMAL
        sample: GLP_DUALP
        summary: Choose between the primal and the dual simplex.
        description: |
          After you tighten a bound or add a row, the last optimal basis is still dual feasible, so the dual
          simplex often needs only a few iterations to solve the problem again.
        values:
          GLP_PRIMAL: The primal simplex
          GLP_DUALP: The dual simplex first, then the primal should that fail
          GLP_DUAL: The dual simplex alone
        see_also: [obj_ll, obj_ul, presolve]

      - name: pricing
        type: int
        default: GLP_PT_PSE
        sample: GLP_PT_STD
        summary: Choose the rule that ranks the candidates for a pivot.
        description: The default spends more on each iteration, and usually needs far fewer of them.
        values:
          GLP_PT_STD: Dantzig's rule
          GLP_PT_PSE: Steepest edge, in its projected form
        see_also: [r_test]

      - name: r_test
        type: int
        default: GLP_RT_HAR
        sample: GLP_RT_STD
        summary: Choose the ratio test, which decides how far a step goes.
        description: |
          Harris's test lets a bound be crossed by a tolerance in return for a larger, safer pivot.
          `glpk.h` also defines `GLP_RT_FLIP`, a long-step test that the manual does not list here.
        values:
          GLP_RT_STD: The plain minimum ratio
          GLP_RT_HAR: Harris's test, in two passes
        see_also: [pricing, tol_piv]

      - name: presolve
        type: int
        default: GLP_OFF
        sample: GLP_ON
        summary: Shrink the problem before the simplex starts.
        description: |
          Leave it off when you solve again from a basis. Leave it off, too, if you want to inspect a point that
          is not optimal: only an optimal one is mapped back to your problem.
        values:
          GLP_OFF: Solve the problem as given
          GLP_ON: Solve a reduced problem, and map its optimum back
        examples:
          - title: An infeasible problem leaves no solution to inspect (Java)
            language: java
            code: |
              // The first row has no columns, yet has to reach 1.
              glp_prob lp = GLPK.glp_create_prob();
              GLPK.glp_add_rows(lp, 2);
              GLPK.glp_add_cols(lp, 1);
              GLPK.glp_set_row_bnds(lp, 1, GLPKConstants.GLP_LO, 1, 0);
              var column = GLPK.new_intArray(2);
              var weight = GLPK.new_doubleArray(2);
              GLPK.intArray_setitem(column, 1, 1);
              GLPK.doubleArray_setitem(weight, 1, 1);
              GLPK.glp_set_mat_row(lp, 2, 1, column, weight);

              glp_smcp parm = new glp_smcp();
              GLPK.glp_init_smcp(parm);
              parm.setMsg_lev(GLPKConstants.GLP_MSG_OFF);
              parm.setPresolve(GLPKConstants.GLP_ON);
              System.out.println(GLPK.glp_simplex(lp, parm) == GLPKConstants.GLP_ENOPFS);
              System.out.println(GLPK.glp_get_status(lp) == GLPKConstants.GLP_UNDEF);
            output: |
              true
              true

  - id: tolerances
    title: Tolerances
    description: What counts as zero. Scaling a troublesome problem is usually safer than changing these.
    parameters:
      - name: tol_bnd
        type: double
        default: 1e-7
        min: 0
        max: 1
        exclusive: [min, max]
        sample: 1e-8
        summary: How far a variable may lie outside its bounds and still count as feasible.
        see_also: [tol_dj]

      - name: tol_dj
        type: double
        default: 1e-7
        min: 0
        max: 1
        exclusive: [min, max]
        sample: 1e-8
        summary: How far a reduced cost may have the wrong sign and still count as optimal.
        see_also: [tol_bnd]

      - name: tol_piv
        type: double
        default: 1e-9
        min: 0
        max: 1
        exclusive: [min, max]
        sample: 1e-10
        summary: How small an entry of the tableau may be and still serve as a pivot.
        see_also: [r_test]

  - id: limits
    title: Limits
    description: Each ends the solve early, and `glp_simplex` then returns a code of its own.
    parameters:
      - name: it_lim
        type: int
        default: Infinity
        default_note: "`INT_MAX`"
        min: 0
        sample: 10000
        summary: Stop after this many simplex iterations.
        keywords: [GLP_EITLIM]
        description: The solve then returns `GLP_EITLIM`.
        see_also: [tm_lim]
        examples:
          - title: Stop after one iteration, though the optimum is 5 (C)
            language: c
            code: |
              /* Maximise 3x + 2y with x <= 1 and y <= 1 as rows. */
              glp_prob *lp = glp_create_prob();
              glp_set_obj_dir(lp, GLP_MAX);
              glp_add_rows(lp, 2);
              glp_add_cols(lp, 2);
              for (int i = 1; i <= 2; i++) {
                  glp_set_obj_coef(lp, i, 4 - i);
                  glp_set_col_bnds(lp, i, GLP_LO, 0, 0);
                  glp_set_row_bnds(lp, i, GLP_UP, 0, 1);
                  glp_set_mat_row(lp, i, 1, (int[]){0, i}, (double[]){0, 1});
              }

              glp_smcp parm;
              glp_init_smcp(&parm);
              parm.msg_lev = GLP_MSG_OFF;
              parm.it_lim = 1;
              if (glp_simplex(lp, &parm) == GLP_EITLIM)
                  printf("Stopped at %g\n", glp_get_obj_val(lp));
            output: Stopped at 3

      - name: tm_lim
        type: int
        default: Infinity
        default_note: "`INT_MAX`"
        min: 0
        unit: milliseconds
        sample: 60000
        summary: Stop after this much time.
        keywords: [GLP_ETMLIM]
        description: The solve then returns `GLP_ETMLIM`. Mind the unit, since 60 is not a minute.
        see_also: [it_lim]

      - name: obj_ll
        type: double
        default: -Infinity
        default_note: "`-DBL_MAX`"
        sample: -1000
        tags: [Dual simplex only]
        summary: Stop a maximisation once its objective has fallen to this value.
        keywords: [GLP_EOBJLL, cutoff]
        description: |
          The dual simplex nears a maximum from above, so the optimum can then be no higher than the limit. The
          solve returns `GLP_EOBJLL`.
        see_also: [obj_ul, meth]

      - name: obj_ul
        type: double
        default: Infinity
        default_note: "`DBL_MAX`"
        sample: 1000
        tags: [Dual simplex only]
        summary: Stop a minimisation once its objective has risen to this value.
        keywords: [GLP_EOBJUL, cutoff]
        description: |
          The dual simplex nears a minimum from below, so the optimum can then be no lower than the limit. The
          solve returns `GLP_EOBJUL`.
        see_also: [obj_ll, meth]
        examples:
          - title: Give up on a problem that cannot cost less than 15 (Python)
            language: python
            code: |
              import swiglpk as glpk

              # Minimise x + y + z, where a row holds each to 10 or more.
              lp = glpk.glp_create_prob()
              glpk.glp_add_rows(lp, 3)
              glpk.glp_add_cols(lp, 3)
              column, weight = glpk.intArray(2), glpk.doubleArray(2)
              for i in (1, 2, 3):
                  column[1], weight[1] = i, 1
                  glpk.glp_set_obj_coef(lp, i, 1)
                  glpk.glp_set_col_bnds(lp, i, glpk.GLP_LO, 0, 0)
                  glpk.glp_set_row_bnds(lp, i, glpk.GLP_LO, 10, 0)
                  glpk.glp_set_mat_row(lp, i, 1, column, weight)

              parm = glpk.glp_smcp()
              glpk.glp_init_smcp(parm)
              parm.msg_lev, parm.meth = glpk.GLP_MSG_OFF, glpk.GLP_DUAL
              parm.obj_ul = 15
              print(glpk.glp_simplex(lp, parm) == glpk.GLP_EOBJUL, glpk.glp_get_obj_val(lp))
            output: True 20.0

  - id: output
    title: Output
    description: What the solver prints while it works.
    parameters:
      - name: msg_lev
        type: int
        default: GLP_MSG_ALL
        sample: GLP_MSG_ERR
        summary: Choose how much the solver prints.
        keywords: [verbosity, quiet, log]
        description: It governs this solve alone. To silence the whole library, call `glp_term_out(GLP_OFF)`.
        values:
          GLP_MSG_OFF: Nothing
          GLP_MSG_ERR: Only what has gone wrong
          GLP_MSG_ON: Also the lines that show progress
          GLP_MSG_ALL: Also the banner, the problem's size and the outcome
        see_also: [out_frq, out_dly]

      - name: out_frq
        type: int
        default: 5000
        min: 0
        unit: milliseconds
        sample: 1000
        summary: The time between two lines of progress.
        description: |
          GLPK 5.0's manual still counts this in iterations, with a default of 500. The library counts
          milliseconds.
        see_also: [out_dly, msg_lev]

      - name: out_dly
        type: int
        default: 0
        min: 0
        unit: milliseconds
        sample: 2000
        summary: Print no progress until the solve has run this long.
        description: This keeps quick solves out of the log when a program makes many.
        see_also: [out_frq, msg_lev]
