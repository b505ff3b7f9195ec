format: 1
id: gurobi
title: Gurobi Optimizer parameters
description: |
  The settings that steer the Gurobi Optimizer, grouped by the part of the solver that they act on.
  This reference is unofficial, and not affiliated with Gurobi.
releases: ["4.x"]
infinity: {int: 2000000000, double: 1e100}
constants:
  NProc: The number of logical cores that the machine has

languages:
  - id: c
    title: C
    lexer: c
    types: {int: INT, double: DBL, string: STR}
    name: GRB_{{ type }}_PAR_{{ name | upper }}
    known_names: {Threads: GRB_INT_PAR_THREADS, MIPGap: GRB_DBL_PAR_MIPGAP, LogFile: GRB_STR_PAR_LOGFILE}
    literals: {infinity: GRB_INFINITY}
    example: |
      {% if "Read-only" in tags %}
      char value[GRB_MAX_STRLEN];
      error = GRBget{{ type | lower }}param(env, {{ symbol }}, value);
      {% elif "Set before start" in tags %}
      error = GRBemptyenv(&env);
      error = GRBset{{ type | lower }}param(env, {{ symbol }}, {{ value }});
      {% else %}
      error = GRBset{{ type | lower }}param(GRBgetenv(model), {{ symbol }}, {{ value }});
      {% endif %}

  - id: cpp
    title: C++
    lexer: cpp
    types: &enums {int: Int, double: Double, string: String}
    name: GRB_{{ type }}Param_{{ name }}
    known_names: {Threads: GRB_IntParam_Threads, MIPGap: GRB_DoubleParam_MIPGap, LogFile: GRB_StringParam_LogFile}
    literals: {infinity: GRB_INFINITY}
    example: |
      {% if "Read-only" in tags %}
      auto value = env.get({{ symbol }});
      {% elif "Set before start" in tags %}
      GRBEnv env(true);
      env.set({{ symbol }}, {{ value }});
      {% else %}
      model.set({{ symbol }}, {{ value }});
      {% endif %}

  - id: java
    title: Java
    lexer: java
    types: *enums
    name: GRB.{{ type }}Param.{{ name }}
    known_names: &dotted {Threads: GRB.IntParam.Threads, MIPGap: GRB.DoubleParam.MIPGap, LogFile: GRB.StringParam.LogFile}
    literals: {infinity: GRB.INFINITY}
    example: |
      {% if "Read-only" in tags %}
      var value = env.get({{ symbol }});
      {% elif "Set before start" in tags %}
      GRBEnv env = new GRBEnv(true);
      env.set({{ symbol }}, {{ value }});
      {% else %}
      model.set({{ symbol }}, {{ value }});
      {% endif %}

  - id: dotnet
    title: .NET
    lexer: csharp
    types: *enums
    name: GRB.{{ type }}Param.{{ name }}
    known_names: *dotted
    literals: {infinity: GRB.INFINITY}
    example: |
      {% if "Read-only" in tags %}
      var value = env.Get({{ symbol }});
      {% elif "Set before start" in tags %}
      GRBEnv env = new GRBEnv(true);
      env.Set({{ symbol }}, {{ value }});
      {% else %}
      model.Set({{ symbol }}, {{ value }});
      {% endif %}

  - id: python
    title: Python
    lexer: python
    name: GRB.Param.{{ name }}
    known_names: {Threads: GRB.Param.Threads, MIPGap: GRB.Param.MIPGap}
    literals: {infinity: GRB.INFINITY}
    example: |
      {% if "Read-only" in tags %}
      >>> env = gp.Env(empty=True)
      >>> env.getParam({{ symbol }})
      {% elif "Set before start" in tags %}
      >>> env = gp.Env(empty=True)
      >>> env.setParam({{ symbol }}, {{ value }})
      >>> env.getParam({{ symbol }})
      {% else %}
      >>> model.setParam({{ symbol }}, {{ value }})
      >>> model.Params.{{ name }}
      {% endif %}
      {{ printed }}
    # Examples write files, so each one gets a folder of its own.
    setup: |
      import os
      import tempfile

      import gurobipy as gp
      from gurobipy import GRB

      _quiet = gp.Env(params={"OutputFlag": 0})
      model = gp.Model(env=_quiet)
      _home, _scratch = os.getcwd(), tempfile.TemporaryDirectory()
      os.chdir(_scratch.name)
    cleanup: |
      model.dispose()
      _quiet.dispose()
      os.chdir(_home)
      _scratch.cleanup()

categories:
  - id: termination
    title: Termination
    description: |
      Limits that end a solve early. A solve that runs into one normally reports a status other than optimal.
    parameters:
      - name: BarIterLimit
        type: int
        default: Infinity
        min: 0
        max: Infinity
        sample: 50
        tags: [Barrier only]
        summary: Stop after this many barrier iterations.
        description: |
          A solve that hits the limit ends with a non-optimal status. Simplex iterations are capped
          separately, by {param:ref}`IterationLimit`.
        see_also: [BarConvTol, IterationLimit]
        examples:
          - title: Stop barrier after one iteration
            code: |
              >>> x = model.addVars(3, obj=[2, 3, 4])
              >>> _ = model.addConstr(x[0] + 2 * x[1] + x[2] >= 4)
              >>> _ = model.addConstr(3 * x[0] + x[1] + 2 * x[2] >= 6)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.Method = 2
              >>> model.Params.Crossover = 0  # or crossover finishes the solve
              >>> model.Params.BarIterLimit = 1
              >>> model.optimize()
              >>> model.Status == GRB.ITERATION_LIMIT, model.BarIterCount
              (True, 1)

      - name: Cutoff
        type: double
        default: Infinity
        default_note: -Infinity when maximising
        min: -Infinity
        max: Infinity
        sample: 100
        summary: Reject solutions whose objective is worse than this value.
        description: |
          You still get the optimum if it beats the cutoff. If it does not, the solve ends with status
          `CUTOFF`.
        see_also: [MIPGap, SolutionLimit]
        examples:
          - title: Ask for better than the model can give
            code: |
              >>> x = model.addVar(vtype=GRB.INTEGER, obj=1)
              >>> _ = model.addConstr(2 * x >= 9)  # the minimum is 5
              >>> model.Params.Cutoff = 4
              >>> model.optimize()
              >>> model.Status == GRB.CUTOFF
              True
              >>> model.Params.Cutoff = 6
              >>> model.optimize()
              >>> model.ObjVal
              5.0

      - name: IterationLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        sample: 10000
        summary: Stop after this many simplex iterations.
        description: |
          A solve that hits the limit ends with a non-optimal status. Barrier iterations are capped
          separately, by {param:ref}`BarIterLimit`.
        see_also: [BarIterLimit, TimeLimit]
        examples:
          - title: Stop simplex after one iteration
            code: |
              >>> x = model.addVars(3, obj=[2, 3, 4])
              >>> _ = model.addConstr(x[0] + 2 * x[1] + x[2] >= 4)
              >>> _ = model.addConstr(3 * x[0] + x[1] + 2 * x[2] >= 6)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.Method = 1
              >>> model.Params.IterationLimit = 1
              >>> model.optimize()
              >>> model.Status == GRB.ITERATION_LIMIT, model.IterCount
              (True, 1.0)

      - name: NodeLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        sample: 1000
        tags: [MIP only]
        summary: Stop after exploring this many nodes of the search tree.
        description: |
          A solve that hits the limit ends with a non-optimal status. Although it is a count, the parameter is
          a double.
        see_also: [TimeLimit, SolutionLimit]
        examples:
          - title: Stop before any branching
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.Presolve = 0  # these two make branching necessary
              >>> model.Params.Cuts = 0
              >>> model.Params.NodeLimit = 0
              >>> model.optimize()
              >>> model.Status == GRB.NODE_LIMIT
              True

      - name: SolutionLimit
        type: int
        default: Infinity
        min: 1
        max: Infinity
        sample: 1
        tags: [MIP only]
        summary: Stop after finding this many feasible solutions.
        description: |
          Use 1 when any feasible solution will do. A solve that hits the limit ends with a non-optimal
          status.
        see_also: [MIPFocus, NodeLimit, TimeLimit]
        examples:
          - title: Stop at the first solution
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.SolutionLimit = 1
              >>> model.optimize()
              >>> model.Status == GRB.SOLUTION_LIMIT, model.SolCount
              (True, 1)

      - name: TimeLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: seconds
        sample: 60
        summary: Stop after this much wall-clock time.
        description: |
          A solve that hits the limit ends with a non-optimal status. Every run time in Gurobi is elapsed
          time, not processor time.
        see_also: [NodeLimit, IterationLimit, SolutionLimit]
        examples:
          - title: Run out of time, then carry on
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.TimeLimit = 0
              >>> model.optimize()
              >>> model.Status == GRB.TIME_LIMIT
              True
              >>> model.Params.TimeLimit = 60
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL
              True

  - id: tolerances
    title: Tolerances
    description: |
      How far a solution may stray from exact feasibility or optimality and still be accepted.
    parameters:
      - name: BarConvTol
        type: double
        default: 1e-8
        min: 1e-10
        max: 1.0
        sample: 0.0001
        tags: [Barrier only]
        summary: How close to optimal barrier must get before it stops.
        description: |
          Barrier has converged once its primal and dual objectives agree to within this relative tolerance.
        see_also: [BarIterLimit, Crossover]

      - name: FeasibilityTol
        type: double
        default: 1e-6
        min: 1e-9
        max: 1e-2
        sample: 0.0000001
        summary: The largest constraint violation that still counts as feasible.
        description: |
          This is the primal tolerance, and it holds for every constraint. Its dual counterpart is
          {param:ref}`OptimalityTol`.
        see_also: [OptimalityTol, IntFeasTol]
        examples:
          - title: Accept a small violation
            code: |
              >>> x = model.addVar(ub=1)
              >>> _ = model.addConstr(x >= 1.0001)
              >>> model.optimize()
              >>> model.Status == GRB.INFEASIBLE
              True
              >>> model.reset()
              >>> model.Params.FeasibilityTol = 0.001
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL
              True

      - name: IntFeasTol
        type: double
        default: 1e-5
        min: 1e-9
        max: 1e-1
        sample: 0.000001
        tags: [MIP only]
        summary: How far from a whole number an integer variable may be.
        description: |
          A value passes as integral if its distance to the closest integer is below this tolerance, so
          solution values need not be exactly whole.
        see_also: [FeasibilityTol]

      - name: MarkowitzTol
        type: double
        default: 0.0078125
        min: 1e-4
        max: 0.999
        sample: 0.1
        summary: The threshold for choosing pivots in simplex.
        description: |
          The threshold keeps numerical error in check. Raising it costs speed, and only now and then cures a
          numerical problem.
        see_also: [Quad, ScaleFlag]

      - name: MIPGap
        type: double
        default: 1e-4
        min: 0.0
        max: Infinity
        sample: 0.01
        tags: [MIP only]
        summary: Stop once the relative optimality gap is below this value.
        description: |
          The gap is the distance between the two objective bounds, as a fraction of the upper one, so 0.01
          means 1%. A solve that stops this way is reported as optimal.
        see_also: [MIPGapAbs, TimeLimit]
        examples:
          - title: Settle for a solution within 50% of the bound
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.MIPGap = 0.5
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL, 0 < model.MIPGap <= 0.5
              (True, True)

      - name: MIPGapAbs
        type: double
        default: 1e-10
        min: 0.0
        max: Infinity
        sample: 5
        tags: [MIP only]
        summary: Stop once the absolute optimality gap is below this value.
        description: |
          The gap is the distance between the two objective bounds, in the objective's own units. A solve that
          stops this way is reported as optimal.
        see_also: [MIPGap]
        examples:
          - title: Settle for a solution within 5 of the bound
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.MIPGapAbs = 5
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL, 0 < model.ObjVal - model.ObjBound <= 5
              (True, True)

      - name: OptimalityTol
        type: double
        default: 1e-6
        min: 1e-9
        max: 1e-2
        sample: 0.0000001
        summary: The dual feasibility tolerance, applied to reduced costs.
        description: |
          A solution counts as optimal only when no reduced cost promises an improvement this large. The
          primal counterpart is {param:ref}`FeasibilityTol`.
        see_also: [FeasibilityTol]

      - name: PSDTol
        type: double
        default: 1e-6
        min: 0
        max: Infinity
        sample: 0.0001
        tags: [Quadratic only]
        summary: How much Q may be perturbed to make it positive semi-definite.
        description: |
          In a QP or MIQP whose Q matrix narrowly fails to be positive semi-definite, Gurobi adjusts the
          diagonal by up to this amount. If that is not enough, the solve fails with error
          `GRB_ERROR_Q_NOT_PSD`.

  - id: simplex
    title: Simplex
    description: |
      Settings for primal and dual simplex. To choose one of them as the algorithm, use {param:ref}`Method`.
    parameters:
      - name: InfUnbdInfo
        type: int
        default: 0
        min: 0
        max: 1
        sample: 1
        summary: Compute an unbounded ray or a proof of infeasibility.
        description: |
          Switch this on before solving, and simplex or crossover will leave evidence of why a model has no
          optimum. For an unbounded model, read the ray from attribute `GRB_DBL_ATTR_UNBDRAY`. For an
          infeasible one, read the proof from `GRB_DBL_ATTR_FARKASDUAL` and `GRB_DBL_ATTR_FARKASPROOF`.
        values:
          0: "Off"
          1: Compute the ray or the proof
        see_also: [IISMethod]
        examples:
          - title: Get the direction in which a model is unbounded
            code: |
              >>> x = model.addVar(obj=-1)
              >>> y = model.addVar()
              >>> _ = model.addConstr(x == y)
              >>> model.Params.InfUnbdInfo = 1
              >>> model.optimize()
              >>> model.Status == GRB.UNBOUNDED
              True
              >>> round(x.UnbdRay, 6), round(y.UnbdRay, 6)
              (1.0, 1.0)
          - title: Get a proof of infeasibility
            code: |
              >>> x = model.addVar()
              >>> cap = model.addConstr(x <= 1)
              >>> need = model.addConstr(x >= 3)
              >>> model.Params.InfUnbdInfo = 1
              >>> model.optimize()
              >>> cap.FarkasDual, need.FarkasDual, model.FarkasProof
              (1.0, -1.0, 2.0)

      - name: NormAdjust
        type: int
        default: -1
        min: -1
        max: 3
        sample: 1
        summary: Which variant of the pricing norm simplex uses.
        description: |
          Gurobi identifies the variants by number alone.
        values:
          -1: Automatic
          0: Variant 0
          1: Variant 1
          2: Variant 2
          3: Variant 3
        see_also: [SimplexPricing]

      - name: ObjScale
        type: double
        default: 0.0
        min: -1
        max: Infinity
        sample: -0.5
        summary: Scale the objective down to avoid numerical error.
        description: |
          Meant for objectives with very large coefficients. A positive value is the divisor itself. A
          negative value gives a power of the largest coefficient to divide by: -0.5 means its square root.
        values:
          0: Automatic
        see_also: [ScaleFlag]

      - name: PerturbValue
        type: double
        default: 0.0002
        min: 0
        max: 0.01
        sample: 0.001
        summary: The size of the perturbation that simplex applies.
        description: |
          It matters only when simplex needs to perturb the problem.

      - name: Quad
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Whether simplex computes in quadruple precision.
        values:
          -1: Automatic
          0: "Off"
          1: "On"
        see_also: [MarkowitzTol]

      - name: ScaleFlag
        type: int
        default: 1
        min: 0
        max: 1
        sample: 0
        summary: Whether the model is scaled.
        values:
          0: "Off"
          1: "On"
        see_also: [ObjScale]

      - name: Sifting
        type: int
        default: -1
        min: -1
        max: 2
        sample: 1
        tags: [Simplex only]
        summary: Where dual simplex uses sifting.
        description: |
          Sifting often pays on an LP that has many times more variables than constraints. Only dual simplex
          sifts, and whatever you set here, it skips sifting that would plainly do worse.
        values:
          -1: Automatic
          0: "Off"
          1: "Moderate: for LP models and at the root of a MIP"
          2: "Aggressive: wherever dual simplex runs, MIP nodes included"
        see_also: [SiftMethod, Method]

      - name: SiftMethod
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [Simplex only]
        summary: The LP algorithm for the sub-problems of sifting.
        description: |
          It matters only while dual simplex is sifting, whether by its own choice or because
          {param:ref}`Sifting` asks for it.
        values:
          -1: Automatic
          0: Primal simplex
          1: Dual simplex
          2: Barrier
        see_also: [Sifting]

      - name: SimplexPricing
        type: int
        default: -1
        min: -1
        max: 3
        sample: 2
        summary: The rule by which simplex prices variables.
        values:
          -1: Automatic
          0: Partial pricing
          1: Steepest edge
          2: Devex
          3: Quick-start steepest edge
        see_also: [NormAdjust]

  - id: barrier
    title: Barrier
    description: |
      Settings for the barrier algorithm, and for the crossover that turns its interior solution into a basic
      one. To choose barrier as the algorithm, use {param:ref}`Method`.
    parameters:
      - name: BarCorrectors
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 2
        summary: The most central corrections that one barrier iteration may make.
        values:
          -1: Automatic, from the features of the problem
        see_also: [BarIterLimit, BarConvTol]

      - name: BarOrder
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: The ordering that reduces fill in barrier's sparse matrix.
        values:
          -1: Automatic
          0: Approximate minimum degree
          1: Nested dissection
        see_also: [Method]

      - name: Crossover
        type: int
        default: -1
        min: -1
        max: 4
        sample: 0
        summary: How an interior solution is turned into a basic one.
        description: |
          After barrier, crossover pushes the primal and the dual variables to their bounds, one kind after
          the other, and then finishes with simplex. The value fixes both the order and the kind of simplex.
          QP models have no crossover.
        values:
          -1: Automatic
          0: "Off: return the interior solution"
          1: Push dual, then primal, and finish with primal simplex
          2: Push dual, then primal, and finish with dual simplex
          3: Push primal, then dual, and finish with primal simplex
          4: Push primal, then dual, and finish with dual simplex
        see_also: [CrossoverBasis, Method]
        examples:
          - title: Get a vertex with crossover, an interior point without
            code: |
              >>> x = model.addVars(2, obj=1)
              >>> _ = model.addConstr(x.sum() >= 1)  # a whole edge is optimal
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.Method = 2
              >>> for crossover in (-1, 0):
              ...     model.reset()
              ...     model.Params.Crossover = crossover
              ...     model.optimize()
              ...     print(sorted(round(v.X, 3) for v in x.values()))
              [0.0, 1.0]
              [0.5, 0.5]

      - name: CrossoverBasis
        type: int
        default: 0
        min: 0
        max: 1
        sample: 1
        summary: How crossover builds its starting basis.
        values:
          0: Quickly
          1: "Carefully: can be far slower, but is often numerically more stable"
        see_also: [Crossover]

  - id: mip
    title: MIP
    description: |
      Settings for the search on models with integer variables: its strategy, branching, heuristics and use of
      memory.
    parameters:
      - name: BranchDir
        type: int
        default: 0
        min: -1
        max: 1
        sample: 1
        summary: Which child of a node the branch-and-cut search visits first.
        values:
          -1: Always the down branch
          0: Automatic
          1: Always the up branch
        see_also: [VarBranch]

      - name: Heuristics
        type: double
        default: 0.05
        min: 0.0
        max: 1.0
        sample: 0.2
        summary: How much of a MIP solve's time goes to heuristics.
        description: |
          Raise it to get feasible solutions in greater number and of higher quality. The best bound then
          moves more slowly.
        see_also: [MIPFocus, RINS]

      - name: ImproveStartGap
        type: double
        default: 0.0
        min: 0.0
        max: Infinity
        sample: 0.1
        summary: Seek only better solutions once the gap is below this value.
        description: |
          Part-way through the search, the solver can retune itself to stop working on the best bound and put
          everything into improving the solution. This trigger is a relative optimality gap: with 0.1, the
          switch comes when the gap drops under 10%.
        see_also: [ImproveStartTime, MIPFocus]

      - name: ImproveStartTime
        type: double
        default: Infinity
        min: 0.0
        max: Infinity
        unit: seconds
        sample: 600
        summary: Seek only better solutions after this much time.
        description: |
          Part-way through the search, the solver can retune itself to stop working on the best bound and put
          everything into improving the solution. This trigger is the time since the solve began.
        see_also: [ImproveStartGap, MIPFocus, TimeLimit]

      - name: MinRelNodes
        type: int
        default: 0
        min: 0
        max: Infinity
        sample: 1000
        summary: The node budget of the minimum relaxation heuristic.
        description: |
          This is a last resort: it runs as the root node finishes, provided that every other heuristic there
          has failed to find a solution.
        see_also: [PumpPasses, ZeroObjNodes]

      - name: MIPFocus
        type: int
        default: 0
        min: 0
        max: 3
        sample: 1
        summary: Whether the search favours solutions, proof or the bound.
        values:
          0: Balance good solutions against proof of optimality
          1: Favour finding feasible solutions
          2: Favour proving optimality
          3: Concentrate on moving the best bound
        see_also: [Heuristics, ImproveStartGap, ImproveStartTime]

      - name: NodefileDir
        type: string
        default: "."
        sample: nodefiles
        summary: The directory for search nodes that are moved to disk.
        description: |
          It is used only once the nodes take up more memory than {param:ref}`NodefileStart` allows.
        see_also: [NodefileStart]

      - name: NodefileStart
        type: double
        default: Infinity
        min: 0.0
        max: Infinity
        unit: GB
        sample: 0.5
        summary: Move search nodes to disk once they take this much memory.
        description: |
          The files go into {param:ref}`NodefileDir`.
        see_also: [NodefileDir]

      - name: NodeMethod
        type: int
        default: 1
        min: 0
        max: 2
        sample: 2
        summary: The algorithm for the relaxations at MIP nodes.
        description: |
          The nodes of an MIQP cannot use barrier. For the root node, set {param:ref}`Method`.
        values:
          0: Primal simplex
          1: Dual simplex
          2: Barrier
        see_also: [Method]

      - name: PumpPasses
        type: int
        default: 0
        min: 0
        max: Infinity
        sample: 10
        summary: How many passes the feasibility pump heuristic makes.
        description: |
          This is a last resort: it runs as the root node finishes, provided that every other heuristic there
          has failed to find a solution.
        see_also: [MinRelNodes, ZeroObjNodes]

      - name: RINS
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 100
        summary: How often the RINS heuristic runs.
        description: |
          A positive value is the interval in nodes: 100 runs it at every hundredth node.
          {param:ref}`SubMIPNodes` caps the size of its search.
        values:
          -1: Automatic
          0: "Off"
        see_also: [SubMIPNodes, Heuristics]

      - name: SolutionNumber
        type: int
        default: 0
        min: 0
        max: Infinity
        sample: 1
        summary: Which of the stored MIP solutions a query returns.
        description: |
          It selects the solution that attribute `Xn` reads. Keep it below attribute `SolutionCount`.
        see_also: [SolutionLimit]
        examples:
          - title: Read the three best solutions (with the names of 13.0 and later)
            code: |
              >>> x = model.addVar(vtype=GRB.INTEGER, lb=1, ub=3, obj=1)
              >>> model.Params.PoolSearchMode = 2  # look for the runners-up too
              >>> model.optimize()
              >>> for number in range(model.SolCount):
              ...     model.Params.SolutionNumber = number
              ...     print(number, x.PoolNX)
              0 1.0
              1 2.0
              2 3.0

      - name: SubMIPNodes
        type: int
        default: 500
        min: 0
        max: Infinity
        sample: 2000
        summary: The node budget of the RINS heuristic.
        description: |
          A bigger budget may give better solutions, and usually costs time. {param:ref}`RINS` sets how often
          the heuristic runs.
        see_also: [RINS, Heuristics]

      - name: Symmetry
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How hard the solver looks for symmetry in a MIP.
        description: |
          Gurobi's page for this release prints a minimum of 2 and a maximum of -1. The two are swapped, as
          its own list of options shows, and are corrected here.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Presolve]

      - name: VarBranch
        type: int
        default: -1
        min: -1
        max: 3
        sample: 3
        summary: The rule for choosing the variable to branch on.
        values:
          -1: Automatic, from the features of the problem
          0: Pseudo reduced cost
          1: Pseudo shadow price
          2: Maximum infeasibility
          3: Strong branching
        see_also: [BranchDir]

      - name: ZeroObjNodes
        type: int
        default: 0
        min: 0
        max: Infinity
        sample: 1000
        summary: The node budget of the zero objective heuristic.
        description: |
          This is a last resort: it runs as the root node finishes, provided that every other heuristic there
          has failed to find a solution.
        see_also: [MinRelNodes, PumpPasses]

  - id: mip-cuts
    title: MIP cuts
    description: |
      How hard the MIP solver works at generating cutting planes. {param:ref}`Cuts` sets one level for all
      families of cuts, and a family's own parameter takes precedence over it. Throughout, -1 leaves the
      choice to the solver. {param:ref}`CutAggPasses`, {param:ref}`CutPasses` and {param:ref}`GomoryPasses`
      take a number of passes instead of a level.
    parameters:
      - name: Cuts
        type: int
        default: -1
        min: -1
        max: 3
        sample: 2
        summary: How aggressively cuts of all families are generated.
        description: |
          A family's own parameter takes precedence. For instance, 2 here with {param:ref}`CliqueCuts` at 0
          gives no clique cuts, and aggressive generation of all the rest.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
          3: Very aggressive
        see_also: [CutPasses, CliqueCuts]

      - name: CliqueCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively clique cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: CoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively cover cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, GUBCoverCuts]

      - name: FlowCoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively flow cover cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, FlowPathCuts]

      - name: FlowPathCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively flow path cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, FlowCoverCuts]

      - name: GUBCoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively GUB cover cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, CoverCuts]

      - name: ImpliedCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively implied bound cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: MIPSepCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively MIP separation cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: MIRCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively MIR cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: ModKCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively mod-k cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, ZeroHalfCuts]

      - name: NetworkCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively network cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: SubMIPCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively sub-MIP cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts]

      - name: ZeroHalfCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How aggressively zero-half cuts are generated.
        description: |
          For this family of cuts, it takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Cuts, ModKCuts]

      - name: CutAggPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 3
        summary: The most passes of constraint aggregation when generating cuts.
        description: |
          A value of 0 or more takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
        see_also: [Cuts, CutPasses]

      - name: CutPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 5
        summary: The most rounds of cut generation at the root node.
        description: |
          Any value of 0 or more is a cap on the rounds.
        values:
          -1: Automatic
        see_also: [Cuts, CutAggPasses, GomoryPasses]

      - name: GomoryPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 0
        summary: The most rounds of Gomory cuts.
        description: |
          A value of 0 or more takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
        see_also: [Cuts, CutPasses]

  - id: other
    title: Other
    description: |
      Settings that fit no other category, among them the choice of algorithm ({param:ref}`Method`), the use
      of cores ({param:ref}`Threads`) and logging ({param:ref}`OutputFlag`).
    parameters:
      - name: AggFill
        type: int
        default: 10
        min: 0
        max: Infinity
        sample: 100
        summary: How much fill presolve may create when it aggregates.
        description: |
          Allowing more tends to remove more rows and columns, at the price of extra non-zeros in the
          constraint matrix.
        see_also: [Aggregate, Presolve]

      - name: Aggregate
        type: int
        default: 1
        min: 0
        max: 1
        sample: 0
        summary: Whether presolve uses aggregation.
        description: |
          Now and then aggregation lets numerical error build up, so try 0 if solutions are not accurate
          enough.
        values:
          0: "Off"
          1: "On"
        see_also: [AggFill, Presolve]

      - name: DisplayInterval
        type: int
        default: 5
        min: 1
        max: Infinity
        unit: seconds
        sample: 30
        summary: The time between progress lines in the log.
        see_also: [OutputFlag, LogFile]

      - name: IISMethod
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: How an irreducible infeasible subsystem (IIS) is computed.
        values:
          -1: Automatic
          0: Often the faster method
          1: May find a smaller IIS
        see_also: [InfUnbdInfo]

      - name: LogFile
        type: string
        default: ""
        sample: solve.log
        summary: The file that the log is written to.
        description: |
          A change takes effect at once: Gurobi closes the old file and opens the new one.
        see_also: [OutputFlag, DisplayInterval]
        examples:
          - title: Log to a file instead of the console
            code: |
              >>> from pathlib import Path
              >>> x = model.addVar(lb=1, obj=1)
              >>> model.Params.LogToConsole = 0
              >>> model.Params.OutputFlag = 1
              >>> model.Params.LogFile = "solve.log"
              >>> model.optimize()
              >>> model.Params.LogFile = ""  # closes the file
              >>> "Optimal objective" in Path("solve.log").read_text()
              True

      - name: Method
        type: int
        default: -1
        min: -1
        max: 4
        sample: 2
        summary: Which algorithm solves continuous models and a MIP's root node.
        description: |
          Left to itself, Gurobi usually picks 3 for an LP, 2 for a QP and 1 at the root of a MIP. The
          concurrent methods race several algorithms on separate threads and keep the first answer. With 4,
          every run gives an identical result; 3 is often quicker, but its optimal basis may vary from run to
          run.

          A continuous QP must use simplex or barrier, and the root of an MIQP must use primal or dual
          simplex.
        values:
          -1: Automatic
          0: Primal simplex
          1: Dual simplex
          2: Barrier
          3: Concurrent, not deterministic
          4: Concurrent and deterministic
        see_also: [NodeMethod, Crossover, Threads]
        examples:
          - title: Solve with dual simplex, then with barrier
            code: |
              >>> x = model.addVars(3, obj=[2, 3, 4])
              >>> _ = model.addConstr(x[0] + 2 * x[1] + x[2] >= 4)
              >>> _ = model.addConstr(3 * x[0] + x[1] + 2 * x[2] >= 6)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> for method in (1, 2):
              ...     model.reset()
              ...     model.Params.Method = method
              ...     model.optimize()
              ...     print(method, round(model.ObjVal, 6), model.BarIterCount > 0)
              1 6.8 False
              2 6.8 True

      - name: OutputFlag
        type: int
        default: 1
        min: 0
        max: 1
        sample: 0
        summary: Whether the solver writes any output.
        values:
          0: Silent
          1: Write output
        see_also: [LogFile, DisplayInterval]
        snippets:
          python: |
            >>> env = gp.Env(empty=True)
            >>> env.getParam(GRB.Param.OutputFlag)
            1
            >>> env.setParam(GRB.Param.OutputFlag, 0)
            >>> env.getParam(GRB.Param.OutputFlag)
            0

      - name: PreCrush
        type: int
        default: 0
        min: 0
        max: 1
        sample: 1
        summary: Let presolve carry your constraints over to the presolved model.
        description: |
          Set it to 1 if a callback adds cuts of your own. They are stated on the original model, and need an
          equivalent in the presolved one.
        values:
          0: "Off"
          1: "On"
        see_also: [Presolve]

      - name: PreDepRow
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Whether presolve removes linearly dependent constraints.
        values:
          -1: For continuous models, but not for a MIP
          0: Never
          1: For every model
        see_also: [Presolve]

      - name: PreDual
        type: int
        default: -1
        min: -1
        max: 2
        sample: 1
        summary: Whether presolve replaces a continuous model with its dual.
        description: |
          Some models have a structure that makes the dual quicker to solve. Setting 2 costs more than the
          automatic choice, since it builds two presolved models, each on a thread of its own.
        values:
          -1: Automatic, by a heuristic
          0: Never form the dual
          1: Always form the dual
          2: Presolve both primal and dual, then pick one by a heuristic
        see_also: [Presolve, Method]

      - name: PreMIQPMethod
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Whether presolve tries to turn an MIQP into an MILP.
        values:
          -1: Automatic
          0: Keep the MIQP
          1: Try to convert it to an MILP
        see_also: [Presolve]
        not_run: The examples run against gurobipy 14, which no longer has this parameter.

      - name: PrePasses
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 3
        summary: The most passes that presolve may make.
        values:
          -1: Automatic
        see_also: [Presolve]

      - name: Presolve
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: How hard presolve works to simplify the model.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [PrePasses, Aggregate, PreDual, PreSparsify]
        examples:
          - title: See presolve leave simplex nothing to do
            code: |
              >>> x = model.addVars(2, obj=[1, 2])
              >>> _ = model.addConstr(x.sum() >= 1)
              >>> model.Params.Method = 1
              >>> for level in (0, 2):
              ...     model.reset()
              ...     model.Params.Presolve = level
              ...     model.optimize()
              ...     print(level, model.ObjVal, model.IterCount)
              0 1.0 1.0
              2 1.0 0.0

      - name: PreSparsify
        type: int
        default: 0
        min: 0
        max: 1
        sample: 1
        summary: Whether presolve applies the sparsify reduction to a MIP.
        description: |
          On some models it leaves the presolved matrix with far fewer non-zeros.
        values:
          0: "Off"
          1: "On"
        see_also: [Presolve, AggFill]

      - name: ResultFile
        type: string
        default: ""
        sample: result.sol
        summary: A file to write when the solve ends.
        description: |
          The suffix decides what goes into it:

          - `.sol`: the value of every variable
          - `.mst`: the values of the integer variables
          - `.bas`: the simplex basis
        see_also: [LogFile]
        examples:
          - title: Save the solution
            code: |
              >>> from pathlib import Path
              >>> x = model.addVar(lb=3, obj=2, name="x")
              >>> model.Params.ResultFile = "result.sol"
              >>> model.optimize()
              >>> Path("result.sol").read_text().splitlines()
              ['# Objective value = 6', 'x 3']

      - name: Threads
        type: int
        default: 0
        min: 0
        max: NProc
        sample: 1
        summary: How many threads the parallel algorithms use.
        description: |
          It applies to parallel barrier and to parallel MIP.
        values:
          0: One thread for each logical core
        see_also: [Method]
