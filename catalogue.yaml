format: 1
id: gurobi
title: Gurobi Optimizer parameters
description: |
  The settings that steer the Gurobi Optimizer, grouped by the part of the solver that they act on.
  This reference is unofficial, and not affiliated with Gurobi.
releases: ["4.x", "13.0", "14.0"]
label: parameter{{ name }}
upstream: https://docs.gurobi.com/projects/optimizer/en/current/reference/parameters.html#parameter{{ name | lower }}
infinity: {int: 2000000000, double: 1e100}
constants:
  NProc: The number of logical cores that the machine has
synonyms:
  - [core, cpu, processor, thread]
  - [quiet, silent, silence, mute, suppress]
  - [stop, terminate, halt, abort, quit]
  - [disable, deactivate, "off"]
  - [limit, cap, max, maximum, restrict]
  - [memory, ram]
  - [folder, directory]
  - [save, write, export, dump]
  - [licence, license]
  - [tolerance, tol]
  - [numerical, numeric, numerics]
  - [trouble, issue, difficulty]
  - [reproducible, repeatable, deterministic]
  - [stuck, stall, hang, stagnate, freeze, plateau]
  - [fast, quick, quickly, speed, accelerate]
  - [slow, slowly, forever, ages, long, sluggish]
  - [initial, starting]
  - [crash, kill, die]
  - [ignore, reject, disregard]
  - [error, exception]
  - [different, differ, vary]
  - [nonconvex, indefinite]
  - [cut, cutting]
  - [tune, tuner, tuning, autotune]
  - [several, multiple, many]
  - [accuracy, precision]
  - [presolve, preprocessing, preprocess]
  - [machine, computer, laptop]
  - [console, terminal, screen, stdout]
  - [optimise, optimize]
  - [optimisation, optimization]
  - [linearise, linearize]
  - [linearisation, linearization]
  - [anonymise, anonymize]
  - [dualise, dualize]
  - [neighbourhood, neighborhood]
  - [mip, milp]
  - [keep, store, retain]
  - [read, retrieve, fetch]
  - [print, show, display]
  - [large, big, huge]
  - [small, tiny]
  - [skip, bypass, omit]
  - [same, identical]
  - [reduce, decrease, fewer, less]
  - [increase, raise, more]
  - [loosen, looser, relax]
  - [choose, select, pick]

# Presence is from the C header's constants as Gurobi.jl (MIT) records them. Defaults are those of each last
# patch release in gurobi-logtools (Apache-2.0). Both were read only for the parameters that 14.0 has.
# TuneTimeLimit's default, and each parameter's `changes`, have the sources that source/checks.md names.
history:
  - release: "9.0"
    before: "13.0"
    gap: true
    unknown: [PreMIQPMethod]
    added: [BestBdStop, BestObjStop, CloudAccessID, CloudHost, CloudPool, CloudSecretKey, ComputeServer,
      CSAPIAccessID, CSAPISecret, CSAppName, CSAuthToken, CSBatchMode, CSClientLog, CSGroup, CSIdleTimeout,
      CSManager, CSPriority, CSQueueTimeout, CSRouter, CSTLSInsecure, Cutoff, ImproveStartNodes,
      ImproveStartTime, IterationLimit, JobID, LogFile, NodefileDir, NodefileStart, NodeLimit, PoolGap,
      ResultFile, ServerPassword, SolFiles, TimeLimit, TokenServer, TuneCriterion, TuneJobs, TuneOutput,
      TuneResults, TuneTimeLimit, TuneTrials, UserName, WorkerPassword, WorkerPool]
    defaults: {AggFill: -1, Aggregate: 1, BarConvTol: 1e-8, BarCorrectors: -1, BarHomogeneous: -1,
      BarIterLimit: 1000, BarOrder: -1, BarQCPConvTol: 1e-6, BQPCuts: -1, BranchDir: 0, CliqueCuts: -1,
      ConcurrentJobs: 0, ConcurrentMIP: 1, CoverCuts: -1, Crossover: -1, CrossoverBasis: 0, CutAggPasses: -1,
      CutPasses: -1, Cuts: -1, DegenMoves: -1, Disconnected: -1, DisplayInterval: 5, DistributedMIPJobs: 0,
      DualReductions: 1, FeasibilityTol: 1e-6, FeasRelaxBigM: 1000000, FlowCoverCuts: -1, FlowPathCuts: -1,
      FuncMaxVal: 1000000, FuncPieceError: 0.001, FuncPieceLength: 0.01, FuncPieceRatio: -1, FuncPieces: 0,
      GomoryPasses: -1, GUBCoverCuts: -1, Heuristics: 0.05, IgnoreNames: 0, IISMethod: -1, ImpliedCuts: -1,
      ImproveStartGap: 0, InfProofCuts: -1, InfUnbdInfo: 0, IntFeasTol: 1e-5, JSONSolDetail: 0,
      LazyConstraints: 0, LogToConsole: 1, MarkowitzTol: 0.0078125, Method: -1, MinRelNodes: -1, MIPFocus: 0,
      MIPGap: 1e-4, MIPGapAbs: 1e-10, MIPSepCuts: -1, MIQCPMethod: -1, MIRCuts: -1, ModKCuts: -1,
      MultiObjMethod: -1, MultiObjPre: -1, NetworkCuts: -1, NodeMethod: -1, NonConvex: -1, NormAdjust: -1,
      NumericFocus: 0, ObjNumber: 0, ObjScale: 0, OptimalityTol: 1e-6, OutputFlag: 1, PartitionPlace: 15,
      PerturbValue: 0.0002, PoolSearchMode: 0, PoolSolutions: 10, PreCrush: 0, PreDepRow: -1, PreDual: -1,
      PreMIQCPForm: -1, PrePasses: -1, PreQLinearize: -1, Presolve: -1, PreSOS1BigM: -1, PreSOS2BigM: -1,
      PreSparsify: -1, ProjImpliedCuts: -1, PSDTol: 1e-6, PumpPasses: -1, QCPDual: 0, Quad: -1, Record: 0,
      RelaxLiftCuts: -1, RINS: -1, RLTCuts: -1, ScaleFlag: -1, ScenarioNumber: 0, Seed: 0, ServerTimeout: 60,
      Sifting: -1, SiftMethod: -1, SimplexPricing: -1, SolutionLimit: Infinity, SolutionNumber: 0,
      StartNodeLimit: -1, StartNumber: 0, StrongCGCuts: -1, SubMIPCuts: -1, SubMIPNodes: 500, Symmetry: -1,
      Threads: 0, TSPort: 41954, UpdateMode: 1, VarBranch: -1, ZeroHalfCuts: -1, ZeroObjNodes: -1}
  - release: "9.1"
    added: [TuneCleanup]
    defaults: {BestBdStop: Infinity, BestObjStop: -Infinity, Cutoff: Infinity, ImproveStartNodes: Infinity,
      ImproveStartTime: Infinity, IntegralityFocus: 0, IterationLimit: Infinity, NodefileStart: Infinity,
      NodeLimit: Infinity, NoRelHeurTime: 0, NoRelHeurWork: 0, PoolGap: Infinity, PoolGapAbs: Infinity,
      PSDCuts: -1, TimeLimit: Infinity}
  - release: "9.5"
    added: [TuneMetric, TuneTargetMIPGap, TuneTargetTime, WLSAccessID, WLSSecret, WLSToken]
    defaults: {CrossoverBasis: -1, LicenseID: 0, LiftProjectCuts: -1, LPWarmStart: 1, MemLimit: Infinity,
      NLPHeur: 1, PreSOS1Encoding: -1, PreSOS2Encoding: -1, WLSTokenDuration: 0, WorkLimit: Infinity}
  - release: "10.0"
    defaults: {NetworkAlg: -1, OBBT: -1, SoftMemLimit: Infinity, SolutionTarget: -1, WLSTokenRefresh: 0.9}
  - release: "11.0"
    added: [TuneDynamicJobs]
    defaults: {ConcurrentMethod: -1, FuncNonlinear: 0, MixingCuts: -1, TuneTimeLimit: Infinity}
  - release: "12.0"
    added: [WLSConfig, WLSProxy]
    defaults: {DualImpliedCuts: -1, FuncNonlinear: 1, ThreadLimit: 0}

explain:
  version: [Gurobi Optimizer version <release> ..., Gurobi <release> (...) logging started..., "Gurobi <release>: ..."]
  log:
    - Set parameter <name> to value <value>
    - Set parameter <name>
    - Changed value of parameter <name> to <value>
    - "Parameter <name> unchanged Value: <value>  ..."
    - Parameter <name> unchanged
  refusals:
    - Unable to set parameter <name> to value <value>
    - Failed to set parameter <name> to value <value> (ignored)...
    - Failed to set parameter <name> to ...
    - Unknown parameter '<name>'...
    - "Warning: unknown parameter <name> in ..."
    - Unable to modify parameter <name> after environment started...
    - Parameter <name> should be set before start...
    - Unable to modify fixed parameter <name>
    - Parameter <name> is fixed, cannot be set to <value> (ignored)...
  not_settings: ["Presolve time: ...", Presolve removed ..., Presolve added ..., "Presolve: All rows ...", "Presolved: ...",
    "Threads  : ...", "Prev: ...", "Cutting planes:", "Crossover log...",
    "Crossover time: ...", Crossover changed status ..., "Root relaxation: ...", "Barrier statistics:", Explored ...,
    Testing candidate parameter set ..., "Baseline parameter set: ..."]
  solves: [Optimize a model with ...]
  resets: [Reset all parameters, resetParams()...]
  lists: ["Non-default parameters:"]
  alternatives: [Improved parameter set ...]
  listed: [<name> <value> (fixed), <name> <value>]
  code:
    - GRBsetparam(..., <name>, <value>
    - .Parameters.<name> = <value>
  typed_code:
    - setParam(<name>, <value>
    - .Params.<name> = <value>
    - .params.<name> = <value>
    - "Env(params={<name>: <value>"
    - GRBsetintparam(..., <name>, <value>
    - GRBsetdblparam(..., <name>, <value>
    - GRBsetstrparam(..., <name>, <value>
  code_constants: {GRB.MAXINT: 2000000000, GRB.BARHOMOGENEOUS_AUTO: -1, GRB.BARHOMOGENEOUS_OFF: 0,
    GRB.BARHOMOGENEOUS_ON: 1, GRB.BARORDER_AMD: 0, GRB.BARORDER_AUTOMATIC: -1, GRB.BARORDER_NESTEDDISSECTION: 1,
    GRB.CUTS_AGGRESSIVE: 2, GRB.CUTS_AUTO: -1, GRB.CUTS_CONSERVATIVE: 1, GRB.CUTS_OFF: 0, GRB.CUTS_VERYAGGRESSIVE: 3,
    GRB.METHOD_AUTO: -1, GRB.METHOD_BARRIER: 2, GRB.METHOD_CONCURRENT: 3, GRB.METHOD_DETERMINISTIC_CONCURRENT: 4,
    GRB.METHOD_DETERMINISTIC_CONCURRENT_SIMPLEX: 5, GRB.METHOD_DUAL: 1, GRB.METHOD_NLBARRIER: 7, GRB.METHOD_NONE: -1,
    GRB.METHOD_PDHG: 6, GRB.METHOD_PRIMAL: 0, GRB.MIPFOCUS_BALANCED: 0, GRB.MIPFOCUS_BESTBOUND: 3,
    GRB.MIPFOCUS_FEASIBILITY: 1, GRB.MIPFOCUS_OPTIMALITY: 2, GRB.PARTITION_CLEANUP: 1, GRB.PARTITION_EARLY: 16,
    GRB.PARTITION_NODES: 2, GRB.PARTITION_ROOTEND: 4, GRB.PARTITION_ROOTSTART: 8, GRB.PRESOLVE_AGGRESSIVE: 2,
    GRB.PRESOLVE_AUTO: -1, GRB.PRESOLVE_CONSERVATIVE: 1, GRB.PRESOLVE_OFF: 0, GRB.SIMPLEXPRICING_AUTO: -1,
    GRB.SIMPLEXPRICING_DEVEX: 2, GRB.SIMPLEXPRICING_PARTIAL: 0, GRB.SIMPLEXPRICING_STEEPEST_EDGE: 1,
    GRB.SIMPLEXPRICING_STEEPEST_QUICK: 3, GRB.VARBRANCH_AUTO: -1, GRB.VARBRANCH_MAX_INFEAS: 2,
    GRB.VARBRANCH_PSEUDO_REDUCED: 0, GRB.VARBRANCH_PSEUDO_SHADOW: 1, GRB.VARBRANCH_STRONG: 3}
  commands: [gurobi_cl, grbtune]
  command_only: [InputFile, ConcurrentSettings, MultiObjSettings, TuneBaseSettings, TuneIgnoreSettings, TuneParams,
    TuneUseFilename]
  before_start: Set before start
  read_only: Read-only
  file: {title: .prm file, line: <name> <value>, strict: true}
  undocumented_prefixes: [GURO_PAR_]
  other_libraries: [baron, cbc, clarabel, clp, copt, cplex, ecos, glpk, highs, ipopt, knitro, mosek, osqp, scip, scs, xpress]
  tool_names: {
    # PuLP
    gapRel: MIPGap, gapAbs: MIPGapAbs, logPath: LogFile, msg: OutputFlag,
    # Pyomo
    rel_gap: MIPGap, abs_gap: MIPGapAbs,
    # JuMP
    TimeLimitSec: TimeLimit, set_time_limit_sec: TimeLimit, NumberOfThreads: Threads,
    # GAMS, and the options that only its link to Gurobi has
    reslim: TimeLimit, optcr: MIPGap, optca: MIPGapAbs, nodlim: NodeLimit,
    mipstart: , varhint: , iis: , indic: , readparams: , writeprob: , names: , rerun: , kappa: ,
    sensitivity: , fixoptfile: , feasopt: , feasoptmode: , solnpool: , tuning: , usebasis: ,
    # AMPL
    lim:time: TimeLimit, timelim: TimeLimit, lim:nodes: NodeLimit, nodelim: NodeLimit, lim:iter: IterationLimit,
    iterlim: IterationLimit, iterlimit: IterationLimit, lim:sol: SolutionLimit, sollimit: SolutionLimit,
    lim:work: WorkLimit, lim:mem: MemLimit, maxmemoryhard: MemLimit, lim:softmem: SoftMemLimit,
    maxmemorysoft: SoftMemLimit, bar:iterlim: BarIterLimit, alg:cutoff: Cutoff,
    mip:bestobjstop: BestObjStop, mip:bestbndstop: BestBdStop, bestbndstop: BestBdStop, mip:gap: MIPGap,
    mip:gapabs: MIPGapAbs, mip:focus: MIPFocus, mip:heurfrac: Heuristics, heurfrac: Heuristics,
    mip:norelheurtime: NoRelHeurTime, mip:norelheurwork: NoRelHeurWork, mip:improvetime: ImproveStartTime,
    improvetime: ImproveStartTime, mip:improvegap: ImproveStartGap, improvegap: ImproveStartGap,
    mip:intfocus: IntegralityFocus, intfocus: IntegralityFocus, mip:inttol: IntFeasTol, inttol: IntFeasTol,
    mip:intfeastol: IntFeasTol, alg:feastol: FeasibilityTol, feastol: FeasibilityTol, lp:opttol: OptimalityTol,
    opttol: OptimalityTol, optimalitytolerance: OptimalityTol, mip:opttol: OptimalityTol, lp:pivtol: MarkowitzTol,
    pivtol: MarkowitzTol, alg:numericfocus: NumericFocus, alg:method: Method, lpmethod: Method,
    mip:nodemethod: NodeMethod, bar:crossover: Crossover, bar:convtol: BarConvTol, bar:homog: BarHomogeneous,
    lp:pricing: SimplexPricing, pre:solve: Presolve, pre:passes: PrePasses, pre:aggregate: Aggregate,
    pre:dualreductions: DualReductions, pre:scale: ScaleFlag, obj:scale: ObjScale, cut:cuts: Cuts,
    cut:passes: CutPasses, mip:symmetry: Symmetry, mip:varbranch: VarBranch, qp:nonconvex: NonConvex,
    qcp:dual: QCPDual, sol:poollimit: PoolSolutions, poollimit: PoolSolutions, ams_limit: PoolSolutions,
    solnlimit: PoolSolutions, sol:poolgap: PoolGap, ams_eps: PoolGap, sol:poolgapabs: PoolGapAbs,
    ams_epsabs: PoolGapAbs, tech:threads: Threads, tech:seed: Seed, tech:outlev: OutputFlag, outlev: OutputFlag,
    tech:logfile: LogFile, tech:logfreq: DisplayInterval, logfreq: DisplayInterval, outfreq: DisplayInterval,
    tech:nodefilestart: NodefileStart, tech:nodefiledir: NodefileDir, tech:resultfile: ResultFile}
  example: |
    Set parameter TimeLimit to value 600
    Set parameter MIPGap to value 0.01
    Set parameter Method to value 2
    Set parameter NonConvex to value 2
    Gurobi Optimizer version 10.0.3 build v10.0.3rc0 (linux64)
    Warning: Model contains large matrix coefficient range
    Time limit reached
    Best objective -, best bound 1.204000000000e+04, gap -
  messages:
    - title: Very large or widely spread matrix coefficients
      match: [Model contains large matrix coefficient]
      advice: >-
        Rounding errors may spoil the answer. Change units and shrink each big-M until the coefficients lie within
        about six powers of ten. Settings, such as `NumericFocus` 1 or `ScaleFlag` 2, only soften the effect.
      parameters: [NumericFocus, ScaleFlag, Aggregate]
      guide: large-coefficients
    - title: Very large variable bounds
      match: [Model contains large bounds]
      advice: >-
        If a huge bound only stands for "no limit", make it infinite. If it is real, measure the variable in larger
        units.
      parameters: [NumericFocus, BarHomogeneous]
      guide: large-coefficients
    - title: Very large objective coefficients
      match: [Model contains large objective coefficients]
      advice: >-
        Express the costs in larger units, or let `ObjScale` -0.5 scale them. If huge weights serve to rank several
        goals, give the model several objectives with priorities instead.
      parameters: [ObjScale, NumericFocus]
      guide: large-coefficients
    - title: Very large right-hand sides
      match: [Model contains large rhs]
      advice: >-
        The feasibility tolerance is absolute, so a constraint of this size is hard to meet within it. Change its
        units, or drop it if it can never bind.
      parameters: [NumericFocus, ScaleFlag]
      guide: large-coefficients
    - title: Very large or widely spread quadratic coefficients
      match: [Model contains large quadratic objective coefficient, Quadratic constraint contains large coefficient,
        Quadratic constraints contain large coefficient]
      advice: >-
        A product magnifies a poor choice of units. Rescale the variables in the quadratic terms so that their values
        are near 1.
      parameters: [NumericFocus, ScaleFlag]
      guide: large-coefficients
    - title: Tiny coefficients were dropped
      match: ["zero or small (< 1e-13) coefficients, ignored"]
      advice: >-
        Coefficients below 1e-13 count as zero. That does no harm if they are rounding noise; if they matter, change
        the units.
      guide: large-coefficients
    - title: Simplex lost accuracy
      match: [Markowitz tolerance tightened, switch to quad precision, variables dropped from basis]
      advice: >-
        Simplex had to repair its basis or move to slower, safer arithmetic. Once is seldom serious. If it recurs,
        look for badly scaled or nearly parallel constraints, and try `NumericFocus` 2 and `ScaleFlag` 2.
      parameters: [NumericFocus, ScaleFlag, Aggregate, Quad, MarkowitzTol]
      guide: simplex-loses-accuracy
    - title: The basis is ill-conditioned
      match: [very big Kappa]
      advice: >-
        A tiny change in the data could move this solution a long way. Check the answer, and look for badly scaled or
        nearly parallel constraints.
      parameters: [NumericFocus, ScaleFlag, Aggregate]
      guide: simplex-loses-accuracy
    - title: The solve failed for numerical reasons
      match: [Numeric error, "Root relaxation: numerical trouble"]
      advice: >-
        Rounding errors kept the algorithm from reaching an answer. Rescale the model, or set `NumericFocus` to 3. If it
        has no quadratic constraints, try another algorithm too, such as `Method` 1.
      parameters: [NumericFocus, Method, ScaleFlag, Aggregate, Presolve]
      guide: simplex-loses-accuracy
    - title: Barrier ran into numerical trouble
      match: [Numerical trouble encountered, Barrier solution is discarded due to poor numerical quality]
      advice: >-
        Barrier could not converge, because the model is badly scaled or has no optimum. Crossover or simplex may
        still finish the solve, so read the log's last lines too. Otherwise try `BarHomogeneous` 1 or, if the model
        has no quadratic constraints, `Method` 1.
      parameters: [BarHomogeneous, NumericFocus, Method, ScaleFlag]
      guide: barrier-does-not-converge
    - title: Barrier suspects that there is no optimum
      match: [Model may be infeasible or unbounded.]
      advice: >-
        The standard barrier algorithm is poor at proving this. Its homogeneous form (`BarHomogeneous` 1) can settle
        it, and so can simplex (`Method` 1) if the model has no quadratic constraints.
      parameters: [BarHomogeneous, Method, DualReductions]
      guide: barrier-does-not-converge
    - title: Barrier stopped short of its tolerance
      match: [Sub-optimal termination]
      advice: >-
        The point that barrier reached may be neither optimal nor quite feasible. Unless crossover went on to an
        optimum, check its violations before you use it. Try `BarHomogeneous` 1 and `NumericFocus` 2.
      parameters: [BarHomogeneous, NumericFocus, Crossover, ScaleFlag, Method]
      guide: barrier-does-not-converge
    - title: No dual values for the quadratic constraints
      match: [failed to compute QCP dual solution]
      advice: >-
        Dual values need an accurate barrier solution. Tighten barrier's tolerance, or stop asking for them if you do
        not use them.
      parameters: [BarQCPConvTol, NumericFocus, QCPDual]
      guide: barrier-does-not-converge
    - title: The solution breaks a constraint or a bound
      match: [max constraint violation (, max bound violation (]
      advice: >-
        In your original model, the solution is out by the amount shown. If that matters in your units, rescale the
        model, raise `NumericFocus`, or make presolve gentler with `Aggregate` 0.
      parameters: [NumericFocus, Aggregate, ScaleFlag, Presolve]
      guide: the-solution-has-violations
    - title: An integer variable is not quite integer
      match: [max integrality violation (]
      advice: >-
        In your original model, a variable is further from an integer than `IntFeasTol` allows. Check that the
        solution still holds when rounded, and shrink each big-M.
      parameters: [IntegralityFocus, NumericFocus, Aggregate]
      guide: the-solution-has-violations
    - title: The LP solution misses its tolerances once scaling is undone
      match: [unscaled primal violation =, unscaled dual violation =]
      advice: >-
        The answer was good enough for Gurobi's scaled copy of the model, but not in your units. Rescale the model
        yourself, or try another kind of scaling or none.
      parameters: [ScaleFlag, NumericFocus, Aggregate]
      guide: the-solution-has-violations
    - title: An integer variable has a huge value
      match: [max integer variable value (]
      advice: >-
        Integrality is unreliable at this size. Bound the variable, count in larger units, or make it continuous.
      guide: the-solution-has-violations
    - title: The cutoff may be what makes the model infeasible
      match: [Model is infeasible]
      caused_by: [Cutoff]
      only_if_set: true
      advice: >-
        A MIP whose solutions are all worse than `Cutoff` can end like this, though its constraints do not conflict.
        Solve it without `Cutoff` first, and look for a conflict only if it is still infeasible.
      parameters: [Cutoff]
      guide: infeasible-or-unbounded
    - title: The model is infeasible
      match: [Infeasible model, Model is infeasible]
      advice: >-
        No point meets every constraint and bound; `computeIIS` finds a set that conflicts. If you know a feasible
        point, suspect the numerics and solve without presolve.
      parameters: [IISMethod, NumericFocus, Presolve]
      guide: infeasible-or-unbounded
    - title: The model is unbounded
      match: [Unbounded model, Model is unbounded]
      advice: >-
        Nothing stops the objective from improving, so look for a missing bound or constraint, or the wrong sense. For
        an LP, `InfUnbdInfo` gives the direction in which it runs away.
      parameters: [InfUnbdInfo]
      guide: infeasible-or-unbounded
    - title: The model is infeasible or unbounded
      match: [Infeasible or unbounded model, Model is infeasible or unbounded]
      advice: >-
        The solver proved that there is no optimum without learning why. To find out which it is, set `DualReductions`
        to 0, reset the model and solve again.
      parameters: [DualReductions, Presolve]
      guide: infeasible-or-unbounded
    - title: The time limit stopped the solve
      match: [Time limit reached]
      caused_by: [TimeLimit]
      advice: >-
        The solve used up `TimeLimit` before it could prove an optimum. If you did not set it, look for a `gurobi.env`
        file, or for a default of your modelling tool.
      parameters: [TimeLimit]
      guide: the-solve-stops-early
    - title: The work limit stopped the solve
      match: [Work limit reached]
      caused_by: [WorkLimit]
      advice: >-
        The solve used up `WorkLimit` before it could prove an optimum. Work is a measure of effort that repeats from
        run to run, as time does not.
      parameters: [WorkLimit]
      guide: the-solve-stops-early
    - title: The node limit stopped the solve
      match: [Node limit reached]
      caused_by: [NodeLimit]
      advice: The search explored as many nodes as `NodeLimit` allows before it could prove an optimum.
      parameters: [NodeLimit]
      guide: the-solve-stops-early
    - title: The solution limit stopped the solve
      match: [Solution limit reached]
      caused_by: [SolutionLimit]
      advice: The search found as many solutions as `SolutionLimit` asks for. The best of them need not be optimal.
      parameters: [SolutionLimit]
      guide: the-solve-stops-early
    - title: An objective limit stopped the solve
      match: [Optimization achieved user objective limit]
      caused_by: [BestObjStop, BestBdStop]
      advice: >-
        A solution reached `BestObjStop`, or the bound reached `BestBdStop`. Neither proves that a solution is optimal.
      parameters: [BestObjStop, BestBdStop]
      guide: the-solve-stops-early
    - title: The iteration limit was reached
      match: [Iteration limit reached]
      caused_by: [IterationLimit, BarIterLimit, PDHGIterLimit, NLBarIterLimit]
      advice: >-
        Raise the limit of the algorithm that was running. If barrier used up its default of 1000 iterations, suspect
        the numerics instead.
      parameters: [IterationLimit, BarIterLimit, BarHomogeneous]
      guide: the-solve-stops-early
    - title: The solve was interrupted
      match: [Solve interrupted]
      advice: No parameter did this. Somebody pressed Ctrl-C, or the program called `terminate`, perhaps in a callback.
      guide: the-solve-stops-early
    - title: An error ended the solve
      match: [Solve interrupted (error code]
      advice: The error's own message, which the program raises or prints, gives the cause.
      guide: the-solve-stops-early
    - title: The solve ended within the gap that you allow
      match: [Optimal solution found (tolerance]
      caused_by: [MIPGap, MIPGapAbs]
      only_if_set: true
      advice: >-
        "Optimal" means that no solution is better by more than the allowed gap. The log's next line gives the gap
        that was reached.
      parameters: [MIPGap, MIPGapAbs]
      guide: the-solve-stops-early
    - title: The solve stopped before any solution was found
      match: ["Best objective -, best bound"]
      only_with: &stops [Time limit reached, Work limit reached, Node limit reached, Solution limit reached,
        Iteration limit reached, Memory limit reached, user objective limit, Solve interrupted]
      advice: >-
        The model may still be feasible. Steer the search towards solutions with `MIPFocus` 1, supply a start, or
        let it run for longer.
      parameters: [MIPFocus, NoRelHeurTime, Heuristics, TimeLimit]
      guide: no-feasible-solution-yet
    - title: The solve stopped with the gap still open
      match: ["Best objective ..., best bound"]
      only_with: *stops
      advice: >-
        The best solution is feasible and can be read, but a better one may exist. If the bound had stalled, try
        `MIPFocus` 2 or 3. If this gap is good enough, `MIPGap` ends the solve there.
      parameters: [MIPFocus, MIPGap, Cuts, Presolve]
      guide: the-bound-will-not-move
    - title: Not every objective was solved to its optimum
      match: [Sub-optimal termination for some objective]
      advice: The pass for one of the objectives ended early. The last lines of that pass say why.
      guide: the-solve-stops-early
    - title: The tuner used up its time
      match: [Tune time limit reached]
      caused_by: [TuneTimeLimit]
      advice: This is how tuning usually ends. With more time, the tuner tests more parameter sets.
      parameters: [TuneTimeLimit]
      guide: the-tuner
    - title: No solution beats the cutoff
      match: [Model objective exceeds cutoff]
      caused_by: [Cutoff]
      advice: >-
        The model may have solutions, but none as good as `Cutoff` demands. Loosen it, or return it to its default.
      parameters: [Cutoff]
      guide: the-solve-stops-early
    - title: The optimum is only a local one
      match: [First-order optimal solution]
      caused_by: [OptimalityTarget]
      advice: >-
        Nonlinear barrier found a point that no small step improves. A better one may lie elsewhere, and
        `OptimalityTarget` 0 searches for the global optimum.
      parameters: [OptimalityTarget]
      guide: non-convex-models
    - title: A local search was asked of a discrete model
      match: [Local optimization cannot be used for discrete problems]
      caused_by: [OptimalityTarget]
      advice: "`OptimalityTarget` 1 is for continuous models with no SOS constraint. Return it to its default."
      parameters: [OptimalityTarget]
      guide: non-convex-models
    - title: Barrier runs in place of the method that was asked for
      match: [Only barrier or NL barrier available, Only barrier available]
      caused_by: [Method]
      advice: >-
        The other algorithms cannot solve this kind of model, such as a continuous one with quadratic constraints. The
        solve goes on, so return `Method` to its default.
      parameters: [Method]
      guide: barrier-does-not-converge
    - title: Lazy constraints were not announced
      match: [Must set LazyConstraints parameter]
      advice: >-
        Set `LazyConstraints` to 1 before the solve. Until then the callback's constraints are dropped, so the answer
        may break them.
      parameters: [LazyConstraints]
      guide: a-setting-is-refused
    - title: A setting was refused
      match: [Failed to set parameter, Unable to set parameter, "Unknown parameter '", "Warning: unknown parameter"]
      advice: >-
        The name is misspelt, or the value is not one that the parameter takes. In code that is an error. In a file the
        line is skipped, and the solve goes on without it.
      guide: a-setting-is-refused
    - title: Memory ran out
      match: [Out of memory, Solve interrupted (error code 10001)]
      caused_by: [MemLimit]
      advice: >-
        The machine's memory, or `MemLimit`, was used up. Use fewer threads. Then try `Method` 1 if it failed in an LP
        or at the root, or `NodefileStart` 0.5 if the tree was large.
      parameters: [Threads, Method, NodefileStart, SoftMemLimit, MemLimit]
      guide: memory-runs-out
    - title: The soft memory limit was reached
      match: [Memory limit reached]
      caused_by: [SoftMemLimit]
      advice: >-
        The solve stopped at `SoftMemLimit`, and any solutions that it found can be read. To get further, raise that
        limit or use less memory.
      parameters: [SoftMemLimit, Threads, NodefileStart, Method]
      guide: memory-runs-out
    - title: A non-convex quadratic model was refused
      match: [Q not PSD, Q matrix is not positive semi-definite, Quadratic equality constraints are non-convex,
        "10021: Quadratic equality constraints"]
      caused_by: [NonConvex]
      advice: >-
        Set `NonConvex` to 2 to solve it anyway; from 11.0 the default does so too. If the model should be convex,
        check its signs, and raise `PSDTol` only when the adjustment asked for is tiny.
      parameters: [NonConvex, PSDTol]
      guide: non-convex-models
    - title: A non-convex model is being solved by branching
      match: [Continuous model is non-convex -- solving as a MIP]
      advice: >-
        The search for a global optimum can be slow, and tight bounds on the variables in products help it. If the
        model should be convex, set `NonConvex` to 1 to get an error instead.
      parameters: [NonConvex, MIPGap, OptimalityTarget]
      guide: non-convex-models
    - title: A MIP start was not used
      match: [User MIP start did not produce a new incumbent solution, User MIP start violates constraint]
      advice: >-
        The start breaks a constraint, could not be completed, or is no better than a solution already found. If it
        leaves variables unset, raise `StartNodeLimit`.
      parameters: [StartNodeLimit, StartTimeLimit, SubMIPNodes]
      guide: a-start-is-not-used
    - title: There is no solution to read
      match: ["Unable to retrieve attribute 'X'", "Unable to retrieve attribute 'ObjVal'"]
      advice: >-
        Check `Status` and `SolCount` first. If a limit ended the solve, allow more time or set `MIPFocus` to 1. If
        the model is infeasible or unbounded, `DualReductions` 0 tells you which.
      parameters: [MIPFocus, TimeLimit, DualReductions]
      guide: a-result-cannot-be-read
    - title: There are no dual values to read
      match: ["Unable to retrieve attribute 'Pi'", "Unable to retrieve attribute 'QCPi'", "Unable to retrieve attribute 'RC'"]
      advice: >-
        Only a solved convex model without integer variables has them. If it has quadratic constraints, set `QCPDual`
        to 1 before the solve.
      parameters: [QCPDual]
      guide: a-result-cannot-be-read
    - title: There is no ray or proof of infeasibility to read
      match: ["Unable to retrieve attribute 'UnbdRay'", "Unable to retrieve attribute 'FarkasDual'",
        "Unable to retrieve attribute 'FarkasProof'"]
      advice: Set `InfUnbdInfo` to 1 before the solve. The model must be an LP that is unbounded or infeasible.
      parameters: [InfUnbdInfo, DualReductions]
      guide: a-result-cannot-be-read
    - title: The model has no conflict to find
      match: [Cannot compute IIS on a feasible model]
      advice: >-
        If the solve said "infeasible or unbounded", the model is unbounded; `DualReductions` 0 confirms it. If it said
        "infeasible", the model is on the edge of the tolerances, so raise `NumericFocus`.
      parameters: [DualReductions, NumericFocus, IISMethod, FeasibilityTol]
      guide: infeasible-or-unbounded
    - title: The model is too large for the licence
      match: [Model too large for size-limited license]
      advice: >-
        Gurobi is using the small licence that comes with gurobipy, and no setting lifts its limit. If you have
        another, point `GRB_LICENSE_FILE` at its file, or name it with these parameters.
      parameters: [WLSAccessID, WLSSecret, LicenseID, TokenServer]
      guide: licence-and-server-errors
    - title: There is no valid licence for this machine and user
      match: [No Gurobi license found, HostID mismatch, User name mismatch, License expired, license not valid for Gurobi version]
      advice: >-
        Check which `gurobi.lic` is being read, and renew it if need be. A container or a cluster needs a licence that
        is not tied to one machine: a Web License Service licence, or a token server.
      parameters: [WLSAccessID, WLSSecret, LicenseID, TokenServer]
      guide: licence-and-server-errors
    - title: Too many sessions use the licence
      match: [Too many sessions]
      advice: >-
        Close each environment when you are done with it. A session can count until its token expires, so keep
        `WLSTokenDuration` short.
      parameters: [WLSTokenDuration, WLSTokenRefresh]
      guide: licence-and-server-errors
    - title: The token server cannot be reached
      match: [Failed to connect to token server]
      advice: Check the server's name, that it is running, and that no firewall blocks its port.
      parameters: [TokenServer, TSPort, ServerTimeout]
      guide: licence-and-server-errors
    - title: A parameter was set too late
      match: [Unable to modify parameter ... after environment started, Parameter ... should be set before start]
      advice: Make an empty environment, set the parameter on it, and only then start it.
      guide: licence-and-server-errors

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
      error = GRBstartenv(env);  /* once every parameter is set */
      {% else %}
      error = GRBset{{ type | lower }}param(GRBgetenv(model), {{ symbol }}, {{ value }});
      {% endif %}
    block: |
      {% if "Set before start" in tags %}
      error = GRBemptyenv(&env);
      error = GRBset{{ type | lower }}param(env, {{ symbol }}, {{ value }});
      error = GRBstartenv(env);
      error = GRBnewmodel(env, &model, "model", 0, NULL, NULL, NULL, NULL, NULL);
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
      env.start();  // once every parameter is set
      {% else %}
      model.set({{ symbol }}, {{ value }});
      {% endif %}
    block: |
      {% if "Set before start" in tags %}
      GRBEnv env(true);
      env.set({{ symbol }}, {{ value }});
      env.start();
      GRBModel model(env);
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
      env.start();  // once every parameter is set
      {% else %}
      model.set({{ symbol }}, {{ value }});
      {% endif %}
    block: |
      {% if "Set before start" in tags %}
      GRBEnv env = new GRBEnv(true);
      env.set({{ symbol }}, {{ value }});
      env.start();
      GRBModel model = new GRBModel(env);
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
      env.Start();  // once every parameter is set
      {% else %}
      model.Set({{ symbol }}, {{ value }});
      {% endif %}
    block: |
      {% if "Set before start" in tags %}
      GRBEnv env = new GRBEnv(true);
      env.Set({{ symbol }}, {{ value }});
      env.Start();
      GRBModel model = new GRBModel(env);
      {% else %}
      model.Set({{ symbol }}, {{ value }});
      {% endif %}

  - id: python
    title: Python
    preferred: true
    lexer: python
    name: GRB.Param.{{ name }}
    known_names: {Threads: GRB.Param.Threads, MIPGap: GRB.Param.MIPGap}
    literals: {infinity: GRB.INFINITY}
    example: |
      {% if "Read-only" in tags %}
      >>> env = gp.Env(empty=True)  # no job exists until you call env.start()
      >>> env.getParam({{ symbol }})
      {% elif "Set before start" in tags %}
      >>> env = gp.Env(empty=True)  # call env.start() once every parameter is set
      >>> env.setParam({{ symbol }}, {{ value }})
      >>> env.getParam({{ symbol }})
      {% else %}
      >>> model.setParam({{ symbol }}, {{ value }})
      >>> model.Params.{{ name }}
      {% endif %}
      {{ printed }}
    block: |
      import gurobipy as gp
      from gurobipy import GRB

      {% if "Set before start" in tags %}
      env = gp.Env(empty=True)
      env.setParam({{ symbol }}, {{ value }})
      env.start()
      model = gp.Model(env=env)
      {% else %}
      model.setParam({{ symbol }}, {{ value }})
      {% endif %}
    # Examples write files, so each one gets a folder of its own. One that uses a deprecated call fails.
    setup: |
      import os
      import tempfile
      import warnings

      import gurobipy as gp
      from gurobipy import GRB

      _filters = warnings.catch_warnings(action="error", category=DeprecationWarning)
      _filters.__enter__()
      _quiet = gp.Env(params={"OutputFlag": 0})
      model = gp.Model(env=_quiet)
      _home, _scratch = os.getcwd(), tempfile.TemporaryDirectory()
      os.chdir(_scratch.name)
    cleanup: |
      model.dispose()
      _quiet.dispose()
      os.chdir(_home)
      _scratch.cleanup()
      _filters.__exit__()

categories:
  - id: termination
    title: Termination
    description: |
      Limits that end a solve early. A solve that runs into one normally reports a status other than optimal,
      but one that closes its optimality gap far enough counts as optimal.
    parameters:
      - name: BarIterLimit
        type: int
        default: 1000
        min: 0
        max: Infinity
        unit: iterations
        sample: 50
        tags: [Barrier only]
        summary: Stop after this many barrier iterations.
        keywords: [max barrier iterations, interior point iteration limit, barrier runs forever, cap barrier steps,
          barrier iteration limit reached, too many barrier iterations, ipm iterations,
          barrier performed iterations]
        description: |
          A solve that hits the limit ends with status `ITERATION_LIMIT`, unless {param:ref}`Crossover` then
          finishes the job: crossover still runs, and can turn the status into `OPTIMAL`. To end barrier sooner,
          loosening {param:ref}`BarConvTol` is nearly always the better way. A callback may change the limit
          during the solve, though a remote server can be slow to notice.
        see_also: [BarConvTol, IterationLimit]
        also_in: [barrier]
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
        earlier:
          "4.x":
            also_in: []
            default: Infinity
            description: |
              A solve that hits the limit ends with a non-optimal status. Simplex iterations are capped
              separately, by {param:ref}`IterationLimit`.

      - name: BestBdStop
        type: double
        default: Infinity
        min: -Infinity
        max: Infinity
        since: "13.0"
        sample: 100
        tags: [MIP only]
        summary: Stop once the objective bound reaches this value.
        keywords: [target bound, stop when bound reaches, lower bound threshold, upper bound threshold,
          dual bound limit, prove no solution is better than, stop when the lower bound is high enough,
          stop once the bound is positive, achieved user objective limit]
        description: |
          Use it when you need only proof that no solution can beat some figure. The solve ends with status
          `USER_OBJ_LIMIT` when the bound (`ObjBound`) has risen to the value in a minimisation, or fallen to it in
          a maximisation. Leave a little slack, since rounding can hold the bound just short of an exact target.
        see_also: [BestObjStop, Cutoff, MIPGap]

      - name: BestObjStop
        type: double
        default: -Infinity
        min: -Infinity
        max: Infinity
        since: "13.0"
        sample: 100
        tags: [MIP only]
        summary: Stop once a solution reaches this objective value.
        keywords: [target objective, good enough solution, stop when objective reaches, objective threshold,
          objective limit, known optimum, goal value, stop at a given cost, acceptable objective value,
          USER_OBJ_LIMIT, status 15, stop as soon as the objective is below,
          stop when a solution is better than a threshold, target value, early termination at objective value,
          stop at negative reduced cost column, achieved user objective limit]
        description: |
          Use it when you know what is good enough and need no proof of optimality. The first solution that matches
          or beats the value ends the solve, with status `USER_OBJ_LIMIT`. Leave a little slack, since rounding can
          hold the objective just short of an exact target.
        see_also: [BestBdStop, SolutionLimit, Cutoff, MIPGap]
        examples:
          - title: Accept a start that is good enough, though the optimum is 21
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[8, 11, 6, 4])
              >>> model.ModelSense = GRB.MAXIMIZE
              >>> _ = model.addConstr(5*x[0] + 7*x[1] + 4*x[2] + 3*x[3] <= 14)
              >>> for i, start in enumerate([1, 1, 0, 0]):
              ...     x[i].Start = start
              >>> model.Params.Presolve = 0  # or presolve solves so small a model
              >>> model.Params.BestObjStop = 18.5
              >>> model.optimize()
              >>> model.Status == GRB.USER_OBJ_LIMIT, model.ObjVal
              (True, 19.0)

      - name: Cutoff
        type: double
        default: Infinity
        default_note: -Infinity when maximising
        min: -Infinity
        max: Infinity
        sample: 100
        summary: Reject solutions whose objective is worse than this value.
        keywords: [discard worse solutions, ignore solutions worse than, known upper bound, known lower bound,
          prune nodes, objective bound, only better than, must beat a value, upper cutoff,
          provide a bound on the objective, known objective value, bound on objective, objective cutoff,
          objective exceeds cutoff, status 6, prune with a heuristic value, cutup, cutlo, primal bound,
          root relaxation cutoff]
        description: |
          You still get the optimum if it matches or beats the cutoff. If it does not, there is no solution to
          read, and the solve ends with status `CUTOFF`. A MIP can also end as `INFEASIBLE`, above all when the
          cutoff is far beyond the optimum, so that status does not prove that the constraints conflict.
        see_also: [BestObjStop, BestBdStop, MIPGap]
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
        earlier:
          "4.x":
            description: |
              You still get the optimum if it beats the cutoff. If it does not, the solve ends with status
              `CUTOFF`.
            see_also: [MIPGap, SolutionLimit]

      - name: IterationLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: iterations
        sample: 10000
        summary: Stop after this many simplex iterations.
        keywords: [max iterations, maxiter, number of iterations, simplex pivots, limit pivots, iteration count,
          iteration limit reached, status 7, simplex iteration limit, itlim]
        description: |
          Iterations in crossover and in a MIP solve count too. A solve that hits the limit ends with status
          `ITERATION_LIMIT`. Barrier iterations are capped separately, by {param:ref}`BarIterLimit`.
        see_also: [BarIterLimit, TimeLimit, WorkLimit]
        also_in: [simplex]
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
        earlier:
          "4.x":
            also_in: []
            description: |
              A solve that hits the limit ends with a non-optimal status. Barrier iterations are capped
              separately, by {param:ref}`BarIterLimit`.
            see_also: [BarIterLimit, TimeLimit]

      - name: MemLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: GB
        sample: 8
        summary: Fail as soon as memory use passes this amount.
        keywords: [out of memory, hard memory limit, max memory, memory cap, memory usage, limit RAM, memory error,
          abort on memory, gigabytes, OUT_OF_MEMORY, error 10001, memory limit, maximum RAM, RAM]
        description: |
          Every allocation is checked, and the one that crosses the limit raises the error `OUT_OF_MEMORY`, after
          which no solution can be read. To stop with a status and keep what has been found, use
          {param:ref}`SoftMemLimit` instead. The total covers all threads and every model in the environment, with
          1 GB counted as 1,000,000,000 bytes. With several threads, the point of failure can vary from run to run.
        see_also: [SoftMemLimit, NodefileStart, Threads]

      - name: NodeLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: nodes
        sample: 1000
        tags: [MIP only]
        summary: Stop after exploring this many nodes of the search tree.
        keywords: [max nodes, number of nodes, branch and bound nodes, tree size, root node only, stop after root,
          no branching, node count, nodes explored, node limit reached, status 8, solve only the root node,
          limit branch and bound tree, root bound only, nodelim, maximum explored nodes,
          stop at the root relaxation, stop early]
        description: |
          A solve that hits the limit ends with status `NODE_LIMIT`; with several threads it may overshoot a little.
          Although it is a count, the parameter is a double. A callback may change it during the solve, though a
          remote server can be slow to notice.

          The solve may stop before it has any solution, so check that `SolCount` is above 0 before you read
          one.
        see_also: [TimeLimit, WorkLimit, SolutionLimit]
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
        earlier:
          "4.x":
            description: |
              A solve that hits the limit ends with a non-optimal status. Although it is a count, the parameter is
              a double.
            see_also: [TimeLimit, SolutionLimit]

      - name: SoftMemLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: GB
        sample: 8
        summary: Stop cleanly when memory use passes this amount.
        common: true
        keywords: [out of memory, memory limit, max memory, memory usage, too much RAM, process killed, crash,
          stop gracefully, keep best solution when memory runs out, memory budget, swapping, gigabytes,
          memory limit reached, MEM_LIMIT, status 17, OOM killer, kernel dies, exceeded job memory, bad_alloc,
          MemoryError, cap RAM, RAM, memory, return the incumbent when memory is full]
        description: |
          The solve ends with status `MEM_LIMIT`. Unlike with {param:ref}`MemLimit`, you can still read its
          solutions, and resume a MIP. Leave some headroom: the check happens only where a clean stop is
          possible, so use can overshoot. Every model and thread in the environment counts towards the
          total, and with several threads the stopping point can vary between runs. A gigabyte here is
          1,000,000,000 bytes.

          The solve may stop before it has any solution, so check that `SolCount` is above 0 before you read
          one.
        see_also: [MemLimit, NodefileStart, Threads]

      - name: SolutionLimit
        type: int
        default: Infinity
        min: 1
        max: Infinity
        unit: solutions
        sample: 1
        tags: [MIP only]
        summary: Stop after finding this many feasible solutions.
        keywords: [first feasible solution, stop at first solution, any feasible solution, first incumbent,
          just feasibility, max number of incumbents, stop after n solutions, do not need optimal,
          first integer solution, satisfiability, solution limit reached, status 10,
          stop as soon as it finds a solution, only need a feasible point, feasibility problem,
          check feasibility only, return the first solution found, stop early]
        description: |
          A solve that hits the limit ends with status `SOLUTION_LIMIT`. When any feasible solution will do, use 1,
          and consider setting {param:ref}`MIPFocus` to 1 as well, for its extra heuristics.

          The limit never makes the solver look for more solutions: for that, see {param:ref}`PoolSearchMode`.
          To lift it again in Python, use `GRB.MAXINT`. As with every int parameter, `GRB.INFINITY` raises
          `OverflowError`.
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
        earlier:
          "13.0":
            description: |
              A solve that hits the limit ends with status `SOLUTION_LIMIT`. Use 1 when any feasible solution will
              do: that value, and no other, also brings in extra heuristics to find one sooner.

              The limit never makes the solver look for more solutions: for that, see
              {param:ref}`PoolSearchMode`. To lift it again in Python, use `GRB.MAXINT`. As with every int
              parameter, `GRB.INFINITY` raises `OverflowError`.
          "4.x":
            description: |
              Use 1 when any feasible solution will do. A solve that hits the limit ends with a non-optimal
              status.

      - name: TimeLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: seconds
        sample: 60
        summary: Stop after this much wall-clock time.
        common: true
        keywords: [timeout, time out, stop after, max runtime, maximum time, run time, solve time, seconds, minutes,
          hours, deadline, time budget, duration, takes too long, runs forever, stop early, best solution so far,
          elapsed time, interrupt, give up after, how long, wall clock, cap solving time, time limit reached,
          status 9, maxtime, max seconds, tilim, tmlim, limit running time, abort after an hour,
          maximum computation time, never finishes, cpu time limit, walltime, time]
        description: |
          A solve that hits the limit ends with status `TIME_LIMIT`. Gurobi still has to work out the attributes of
          the result, so `Runtime` can come out above the limit. Nor does a second solve, limited to that `Runtime`,
          have to stop at the same point. A callback may change the limit during the solve, though a remote server
          can be slow to notice.

          Time can run out before any solution is found. Check that `SolCount` is above 0 before you read one:
          otherwise `X` raises an error, and a MIP's `ObjVal` is infinite.
        see_also: [WorkLimit, NodeLimit, IterationLimit, SolutionLimit]
        examples:
          - &timelimit-example
            title: Run out of time, then carry on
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
          - title: Check for a solution before reading it
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.TimeLimit = 0
              >>> model.optimize()
              >>> model.SolCount, model.ObjVal
              (0, inf)
              >>> x[0].X
              Traceback (most recent call last):
              AttributeError: Unable to retrieve attribute 'X'
        earlier:
          "4.x":
            description: |
              A solve that hits the limit ends with a non-optimal status. Every run time in Gurobi is elapsed
              time, not processor time.
            see_also: [NodeLimit, IterationLimit, SolutionLimit]
            examples: [*timelimit-example]

      - name: WorkLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: work units
        sample: 60
        summary: Stop after this much work, a repeatable measure of effort.
        keywords: [deterministic time limit, reproducible stop, repeatable termination, deterministic ticks,
          machine independent limit, effort budget, same result with time limit, deterministic timeout, work units,
          work limit reached, status 16, dettilim, deterministic time, fair benchmark across machines,
          same stopping point on every machine]
        description: |
          Use it in place of {param:ref}`TimeLimit` when runs must be reproducible: the same model, settings
          and hardware always stop at the same place, with status `WORK_LIMIT`. As a very loose guide, a
          unit is a second on one CPU thread; on a GPU it can be far less, such as a hundredth of that. The
          solver runs on to a repeatable stopping point and then computes its attributes, so `Work` can end
          up above the limit. There may be no solution yet, so check `SolCount` before you read one.

          You can change the limit mid-solve from a `PRESOLVE`, `SIMPLEX`, `BARRIER`, `MIP`, `MIPSOL`,
          `MIPNODE` or `MULTIOBJ` callback. A remote server may be slow to apply the change.
        see_also: [TimeLimit, NodeLimit, IterationLimit]
        examples:
          - title: Run out of work, then finish the solve
            code: |
              >>> x = model.addVars(3, vtype=GRB.BINARY, obj=[3, 4, 5])
              >>> cover = model.addConstr(2 * x[0] + 3 * x[1] + 4 * x[2] >= 5)
              >>> model.Params.WorkLimit = 0
              >>> model.optimize()
              >>> model.Status == GRB.WORK_LIMIT
              True
              >>> model.Params.WorkLimit = 60
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL
              True

  # These two only list parameters whose entries stand in other categories.
  - id: logging
    title: Logging and output
    description: |
      What Gurobi prints, and the files that it writes. {param:ref}`OutputFlag` turns the whole log off, and
      {param:ref}`LogToConsole` only its copy on the screen.
    parameters: []

  - id: threads
    title: Threads and concurrency
    description: |
      How many cores and machines a solve uses, and what runs side by side on them. For most models,
      {param:ref}`Threads` is the only one that matters.
    parameters: []

  - id: algorithms
    title: Choice of algorithm
    description: |
      Which algorithm solves a model, and how. {param:ref}`Method` makes the main choice.
    parameters: []

  - id: tolerances
    title: Tolerances
    description: |
      How far a solution may stray from exact feasibility or optimality and still be accepted.
    parameters:
      - name: BarConvTol
        type: double
        default: 1e-8
        min: 0
        max: 1
        sample: 1e-4
        tags: [Barrier only]
        summary: Stop barrier once it is this close to optimal.
        keywords: [barrier tolerance, barrier convergence, interior point accuracy, barrier gap, duality gap,
          stop barrier earlier, barrier precision, barrier stalls near the end, interior point tolerance,
          complementarity tolerance, loosen barrier, less accurate LP solution faster, QP accuracy, ipm tolerance]
        description: |
          Barrier reports `OPTIMAL` once the relative gap between its two objectives, the relative primal and dual
          infeasibilities and complementarity are within this tolerance. A tighter value can take more iterations,
          but often gives a more accurate point and sometimes a shorter crossover. A looser one helps when the last
          iterations crawl, at the risk of a longer crossover. With quadratic constraints,
          {param:ref}`BarQCPConvTol` applies instead.
        see_also: [BarQCPConvTol, BarIterLimit, Crossover]
        also_in: [barrier]
        earlier:
          "4.x":
            also_in: []
            min: 1e-10
            description: |
              Barrier has converged once its primal and dual objectives agree to within this relative tolerance.
            see_also: [BarIterLimit, Crossover]

      - name: BarQCPConvTol
        type: double
        default: 1e-6
        min: 0
        max: 1
        since: "13.0"
        sample: 1e-8
        tags: [Barrier only]
        summary: Stop barrier on a QCP once it is this close to optimal.
        keywords: [QCP tolerance, SOCP accuracy, cone convergence, quadratic constraint precision,
          failed to compute QCP dual, inaccurate barrier solution, second-order cone tolerance,
          conic solver accuracy, QCP convergence]
        description: |
          On a model with quadratic constraints, barrier reports `OPTIMAL` once complementarity, the relative
          primal-dual objective gap and the relative infeasibilities (primal and dual) fall below this value.
          A smaller value can buy accuracy, at the risk that barrier never gets there.
        see_also: [BarConvTol, QCPDual]
        also_in: [barrier]

      - name: FeasibilityTol
        type: double
        default: 1e-6
        min: 1e-9
        max: 0.01
        sample: 1e-7
        summary: Count a constraint as met if its violation is at most this.
        common: true
        keywords: [constraint violation, constraint violated, constraint tolerance, primal tolerance,
          solution violates constraints, constraint not satisfied, bound violation, slightly infeasible,
          slightly negative value, epsilon, precision, accuracy, allowed slack, loosen constraints,
          stricter constraints, feastol, feasibility tolerance, primal feasibility,
          max constraint violation exceeds tolerance, equality holds only approximately, eprhs,
          variable slightly outside its bounds, infeasible by a tiny amount, tighten constraint tolerance]
        description: |
          This is the primal tolerance, and it holds for every constraint. A tighter value can shrink violations,
          but may cost a numerically hard model many more iterations. Its dual counterpart is
          {param:ref}`OptimalityTol`.

          It is absolute: the same amount is allowed whether a constraint's numbers are tiny or huge. So choose
          units that keep your quantities well above it, and not so large that rounding alone exceeds it.
        see_also: [OptimalityTol, IntFeasTol, NumericFocus]
        examples:
          - &feasibilitytol-example
            title: Accept a small violation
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
          - title: See that the tolerance takes no account of scale
            code: |
              >>> x = model.addVar()
              >>> need = model.addConstr(x >= 0)
              >>> for most, least in [(1e-7, 5e-7), (1e6, 1e6 + 0.001)]:
              ...     x.UB, need.RHS = most, least
              ...     model.reset()
              ...     model.optimize()
              ...     print(f"{least / most - 1:.7%} over:", model.Status == GRB.OPTIMAL)
              400.0000000% over: True
              0.0000001% over: False
        earlier:
          "4.x":
            description: |
              This is the primal tolerance, and it holds for every constraint. Its dual counterpart is
              {param:ref}`OptimalityTol`.
            see_also: [OptimalityTol, IntFeasTol]
            examples: [*feasibilitytol-example]

      - name: IntFeasTol
        type: double
        default: 1e-5
        min: 1e-9
        max: 0.1
        sample: 1e-6
        tags: [MIP only]
        summary: Let an integer variable be this far from a whole number.
        common: true
        keywords: [integer tolerance, integrality tolerance, binary not exactly 0 or 1, not exactly integer,
          fractional value, almost integer, non-integer result, 0.9999, rounding, integrality violation,
          binary has decimals, near zero binary, integer variable is fractional, integer feasibility,
          max integrality violation, 0.99999, 0.999999, 1.0000001, 1e-6 instead of 0, epint,
          integer variable returns a decimal, binary is not 0 or 1]
        description: |
          A value passes as integral if its distance to the closest integer is below this tolerance, so solution
          values need not be exactly whole. A very tight tolerance can slow the solve a great deal, while a loose
          one seldom speeds it up.

          Read such values with `round`, never with `int` or `==`. A large coefficient magnifies the slack, so
          that a binary which is nearly 0 can still switch something on: see {param:ref}`IntegralityFocus`.
        see_also: [IntegralityFocus, FeasibilityTol]
        examples:
          - title: See a binary that rounds to 0 let 5 units through
            code: |
              >>> is_open = model.addVar(vtype=GRB.BINARY, obj=100)
              >>> flow = model.addVar(lb=5)
              >>> _ = model.addConstr(flow <= 1e6 * is_open)
              >>> is_open.Start, flow.Start = 5e-6, 5
              >>> model.Params.Presolve = 0  # or presolve mends so small a model
              >>> for tolerance in (1e-5, 1e-7):
              ...     model.reset()
              ...     model.Params.IntFeasTol = tolerance
              ...     model.optimize()
              ...     print(round(is_open.X), flow.X)
              0 5.0
              1 5.0
        earlier:
          "4.x":
            description: |
              A value passes as integral if its distance to the closest integer is below this tolerance, so
              solution values need not be exactly whole.
            see_also: [FeasibilityTol]
            examples: []

      - name: MarkowitzTol
        type: double
        default: 0.0078125
        min: 1e-4
        max: 0.999
        sample: 0.1
        summary: Set the threshold for choosing pivots in simplex.
        keywords: [pivot tolerance, LU factorisation, singular basis, pivoting stability,
          variables dropped from basis, pivot threshold]
        description: |
          A higher threshold means less numerical error when the basis is factorised. It costs speed, and only now
          and then cures a numerical problem.
        see_also: [NumericFocus, Quad, ScaleFlag]
        earlier:
          "4.x":
            description: |
              The threshold keeps numerical error in check. Raising it costs speed, and only now and then cures a
              numerical problem.
            see_also: [Quad, ScaleFlag]

      - name: MIPGap
        type: double
        default: 1e-4
        min: 0
        max: Infinity
        sample: 0.01
        tags: [MIP only]
        summary: Stop once the relative optimality gap is below this value.
        common: true
        keywords: [optimality gap, relative gap, gap tolerance, percent, within 1% of optimal,
          percentage from optimum, near optimal, good enough, close to optimal, approximate solution, suboptimal,
          stop early, accept gap, exact optimum, true optimum, zero gap, solution quality, stopping criterion,
          mip tolerance, ratio gap, optcr, optimal but a better solution exists, not really optimal, 5 percent gap,
          optimality tolerance for MIP, gap, mip_rel_gap, relative mip gap, epgap, optimal solution found tolerance,
          stop at 2% gap, acceptable gap, solve to proven optimality, terminate at gap, relgap,
          objective differs from another solver, best objective best bound gap]
        description: |
          The gap is `|incumbent - bound| / |incumbent|`, where the incumbent is the objective of the best solution
          so far, so 0.01 means 1%. A solve that stops this way is reported as optimal.

          With an incumbent of 0 the gap is infinite, unless the bound is 0 too, which makes it 0. While incumbent
          and bound differ in sign, a better solution can widen the gap. {param:ref}`MIPGapAbs` has neither quirk.

          A constant in the objective counts towards the incumbent, so a large one makes poor solutions pass.
          The gap also ends the global search on a non-convex model, even if all its variables are continuous.
          Do not confuse the parameter with the attribute `model.MIPGap`, which reports the gap that was
          reached.
        see_also: [MIPGapAbs, TimeLimit]
        also_in: [termination, mip]
        examples:
          - &mipgap-example
            title: Settle for a solution within 50% of the bound
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> model.Params.MIPGap = 0.5
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL, 0 < model.MIPGap <= 0.5
              (True, True)
          - title: See a constant make a poor solution pass as optimal
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[-8, -11, -6, -4])
              >>> _ = model.addConstr(5 * x[0] + 7 * x[1] + 4 * x[2] + 3 * x[3] <= 14)
              >>> for i, start in enumerate([1, 0, 0, 0]):  # worth -8; the best is -21
              ...     x[i].Start = start
              >>> model.Params.Presolve = 0  # or presolve may solve it first
              >>> for constant in (0, 1_000_000):
              ...     model.reset()
              ...     model.ObjCon = constant
              ...     model.optimize()
              ...     print(model.Status == GRB.OPTIMAL, model.ObjVal - constant)
              True -21.0
              True -8.0
          - title: Stop early on a continuous, non-convex model
            code: |
              >>> x = model.addVars(5, ub=1)
              >>> _ = model.addConstr(x.sum() <= 2.5)
              >>> products = sum((i + 1) * x[i] * x[(i + 1) % 5] for i in range(5))
              >>> model.setObjective(products, GRB.MAXIMIZE)
              >>> model.Params.MIPGap = 0.5
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL, model.MIPGap > 0.1
              (True, True)
        earlier:
          "4.x":
            description: |
              The gap is the distance between the two objective bounds, as a fraction of the upper one, so 0.01
              means 1%. A solve that stops this way is reported as optimal.
            examples: [*mipgap-example]
            also_in: []

      - name: MIPGapAbs
        type: double
        default: 1e-10
        min: 0
        max: Infinity
        sample: 5
        tags: [MIP only]
        summary: Stop once the absolute optimality gap is below this value.
        keywords: [absolute gap, absolute tolerance, gap in objective units, within a fixed amount,
          difference between bound and incumbent, dollars from optimal, objective near zero, optca, mip_abs_gap,
          epagap, absgap, allowable gap, absolute optimality gap, stop within one unit of the bound]
        description: |
          The gap is the distance between the two objective bounds, in the objective's own units. A solve that
          stops this way is reported as optimal.

          Meeting either this gap or {param:ref}`MIPGap` ends the solve. To be sure of the absolute one, set the
          relative one to 0.
        see_also: [MIPGap]
        also_in: [termination]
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
        earlier:
          "4.x":
            description: |
              The gap is the distance between the two objective bounds, in the objective's own units. A solve that
              stops this way is reported as optimal.
            also_in: []

      - name: OptimalityTol
        type: double
        default: 1e-6
        min: 1e-9
        max: 0.01
        sample: 1e-7
        summary: Set the dual feasibility tolerance, applied to reduced costs.
        keywords: [dual tolerance, reduced cost tolerance, dual feasibility, dual violation, negative reduced cost,
          LP optimality, tiny objective coefficients, dual infeasibility, simplex convergence, optimality tolerance,
          epopt, max dual violation exceeds tolerance, reduced costs have the wrong sign]
        description: |
          Simplex and crossover accept a solution as optimal only when no reduced cost promises an improvement this
          large. The primal counterpart is {param:ref}`FeasibilityTol`.
        see_also: [FeasibilityTol]
        earlier:
          "4.x":
            description: |
              A solution counts as optimal only when no reduced cost promises an improvement this large. The
              primal counterpart is {param:ref}`FeasibilityTol`.

      - name: PSDTol
        type: double
        default: 1e-6
        min: 0
        max: Infinity
        sample: 1e-4
        tags: [Quadratic only]
        summary: Perturb Q by up to this much to make it positive semi-definite.
        keywords: [positive semidefinite tolerance, nearly convex, diagonal adjustment, small negative eigenvalue,
          covariance matrix, almost positive semidefinite, matrix is PSD up to rounding]
        description: |
          In a QP, QCP, MIQP or MIQCP with a Q matrix that narrowly fails to be positive semi-definite, Gurobi
          adjusts the diagonal by up to this amount. If that is not enough, the model counts as non-convex, and by
          default is solved as such, which is slower. Only with {param:ref}`NonConvex` at 0 or 1 does the solve
          fail, with error `Q_NOT_PSD`.
        see_also: [NonConvex]
        earlier:
          "4.x":
            description: |
              In a QP or MIQP whose Q matrix narrowly fails to be positive semi-definite, Gurobi adjusts the
              diagonal by up to this amount. If that is not enough, the solve fails with error
              `GRB_ERROR_Q_NOT_PSD`.
            see_also: []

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
        tags: [Continuous only]
        summary: Compute an unbounded ray or a proof of infeasibility.
        keywords: [Farkas certificate, Farkas dual, unbounded ray, extreme ray, dual ray, infeasibility certificate,
          infeasibility proof, Benders feasibility cut, unbounded direction, which variable is unbounded,
          FarkasProof, Benders decomposition, Farkas lemma, duals of an infeasible LP, status 5, UnbdRay,
          FarkasDual, root relaxation unbounded]
        description: |
          Switch this on before solving an LP. If it is unbounded, read the ray from attribute `UnbdRay`; if it is
          infeasible, read the proof from `FarkasDual` and `FarkasProof`. Both need a simplex basis, so you get
          neither when barrier reaches the verdict before crossover. Merely to tell infeasible from unbounded,
          {param:ref}`DualReductions` is much cheaper.
        values:
          0: "Off"
          1: Compute the ray or the proof
        see_also: [DualReductions, IISMethod]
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
        earlier:
          "4.x":
            tags: []
            description: |
              Switch this on before solving, and simplex or crossover will leave evidence of why a model has no
              optimum. For an unbounded model, read the ray from attribute `GRB_DBL_ATTR_UNBDRAY`. For an
              infeasible one, read the proof from `GRB_DBL_ATTR_FARKASDUAL` and `GRB_DBL_ATTR_FARKASPROOF`.
            see_also: [IISMethod]

      - name: LPWarmStart
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [Continuous only]
        summary: Choose how an LP solve uses a starting basis or start vectors.
        keywords: [warm start, hot start, reuse basis, starting basis, initial basis, advanced basis, re-solve LP,
          reoptimise, start from previous solution, presolve with warm start, column generation, basis ignored,
          reuse previous LP solve, PStart, DStart, VBasis, CBasis, warm start simplex, LP warm-start use basis,
          discard basis, crush start vectors, resolve after changing the model, warm start LP,
          invalid warm-start basis discarded]
        description: |
          A start is a basis (the attributes `VBasis` and `CBasis`), vectors (`PStart` and `DStart`), or both, and
          is always given for the original model. Choose 2 to have a warm start without giving up presolve: a basis
          is first turned into vectors, and the vectors are mapped to the presolved model. Even with presolve off,
          2 favours the vectors where 1 favours the basis. Only LPs are affected.

          What happens next depends on {param:ref}`Method`:

          - **Simplex** with 1 starts from your basis if there is one. Otherwise it builds a crash basis, guided by
            `PStart` (primal simplex) or `DStart` (dual simplex).
          - **Barrier** skips its iterations and goes straight to crossover from the vectors. They take precedence
            over a basis only if you give both `PStart` and `DStart`.
          - **PDHG** iterates from the vectors, and derives them from the basis if you give none.
        values:
          -1: The same as 2 for PDHG, and as 1 for every other method
          0: Ignore the start
          1: Apply the start to the original model, bypassing presolve
          2: Apply the start to the presolved model
        see_also: [Method, Presolve, Crossover]
        changes:
          "13.0": >-
            The new default, -1, acts as 2 for PDHG and as 1, the old default, for every other algorithm.

      - name: NetworkAlg
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        tags: [Continuous only]
        summary: Choose whether to solve network LPs with network simplex.
        keywords: [network simplex, min cost flow, network flow, transportation problem, assignment problem,
          pure network LP]
        description: |
          Only a linear program with network structure qualifies. Turning this on does nothing for any other
          model.
        values:
          -1: Automatic
          0: "Off"
          1: On, where the LP is a network problem
        see_also: [Method]

      - name: NormAdjust
        type: int
        default: -1
        min: -1
        max: 3
        sample: 1
        summary: Choose the variant of the pricing norm that simplex uses.
        keywords: [pricing norm, edge weights]
        description: |
          Gurobi identifies the variants by number alone. A change seldom gains much.
        values:
          -1: Automatic
          0: Variant 0
          1: Variant 1
          2: Variant 2
          3: Variant 3
        see_also: [SimplexPricing]
        earlier:
          "4.x":
            description: |
              Gurobi identifies the variants by number alone.

      - name: PerturbValue
        type: double
        default: 2e-4
        min: 0
        max: Infinity
        sample: 0.001
        summary: Set the size of the perturbation that simplex applies.
        keywords: [degeneracy, cycling, simplex stalls, perturbation, degenerate LP, simplex makes no progress,
          anti-cycling]
        description: |
          Simplex perturbs the problem only when it stalls, so a change here often makes no difference.
        see_also: [Method]
        earlier:
          "4.x":
            max: 0.01
            description: |
              It matters only when simplex needs to perturb the problem.

      - name: Quad
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Run simplex in quadruple precision.
        keywords: [quad precision, extended precision, higher precision arithmetic, 128 bit, long double,
          floating point, switch to quad precision, quadruple precision, double precision is not enough]
        description: |
          The extra precision can rescue a numerically hard model, but may be much slower. It needs a processor that
          supports it, as the usual Intel ones do; elsewhere the setting is ignored.
        values:
          -1: Automatic
          0: "Off"
          1: "On"
        see_also: [NumericFocus, MarkowitzTol]
        earlier:
          "4.x":
            description: null
            see_also: [MarkowitzTol]

      - name: Sifting
        type: int
        default: -1
        min: -1
        max: 2
        sample: 1
        tags: [Simplex only]
        summary: Choose where dual simplex uses sifting.
        keywords: [many more columns than rows, many variables few constraints, wide LP, working set, sprint,
          sifting, millions of columns]
        description: |
          Sifting can pay on an LP that has far more variables than constraints: as a rule, at least 100 times as
          many. Only dual simplex sifts, and whatever you set here, it skips sifting that would plainly do worse.
        values:
          -1: Automatic
          0: "Off"
          1: "Moderate: for LP models and at the root of a MIP"
          2: "Aggressive: wherever dual simplex runs, MIP nodes included"
        see_also: [SiftMethod, Method]
        earlier:
          "4.x":
            description: |
              Sifting often pays on an LP that has many times more variables than constraints. Only dual simplex
              sifts, and whatever you set here, it skips sifting that would plainly do worse.

      - name: SiftMethod
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [Simplex only]
        summary: Choose the LP algorithm for the sub-problems of sifting.
        keywords: [sifting algorithm, sifting subproblem]
        description: |
          It matters only while dual simplex is sifting, whether by its own choice or because {param:ref}`Sifting`
          asks for it. A change seldom gains much.
        values:
          -1: Automatic
          0: Primal simplex
          1: Dual simplex
          2: Barrier
        see_also: [Sifting]
        earlier:
          "4.x":
            description: |
              It matters only while dual simplex is sifting, whether by its own choice or because
              {param:ref}`Sifting` asks for it.

      - name: SimplexPricing
        type: int
        default: -1
        min: -1
        max: 3
        sample: 2
        summary: Choose the rule by which simplex prices variables.
        keywords: [pivot rule, steepest edge, devex, pricing strategy, entering variable, partial pricing,
          Dantzig rule, dual pricing, pivoting rule]
        description: |
          A change seldom gains much.
        values:
          -1: Automatic
          0: Partial pricing
          1: Steepest edge
          2: Devex
          3: Quick-start steepest edge
        see_also: [NormAdjust]
        earlier:
          "4.x":
            description: null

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
        tags: [Barrier only]
        summary: Cap the central corrections in each barrier iteration.
        keywords: [centrality corrections, predictor corrector, Gondzio]
        description: |
          The automatic choice is usually good, but a fixed number can often beat it on one particular model.
        values:
          -1: Automatic, from the features of the problem
        see_also: [BarIterLimit, BarConvTol]
        earlier:
          "4.x":
            tags: []
            description: null

      - name: BarHomogeneous
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        tags: [Barrier only]
        summary: Choose whether barrier runs in its homogeneous form.
        keywords: [homogeneous self-dual, barrier numerical trouble, barrier fails, barrier diverges,
          barrier does not converge, barrier detect infeasibility, suboptimal termination, homogeneous algorithm,
          numerical trouble encountered, sub-optimal termination, status 13, interior point fails to converge,
          barrier may be infeasible or unbounded, self-dual embedding]
        description: |
          Turn it on when you suspect that a model is infeasible or unbounded: the homogeneous form is good at
          detecting both. The price is a slightly longer solve.
        values:
          -1: Only for the node relaxations of a MIP
          0: "Off"
          1: "On"
        see_also: [Method, NodeMethod, DualReductions]

      - name: BarOrder
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Choose the ordering that reduces fill in barrier's sparse matrix.
        keywords: [Cholesky ordering, fill-in, nested dissection, minimum degree, ordering is slow, ordering time,
          AMD, METIS, barrier stuck at ordering, factorisation ordering, elapsed ordering time]
        description: |
          It applies to barrier and to nonlinear barrier, and to nothing else. Leave it alone unless ordering
          accounts for much of their time.
        values:
          -1: Automatic
          0: Approximate minimum degree
          1: Nested dissection
        see_also: [Method]
        earlier:
          "13.0":
            tags: [Barrier only]
            description: |
              Leave it alone unless ordering accounts for much of barrier's time.
          "4.x":
            tags: []
            description: null

      - name: Crossover
        type: int
        default: -1
        min: -1
        max: 5
        sample: 0
        summary: Choose how an interior solution is turned into a basic one.
        common: true
        keywords: [skip crossover, disable crossover, no crossover, crossover is slow, interior point solution,
          barrier only, basic solution, vertex solution, corner solution, push phase, stuck after barrier,
          turn off crossover, barrier without crossover, do not need a basis, DPushes remaining, PPushes remaining,
          crossover log, crossover takes forever, simplex clean-up after barrier, analytic centre,
          restart crossover, slow after barrier has finished, getting a basis is slow]
        description: |
          Crossover follows barrier, PDHG or nonlinear barrier on an LP; QP, QCP and NLP models have none. It pushes
          the primal and the dual variables to their bounds, one kind after the other, and then simplex clears up
          any infeasibility that is left. Without it the solution tends to be less accurate, and the solver may
          iterate longer to make up for that. At the root of a MIP, 0 works only if {param:ref}`Method` and
          {param:ref}`NodeMethod` both choose barrier.

          The library also accepts 5, but its help gives that value no meaning.

          With crossover off there is no basis, so `VBasis`, `CBasis` and sensitivity ranges such as `SAObjUp`
          cannot be read. Dual values still can.
        values:
          -1: Automatic
          0: "Off: return the interior solution"
          1: Push dual, then primal, and finish with primal simplex
          2: Push dual, then primal, and finish with dual simplex
          3: Push primal, then dual, and finish with primal simplex
          4: Push primal, then dual, and finish with dual simplex
        see_also: [CrossoverBasis, SolutionTarget, Method, PDHGEarlyCrossover]
        also_in: [algorithms]
        changes:
          "13.0": >-
            It also applies after PDHG.
          "14.0": >-
            It also applies after nonlinear barrier, when that solves an LP.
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
        earlier:
          "13.0":
            description: |
              Crossover follows barrier or PDHG; QP and QCP models have none. It pushes the primal and the dual
              variables to their bounds, one kind after the other, and then simplex clears up any infeasibility that
              is left. Without it the solution tends to be less accurate, and the solver may iterate longer to make
              up for that. At the root of a MIP, 0 works only if {param:ref}`Method` and {param:ref}`NodeMethod`
              both choose barrier.

              The library also accepts 5, but its help gives that value no meaning.

              With crossover off there is no basis, so `VBasis`, `CBasis` and sensitivity ranges such as
              `SAObjUp` cannot be read. Dual values still can.
            see_also: [CrossoverBasis, SolutionTarget, Method]
          "4.x":
            also_in: []
            max: 4
            description: |
              After barrier, crossover pushes the primal and the dual variables to their bounds, one kind after
              the other, and then finishes with simplex. The value fixes both the order and the kind of simplex.
              QP models have no crossover.
            see_also: [CrossoverBasis, Method]

      - name: CrossoverBasis
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Choose how crossover builds its starting basis.
        keywords: [crossover initial basis, crossover unstable, crossover restarts, restart crossover,
          building initial crossover basis, variables added to crossover basis]
        description: |
          Try 1 if crossover runs into numerical trouble, and you can spare the time. The setting matters only
          when barrier, PDHG or nonlinear barrier solves an LP.
        values:
          -1: Automatic
          0: Quickly
          1: "Carefully: can be far slower, but is often numerically more stable"
        see_also: [Crossover]
        changes:
          "9.5": >-
            The new value -1 lets the solver choose, and is the default. Set 0 for the quick start that used to
            be the default.
        earlier:
          "13.0":
            tags: [Barrier only]
            description: |
              Try 1 if crossover runs into numerical trouble, and you can spare the time.
          "4.x":
            default: 0
            min: 0
            tags: []
            description: null
            values:
              0: Quickly
              1: "Carefully: can be far slower, but is often numerically more stable"

      - name: QCPDual
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        summary: Compute dual values for a quadratically constrained model.
        keywords: [quadratic constraint duals, shadow prices, dual variables, Lagrange multipliers, SOCP duals,
          cone duals, KKT, duals of a QCP, dual values, marginal prices, duals of second-order cone constraints,
          duals, QCPi, Pi, duals of a QCQP, sensitivity of a quadratic model]
        description: |
          Turn it on before solving if you mean to read `Pi` or `QCPi`. Otherwise leave it off, as the extra
          step can be slow.

          One quadratic constraint is enough to withhold `Pi` from the linear ones too. The global search on a
          non-convex model gives no duals, whatever you set: see {param:ref}`NonConvex`.
        values:
          0: "Off"
          1: "On"
        see_also: [BarQCPConvTol]
        examples:
          - title: Read the dual value of a quadratic constraint
            code: |
              >>> x = model.addVar()
              >>> model.setObjective(x, GRB.MAXIMIZE)
              >>> disc = model.addConstr(x * x <= 4)
              >>> model.Params.QCPDual = 1
              >>> model.optimize()
              >>> round(x.X, 2), round(disc.QCPi, 2)
              (2.0, 0.25)

  - id: pdhg
    title: PDHG
    description: |
      Primal-dual hybrid gradient (PDHG) is an algorithm for linear programs that can run on a GPU.
      Select it by setting {param:ref}`Method` to 6. These parameters decide where it runs and when it
      stops.
    parameters:
      - name: PDHGAbsTol
        type: double
        default: 1e-6
        min: 1e-9
        max: 0.01
        since: "13.0"
        sample: 1e-4
        tags: [PDHG only]
        summary: Bound the absolute residuals that PDHG accepts as feasible.
        keywords: [first-order absolute tolerance, PDLP absolute residual, PDHG feasibility tolerance]
        description: |
          Passing either this test or that of {param:ref}`PDHGRelTol` is enough, and the relative one tends
          to pass first. So to make a tighter value count, set {param:ref}`PDHGRelTol` to 0. PDHG stops only
          once the objective gap meets {param:ref}`PDHGConvTol` as well.
        see_also: [PDHGRelTol, PDHGConvTol]
        also_in: [tolerances]

      - name: PDHGConvTol
        type: double
        default: 1e-6
        min: 0
        max: 1
        since: "13.0"
        sample: 1e-4
        tags: [PDHG only]
        summary: Bound the relative primal-dual objective gap at which PDHG stops.
        keywords: [first-order convergence, PDLP gap, PDHG accuracy]
        description: |
          A small gap alone does not end the run: the primal and dual residuals must also meet either
          {param:ref}`PDHGAbsTol` or {param:ref}`PDHGRelTol`. Loosen them together to get a rough answer
          sooner.
        see_also: [PDHGAbsTol, PDHGRelTol, PDHGIterLimit]
        also_in: [tolerances]

      - name: PDHGEarlyCrossover
        type: double
        default: 2
        min: 0
        max: 16
        since: "14.0"
        sample: 3
        tags: [PDHG only]
        summary: Start crossover this many powers of ten short of PDHG's tolerances.
        keywords: [concurrent crossover, start crossover sooner]
        description: |
          Crossover runs on extra threads while PDHG carries on. With a value of 3 and tolerances of 1e-6,
          the first thread starts at an accuracy of 1e-3. PDHG may then iterate beyond its tolerances to
          give further threads a starting point. Nothing starts early if {param:ref}`SolutionTarget` is 1,
          unless you turn {param:ref}`Crossover` on yourself.
        values:
          0: Start crossover only when PDHG has finished
        see_also: [Crossover, SolutionTarget, PDHGConvTol]

      - name: PDHGGPU
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        tags: [PDHG only]
        summary: Choose whether PDHG runs on the GPU or the CPU.
        keywords: [GPU, graphics card, CUDA, NVIDIA, hardware acceleration, solve on GPU, run on GPU, cuPDLP, H100,
          GPU acceleration, video card]
        description: |
          The GPU needs suitable hardware and Gurobi's GPU build, which is a separate download. This
          parameter does not select PDHG: for that, set {param:ref}`Method` to 6, or give the PDHG heuristic
          a budget with {param:ref}`PDHGMIPHeurTime`, {param:ref}`PDHGMIPHeurWork` or
          {param:ref}`PDHGMIPHeurSolutions`. Gurobi lists the parameter as unavailable on Compute Server and
          Instant Cloud, though the automatic setting uses a Compute Server worker's GPU.
        values:
          -1: CPU, except on a Compute Server worker with a GPU
          0: CPU
          1: GPU
        see_also: [Method, PDHGMIPHeurTime, WorkLimit]
        changes:
          "14.0": >-
            The new default, -1, uses the GPU on a Compute Server worker that has one, and the CPU elsewhere.
            Set 0 to stay on the CPU always.
        earlier:
          "13.0":
            default: 0
            min: 0
            description: |
              The GPU needs suitable hardware and a build of Gurobi that supports it. This parameter does not
              select PDHG: for that, set {param:ref}`Method` to 6. You cannot use it with Compute Server or
              Instant Cloud.
            values:
              0: CPU
              1: GPU
            see_also: [Method, WorkLimit]

      - name: PDHGIterLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: iterations
        sample: 100000
        tags: [PDHG only]
        summary: Stop PDHG after this many iterations.
        keywords: [first-order iteration limit, PDLP iterations]
        description: |
          With crossover off, reaching the limit ends the solve with status `ITERATION_LIMIT`.
          {param:ref}`Crossover` and {param:ref}`PDHGEarlyCrossover` decide whether and when crossover runs.
        see_also: [PDHGConvTol, Crossover, TimeLimit]
        also_in: [termination]
        earlier:
          "13.0":
            description: |
              With {param:ref}`Crossover` off, reaching the limit ends the solve with status `ITERATION_LIMIT`.
              Otherwise crossover takes over from wherever PDHG stopped.

      - name: PDHGRelTol
        type: double
        default: 1e-6
        min: 0
        max: Infinity
        since: "13.0"
        sample: 1e-4
        tags: [PDHG only]
        summary: Bound the relative residuals that PDHG accepts as feasible.
        keywords: [first-order relative tolerance, PDLP relative residual]
        description: |
          Passing either this test or that of {param:ref}`PDHGAbsTol` is enough, and this one tends to pass
          first. PDHG stops only once the objective gap meets {param:ref}`PDHGConvTol` as well.
        values:
          0: Judge feasibility by `PDHGAbsTol` alone
        see_also: [PDHGAbsTol, PDHGConvTol]
        also_in: [tolerances]

  - id: nonlinear-barrier
    title: Nonlinear barrier
    description: |
      Nonlinear barrier finds a local optimum of a smooth, continuous model, usually sooner than a
      global search would finish. Ask for it with {param:ref}`OptimalityTarget`. These parameters steer
      it and decide when it stops.
    parameters:
      - name: NLBarCFeasTol
        type: double
        default: 1e-8
        min: 1e-12
        max: 0.1
        since: "13.0"
        sample: 1e-6
        tags: [Nonlinear barrier only]
        summary: Bound the complementarity error that nonlinear barrier accepts.
        keywords: [NLP complementarity, complementary slackness]
        description: |
          A point counts as a local optimum only when it passes this test and those of
          {param:ref}`NLBarPFeasTol` and {param:ref}`NLBarDFeasTol`. The test sees the model after presolve
          and scaling, so the error that you measure on your own model can differ.
        see_also: [NLBarPFeasTol, NLBarDFeasTol, OptimalityTarget]
        also_in: [tolerances]
        earlier:
          "13.0":
            description: |
              A point counts as a local optimum only when it passes this test and those of
              {param:ref}`NLBarPFeasTol` and {param:ref}`NLBarDFeasTol`. The test sees the model after presolve
              and scaling, so the error that you measure on your own model can differ.

              This is a preview feature: it is supported, but later releases may change it incompatibly.

      - name: NLBarDFeasTol
        type: double
        default: 1e-6
        min: 1e-12
        max: 0.1
        since: "13.0"
        sample: 1e-4
        tags: [Nonlinear barrier only]
        summary: Bound the dual feasibility error that nonlinear barrier accepts.
        keywords: [NLP dual tolerance, stationarity]
        description: |
          A point counts as a local optimum only when it passes this test and those of
          {param:ref}`NLBarPFeasTol` and {param:ref}`NLBarCFeasTol`. The test sees the model after presolve
          and scaling, so the error that you measure on your own model can differ.
        see_also: [NLBarPFeasTol, NLBarCFeasTol, OptimalityTarget]
        also_in: [tolerances]
        earlier:
          "13.0":
            description: |
              A point counts as a local optimum only when it passes this test and those of
              {param:ref}`NLBarPFeasTol` and {param:ref}`NLBarCFeasTol`. The test sees the model after presolve
              and scaling, so the error that you measure on your own model can differ.

              This is a preview feature: it is supported, but later releases may change it incompatibly.

      - name: NLBarInitMu
        type: double
        default: 1
        min: 1e-8
        max: Infinity
        since: "14.0"
        sample: 0.001
        tags: [Nonlinear barrier only]
        summary: Set the barrier parameter that nonlinear barrier starts from.
        keywords: [initial mu, NLP warm start]
        description: |
          If you supply a starting point that is nearly optimal, try lowering both this and
          {param:ref}`NLBarStartPush`.

          This is a preview feature: it is supported, but later releases may change it incompatibly.
        see_also: [NLBarStartPush, OptimalityTarget]

      - name: NLBarIterLimit
        type: int
        default: 10000
        min: 0
        max: Infinity
        since: "13.0"
        unit: iterations
        sample: 500
        tags: [Nonlinear barrier only]
        summary: Stop nonlinear barrier after this many iterations.
        keywords: [NLP iterations, local solver iteration limit, nonlinear interior point iterations]
        description: |
          A solve that runs out of iterations ends with status `ITERATION_LIMIT`. The ordinary barrier
          algorithm has its own limit, {param:ref}`BarIterLimit`.
        see_also: [BarIterLimit, OptimalityTarget, TimeLimit]
        also_in: [termination]
        earlier:
          "13.0":
            default: 1000
            description: |
              A solve that runs out of iterations ends with status `ITERATION_LIMIT`. The ordinary barrier
              algorithm has its own limit, {param:ref}`BarIterLimit`.

              This is a preview feature: it is supported, but later releases may change it incompatibly.

      - name: NLBarPFeasTol
        type: double
        default: 1e-6
        min: 1e-12
        max: 0.1
        since: "13.0"
        sample: 1e-4
        tags: [Nonlinear barrier only]
        summary: Bound the primal feasibility error that nonlinear barrier accepts.
        keywords: [NLP primal tolerance, local solver feasibility]
        description: |
          A point counts as a local optimum only when it passes this test and those of
          {param:ref}`NLBarDFeasTol` and {param:ref}`NLBarCFeasTol`. The test sees the model after presolve
          and scaling, so the error that you measure on your own model can differ.
        see_also: [NLBarDFeasTol, NLBarCFeasTol, OptimalityTarget]
        also_in: [tolerances]
        earlier:
          "13.0":
            description: |
              A point counts as a local optimum only when it passes this test and those of
              {param:ref}`NLBarDFeasTol` and {param:ref}`NLBarCFeasTol`. The test sees the model after presolve
              and scaling, so the error that you measure on your own model can differ.

              This is a preview feature: it is supported, but later releases may change it incompatibly.

      - name: NLBarStartPush
        type: double
        default: 0.01
        min: 1e-12
        max: Infinity
        since: "14.0"
        sample: 1e-4
        tags: [Nonlinear barrier only]
        summary: Move your starting point at least this far inside its bounds.
        keywords: [bound push, NLP initial point]
        description: |
          A variable with two finite bounds is pushed no further than halfway between them. To keep more of
          a nearly optimal start, lower both this and {param:ref}`NLBarInitMu`.

          This is a preview feature: it is supported, but later releases may change it incompatibly.
        see_also: [NLBarInitMu, OptimalityTarget]

  - id: scaling
    title: Scaling
    description: |
      The solver rescales a model to make its arithmetic better behaved, and undoes the scaling before
      it reports a solution. Look here when coefficients span many orders of magnitude, or a solution
      violates your constraints by too much.
    parameters:
      - name: ObjScale
        type: double
        default: 0
        min: -1
        max: Infinity
        sample: -0.5
        summary: Scale the objective to avoid numerical trouble.
        keywords: [objective scaling, large objective coefficients, huge costs, divide objective,
          normalise objective, model contains large objective coefficients, objective range, objective is huge]
        description: |
          Meant for objectives whose coefficients are very large or very small. A positive value is the divisor
          itself. A negative value gives a power of the largest coefficient to divide by: -0.5 means its square
          root.

          Use it with care: a solution that only just meets {param:ref}`OptimalityTol` when scaled can have large
          dual violations once unscaled. It works best on coefficients of like size. If they span a wide range,
          consider splitting the objective into several.
        values:
          -1: Divide by the largest objective coefficient
          0: Automatic
        see_also: [ScaleFlag, OptimalityTol, NumericFocus]
        also_in: [simplex]
        earlier:
          "4.x":
            category: simplex
            summary: Scale the objective down to avoid numerical error.
            description: |
              Meant for objectives with very large coefficients. A positive value is the divisor itself. A
              negative value gives a power of the largest coefficient to divide by: -0.5 means its square root.
            values:
              0: Automatic
            see_also: [ScaleFlag]
            also_in: []

      - name: ScaleFlag
        type: int
        default: -1
        min: -1
        max: 3
        sample: 0
        summary: Choose how the model's rows and columns are scaled.
        keywords: [scaling, badly scaled, rescale matrix, coefficient range, large and small coefficients,
          equilibration, geometric mean, unscaled violation, disable scaling, orders of magnitude, poor scaling,
          wide range of coefficients, matrix scaling, row and column scaling, unscaled primal violation,
          unscaled dual violation, matrix range, aggressive scaling, automatic scaling]
        description: |
          Scaling makes the constraint matrix numerically better behaved and usually speeds up the solve. It is
          undone before you see the solution, which can then show larger constraint violations; 0 may reduce them.
          On a numerically hard model, try 2 if coefficients vary widely within rows or columns. Only experiment
          will tell whether 1 or 3 helps.
        values:
          -1: Automatic
          0: "Off"
          1: Scaling method 1
          2: Geometric mean scaling
          3: Scaling method 3
        see_also: [ObjScale, NumericFocus]
        also_in: [simplex]
        earlier:
          "4.x":
            category: simplex
            default: 1
            min: 0
            max: 1
            summary: Turn scaling of the model on or off.
            description: null
            values:
              0: "Off"
              1: "On"
            see_also: [ObjScale]
            also_in: []

  - id: mip
    title: MIP
    description: |
      Settings for the search on models with integer variables: its strategy, branching, heuristics and use of
      memory.
    sections:
      Strategy: What the search aims at, and when it gives up the proof to look only for better solutions.
      Heuristics: Heuristics look for solutions without proving anything about them.
      Branching and nodes: How the tree is built, and how the relaxation at each node is solved.
      MIP starts: A MIP start is a solution, whole or partial, that you supply in the `Start` attribute.
      Quadratic and nonlinear models: A non-convex model is solved by branching, even if it has no integer variable.
      Memory and files: What the search writes to disk while it runs.
    parameters:
      - name: MIPFocus
        type: int
        default: 0
        min: 0
        max: 3
        sample: 1
        tags: [MIP only]
        section: Strategy
        summary: Steer the search towards solutions, proof or the bound.
        common: true
        keywords: [emphasis, search strategy, find feasible solution quickly, no feasible solution found,
          no incumbent, cannot find a solution, good solutions fast, prove optimality, bound not moving,
          bound stuck, bound improves slowly, gap not closing, gap stuck, gap not decreasing, improve lower bound,
          feasibility over optimality, speed up MIP, MIP is slow, plateau, faster, mip emphasis, mipemphasis,
          focus on feasibility, focus on optimality, best bound not improving, lower bound stalls, dual bound slow,
          solution count 0, no solution found within the time limit,
          finds the optimum early but takes long to prove it, large gap, close the gap,
          good solution rather than proof, solve MIP faster, no incumbent after hours, still no solution,
          gap unchanged for hours, cannot find a first solution]
        description: |
          Choose 1 when you want feasible solutions soon, and 2 when good ones come easily but the proof does not.
          Try 3 when the best bound crawls or stands still.
        values:
          0: Balanced, between good solutions and proof of optimality
          1: Favour finding feasible solutions
          2: Favour proving optimality
          3: Concentrate on moving the best bound
        see_also: [Heuristics, ImproveStartGap, ImproveStartTime]
        earlier:
          "4.x":
            tags: []
            description: null

      - name: ImproveStartGap
        type: double
        default: 0
        min: 0
        max: Infinity
        sample: 0.1
        tags: [MIP only]
        section: Strategy
        summary: Seek only better solutions once the gap is below this value.
        keywords: [polishing at a gap, switch to improvement at gap, give up on proof, polish once the gap is small]
        description: |
          Part-way through the search, the solver can retune itself to stop working on the best bound and put
          everything into improving the solution. This trigger is a relative optimality gap: with 0.1, the
          switch comes when the gap drops under 10%.
        see_also: [ImproveStartTime, ImproveStartNodes, ImproveStartWork, MIPFocus]
        earlier:
          "4.x":
            tags: []
            see_also: [ImproveStartTime, MIPFocus]

      - name: ImproveStartNodes
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: nodes
        sample: 10000
        tags: [MIP only]
        section: Strategy
        summary: Seek only better solutions after this many nodes.
        keywords: [polishing after nodes, switch to improvement after nodes]
        description: |
          Past this point the search stops working on the bound, so use it when a good solution matters more than a
          proof of optimality. The switch needs a feasible solution, and waits for the first if there is none yet.
        see_also: [ImproveStartGap, ImproveStartTime, ImproveStartWork, MIPFocus]

      - name: ImproveStartTime
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: seconds
        sample: 600
        tags: [MIP only]
        section: Strategy
        summary: Seek only better solutions after this much time.
        keywords: [solution polishing, polish, improve incumbent, improvement phase, switch strategy after a time,
          give up proving optimality, stop working on the bound after some time,
          focus on improving the solution later, resetting heuristic parameters to focus on improving solution,
          polishaftertime]
        description: |
          Part-way through the search, the solver can retune itself to stop working on the best bound and put
          everything into improving the solution. This trigger is the time since the solve began. If there is no
          feasible solution by then, the switch waits for the first one.
        see_also: [ImproveStartGap, ImproveStartNodes, ImproveStartWork, MIPFocus]
        earlier:
          "4.x":
            tags: []
            description: |
              Part-way through the search, the solver can retune itself to stop working on the best bound and put
              everything into improving the solution. This trigger is the time since the solve began.
            see_also: [ImproveStartGap, MIPFocus, TimeLimit]

      - name: ImproveStartWork
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: work units
        sample: 100
        tags: [MIP only]
        section: Strategy
        summary: Seek only better solutions after this much work.
        keywords: [deterministic polishing, switch to improvement after work]
        description: |
          It acts like {param:ref}`ImproveStartTime`, but counts in the units of {param:ref}`WorkLimit` instead of
          seconds. Past this point the search stops working on the bound. The switch needs a feasible solution, and
          waits for the first if there is none yet.
        see_also: [ImproveStartTime, ImproveStartNodes, ImproveStartGap, WorkLimit]

      - name: IntegralityFocus
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        section: Strategy
        summary: Prefer solutions that stay feasible when integers are rounded.
        keywords: [trickle flow, big M, big-M leak, strict integrality, exact integers,
          binary is zero but flow is positive, rounded solution infeasible, exploits integer tolerance,
          truly integer, big-M constraint violated, indicator is off but variable is nonzero, tiny binary value,
          leakage, fixed charge not paid]
        description: |
          Turn it on if big-M constraints leak. In `y <= 1e6 * b`, a binary `b` of 0.00001 passes for zero under the
          default {param:ref}`IntFeasTol`, yet lets `y` reach 10: a *trickle flow*. This setting makes such
          solutions much rarer and their violations smaller, though it cannot rule them out. It slows the solve a
          little, whereas tightening the tolerance often costs more and achieves less.
        values:
          0: "Off"
          1: "On"
        see_also: [IntFeasTol, NumericFocus]
        also_in: [tolerances]

      - name: ConcurrentMIP
        type: int
        default: 1
        min: 1
        max: 64
        since: "13.0"
        sample: 2
        tags: [MIP only]
        section: Strategy
        summary: Race this many solves of one MIP on the same machine.
        keywords: [several strategies at once, racing, portfolio, independent solves in parallel,
          multiple seeds in parallel, different settings simultaneously, concurrent MIP,
          try different seeds at the same time, use idle cores]
        description: |
          Each solve follows its own settings, and the first to finish ends the run: on a machine with many cores,
          that variety can beat one search that has them all. The solves get equal shares of {param:ref}`Threads`,
          and there are never more solves than threads. Gurobi varies the settings for you, unless you supply them
          through concurrent environments. The race is not deterministic, so two runs may return different optimal
          solutions. Neither the log nor the callbacks are quite those of an ordinary solve.
        values:
          1: One ordinary solve
        see_also: [ConcurrentJobs, Threads, InheritParams]
        also_in: [threads]

      - name: Heuristics
        type: double
        default: 0.05
        min: 0
        max: 1
        sample: 0.2
        tags: [MIP only]
        section: Heuristics
        summary: Spend this share of a MIP solve on heuristics.
        common: true
        keywords: [heuristic effort, time in heuristics, more heuristics, disable heuristics, turn off heuristics,
          primal heuristics, better incumbents, find feasible solutions, heuristic fraction, pure branch and bound,
          heuristics take too long, spend more time looking for solutions, better solutions sooner,
          incumbent not improving, heuristic frequency, no heuristics, found heuristic solution]
        description: |
          The value is the share of the run time to aim for, so 0.2 means 20%. Raise it to get feasible solutions in
          greater number and of higher quality. The best bound then moves more slowly.
        see_also: [MIPFocus, RINS, NoRelHeurTime]
        earlier:
          "4.x":
            tags: []
            description: |
              Raise it to get feasible solutions in greater number and of higher quality. The best bound then
              moves more slowly.
            see_also: [MIPFocus, RINS]

      - name: NoRelHeurTime
        type: double
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 30
        tags: [MIP only]
        section: Heuristics
        summary: Run the NoRel heuristic for up to this long before the root.
        keywords: [no relaxation heuristic, heuristic before root, root relaxation too slow,
          solution without solving the LP, feasible solution for huge model, no incumbent, local search first,
          stuck at root, skip relaxation, heuristic only, LP relaxation never finishes, NoRel, norel heuristic,
          cannot find any feasible solution, root LP too big to solve, no solution before the root finishes,
          elapsed time for NoRel heuristic]
        description: |
          NoRel, the no-relaxation heuristic, looks for good solutions without waiting for the root
          relaxation, so try it when the root is slow to solve. A budget on the clock makes runs differ from
          one another; {param:ref}`NoRelHeurWork` keeps them repeatable.
        see_also: [NoRelHeurWork, NoRelHeurSolutions]

      - name: NoRelHeurWork
        type: double
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        unit: work units
        sample: 30
        tags: [MIP only]
        section: Heuristics
        summary: Give the NoRel heuristic this much work before the root.
        keywords: [deterministic NoRel, no relaxation heuristic work]
        description: |
          This is the repeatable counterpart of {param:ref}`NoRelHeurTime`. Try it when a slow root
          relaxation keeps you waiting for good solutions. Start from one unit for each second that you can
          spare, then adjust for your hardware and model; {param:ref}`WorkLimit` explains the unit.
        see_also: [NoRelHeurTime, NoRelHeurSolutions, WorkLimit]

      - name: NoRelHeurSolutions
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        unit: solutions
        sample: 5
        tags: [MIP only]
        section: Heuristics
        summary: End the NoRel heuristic once it has found this many solutions.
        keywords: [no relaxation heuristic solution count, stop NoRel]
        description: |
          NoRel, the no-relaxation heuristic, looks for good solutions without waiting for the root
          relaxation, so try it when the root is slow to solve. To budget it by effort instead, use
          {param:ref}`NoRelHeurWork` or {param:ref}`NoRelHeurTime`.
        see_also: [NoRelHeurTime, NoRelHeurWork]

      - name: NoRelTreeHeur
        type: int
        default: -1
        min: -1
        max: 3
        since: "14.0"
        sample: 2
        tags: [MIP only]
        section: Heuristics
        summary: Set how much effort the NoRel heuristic gets during the tree search.
        keywords: [NoRel in the tree, no relaxation heuristic during search]
        description: |
          Try it when nodes solve readily but good solutions are scarce, or when you want the best answer by
          a close deadline. Expect a weaker final bound, because the effort is taken from the search. The
          automatic setting runs it only when {param:ref}`MIPFocus` is 1. NoRel's run before the root has
          separate budgets: {param:ref}`NoRelHeurTime`, {param:ref}`NoRelHeurWork` and
          {param:ref}`NoRelHeurSolutions`.

          Gurobi's help explains only -1. The meanings of 0 to 3 are inferred from the range.
        values:
          -1: Automatic
          0: "Off"
          1: Least effort
          2: More effort
          3: Most effort
        see_also: [MIPFocus, NoRelHeurTime, NoRelHeurWork, Heuristics]

      - name: RINS
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 100
        tags: [MIP only]
        section: Heuristics
        summary: Set how often the RINS heuristic runs.
        keywords: [relaxation induced neighbourhood search, neighbourhood search frequency, improvement heuristic,
          RINS frequency, local branching]
        description: |
          A positive value is the interval in nodes: 100 runs it at every hundredth node. Running it more often
          favours good solutions over proof of optimality. Before tuning it, try {param:ref}`MIPFocus` or one of
          {param:ref}`ImproveStartGap`, {param:ref}`ImproveStartTime`, {param:ref}`ImproveStartWork` and
          {param:ref}`ImproveStartNodes`.
        values:
          -1: Automatic
          0: "Off"
        see_also: [SubMIPNodes, Heuristics]
        earlier:
          "4.x":
            tags: []
            description: |
              A positive value is the interval in nodes: 100 runs it at every hundredth node.
              {param:ref}`SubMIPNodes` caps the size of its search.

      - name: SubMIPNodes
        type: int
        default: 500
        min: 0
        max: Infinity
        unit: nodes
        sample: 2000
        tags: [MIP only]
        section: Heuristics
        summary: Give this many nodes to heuristics that solve a sub-MIP, such as RINS.
        keywords: [sub-MIP size, RINS nodes, neighbourhood search depth, sub-MIP node limit, effort in RINS]
        description: |
          A bigger budget may give better solutions, and usually costs time.
        see_also: [RINS, Heuristics]
        earlier:
          "4.x":
            tags: []
            summary: Give the RINS heuristic this many nodes.
            description: |
              A bigger budget may give better solutions, and usually costs time. {param:ref}`RINS` sets how often
              the heuristic runs.

      - name: PartitionPlace
        type: int
        default: 15
        min: 0
        max: 31
        since: "13.0"
        sample: 31
        tags: [Bit flags]
        section: Heuristics
        summary: Choose where in the solve the partitioning heuristic runs.
        keywords: [partition heuristic, large neighbourhood search, fix and optimise, LNS, Partition attribute,
          rolling horizon heuristic]
        description: |
          The heuristic searches large neighbourhoods of the incumbent for something better. It stays idle
          until you give a variable a `Partition` attribute. Add up the flags that you want: 18 runs it
          before the root relaxation and at the nodes, and 31 everywhere.
        values:
          0: Nowhere
          1: After the tree search ends
          2: At tree nodes
          4: After the root cut loop
          8: As the root cut loop begins
          16: Before the root relaxation
        see_also: [Heuristics, RINS, SubMIPNodes]

      - name: PumpPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: passes
        sample: 10
        tags: [MIP only]
        section: Heuristics
        summary: Give the feasibility pump heuristic this many passes.
        keywords: [feasibility pump, feaspump, pump heuristic]
        description: |
          The heuristic is costly and its solutions tend to be poor. Keep it for models on which nothing else, the
          ordinary tree search included, finds a feasible solution. A callback may change the value during the
          solve, though a remote server can be slow to notice.
        values:
          -1: Automatic
        see_also: [MinRelNodes, ZeroObjNodes]
        earlier:
          "4.x":
            default: 0
            min: 0
            tags: []
            values: null
            description: |
              This is a last resort: it runs as the root node finishes, provided that every other heuristic there
              has failed to find a solution.

      - name: MinRelNodes
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: nodes
        sample: 1000
        tags: [MIP only]
        section: Heuristics
        summary: Give the minimum relaxation heuristic this many nodes.
        keywords: [minimum relaxation, minimise violation heuristic, last resort heuristic for feasibility]
        description: |
          The heuristic is costly and its solutions tend to be poor. Keep it for models on which nothing else, the
          ordinary tree search included, finds a feasible solution.
        values:
          -1: Automatic, which seldom runs it
        see_also: [PumpPasses, ZeroObjNodes]
        earlier:
          "4.x":
            default: 0
            min: 0
            tags: []
            description: |
              This is a last resort: it runs as the root node finishes, provided that every other heuristic there
              has failed to find a solution.
            values: null

      - name: ZeroObjNodes
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: nodes
        sample: 1000
        tags: [MIP only]
        section: Heuristics
        summary: Give the zero objective heuristic this many nodes.
        keywords: [zero objective, ignore objective heuristic]
        description: |
          The heuristic is costly and its solutions tend to be poor. Keep it for models on which nothing else, the
          ordinary tree search included, finds a feasible solution.
        values:
          -1: Undocumented; for `MinRelNodes`, the same value means automatic
        see_also: [MinRelNodes, PumpPasses]
        earlier:
          "4.x":
            default: 0
            min: 0
            tags: []
            values: null
            description: |
              This is a last resort: it runs as the root node finishes, provided that every other heuristic there
              has failed to find a solution.

      - name: PDHGMIPHeurTime
        type: double
        default: 0
        min: 0
        max: Infinity
        since: "14.0"
        unit: seconds
        sample: 30
        tags: [MIP only]
        section: Heuristics
        summary: Run the PDHG heuristic for up to this long.
        keywords: [GPU heuristic for MIP, first-order heuristic time]
        description: |
          The heuristic hunts for good solutions in a branch-and-bound tree of its own, with PDHG solving
          the nodes. A budget on the clock makes runs differ from one another; {param:ref}`PDHGMIPHeurWork`
          keeps them repeatable.
        see_also: [PDHGMIPHeurWork, PDHGMIPHeurSolutions, PDHGGPU]
        also_in: [pdhg]

      - name: PDHGMIPHeurWork
        type: double
        default: 0
        min: 0
        max: Infinity
        since: "14.0"
        unit: work units
        sample: 30
        tags: [MIP only]
        section: Heuristics
        summary: Give the PDHG heuristic this much work.
        keywords: [deterministic first-order heuristic]
        description: |
          The heuristic hunts for good solutions in a branch-and-bound tree of its own, with PDHG solving
          the nodes. Unlike {param:ref}`PDHGMIPHeurTime`, this budget keeps runs repeatable.
          {param:ref}`WorkLimit` explains the unit, which can be far shorter than a second on a GPU.
        see_also: [PDHGMIPHeurTime, PDHGMIPHeurSolutions, PDHGGPU, WorkLimit]
        also_in: [pdhg]

      - name: PDHGMIPHeurSolutions
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "14.0"
        unit: solutions
        sample: 5
        tags: [MIP only]
        section: Heuristics
        summary: End the PDHG heuristic once it has found this many solutions.
        keywords: [first-order heuristic solution count]
        description: |
          The heuristic hunts for good solutions in a branch-and-bound tree of its own, with PDHG solving
          the nodes. To budget it by effort instead, use {param:ref}`PDHGMIPHeurWork` or
          {param:ref}`PDHGMIPHeurTime`.
        see_also: [PDHGMIPHeurTime, PDHGMIPHeurWork, PDHGGPU]
        also_in: [pdhg]

      - name: VarBranch
        type: int
        default: -1
        min: -1
        max: 3
        sample: 3
        tags: [MIP only]
        section: Branching and nodes
        summary: Choose the rule that picks the variable to branch on.
        keywords: [branching rule, branching strategy, variable selection, strong branching, pseudocost,
          most fractional, which variable to branch on, pseudo reduced cost, maximum infeasibility branching,
          pseudo shadow price, branching variable, varsel, reliability branching, branch priority, branching]
        description: |
          A change seldom gains much.
        values:
          -1: Automatic, from the features of the problem
          0: Pseudo reduced cost
          1: Pseudo shadow price
          2: Maximum infeasibility
          3: Strong branching
        see_also: [BranchDir]
        earlier:
          "4.x":
            tags: []
            description: null

      - name: BranchDir
        type: int
        default: 0
        min: -1
        max: 1
        sample: 1
        tags: [MIP only]
        section: Branching and nodes
        summary: Choose which child of a node the search visits first.
        keywords: [branch up, branch down, branching direction, up branch first, round up first,
          explore the up child, dive direction, depth first]
        description: |
          A change seldom gains much.
        values:
          -1: Always the down branch
          0: Automatic
          1: Always the up branch
        see_also: [VarBranch]
        earlier:
          "4.x":
            tags: []
            description: null

      - name: NodeMethod
        type: int
        default: -1
        min: -1
        max: 6
        sample: 2
        tags: [MIP only]
        section: Branching and nodes
        summary: Choose the algorithm for the relaxations at MIP nodes.
        keywords: [node LP algorithm, barrier at nodes, node relaxations slow, subproblem solver,
          branch and bound LP solver, interior point in the tree, dual simplex at nodes, nodes are slow,
          algorithm in branch and bound nodes, subalgorithm, low node throughput, algorithm at the nodes,
          barrier in branch and bound]
        description: |
          For the first relaxation, at the root, set {param:ref}`Method`. The library accepts values above 2, but
          its help gives them no meaning.
        values:
          -1: Automatic
          0: Primal simplex
          1: Dual simplex
          2: Barrier
        see_also: [Method]
        also_in: [algorithms]
        earlier:
          "13.0": {max: 5}
          "4.x":
            also_in: []
            default: 1
            min: 0
            max: 2
            tags: []
            description: |
              The nodes of an MIQP cannot use barrier. For the root node, set {param:ref}`Method`.
            values:
              0: Primal simplex
              1: Dual simplex
              2: Barrier

      - name: DegenMoves
        type: int
        default: -1
        min: -1
        max: Infinity
        since: "13.0"
        sample: 0
        tags: [MIP only]
        section: Branching and nodes
        summary: Limit the passes of degenerate simplex moves.
        keywords: [stuck after root relaxation, total elapsed time lines, degenerate, hangs before cuts,
          total elapsed time, degenerate moves, long pause after the root LP, nothing happens after root relaxation]
        description: |
          These moves try to bring the relaxation's solution closer to integer values. Now and then they stall a
          solve between the root relaxation and the first cuts or heuristics. The sign is a run of
          `Total elapsed time` lines at that point in the log; if you see it, try 0.
        values:
          -1: Automatic
          0: No degenerate moves
        see_also: [Method, CutPasses]

      - name: Symmetry
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        section: Branching and nodes
        summary: Set how hard the solver looks for symmetry in the model.
        keywords: [symmetric, symmetry breaking, symmetry detection, identical machines, interchangeable variables,
          orbital, equivalent solutions, permutations, many identical items, orbital branching, identical vehicles,
          symmetrical model, exploit symmetry]
        description: |
          What it finds can affect presolve and LP solves as well as the MIP search. A change seldom gains much.
        values:
          -1: Automatic
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Presolve]
        earlier:
          "4.x":
            summary: Set how hard the solver looks for symmetry in a MIP.
            description: |
              Gurobi's page for this release prints a minimum of 2 and a maximum of -1. The two are swapped, as
              its own list of options shows, and are corrected here.

      - name: Disconnected
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        section: Branching and nodes
        summary: Set how hard to exploit independent parts of a model.
        keywords: [independent subproblems, connected components, decompose, separable model, block structure,
          independent blocks, solve components separately, disconnected components]
        description: |
          Some models fall into blocks that share no variables or constraints, and so can be solved apart.
          Try a higher level if yours is built that way.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Presolve]

      - name: StartNodeLimit
        type: int
        default: -1
        min: -3
        max: Infinity
        since: "13.0"
        unit: nodes
        sample: 1000
        tags: [MIP only]
        section: MIP starts
        summary: Spend at most this many nodes completing a partial MIP start.
        keywords: [MIP start, warm start MIP, initial solution, partial start, complete partial solution,
          repair start, start ignored, start did not produce incumbent, initial guess, initial solution not used,
          warm start rejected, give a starting solution, warm start, MIP start ignored,
          user MIP start did not produce a new incumbent solution,
          completing partial solution with unfixed variables, user MIP start violates constraint,
          processing user MIP start, mipstart, start values, incomplete start, provide a feasible solution]
        description: |
          When a start leaves some variables unset, the solver searches for values for them. Raise the limit
          if that search ends without a solution. {param:ref}`StartTimeLimit` and
          {param:ref}`StartWorkLimit` cap the same search in other ways.
        values:
          -3: Ignore all MIP starts
          -2: Check complete starts, and ignore partial ones
          -1: Take the limit from `SubMIPNodes`
        see_also: [SubMIPNodes, StartTimeLimit, StartWorkLimit, StartNumber]
        changes:
          "9.1": >-
            The value -2 now checks complete MIP starts and skips only partial ones. To ignore every start, as
            -2 used to, set the new value -3.

      - name: StartTimeLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 10
        tags: [MIP only]
        section: MIP starts
        summary: Spend at most this long completing a partial MIP start.
        keywords: [MIP start takes too long, time for warm start, time to complete initial solution,
          processing MIP start is slow, stuck on the initial solution]
        description: |
          A limit on the clock makes runs differ from one another; {param:ref}`StartWorkLimit` keeps them
          repeatable.
        see_also: [StartWorkLimit, StartNodeLimit]

      - name: StartWorkLimit
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        unit: work units
        sample: 10
        tags: [MIP only]
        section: MIP starts
        summary: Spend at most this much work completing a partial MIP start.
        keywords: [deterministic MIP start limit]
        description: |
          Unlike {param:ref}`StartTimeLimit`, it cuts the search off at the same place in every run, given
          the same model, settings and hardware. {param:ref}`WorkLimit` explains the unit.
        see_also: [StartTimeLimit, StartNodeLimit, WorkLimit]

      - name: StartNumber
        type: int
        default: 0
        min: -1
        max: Infinity
        since: "13.0"
        sample: 1
        tags: [MIP only]
        section: MIP starts
        summary: Pick the MIP start that the `Start` attribute reads and writes.
        keywords: [multiple MIP starts, several initial solutions, more than one warm start, start index, NumStart,
          second MIP start, many starting solutions, more than one starting solution]
        description: |
          Starts are numbered from 0 to `NumStart` minus 1. Reading `Start` while this is -1 raises an
          error. A multi-objective solve uses just the first start.
        values:
          -1: Add a new start
        see_also: [StartNodeLimit]

      - name: NonConvex
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        section: Quadratic and nonlinear models
        summary: Choose whether a non-convex quadratic model is solved or refused.
        common: true
        keywords: [non-convex, bilinear, Q not PSD, not positive semidefinite, product of variables,
          multiply two variables, quadratic equality, indefinite, concave, global optimisation, spatial branching,
          divide by a variable, nonconvex quadratic error, pooling, nonconvex, Q_NOT_PSD, error 10020, error 10021,
          objective Q not PSD, Q matrix is not positive semi-definite, product of two continuous variables,
          x times y, nonconvex QP, nonconvex QCQP, maximise a convex quadratic, continuous model is non-convex,
          global optimum, quadratic equality constraints, QCQP]
        description: |
          Use 0 or 1 to catch a quadratic model that has become non-convex by mistake. Even 0 lets a model
          through if the linearisation set by {param:ref}`PreQLinearize` makes it convex. With -1 or 2, the
          search for a global optimum rewrites the non-convex terms as bilinear ones and branches spatially.
          There, -1 differs from 2 only in allowing extra presolve reductions, which can hide a constraint's
          convexity.

          When {param:ref}`OptimalityTarget` asks for a local optimum, nonlinear barrier takes the model
          instead. Then -1 tests for convexity and records the result in `IsConvex`, while 2 skips the test.

          A general nonlinear model is solved under any setting. In a local search, every value but 2 runs
          the convexity test; if the model passes, the status can be `OPTIMAL` or `INFEASIBLE` without the
          `LOCALLY_` prefix.

          The global search gives no dual values: reading `Pi` raises an error, even if every variable is
          continuous. {param:ref}`QCPDual` does not change that.
        values:
          -1: Automatic
          0: Raise an error if the quadratic model is non-convex as given
          1: Raise an error if it is still non-convex after presolve
          2: Solve it; a local search skips the convexity test
        see_also: [OptimalityTarget, PreQLinearize, PSDTol, NLPHeur]
        changes:
          "11.0": >-
            The default, -1, now solves a non-convex quadratic model, much as 2 does. It used to raise an error,
            which 1 still does.
          "14.0": >-
            With `OptimalityTarget` at 1, it also says whether to test for convexity, and 2 skips the test. A
            model found convex is reported as optimal, not just locally optimal.
        examples:
          - title: Refuse a non-convex objective, then solve it
            code: |
              >>> x, y = model.addVar(ub=2), model.addVar(ub=3)
              >>> model.setObjective(x * y, GRB.MAXIMIZE)
              >>> model.Params.NonConvex = 0
              >>> try:
              ...     model.optimize()
              ... except gp.GurobiError as error:
              ...     print(error.errno == GRB.Error.Q_NOT_PSD)
              True
              >>> model.Params.NonConvex = 2
              >>> model.optimize()
              >>> round(model.ObjVal, 3)
              6.0
          - title: Find that a global optimum comes without duals
            code: |
              >>> x, y = model.addVar(ub=2), model.addVar(ub=3)
              >>> budget = model.addConstr(x + y <= 4)
              >>> model.setObjective(x * y, GRB.MAXIMIZE)
              >>> model.Params.NonConvex = 2
              >>> model.Params.QCPDual = 1
              >>> model.optimize()
              >>> model.Status == GRB.OPTIMAL
              True
              >>> budget.Pi
              Traceback (most recent call last):
              AttributeError: Unable to retrieve attribute 'Pi'
        earlier:
          "13.0":
            tags: [Quadratic only]
            description: |
              Use 0 or 1 to catch a quadratic model that has become non-convex by mistake. Even 0 lets a model
              through if the linearisation set by {param:ref}`PreQLinearize` makes it convex. With -1 or 2, the
              search for a global optimum rewrites the non-convex terms as bilinear ones and branches spatially.
              There, -1 differs from 2 only in allowing extra presolve reductions, which can hide a constraint's
              convexity.

              The global search gives no dual values: reading `Pi` raises an error, even if every variable is
              continuous. {param:ref}`QCPDual` does not change that, and turning it on makes -1 refuse a
              non-convex continuous model.
            values:
              -1: Automatic
              0: Raise an error if the quadratic model is non-convex as given
              1: Raise an error if it is still non-convex after presolve
              2: Solve it by spatial branching

      - name: MIQCPMethod
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        tags: [MIP only, Quadratic only]
        section: Quadratic and nonlinear models
        summary: Choose the relaxation for a MIP with quadratic constraints.
        keywords: [outer approximation, MISOCP algorithm, QCP relaxation at nodes, MIQCP algorithm,
          mixed integer second-order cone, linearised or continuous QCP relaxation]
        description: |
          The search can keep the quadratic constraints in each node's relaxation, or stand linear ones in for them.
          Models other than MIQCPs are unaffected.
        values:
          -1: Automatic
          0: Solve a continuous QCP at every node
          1: Use a linear outer approximation
        see_also: [PreMIQCPForm, NodeMethod, NonConvex]

      - name: NLPHeur
        type: int
        default: -1
        min: -1
        max: 3
        since: "13.0"
        sample: 0
        section: Quadratic and nonlinear models
        summary: Set how much a global solve uses nonlinear barrier as a heuristic.
        keywords: [nonlinear heuristic, local NLP heuristic, feasible point for nonconvex]
        description: |
          The heuristic applies when the objective or a constraint is nonlinear or non-convex quadratic. It
          often brings feasible points sooner. Turn it down if it takes a large share of the run and finds
          nothing.
        values:
          -1: Automatic
          0: "Off"
          1: Least aggressive
          2: More aggressive
          3: Most aggressive
        see_also: [NonConvex, OptimalityTarget, Heuristics]
        changes:
          "13.0": >-
            It is now a level and no longer a switch. The new values 2 and 3 run the heuristic more often, and
            the new default, -1, lets the solver choose.

      - name: OBBT
        type: int
        default: -1
        min: -1
        max: 3
        since: "13.0"
        sample: 2
        section: Quadratic and nonlinear models
        summary: Set the effort spent on optimality-based bound tightening.
        keywords: [bound tightening, tighten variable bounds, domain reduction, range reduction,
          optimisation based bound tightening, tighter McCormick bounds]
        description: |
          Each level allows more work on narrowing the bounds of variables. The automatic choice stays near
          the moderate end.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Between moderate and aggressive
          3: Aggressive
        see_also: [NonConvex, Presolve]

      - name: NodefileStart
        type: double
        default: Infinity
        min: 0
        max: Infinity
        unit: GB
        sample: 0.5
        tags: [MIP only]
        section: Memory and files
        summary: Move search nodes to disk once they take this much memory.
        common: true
        keywords: [out of memory, write nodes to disk, spill to disk, swap, tree too large, reduce memory usage,
          save memory, node files, use hard drive, offload tree, branch and bound memory, nodefile,
          store the tree on disk, workmem, MIP uses too much RAM, memory keeps growing, tree memory,
          page nodes to disk, RAM]
        description: |
          Set it when a MIP runs out of memory; Gurobi suggests 0.5. A GB here is 1,000,000,000 bytes. Nodes are
          compressed and go into {param:ref}`NodefileDir`. If memory still runs out, lower {param:ref}`Threads`,
          since every thread holds its own copy of the model.
        see_also: [NodefileDir, Threads, SoftMemLimit]
        earlier:
          "4.x":
            tags: []
            description: |
              The files go into {param:ref}`NodefileDir`.
            see_also: [NodefileDir]

      - name: NodefileDir
        type: string
        default: "."
        sample: nodefiles
        tags: [MIP only]
        section: Memory and files
        summary: Name the directory for search nodes that are moved to disk.
        keywords: [node file location, scratch folder, temporary directory, swap directory, where node files go,
          error 10019, node file error, failed to write node file, SSD, tmp folder]
        description: |
          It is used only once the nodes take up more memory than {param:ref}`NodefileStart` allows.
        see_also: [NodefileStart]
        earlier:
          "4.x":
            tags: []

      - name: SolFiles
        type: string
        default: ""
        since: "13.0"
        sample: incumbent
        tags: [MIP only]
        section: Memory and files
        summary: Write each new incumbent to a file with this prefix.
        keywords: [save every incumbent, intermediate solutions, write solutions as they are found, checkpoint,
          save progress, solution history, each improving solution, dump incumbents, save incumbents to disk,
          keep solutions if the job crashes or is killed, write each solution found, all incumbents,
          backup solutions]
        description: |
          With the prefix `incumbent`, you get `incumbent_0.sol`, `incumbent_1.sol` and so on as the search
          runs. The prefix may include a folder, and an empty one writes nothing. This saves you writing a
          `MIPSOL` callback. For the final solution alone, use {param:ref}`ResultFile`.
        see_also: [ResultFile, PoolSolutions]
        also_in: [logging]

      - name: LazyConstraints
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        tags: [MIP only]
        section: Callbacks and fixed models
        summary: Declare that a callback will add lazy constraints.
        keywords: [lazy callback, cbLazy, add constraints during solve, add constraints in callback,
          subtour elimination, row generation, constraint generation, Benders cuts, travelling salesman, TSP,
          reject incumbent, on the fly, callback constraints ignored, lazy constraints,
          must set LazyConstraints parameter, lazy cuts, branch and cut callback, MIPSOL callback,
          logic-based Benders, cut off integer solutions, cbLazy has no effect, lazy constraints can only be added]
        description: |
          Turn it on before any solve whose callback calls `Model.cbLazy`. Gurobi then skips the reductions that
          would be wrong for a model with constraints still to come. Constraints marked with the `Lazy` attribute
          work without it.

          If you forget, `cbLazy` raises an error inside the callback. Python prints it but the solve goes on,
          and can report as optimal a solution that your constraint would have cut off.
        values:
          0: No callback adds lazy constraints
          1: A callback may add lazy constraints
        see_also: [PreCrush, DualReductions]
        examples:
          - title: Add a constraint once a solution breaks it
            code: |
              >>> x = model.addVar(vtype=GRB.INTEGER, ub=5, obj=-1)
              >>> def at_most_three(model, where):
              ...     if where == GRB.Callback.MIPSOL and model.cbGetSolution(x) > 3.5:
              ...         model.cbLazy(x <= 3)
              >>> model.Params.LazyConstraints = 1
              >>> model.optimize(at_most_three)
              >>> x.X
              3.0

      - name: FixVarsInIndicators
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        tags: [MIP only]
        section: Callbacks and fixed models
        summary: Choose what a fixed model does with indicator constraints.
        keywords: [fixed model, fix indicator variables]
        description: |
          It applies to `Model.fixed` and `Model.convertToFixed` (in C, `GRBfixmodel` and `GRBconverttofixed`).
          An indicator counts as active when its binary variable has the triggering value in the solution, or MIP
          start, that is being fixed. With 0, an indicator's continuous variables can still move when you solve the
          fixed model; with 1 they cannot.
        values:
          0: Do not fix them. Active indicators become linear constraints, and the rest are dropped
          1: Fix every variable of every indicator, active or not
        see_also: [SolutionNumber]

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
        tags: [MIP only]
        summary: Set how hard to look for cuts of all families.
        common: true
        keywords: [cutting planes, disable cuts, turn off all cuts, no cuts, aggressive cuts, more cuts,
          valid inequalities, strengthen relaxation, weak relaxation, tighten bound, cut generation,
          pure branch and bound, switch off cutting planes, cut aggressiveness, cut level, too many cuts,
          poor LP bound, branch and cut]
        description: |
          A family's own parameter takes precedence. For instance, 2 here with {param:ref}`CliqueCuts` at 0
          gives no clique cuts, and aggressive generation of all the rest.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
          3: Very aggressive
        see_also: [CutPasses, CliqueCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive
              3: Very aggressive

      - name: BQPCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for Boolean quadric polytope (BQP) cuts.
        keywords: [Boolean quadric, triangle inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, RLTCuts, PSDCuts]

      - name: CliqueCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for clique cuts.
        keywords: [conflict graph, set packing, clique inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`. Some large set
          partitioning models gain a lot from 2.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts]
        earlier:
          "4.x":
            tags: []
            description: |
              For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: CoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for cover cuts.
        keywords: [knapsack cover, cover inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, GUBCoverCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: CutAggPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: passes
        sample: 3
        tags: [MIP only]
        summary: Cap the passes of constraint aggregation when generating cuts.
        keywords: [row aggregation for cuts]
        description: |
          A value of 0 or more takes precedence over {param:ref}`Cuts`. A change seldom gains much.
        values:
          -1: Automatic
        see_also: [Cuts, CutPasses]
        earlier:
          "4.x":
            tags: []
            description: |
              A value of 0 or more takes precedence over {param:ref}`Cuts`.

      - name: CutPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: passes
        sample: 5
        tags: [MIP only]
        summary: Cap the rounds of cut generation at the root node.
        keywords: [cut rounds, cut loop, too long adding cuts, stuck at root node, stuck at node 0,
          start branching sooner, cutting plane iterations, fewer cut rounds, root cuts take too long,
          limit cut passes, root node takes long before branching, node count stays at 0, number of cutting rounds]
        description: |
          Try a cap when rounds at the root take long and barely move the bound. A round also probes, runs
          heuristics and may start helper threads, so one round takes place even with {param:ref}`Cuts` at 0.
        values:
          -1: Automatic
        see_also: [Cuts, CutAggPasses, GomoryPasses]
        earlier:
          "4.x":
            tags: []
            description: |
              Any value of 0 or more is a cap on the rounds.

      - name: DualImpliedCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for dual implied bound cuts.
        keywords: [dual implication]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, ImpliedCuts, ProjImpliedCuts]

      - name: FlowCoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for flow cover cuts.
        keywords: [fixed charge, flow cover inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, FlowPathCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: FlowPathCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for flow path cuts.
        keywords: [fixed charge path, path inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, FlowCoverCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: GomoryPasses
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: passes
        sample: 0
        tags: [MIP only]
        summary: Cap the rounds of Gomory cuts.
        keywords: [Gomory fractional cuts, tableau cuts, GMI, Gomory cuts, disable Gomory cuts, fractional cuts]
        description: |
          A value of 0 or more takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
        see_also: [Cuts, CutPasses]
        earlier:
          "4.x":
            tags: []

      - name: GUBCoverCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for GUB cover cuts.
        keywords: [generalised upper bound]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, CoverCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: ImpliedCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for implied bound cuts.
        keywords: [implication, implied bounds]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, ProjImpliedCuts, DualImpliedCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive
            see_also: [Cuts]

      - name: InfProofCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for infeasibility proof cuts.
        keywords: [conflict analysis, conflict cuts]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, CutPasses]

      - name: LiftProjectCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for lift-and-project cuts.
        keywords: [disjunctive cuts, split cuts]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, GomoryPasses]

      - name: MasterKnapsackCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        summary: Set how hard to look for master knapsack polytope cuts.
        keywords: [knapsack polytope, knapsack facets]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, CoverCuts]

      - name: MIPSepCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for MIP separation cuts.
        keywords: [separation by MIP]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: MIRCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for mixed integer rounding (MIR) cuts.
        keywords: [mixed integer rounding, rounding inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts]
        earlier:
          "4.x":
            tags: []
            summary: Set how hard to look for MIR cuts.
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: MixingCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for mixing cuts.
        keywords: [mixing inequalities, star inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, MIRCuts]

      - name: ModKCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for mod-k cuts.
        keywords: [modular cuts, modulo]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, ZeroHalfCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: NetworkCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for network cuts.
        keywords: [multi-commodity flow, network design]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: OACuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "14.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for outer approximation cuts.
        keywords: [tangent cuts, gradient cuts]
        description: |
          These cuts apply to mixed-integer models with quadratic or nonlinear parts. A value set here holds
          whatever {param:ref}`Cuts` says.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, MIQCPMethod]

      - name: ProjImpliedCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for projected implied bound cuts.
        keywords: [projected implication]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, ImpliedCuts, DualImpliedCuts]

      - name: PSDCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [Quadratic only]
        summary: Set how hard to look for positive semidefinite (PSD) cuts.
        keywords: [SDP cuts, eigenvector cuts]
        description: |
          These cuts matter only where the model has non-convex quadratic terms. For this family, a value
          set here takes priority over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, RLTCuts, BQPCuts, NonConvex]

      - name: RelaxLiftCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for relax-and-lift cuts.
        keywords: [lifting, lifted inequalities]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, CutPasses]

      - name: RLTCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for relaxation linearisation (RLT) cuts.
        keywords: [reformulation linearisation technique, Sherali Adams]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, BQPCuts, PSDCuts]

      - name: StrongCGCuts
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for strong Chvátal-Gomory cuts.
        keywords: [Chvatal Gomory, CG cuts]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, GomoryPasses, ZeroHalfCuts]

      - name: SubMIPCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for sub-MIP cuts.
        keywords: [cuts from sub-MIPs]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

      - name: ZeroHalfCuts
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        tags: [MIP only]
        summary: Set how hard to look for zero-half cuts.
        keywords: [parity cuts, odd cycle]
        description: |
          For this family of cuts, a level set here takes precedence over {param:ref}`Cuts`.
        values:
          -1: Automatic
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [Cuts, ModKCuts]
        earlier:
          "4.x":
            tags: []
            values:
              -1: Automatic
              0: "Off"
              1: Conservative
              2: Aggressive

  - id: presolve
    title: Presolve
    description: |
      Presolve simplifies and reformulates a model before the main algorithm starts.
      {param:ref}`Presolve` sets the overall effort, and the others steer single steps.
    parameters:
      - name: AggFill
        type: int
        default: -1
        min: -1
        max: Infinity
        sample: 100
        summary: Cap the fill that presolve may create when it aggregates.
        keywords: [aggregation fill, presolve makes matrix denser]
        description: |
          Allowing more tends to remove more rows and columns, at the price of extra non-zeros in the
          constraint matrix.
        values:
          -1: Automatic, which usually does well
        see_also: [Aggregate, Presolve]
        earlier:
          "4.x":
            category: other
            default: 10
            min: 0
            values: null

      - name: Aggregate
        type: int
        default: 1
        min: 0
        max: 2
        sample: 0
        summary: Set how much aggregation presolve does.
        keywords: [variable substitution, eliminate variables, presolve aggregator, disable aggregation,
          aggregation, presolve causes numerical error, substitute equalities]
        description: |
          Now and then aggregation lets numerical error build up, so try 0 if solutions are not accurate
          enough.
        values:
          0: "Off"
          1: Moderate
          2: Aggressive
        see_also: [AggFill, Presolve]
        changes:
          "9.5": >-
            The new value 2 aggregates aggressively. Until then it was only on or off.
        earlier:
          "4.x":
            category: other
            max: 1
            summary: Turn aggregation in presolve on or off.
            values:
              0: "Off"
              1: "On"

      - name: DualReductions
        type: int
        default: 1
        min: 0
        max: 1
        since: "13.0"
        sample: 0
        summary: Allow or forbid dual reductions.
        common: true
        keywords: [infeasible or unbounded, INF_OR_UNBD, status 4, tell infeasible from unbounded, distinguish,
          is it infeasible, is it unbounded, ambiguous status, unbounded model, definite status,
          model is infeasible or unbounded, infeasible or unbounded model, status code 4, infeasibleOrUnbounded,
          presolve removes optimal or feasible solutions, stopped with status 4, returns status 4]
        description: |
          With these reductions on, a solve can end in status `INF_OR_UNBD`, which leaves open whether the model is
          infeasible or unbounded. To find out which, turn them off and solve again.
        values:
          0: "Off"
          1: "On"
        see_also: [InfUnbdInfo, Presolve]
        examples:
          - title: Tell an unbounded model from an infeasible one
            code: |
              >>> x, y = model.addVar(), model.addVar()
              >>> model.setObjective(x + y, GRB.MAXIMIZE)
              >>> _ = model.addConstr(x - y <= 1)
              >>> model.optimize()
              >>> model.Status == GRB.INF_OR_UNBD
              True
              >>> model.Params.DualReductions = 0
              >>> model.reset()
              >>> model.optimize()
              >>> model.Status == GRB.UNBOUNDED
              True

      - name: PreCrush
        type: int
        default: 0
        min: 0
        max: 1
        sample: 1
        summary: Let presolve carry your constraints over to the presolved model.
        keywords: [user cuts, cbCut, custom cuts, own cutting planes, cut callback, my cuts are ignored,
          add cuts in a callback, MIPNODE callback, user cut callback, add my own valid inequalities]
        description: |
          Consider 1 if a callback adds cuts of your own: Gurobi drops, without warning, any cut that has no
          equivalent in the presolved model. Presolve then forgoes a few reductions, which seldom makes the model
          much bigger.
        values:
          0: "Off"
          1: "On"
        see_also: [Presolve, LazyConstraints]
        also_in: [mip-cuts]
        earlier:
          "4.x":
            also_in: []
            category: other
            description: |
              Set it to 1 if a callback adds cuts of your own. They are stated on the original model, and need an
              equivalent in the presolved one.
            see_also: [Presolve]

      - name: PreDepRow
        type: int
        default: -1
        min: -1
        max: 1
        sample: 1
        summary: Have presolve remove linearly dependent constraints.
        keywords: [redundant constraints, dependent rows, linear dependence, rank deficient]
        description: |
          Such a constraint is a combination of others. Choose 1 to have a MIP searched for them too, or 0 to
          keep them all.
        values:
          -1: For continuous models, but not for a MIP
          0: Never
          1: For every model
        see_also: [Presolve]
        earlier:
          "4.x": {category: other, description: null}

      - name: PreDual
        type: int
        default: -1
        min: -1
        max: 2
        sample: 1
        summary: Have presolve replace a continuous model with its dual.
        keywords: [dualise, solve the dual problem, dual formulation, more rows than columns,
          solve the dual instead]
        description: |
          Some models have a structure that makes the dual quicker to solve. It applies to LP, QP and QCP models,
          and to the first root relaxation of a MIP. Setting 2 costs more than the automatic choice, since it builds
          two presolved models, each on a thread of its own.
        values:
          -1: Automatic, by a heuristic
          0: Never form the dual
          1: Always form the dual
          2: Presolve both primal and dual, then pick one by a heuristic
        see_also: [Presolve, Method]
        earlier:
          "4.x":
            category: other
            description: |
              Some models have a structure that makes the dual quicker to solve. Setting 2 costs more than the
              automatic choice, since it builds two presolved models, each on a thread of its own.

      - name: PreMIQCPForm
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 1
        tags: [MIP only, Quadratic only]
        summary: Choose the form that presolve gives to an MIQCP model.
        keywords: [second-order cone form, conic reformulation, disaggregate cones]
        description: |
          The automatic choice is usually sound, but a stubborn model is worth a run in each form. In the
          disaggregated form, every cone is a rotated one over just three variables.
        values:
          -1: Automatic
          0: Keep general quadratic constraints (MIQCP)
          1: Convert to second-order cones (MISOCP)
          2: Convert to small rotated cones (disaggregated MISOCP)
        see_also: [MIQCPMethod, PreQLinearize, Presolve]

      - name: PreMIQPMethod
        type: int
        default: -1
        min: -1
        max: 1
        until: "4.x"
        sample: 1
        summary: Have presolve try to turn an MIQP into an MILP.
        keywords: [linearise MIQP]
        values:
          -1: Automatic
          0: Keep the MIQP
          1: Try to convert it to an MILP
        see_also: [Presolve]
        deprecated: |
          {param:ref}`PreQLinearize` takes its place.
        not_run: The examples run against gurobipy 14, which no longer has this parameter.
        earlier:
          "4.x":
            category: other
            deprecated: null

      - name: PrePasses
        type: int
        default: -1
        min: -1
        max: Infinity
        unit: passes
        sample: 3
        summary: Cap the passes that presolve makes.
        keywords: [presolve takes too long, presolve is slow, stuck in presolve, presolve rounds,
          presolve iterations, limit presolve, shorten presolve, less presolve time, number of presolve passes,
          presolve never ends, presolve runs for hours, presolve time, presolve removed rows and columns repeats]
        description: |
          Try a cap when presolve accounts for much of the run time.
        values:
          -1: Automatic
        see_also: [Presolve]
        earlier:
          "4.x":
            category: other
            description: null

      - name: PreQLinearize
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 1
        tags: [MIP only, Quadratic only]
        summary: Choose how presolve linearises quadratic terms in binary variables.
        keywords: [linearise products of binaries, linearisation, binary quadratic, QUBO, McCormick, MIQP to MILP,
          linearise quadratic objective, binary times binary, MIQP linearisation, qtolin]
        description: |
          Linearising costs extra variables and constraints, but may leave a purely linear MIP. It can also
          remove the non-convexity that {param:ref}`NonConvex` would otherwise have to deal with. Even with
          0, presolve may adjust a quadratic objective so that it is positive semidefinite.
        values:
          -1: Automatic
          0: Keep the quadratic terms
          1: Linearise for a tight relaxation and a smaller tree
          2: Linearise for a compact model and cheaper nodes
        see_also: [NonConvex, PreMIQCPForm, Presolve]

      - name: Presolve
        type: int
        default: -1
        min: -1
        max: 2
        sample: 2
        summary: Set how hard presolve works to simplify the model.
        common: true
        keywords: [preprocessing, disable presolve, turn off presolve, no presolve, skip presolve,
          aggressive presolve, simplify model, reduce model size, shrink, reductions, removes my variables,
          removed rows and columns, keep original model, presolve level, presolve says infeasible,
          switch off presolve, presolve off, preind, probing, presolved model, without presolve,
          try turning presolve off, all rows and columns removed, callback never called]
        description: |
          A higher level costs time up front, and sometimes repays it with a much tighter model.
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
        earlier:
          "4.x":
            category: other
            description: null

      - name: PreSOS1BigM
        type: double
        default: -1
        min: -1
        max: 1e10
        since: "13.0"
        sample: 1000
        summary: Cap the big-M that presolve may use to rewrite SOS1 constraints.
        keywords: [special ordered set, SOS to binary, keep SOS1, indicator big-M, SOS1 constraints,
          SOS constraint reformulation, stop converting SOS to big-M]
        description: |
          An SOS1 constraint often solves faster when rewritten with binary variables, which tends to need a
          big-M coefficient. A higher cap lets presolve rewrite more of them, but coefficients around 1e8
          invite numerical trouble. {param:ref}`PreSOS1Encoding` picks the formulation.
        values:
          -1: Automatic
          0: Never rewrite SOS1 constraints
        see_also: [PreSOS1Encoding, PreSOS2BigM]

      - name: PreSOS1Encoding
        type: int
        default: -1
        min: -1
        max: 3
        since: "13.0"
        sample: 2
        summary: Choose the formulation that presolve rewrites SOS1 constraints into.
        keywords: [SOS1 reformulation, logarithmic SOS1]
        description: |
          The logarithmic encodings suit sets with many members, but need every member to be non-negative; 3
          also needs the members to add up to 1. To keep SOS1 constraints as they are, set
          {param:ref}`PreSOS1BigM` to 0.
        values:
          -1: Automatic, constraint by constraint
          0: "Multiple choice: linear size, usually an easier relaxation"
          1: "Incremental: linear size, often less branching"
          2: Logarithmic size, for an easier relaxation
          3: Logarithmic size, for better branching
        see_also: [PreSOS1BigM, PreSOS2Encoding]

      - name: PreSOS2BigM
        type: double
        default: -1
        min: -1
        max: 1e10
        since: "13.0"
        sample: 1000
        summary: Cap the big-M that presolve may use to rewrite SOS2 constraints.
        keywords: [special ordered set type 2, keep SOS2]
        description: |
          An SOS2 constraint often solves faster when rewritten with binary variables, which tends to need a
          big-M coefficient. A higher cap lets presolve rewrite more of them, but coefficients around 1e8
          invite numerical trouble. {param:ref}`PreSOS2Encoding` picks the formulation.
        values:
          -1: Automatic
          0: Never rewrite SOS2 constraints
        see_also: [PreSOS2Encoding, PreSOS1BigM]
        changes:
          "9.0": >-
            The default went from 0 to -1, so presolve may now rewrite SOS2 constraints with binary variables.
            Set 0 to forbid that.

      - name: PreSOS2Encoding
        type: int
        default: -1
        min: -1
        max: 3
        since: "13.0"
        sample: 2
        summary: Choose the formulation that presolve rewrites SOS2 constraints into.
        keywords: [SOS2 reformulation, piecewise linear encoding]
        description: |
          The logarithmic encodings suit sets with many members, but need every member to be non-negative; 3
          also needs the members to add up to 1. To keep SOS2 constraints as they are, set
          {param:ref}`PreSOS2BigM` to 0.
        values:
          -1: Automatic, constraint by constraint
          0: "Multiple choice: linear size, usually an easier relaxation"
          1: "Incremental: linear size, often less branching"
          2: Logarithmic size, for an easier relaxation
          3: Logarithmic size, for better branching
        see_also: [PreSOS2BigM, PreSOS1Encoding]

      - name: PreSparsify
        type: int
        default: -1
        min: -1
        max: 2
        sample: 1
        summary: Have presolve apply the sparsify reduction.
        keywords: [reduce nonzeros, dense matrix, sparser, sparsify, too many nonzeros]
        description: |
          On some models it leaves the presolved matrix with far fewer non-zeros.
        values:
          -1: Automatic
          0: "Off"
          1: On for MIP models
          2: On for every model, LPs and MIP relaxations included
        see_also: [Presolve, AggFill]
        earlier:
          "4.x":
            category: other
            default: 0
            min: 0
            max: 1
            summary: Have presolve apply the sparsify reduction to a MIP.
            values:
              0: "Off"
              1: "On"

  - id: tuning
    title: Tuning
    description: |
      The tuner solves a model many times over in search of settings that make it faster. These
      parameters set its budget, how it scores each candidate and what it keeps.
    parameters:
      - name: TuneCleanup
        type: double
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 0.1
        summary: Reserve this share of tuning time for dropping needless changes.
        keywords: [remove unneeded tuned parameters, fewer changes]
        description: |
          In this last phase, the tuner tries to match its best result with fewer parameters changed. A
          value of 0.1 gives it a tenth of the time. It also begins as soon as {param:ref}`TuneTargetTime`
          or {param:ref}`TuneTargetMIPGap` is met.
        see_also: [TuneTimeLimit, TuneTargetTime, TuneTargetMIPGap]

      - name: TuneCriterion
        type: int
        default: -1
        min: -1
        max: 3
        since: "13.0"
        sample: 2
        summary: Choose how the tuner compares runs that do not reach optimality.
        keywords: [tuning goal, tuning objective, tune for gap, tuner measure, tune for best feasible solution,
          tune for bound]
        description: |
          The tuner always prefers the settings that prove optimality soonest. This parameter ranks the MIP
          runs that the time limit cuts short. Multi-objective models cannot use 2 or 3.
        values:
          -1: Automatic
          0: By nothing but the time to optimality
          1: By the optimality gap
          2: By the objective of the best solution
          3: By the best bound
        see_also: [TuneMetric, TuneTargetMIPGap, TimeLimit]
        changes:
          "14.0": >-
            The value 1, the optimality gap, is now supported for multi-objective models. The values 2 and 3
            still are not.
        earlier:
          "13.0":
            description: |
              The tuner always prefers the settings that prove optimality soonest. This parameter ranks the MIP
              runs that the time limit cuts short. Multi-objective models cannot use 1, 2 or 3.

      - name: TuneDynamicJobs
        type: int
        default: 0
        min: -1
        max: Infinity
        since: "13.0"
        unit: workers
        sample: 4
        summary: Tune on up to this many workers, borrowed a while at a time.
        keywords: [elastic tuning workers, dynamic workers]
        description: |
          These workers may be handed back to other jobs during the run, unlike those of
          {param:ref}`TuneJobs`; you can use both kinds at once. Name their cluster in
          {param:ref}`WorkerPool`, and use machines of like speed: the tuner can mistake a faster machine
          for better settings.
        values:
          -1: No limit on their number
          0: No borrowed workers
        see_also: [TuneJobs, WorkerPool]
        also_in: [distributed]

      - name: TuneJobs
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        unit: workers
        sample: 4
        summary: Tune on up to this many workers, held for the whole run.
        keywords: [distributed tuning, parallel tuning, tune on several machines]
        description: |
          Workers try settings in parallel, and {param:ref}`TuneDynamicJobs` can add temporary ones. Name
          their cluster in {param:ref}`WorkerPool`, and use machines of like speed: the tuner can mistake a
          faster machine for better settings.
        values:
          0: No held workers
        see_also: [TuneDynamicJobs, WorkerPool]
        also_in: [distributed]

      - name: TuneMetric
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        summary: Choose how the tuner combines several timings into one score.
        keywords: [average or worst case, aggregate tuning runs]
        description: |
          One set of parameters gets several timings when you tune more than one model or run more than one
          trial ({param:ref}`TuneTrials`). Use the maximum if the worst case matters most to you.
        values:
          -1: Automatic
          0: Average
          1: Maximum
        see_also: [TuneTrials, TuneCriterion]

      - name: TuneOutput
        type: int
        default: 2
        min: 0
        max: 3
        since: "13.0"
        sample: 1
        summary: Set how much the tuner prints.
        keywords: [tuner log, tuning verbosity, quiet tuner]
        description: |
          Lower it to keep the log of a long run short. Raise it to see how the solver behaves under each
          candidate.
        values:
          0: Nothing
          1: A summary of each new best set
          2: A summary of every set tried
          3: A summary and the solver's log for every set tried
        see_also: [TuneResults, OutputFlag]
        also_in: [logging]

      - name: TuneResults
        type: int
        default: -1
        min: -2
        max: Infinity
        since: "13.0"
        sample: 2
        summary: Keep this many parameter sets when tuning ends.
        keywords: [number of tuning results, tuned parameter sets, best settings returned, getTuneResult,
          TuneResultCount]
        description: |
          Result 0 is always the baseline that tuning started from, and it counts towards the total. So ask
          for 2 or more to get the winner, which is result 1. In releases up to 11.0, by their manuals, the
          winner is result 0.
        values:
          -2: Keep every set
          -1: "Keep the efficient frontier: the best set for each number of changes"
        see_also: [TuneTimeLimit, TuneCleanup]

      - name: TuneTargetMIPGap
        type: double
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 0.01
        summary: Stop seeking better settings once a run reaches this gap.
        keywords: [tuning target gap, tune until gap]
        description: |
          The tuner then moves on to the phase described under {param:ref}`TuneCleanup`. The target is
          ignored unless {param:ref}`TuneCriterion` is -1 or 1.
        see_also: [TuneTargetTime, TuneCriterion, TuneCleanup]

      - name: TuneTargetTime
        type: double
        default: 0.005
        min: 0
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 10
        summary: Stop seeking better settings once a solve is this fast.
        keywords: [tuning target runtime, tune until fast enough]
        description: |
          Set it to a solve time that would be good enough for you. On meeting it, the tuner moves on to the
          phase described under {param:ref}`TuneCleanup`.
        see_also: [TuneTargetMIPGap, TuneCleanup, TuneTimeLimit]

      - name: TuneTimeLimit
        type: double
        default: 86400
        min: 0
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 3600
        summary: Stop tuning after this much time.
        keywords: [tuning time, tuner timeout, how long to tune, automatic tuning, autotune, find best parameters,
          parameter search, grbtune, tuning budget, best settings, hyperparameter, tuning tool, parameter tuning,
          tuner, tune, let the solver find good parameters, tuning takes too long, run the tuner for hours,
          tuner run time]
        description: |
          This is the budget for the whole tuning run, over every set of parameters tried.
          {param:ref}`TimeLimit` bounds a single solve.
        see_also: [TimeLimit, TuneTrials, TuneCleanup]
        changes:
          "11.0": >-
            The old default, -1, is no longer accepted. Infinity replaces it, and still lets the tuner choose
            its own limit.
          "13.0": >-
            The default is now 86400 seconds, a whole day. It used to be Infinity, with which the tuner chose
            its own limit.

      - name: TuneTrials
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 3
        summary: Solve this many times for each candidate set of parameters.
        keywords: [tuning repetitions, seeds per candidate, runs per setting, tuning noise,
          number of seeds in tuning, tuning trials]
        description: |
          Each trial has its own {param:ref}`Seed`, so a set is less likely to win by luck. The price is
          that fewer sets fit within {param:ref}`TuneTimeLimit`.
        values:
          0: Automatic
        see_also: [Seed, TuneMetric, TuneTimeLimit]

  - id: multiple-solutions
    title: Multiple solutions
    description: |
      A MIP solve keeps a pool of solutions besides the best one. These parameters decide how many it
      holds, how good they must be and how hard the solver looks for them.
    parameters:
      - name: PoolGap
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        sample: 0.1
        tags: [MIP only]
        summary: Keep only solutions within this relative gap of the best.
        keywords: [near-optimal solutions, solutions within percent of best, only optimal solutions in pool,
          filter pool, pool quality, discard bad solutions from pool, worse pool solutions, limit pool by objective,
          solution pool gap, all solutions within 5% of optimal, solnpoolgap, pool tolerance,
          keep solutions close to the best]
        description: |
          If you are minimising and the best objective so far is 50, a value of 0.1 drops everything above
          55 from the pool. {param:ref}`PoolGapAbs` does the same in the objective's own units.

          When the best objective is 0, a relative margin leaves room for nothing worse, so use the absolute
          one.
        see_also: [PoolGapAbs, PoolSolutions, PoolSearchMode]

      - name: PoolGapAbs
        type: double
        default: Infinity
        min: 0
        max: Infinity
        since: "13.0"
        sample: 5
        tags: [MIP only]
        summary: Keep only solutions within this absolute gap of the best.
        keywords: [absolute pool tolerance, solutions within an amount of best, ties only]
        description: |
          If you are minimising and the best objective so far is 50, a value of 5 drops everything above 55
          from the pool. Use {param:ref}`PoolGap` for a margin that scales with the objective.
        see_also: [PoolGap, PoolSolutions, PoolSearchMode]

      - name: PoolSearchMode
        type: int
        default: 0
        min: 0
        max: 2
        since: "13.0"
        sample: 2
        tags: [MIP only]
        summary: Choose whether to search on for more solutions than the optimum.
        common: true
        keywords: [find all solutions, all optimal solutions, all feasible solutions, multiple solutions,
          several solutions, more than one solution, alternative optima, alternative solutions, enumerate, k best,
          n best, top solutions, second best, next best, solution pool, populate, list every solution,
          different solutions, is the optimum unique, all solutions, enumerate all optima,
          multiple optimal solutions, ten best solutions, count solutions, diverse solutions,
          fill the solution pool, systematic search, get more than one answer, other feasible solutions]
        description: |
          {param:ref}`PoolSolutions` says how many you want, and each higher mode makes the solve dearer.
          Afterwards, `PoolObjBound` tells you how good a solution that was missed could be, so anything in
          the pool that beats it is among the true best. Step through the results with
          {param:ref}`SolutionNumber`.

          Solutions that differ only in continuous variables count as one. And "all solutions" takes a larger
          {param:ref}`PoolSolutions` as well, or the pool stops at its default size.
        values:
          0: Seek one optimum, and keep what turns up on the way
          1: Try to fill the pool, with no promise of quality
          2: Fill the pool with the best solutions there are
        see_also: [PoolSolutions, PoolGap, PoolGapAbs, SolutionNumber]
        examples:
          - title: List the three best ways to pick two items
            code: |
              >>> x = model.addVars(4, vtype=GRB.BINARY, obj=[1, 2, 4, 8])
              >>> pair = model.addConstr(x.sum() == 2)
              >>> model.Params.PoolSearchMode = 2
              >>> model.Params.PoolSolutions = 3
              >>> model.optimize()
              >>> for number in range(model.SolCount):
              ...     model.Params.SolutionNumber = number
              ...     print(round(model.PoolNObjVal))
              3
              5
              6
          - title: See that a continuous variable adds no solutions
            code: |
              >>> pick = model.addVar(vtype=GRB.BINARY, obj=1)
              >>> amount = model.addVar(ub=2)
              >>> _ = model.addConstr(pick + amount <= 3)
              >>> model.Params.PoolSearchMode = 2
              >>> for kind in (GRB.CONTINUOUS, GRB.INTEGER):
              ...     amount.VType = kind
              ...     model.optimize()
              ...     print(model.SolCount)
              2
              6

      - name: PoolSolutions
        type: int
        default: 10
        min: 1
        max: Infinity
        since: "13.0"
        unit: solutions
        sample: 100
        tags: [MIP only]
        summary: Keep up to this many solutions in the pool.
        keywords: [pool size, pool capacity, number of solutions to keep, how many solutions, store more solutions,
          only 10 solutions, top 10, k best, max solutions stored, solution pool size, maximum pool solutions,
          solnpoolcapacity, number of solutions returned]
        description: |
          While {param:ref}`PoolSearchMode` is 0, this only caps how many of the solutions met along the way
          are stored. In the other modes the solver works to reach this number, so asking for more takes
          longer.
        see_also: [PoolSearchMode, PoolGap, SolutionNumber]

      - name: SolutionNumber
        type: int
        default: 0
        min: 0
        max: Infinity
        sample: 1
        tags: [MIP only]
        summary: Pick the stored MIP solution that a query returns.
        keywords: [retrieve pool solution, read other solutions, access suboptimal solutions,
          iterate over solutions, loop through pool, get second solution, nth solution, solution index, Xn,
          read second best solution, other pool entries, PoolNX, PoolObjVal, PoolNObjVal,
          values of the other solutions in the pool, print all pool solutions, suboptimal solution values,
          attribute Xn]
        description: |
          It selects the solution described by attributes `PoolNX`, `PoolNObjVal` and `ObjNVal`, and by the pool's
          quality attributes such as `PoolNMaxVio`. Keep it below attribute `SolCount`. For speed, read all that you
          need from one solution before you select another.

          It has no effect on `X` and `ObjVal`, which always describe the best solution.
        see_also: [PoolSolutions, PoolSearchMode, PoolGap]
        examples:
          - title: Read the three best solutions
            code: |
              >>> x = model.addVar(vtype=GRB.INTEGER, lb=1, ub=3, obj=1)
              >>> model.Params.PoolSearchMode = 2  # look for the runners-up too
              >>> model.optimize()
              >>> for number in range(model.SolCount):
              ...     model.Params.SolutionNumber = number
              ...     print(number, x.PoolNX, x.X)
              0 1.0 1.0
              1 2.0 1.0
              2 3.0 1.0
        earlier:
          "4.x":
            category: mip
            tags: []
            description: |
              It selects the solution that attribute `Xn` reads. Keep it below attribute `SolutionCount`.
            see_also: [SolutionLimit]
            also_in: []
            examples: []

  - id: distributed
    title: Distributed algorithms
    description: |
      A MIP search, a concurrent solve or a tuning run can be spread over several machines. These
      parameters say where the workers are and how many to use.
    parameters:
      - name: ConcurrentJobs
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 4
        summary: Race this many solves of one model on separate machines.
        keywords: [distributed concurrent, race on several machines, distributed concurrent optimisation]
        description: |
          Every worker gets its own copy of the LP or MIP and its own settings, and the first to finish ends the
          run. Gurobi varies the settings for you, unless you supply them through concurrent environments.
          Name the cluster in {param:ref}`ComputeServer`, or the workers in {param:ref}`WorkerPool` if your own
          machine is to coordinate them. Neither the log nor the callbacks are quite those of an ordinary solve.
        values:
          0: "Off"
        see_also: [ConcurrentMIP, DistributedMIPJobs, WorkerPool]
        also_in: [threads]

      - name: DistributedMIPJobs
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 4
        tags: [MIP only]
        summary: Share one MIP search among this many machines.
        keywords: [distributed MIP, multiple machines, several computers, solve across a cluster, multi-node, HPC,
          MPI, distributed optimisation, several nodes of a cluster, distributed computing,
          parallel across machines]
        description: |
          The machines cooperate on a single solve, whereas under {param:ref}`ConcurrentJobs` they compete.
          Name the cluster in {param:ref}`ComputeServer`, or the workers in {param:ref}`WorkerPool` if your own
          machine is to coordinate them. Neither the log nor the callbacks are quite those of an ordinary solve.
        values:
          0: "Off"
        see_also: [ConcurrentJobs, WorkerPool, ComputeServer]
        also_in: [threads]

      - name: WorkerPassword
        type: string
        default: ""
        since: "13.0"
        sample: your-password
        summary: Give the password for the cluster of distributed workers.
        keywords: [worker credentials, distributed password]
        description: |
          Distributed MIP, concurrent and tuning runs use it to reach the cluster named in
          {param:ref}`WorkerPool`. Leave it empty if that cluster has no password.
        see_also: [WorkerPool]

      - name: WorkerPool
        type: string
        default: ""
        since: "13.0"
        sample: worker1.example.com:61000
        summary: Name the Remote Services cluster that supplies distributed workers.
        keywords: [worker machines, worker addresses, list of hosts, distributed workers,
          distributed worker cluster, no workers available]
        description: |
          Give a node as `host:port`, or several with commas between them, to be tried in order. Any
          password goes in {param:ref}`WorkerPassword`. A Compute Server job that draws workers from its own
          cluster needs neither setting.
        see_also: [WorkerPassword, DistributedMIPJobs, ConcurrentJobs, TuneJobs]

  - id: cloud
    title: Instant Cloud
    description: |
      These parameters run your solves on Gurobi Instant Cloud. Set them before the environment starts.
    parameters:
      - name: CloudAccessID
        type: string
        default: ""
        since: "13.0"
        sample: your-access-id
        tags: [Set before start]
        summary: Give the access ID of your Instant Cloud licence.
        keywords: [cloud credentials, cloud login, solve in the cloud, cloud API key, Instant Cloud, error 10028,
          AWS, Azure, cloud access ID, cloud]
        description: |
          Launching a cloud machine takes this ID together with {param:ref}`CloudSecretKey`. Your Instant Cloud
          Manager account shows both. In `gurobi.lic`, the key is `CLOUDACCESSID`.
        see_also: [CloudSecretKey, CloudPool]

      - name: CloudHost
        type: string
        default: ""
        since: "13.0"
        sample: cloud.example.com
        tags: [Set before start]
        summary: Name the host through which the client reaches Instant Cloud.
        keywords: [cloud endpoint, cloud address]
        description: |
          Gurobi's own entry point is `cloud.gurobi.com`. In `gurobi.lic`, the key is `CLOUDHOST`.
        see_also: [CloudAccessID, CloudPool]

      - name: CloudPool
        type: string
        default: ""
        since: "13.0"
        sample: my-pool
        tags: [Set before start]
        summary: Name the Instant Cloud pool in which to launch a machine.
        keywords: [cloud machine pool, cloud instance type, cloud region]
        description: |
          Give the pool's name as it appears in Instant Cloud Manager, which is also where pools are created.
          In `gurobi.lic`, the key is `CLOUDPOOL`.
        see_also: [CloudAccessID, CloudSecretKey, CSIdleTimeout]

      - name: CloudSecretKey
        type: string
        default: ""
        since: "13.0"
        sample: your-secret-key
        tags: [Set before start]
        summary: Give the secret key of your Instant Cloud licence.
        keywords: [cloud password, cloud credentials, cloud secret, invalid cloud key]
        description: |
          Launching a cloud machine takes this key together with {param:ref}`CloudAccessID`. Your Instant Cloud
          Manager account shows both. To keep the secret out of your code, put it in `gurobi.lic` as
          `CLOUDSECRETKEY`.
        see_also: [CloudAccessID, CloudPool]

  - id: compute-server
    title: Compute Server
    description: |
      These parameters send your solves to a Remote Services cluster, and govern how a job connects and
      queues. Connection settings must be in place before the environment starts.
    parameters:
      - name: ComputeServer
        type: string
        default: ""
        since: "13.0"
        sample: server1.example.com:61000
        tags: [Set before start]
        summary: Name the Compute Server node to send jobs to.
        keywords: [remote server, solve remotely, connect to server, server address, hostname,
          offload to another machine, client server, remote machine, run on a server, error 10022,
          failed to connect to server, connection refused, port 61000, remote services, could not resolve host,
          no compute server available, remote solve, cluster jobs API, server is not reachable]
        description: |
          Give the host name or IP address of a Remote Services node, and append `:port` if it listens on a
          non-standard port. For failover, list several nodes with commas between them: the client tries each in
          turn until one answers. The cluster's client password goes in {param:ref}`ServerPassword`.
          In `gurobi.lic`, the key is `COMPUTESERVER`.
        see_also: [ServerPassword, ServerTimeout, CSRouter, CSManager]

      - name: CSClientLog
        type: int
        default: 0
        min: 0
        max: 3
        since: "13.0"
        sample: 2
        tags: [Set before start]
        summary: Set how much the Compute Server and WLS client logs.
        keywords: [debug connection, client diagnostics, trace licence requests, verbose network log,
          debug WLS connection]
        description: |
          Raise it to diagnose trouble with a Compute Server or with the Web License Service (WLS). A change after
          the environment has started is accepted, but does nothing.
        values:
          0: "Off"
          1: Errors
          2: Errors and information
          3: Errors, information and verbose detail
        see_also: [ComputeServer, CSManager, WLSAccessID]
        also_in: [cluster-manager, wls]
        earlier:
          "13.0":
            tags: []
            description: |
              Raise it to diagnose trouble with a Compute Server or with the Web License Service (WLS).

      - name: CSGroup
        type: string
        default: ""
        since: "13.0"
        sample: large:50,small:10
        tags: [Set before start]
        summary: Restrict the job to these groups of cluster nodes.
        keywords: [node group, server placement]
        description: |
          List group names with commas between them. A name may carry a queue priority after a colon:
          `large:50,small:10` allows either group, and waits at priority 50 for `large` and 10 for `small`.
          Left empty, it allows every node. The cluster rejects a job whose groups match none of its nodes.
          In `gurobi.lic`, the key is `GROUP`.
        see_also: [CSPriority, ComputeServer]
        also_in: [cluster-manager]

      - name: CSIdleTimeout
        type: int
        default: -1
        min: -1
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 600
        tags: [Set before start]
        summary: Have the server end a job that stays idle this long.
        keywords: [idle job, inactive session, abandoned job, job killed for being idle, idle timeout]
        description: |
          Idle time is time with no solve running and no command from the client, so the limit clears away
          forgotten jobs without cutting a long solve short. An Instant Cloud pool has an idle timeout of its own,
          and the longer of the two applies. In `gurobi.lic`, the key is `IDLETIMEOUT`.
        values:
          -1: No limit, except 1800 seconds on Instant Cloud
        see_also: [CSQueueTimeout, ServerTimeout, CloudPool]
        also_in: [cluster-manager]

      - name: CSPriority
        type: int
        default: 0
        min: -100
        max: 100
        since: "13.0"
        sample: 10
        tags: [Set before start]
        summary: Set the job's priority in the Compute Server queue.
        keywords: [job priority, jump the queue, urgent job, queue priority, run my job first]
        description: |
          The larger the number, the sooner a waiting job starts. Be sparing with 100: such jobs start however busy
          the server is, and the overload can make jobs fail or even bring the server down.
          In `gurobi.lic`, the key is `PRIORITY`.
        values:
          100: Start at once, whatever the queue and the server's job limit
        see_also: [CSQueueTimeout, CSGroup]
        also_in: [cluster-manager]

      - name: CSQueueTimeout
        type: double
        default: -1
        min: -1
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 120
        tags: [Set before start]
        summary: Give up after this long in the Compute Server queue.
        keywords: [queue wait, waiting in queue, job rejected, server busy, error 10023, job rejected by server,
          JOB_REJECTED, job is queued, waiting for a free server, queue timeout, capacity available]
        description: |
          A job that is still waiting when the time runs out fails with the error `JOB_REJECTED`, which can arrive
          as much as 20 seconds late. In `gurobi.lic`, the key is `QUEUETIMEOUT`.
        values:
          -1: Wait without limit, as for any negative value
        see_also: [CSPriority, CSIdleTimeout, ServerTimeout]
        also_in: [cluster-manager]

      - name: CSRouter
        type: string
        default: ""
        since: "13.0"
        sample: router.example.com
        tags: [Set before start]
        summary: Name the router through which to reach a Remote Services cluster.
        keywords: [router address, gateway]
        description: |
          Most clusters have no router, and then this stays empty. If yours has one, give its host name or IP
          address. In `gurobi.lic`, the key is `ROUTER`.
        see_also: [ComputeServer, CSTLSInsecure]

      - name: CSTLSInsecure
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        tags: [Set before start]
        summary: Skip the check of the cluster's TLS certificate.
        keywords: [self-signed certificate, SSL, skip certificate verification, HTTPS error,
          SSL certificate problem, certificate verify failed, TLS handshake, unable to get local issuer certificate,
          peer certificate]
        description: |
          Without the check, the client cannot be sure which server it has reached. Turn this on only at the
          request of whoever runs the cluster. In `gurobi.lic`, the key is `CSTLSINSECURE`.
        values:
          0: Verify the certificate
          1: Do not verify the certificate
        see_also: [ComputeServer, CSManager]
        also_in: [cluster-manager]

      - name: JobID
        type: string
        default: ""
        since: "13.0"
        tags: [Read-only]
        summary: Read the ID of the current Compute Server job.
        keywords: [job identifier, remote job number]
        description: |
          Read it to find out which job on the server is yours. It is empty when there is no such job, and any
          attempt to set it is an error.
        see_also: [ComputeServer, CSManager]
        also_in: [cluster-manager]

      - name: ServerPassword
        type: string
        default: ""
        since: "13.0"
        sample: your-password
        tags: [Set before start]
        summary: Give the password for a Compute Server or token server.
        keywords: [server login, server credentials, authentication, wrong password, invalid password,
          access denied, unauthorized]
        description: |
          For the cluster named in {param:ref}`ComputeServer`, use its client password. The server named in
          {param:ref}`TokenServer` may need none. Set this on an empty environment, or as `PASSWORD` in
          `gurobi.lic`.
        see_also: [ComputeServer, TokenServer, UserName]
        also_in: [cluster-manager, token-server]

      - name: ServerTimeout
        type: int
        default: 60
        min: 1
        max: Infinity
        since: "13.0"
        unit: seconds
        sample: 120
        tags: [Set before start]
        summary: Give up on an unreachable server after this long.
        keywords: [connection timeout, network timeout, server not responding, cannot reach server,
          connection timed out, timeout was reached, no response from server, licence server timeout,
          request timed out, curl code 28]
        description: |
          It covers both Compute Servers and token servers, and running out of time raises a network error.
          Raise it if your connection is unreliable.
        see_also: [ComputeServer, TokenServer, CSQueueTimeout]
        also_in: [token-server]

  - id: cluster-manager
    title: Cluster Manager
    description: |
      A Cluster Manager controls access to a Remote Services cluster. These parameters give its address
      and your credentials, which must be in place before the environment starts.
    parameters:
      - name: CSAPIAccessID
        type: string
        default: ""
        since: "13.0"
        sample: your-access-id
        tags: [Set before start]
        summary: Give the ID of the API key that signs in to a Cluster Manager.
        keywords: [manager API key, manager credentials, Cluster Manager access ID]
        description: |
          With {param:ref}`CSAPISecret`, it lets an application sign in without {param:ref}`UserName` and
          {param:ref}`ServerPassword`. In `gurobi.lic`, the key is `CSAPIACCESSID`.
        see_also: [CSAPISecret, CSManager, UserName]

      - name: CSAPISecret
        type: string
        default: ""
        since: "13.0"
        sample: your-api-secret
        tags: [Set before start]
        summary: Give the secret of the API key that signs in to a Cluster Manager.
        keywords: [manager API secret, manager credentials]
        description: |
          With {param:ref}`CSAPIAccessID`, it lets an application sign in without {param:ref}`UserName` and
          {param:ref}`ServerPassword`. To keep the secret out of your code, put it in `gurobi.lic` as `CSAPISECRET`.
        see_also: [CSAPIAccessID, CSManager]

      - name: CSAppName
        type: string
        default: ""
        since: "13.0"
        sample: route-planner
        summary: Label jobs and batches with your application's name.
        keywords: [application name, tag jobs]
        description: |
          When several applications share a Cluster Manager, the label shows which of them each piece of work came
          from. It has no use without a Cluster Manager.
        see_also: [CSManager, CSBatchMode]

      - name: CSAuthToken
        type: string
        default: ""
        since: "13.0"
        sample: your-auth-token
        tags: [Set before start]
        summary: Hold the token that a Cluster Manager issues at sign-in.
        keywords: [JWT, bearer token]
        description: |
          This is for Gurobi's internal use, so you should not need to set it. After a sign-in with
          {param:ref}`UserName` and {param:ref}`ServerPassword`, the client presents this signed token on later
          requests.
        see_also: [CSManager, UserName, CSAPIAccessID]

      - name: CSBatchMode
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        tags: [Set before start]
        summary: Build models locally and submit them as batches.
        keywords: [batch optimisation, submit offline job, asynchronous job, disconnect and fetch later, batch mode,
          optimizeBatch]
        description: |
          In batch mode you hand a finished model to the Cluster Manager with `Model.optimizeBatch`. That is then
          the only way to solve in this environment. In `gurobi.lic`, the key is `CSBATCHMODE`.
        values:
          0: "Off"
          1: Batch optimisation only
        see_also: [CSManager, CSAppName, JSONSolDetail]

      - name: CSManager
        type: string
        default: ""
        since: "13.0"
        sample: https://manager.example.com:61080
        tags: [Set before start]
        summary: Give the URL of the Cluster Manager to connect to.
        keywords: [manager URL, manager address, cluster manager, port 61080]
        description: |
          Include the scheme and the port. You also need credentials: either {param:ref}`CSAPIAccessID` with
          {param:ref}`CSAPISecret`, or {param:ref}`UserName` with {param:ref}`ServerPassword`.
          In `gurobi.lic`, the key is `CSMANAGER`.
        see_also: [CSAPIAccessID, UserName, CSBatchMode, ComputeServer]

      - name: UserName
        type: string
        default: ""
        since: "13.0"
        sample: your-username
        tags: [Set before start]
        summary: Sign in to a Cluster Manager as this user.
        keywords: [login, account name, user id]
        description: |
          Pair it with {param:ref}`ServerPassword`, or sign in with {param:ref}`CSAPIAccessID` and
          {param:ref}`CSAPISecret` instead. Set this on an empty environment, or as `USERNAME` in
          `gurobi.lic`. The C header spells its string `Username`.
        see_also: [ServerPassword, CSManager, CSAPIAccessID]

  - id: token-server
    title: Token server
    description: |
      With a token licence, the solver asks a server on your network for a token before it runs. These
      parameters say how to reach that server; set them before the environment starts.
    parameters:
      - name: TokenServer
        type: string
        default: ""
        since: "13.0"
        sample: tokens.example.com
        tags: [Set before start]
        summary: Name the server that hands out licence tokens.
        keywords: [floating licence, licence server, network licence, shared licence, site licence, licence token,
          token server host, failed to connect to token server, no token available, use limit exceeded,
          request denied, port 41954, grb_ts, university licence, error 10009, connect to licence server,
          all tokens in use, tokens currently in use]
        description: |
          Give a host name or an IP address. For failover, list several with commas between them, and they
          are tried in order. Set this on an empty environment, or as `TOKENSERVER` in `gurobi.lic`.
        see_also: [TSPort, ServerPassword, ServerTimeout]

      - name: TSPort
        type: int
        default: 41954
        min: 0
        max: 65536
        since: "13.0"
        sample: 41955
        tags: [Set before start]
        summary: Connect to the token server on this port.
        keywords: [licence server port, firewall, token server port, port 41954]
        description: |
          Leave it alone unless whoever runs the server named in {param:ref}`TokenServer` has given you
          another port.
        see_also: [TokenServer, ServerPassword]

  - id: wls
    title: Web License Service
    description: |
      The Web License Service (WLS) licenses the solver with short-lived tokens fetched over the
      network. These parameters identify your licence and control how tokens are renewed. Set them
      before the environment starts.
    parameters:
      - name: LicenseID
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 123456
        tags: [Set before start]
        summary: Give the number of your Web License Service (WLS) licence.
        keywords: [licence number, WLS licence, web licence, academic WLS, licence ID, invalid licence ID,
          licence not found, WLS]
        description: |
          Set it together with {param:ref}`WLSAccessID` and {param:ref}`WLSSecret`. Your Web License Manager account
          shows the number.
        see_also: [WLSAccessID, WLSSecret]

      - name: WLSAccessID
        type: string
        default: ""
        since: "13.0"
        sample: your-access-id
        tags: [Set before start]
        summary: Give the access ID of your Web License Service licence.
        keywords: [WLS credentials, web licence, Docker licence, container licence, Colab, licence key in code,
          API key, Kubernetes, WLS, licence, web license service, no licence found, size-limited licence,
          restricted licence, model too large, error 10009, error 10010, HostID mismatch, licence expired,
          gurobi.lic, licence without a file, academic licence in a notebook, invalid access ID, Databricks,
          token.gurobi.com]
        description: |
          It goes with {param:ref}`WLSSecret` and {param:ref}`LicenseID`. You will find all three by signing
          in to Gurobi's Web License Manager.
        see_also: [WLSSecret, LicenseID, WLSToken]

      - name: WLSConfig
        type: string
        default: ""
        since: "13.0"
        sample: your-configuration
        tags: [Set before start]
        summary: Pick a configuration of a WLS On Demand licence.
        keywords: [on demand configuration]
        description: |
          Leave it empty to get the one that the licence names as its default.
        see_also: [WLSProxy, WLSAccessID]

      - name: WLSProxy
        type: string
        default: ""
        since: "13.0"
        sample: http://proxy.example.com:61099
        tags: [Set before start]
        summary: List the proxies that a WLS On Demand licence reports usage to.
        keywords: [licence proxy, on demand proxy]
        description: |
          Put commas between the URLs. Left empty, it stands for `http://localhost:61099`.
        see_also: [WLSConfig, WLSAccessID]

      - name: WLSSecret
        type: string
        default: ""
        since: "13.0"
        sample: your-secret
        tags: [Set before start]
        summary: Give the secret key of your Web License Service licence.
        keywords: [WLS credentials, WLS password, web licence secret, API secret, invalid secret, WLS]
        description: |
          It goes with {param:ref}`WLSAccessID` and {param:ref}`LicenseID`. You will find all three by
          signing in to Gurobi's Web License Manager.
        see_also: [WLSAccessID, LicenseID, WLSToken]

      - name: WLSToken
        type: string
        default: ""
        since: "13.0"
        sample: your-token
        tags: [Set before start]
        summary: Supply a WLS token that you fetched yourself.
        keywords: [pre-fetched licence token]
        description: |
          Tokens come from the service's REST API. With one, you can leave out {param:ref}`WLSAccessID`,
          {param:ref}`WLSSecret` and every other WLS parameter.
        see_also: [WLSAccessID, WLSSecret]

      - name: WLSTokenDuration
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        unit: minutes
        sample: 30
        tags: [Set before start]
        summary: Ask for WLS tokens that last this long.
        keywords: [token lifetime, token expiry, release licence sooner, too many sessions, active sessions,
          sessions over baseline, overage for too long, token expired, WLS session stays open]
        description: |
          Longer tokens ride out a patchy connection. Shorter ones suit brief jobs, because the server is
          not told when a job finishes before its token runs out. Renewal is automatic. At present the
          server holds any request to between 5 and 60 minutes.
        values:
          0: Automatic, which at present means 5 minutes
        see_also: [WLSTokenRefresh, WLSAccessID]

      - name: WLSTokenRefresh
        type: double
        default: 0.9
        min: 0
        max: 1
        since: "13.0"
        sample: 0.5
        tags: [Set before start]
        summary: Renew a WLS token after this fraction of its life.
        keywords: [token renewal, refresh interval]
        description: |
          With {param:ref}`WLSTokenDuration` at 20 minutes, 0.5 renews every 10. Renewals are never less
          than 4 minutes apart.
        see_also: [WLSTokenDuration]

  - id: other
    title: Other
    description: |
      The algorithm ({param:ref}`Method`), the cores ({param:ref}`Threads`), the log ({param:ref}`LogFile`), and
      whatever fits no other category.
    sections:
      Algorithm and threads: Which algorithm runs, on how many cores, and with how much care.
      Logging and output: What Gurobi prints, and the files that it writes.
      Objectives and scenarios: Settings for a model with several objectives or several scenarios.
      Function constraints: Function constraints are deprecated, and so are these settings.
    parameters:
      - name: Method
        type: int
        default: -1
        min: -1
        max: 7
        sample: 2
        section: Algorithm and threads
        summary: Choose the algorithm for continuous models and a MIP's root node.
        common: true
        keywords: [algorithm, LP algorithm, choose solver, simplex, dual simplex, primal simplex, barrier,
          interior point, use barrier, force simplex, concurrent, deterministic concurrent, root relaxation,
          slow root, root LP algorithm, first-order, PDLP, speed up LP, large LP, concurrent spin time,
          barrier uses too much memory, switch algorithm, LP method, lpmethod, solver algorithm, IPM,
          root algorithm, PDHG, use dual simplex only, which algorithm for a large LP,
          waiting for other threads to finish, can be avoided by choosing, root relaxation takes too long,
          solved with barrier, non-deterministic concurrent, concurrent LP optimizer, faster LP solve,
          barrier solved model]
        description: |
          Left to itself, Gurobi usually picks 3 for an LP, 2 for a convex QP or QCP, and 1 at the root of a MIP
          (often 4 or 5 if the root is large). That choice is seldom far off the best, so experiment only with hard
          models. If an LP is short of memory, 1 needs much less than the concurrent methods.

          The concurrent methods race several algorithms, chosen by {param:ref}`ConcurrentMethod`, and keep the
          first answer. With 4 or 5, every run gives an identical result; 3 is often quicker, but its optimal basis
          may vary from run to run.

          - A continuous QP needs simplex, barrier or nonlinear barrier; a convex QCP needs one of the last two. No
            concurrent method handles a QP, QCP or NLP.
          - Barrier at the root of an MIQP requires {param:ref}`NodeMethod` to be 2 as well. An MIQCP can use
            simplex if its relaxations are linear.
          - NLPs and non-convex quadratic models go to spatial branch-and-bound, where this parameter governs the
            root relaxation. With {param:ref}`OptimalityTarget` at 1, nonlinear barrier seeks a local optimum
            instead.
          - In a multi-objective LP, it covers the first objective, and {param:ref}`MultiObjMethod` the later ones.

          A model that is already solved is not solved again, so call `reset` between the methods that you
          compare.
        values:
          -1: Automatic
          0: Primal simplex
          1: Dual simplex
          2: Barrier
          3: Concurrent, not deterministic
          4: Concurrent and deterministic
          5: Deterministic concurrent simplex (deprecated in favour of `ConcurrentMethod`)
          6: PDHG (primal-dual hybrid gradient)
          7: Nonlinear barrier
        see_also: [NodeMethod, ConcurrentMethod, Crossover, OptimalityTarget]
        also_in: [algorithms, simplex, barrier, pdhg, mip, threads]
        changes:
          "11.0": >-
            The value 5 is deprecated. For the same two simplex algorithms, use 4 with `ConcurrentMethod` at 3.
          "13.0": >-
            The new value 6 runs PDHG, a first-order method for large LPs.
          "14.0": >-
            The new value 7 runs nonlinear barrier.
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
        earlier:
          "13.0":
            max: 6
            description: |
              Left to itself, Gurobi usually picks 3 for an LP, 2 for a QP or QCP, and 1 at the root of a MIP (often
              4 or 5 if the root is large). That choice is seldom far off the best, so experiment only with hard
              models. If an LP is short of memory, 1 needs much less than the concurrent methods.

              The concurrent methods race several algorithms, chosen by {param:ref}`ConcurrentMethod`, and keep the
              first answer. With 4 or 5, every run gives an identical result; 3 is often quicker, but its optimal
              basis may vary from run to run.

              - A continuous QP needs simplex or barrier, and a QCP needs barrier. No concurrent method handles
                either.
              - Barrier at the root of an MIQP requires {param:ref}`NodeMethod` to be 2 as well. An MIQCP can use
                simplex if its relaxations are linear.
              - In a multi-objective LP, it covers the first objective, and {param:ref}`MultiObjMethod` the later
                ones.

              A model that is already solved is not solved again, so call `reset` between the methods that you
              compare.
            values:
              -1: Automatic
              0: Primal simplex
              1: Dual simplex
              2: Barrier
              3: Concurrent, not deterministic
              4: Concurrent and deterministic
              5: Deterministic concurrent simplex (deprecated in favour of `ConcurrentMethod`)
              6: PDHG (primal-dual hybrid gradient)
            see_also: [NodeMethod, ConcurrentMethod, Crossover]
          "4.x":
            also_in: []
            max: 4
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

      - name: Threads
        type: int
        default: 0
        min: -1
        max: 1024
        sample: 1
        section: Algorithm and threads
        summary: Use this many threads in the parallel algorithms.
        common: true
        keywords: [number of cores, CPU, processors, parallel, parallelism, multithreading, multicore,
          single thread, single core, use all cores, limit CPU usage, CPU load, sequential, serial, hyperthreading,
          shared machine, thread count, max threads, Slurm, 100% CPU, number of threads, nthreads, cores,
          multiprocessing, uses all CPUs, only uses one core, physical cores, logical processors,
          using up to threads, more than 32 threads, oversubscription, parallel solves, vCPU, HPC cluster job,
          restrict cores, workers, num_workers, use only some cores, hogs the machine, leave cores free for others,
          share a server]
        description: |
          It applies to concurrent LP, barrier and MIP, among others. Using every core is usually fastest, but lower
          it on a shared machine, or when memory is short, since each thread can need a lot. A single thread may
          even win on a MIP whose first solution turns up below the root and is nearly always optimal. The automatic
          setting stops at 32 because more threads seldom help and can overload the memory system; you may
          still ask for more.
        values:
          -1: One thread for each virtual processor, however many. A modelling tool's own `threads` may differ
          0: "Automatic: usually one for each virtual processor, up to 32"
        see_also: [ThreadLimit, Method, NodefileStart]
        also_in: [threads, mip, barrier]
        changes:
          "13.0": >-
            The new value -1 uses every logical core. The default, 0, still stops at 32.
        earlier:
          "4.x":
            also_in: []
            min: 0
            max: NProc
            description: |
              It applies to parallel barrier and to parallel MIP.
            values:
              0: One thread for each logical core
            see_also: [Method]

      - name: ThreadLimit
        type: int
        default: 0
        min: 0
        max: 1024
        since: "13.0"
        unit: threads
        sample: 4
        tags: [Set before start]
        section: Algorithm and threads
        summary: Cap the threads of every solve in an environment.
        keywords: [hard thread cap, environment-wide threads, enforce thread maximum, thread limit,
          upper limit on threads]
        description: |
          An attempt to raise {param:ref}`Threads` past the cap gets a warning and is ignored. Set this on
          an empty environment or in `gurobi.env`; a started environment refuses it.
        values:
          0: No cap
        see_also: [Threads]
        also_in: [threads]

      - name: ConcurrentMethod
        type: int
        default: -1
        min: -1
        max: 6
        since: "13.0"
        sample: 3
        section: Algorithm and threads
        summary: Choose which algorithms race in a concurrent LP solve.
        keywords: [concurrent LP algorithms, which solvers run in parallel, concurrent simplex,
          concurrent optimizer, barrier and dual simplex together, leave out primal simplex]
        description: |
          It matters only for an LP that is solved concurrently, as with {param:ref}`Method` 3 or 4. With few
          {param:ref}`Threads`, some of the chosen algorithms may not run. The library also accepts 5 and 6, which
          its help does not describe.
        values:
          -1: Automatic
          0: Barrier against both simplex methods
          1: Barrier against dual simplex
          2: Barrier against primal simplex
          3: Dual against primal simplex
          4: PDHG against both simplex methods
        see_also: [Method, Threads]
        also_in: [algorithms, threads]
        changes:
          "14.0": >-
            The new value 4 races PDHG against dual and primal simplex.
        earlier:
          "13.0":
            max: 3
            description: |
              It matters only for an LP that is solved concurrently, as with {param:ref}`Method` 3 or 4. With few
              {param:ref}`Threads`, some of the chosen algorithms may not run.
            values:
              -1: Automatic
              0: Barrier against both simplex methods
              1: Barrier against dual simplex
              2: Barrier against primal simplex
              3: Dual against primal simplex

      - name: NumericFocus
        type: int
        default: 0
        min: 0
        max: 3
        since: "13.0"
        sample: 2
        section: Algorithm and threads
        summary: Trade speed for more careful arithmetic.
        common: true
        keywords: [numerical trouble, numerical issues, numerical problems, numerical instability, numerics,
          unstable, ill-conditioned, round-off error, floating point error, precision, accuracy, more careful,
          large coefficients warning, wrong answer, wrongly infeasible, inaccurate, robust, condition number, kappa,
          numerical emphasis, feasible model reported infeasible, coefficient range warning, big numbers,
          numeric error, status 12, error 10014, numerical stability, numerical difficulties, numerical accuracy,
          model contains large coefficients, large rhs, large bounds, consider reformulating model,
          ill conditioning, badly conditioned, solution violates constraints, result changes with presolve,
          infeasible although a solution exists, crossover changed status,
          status changes from optimal to infeasible]
        description: |
          Raise it when a model shows numerical trouble. Each step up buys more accuracy checks and safer,
          slower methods.
        values:
          0: Automatic, leaning towards speed
          1: Careful
          2: More careful
          3: Most careful
        see_also: [ScaleFlag, Quad, MarkowitzTol, FeasibilityTol]
        also_in: [algorithms, tolerances, scaling]

      - name: Seed
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 42
        section: Algorithm and threads
        summary: Seed the solver's random numbers.
        common: true
        keywords: [random seed, randomness, reproducible, reproducibility, same result every run,
          different results each run, results vary, repeatable, deterministic, performance variability,
          random number generator, RNG, tie breaking, randomise, random, different solution on another computer,
          non-deterministic results, reproduce results, run time varies, different optimal solution,
          perturb the search]
        description: |
          Another seed usually sends the solver down another path. Time a model with several before you
          credit a speed-up to a parameter change; {param:ref}`TuneTrials` has the tuner do so.

          Call `reset` between seeds, or a solved model just returns the answer that it has. You need not set a
          seed to get repeatable runs, since the default is a fixed one.
        see_also: [TuneTrials]
        also_in: [algorithms, tuning]

      - name: SolutionTarget
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        section: Algorithm and threads
        summary: Say whether the solution of an LP has to be basic.
        keywords: [non-basic solution, no basis needed, require basic solution, interior solution is enough,
          skip the basis]
        description: |
          Choose 1 if you have no use for a basis: crossover is then skipped, and
          {param:ref}`PDHGEarlyCrossover` ignored, unless you turn {param:ref}`Crossover` on yourself.
          Choosing 0 does not bring back a crossover that you have turned off, so barrier or PDHG can still
          return a non-basic solution.
        values:
          -1: Automatic
          0: An optimal primal-dual solution that is basic
          1: Any optimal primal-dual solution
        see_also: [Crossover, Method]
        also_in: [algorithms, barrier]
        earlier:
          "13.0":
            description: |
              Choose 1 if you need optimal primal and dual values but have no use for a basis.
              {param:ref}`Crossover` is the step that turns an interior solution into a basic one.

      - name: OptimalityTarget
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 1
        tags: [Continuous only]
        section: Algorithm and threads
        summary: Seek a global or a local optimum of a nonlinear model.
        keywords: [local optimum, local solver, local or global, NLP, nonlinear programming, locally optimal, IPOPT,
          local minimum, local search for nonconvex, nonlinear barrier, skip global optimality, KKT point,
          LOCALLY_OPTIMAL]
        description: |
          A local search, by nonlinear barrier, is usually quicker and copes with bigger models, but gives
          no gap to tell you how good its answer is. Success is reported as `LOCALLY_OPTIMAL`.
          `LOCALLY_INFEASIBLE` means that no nearby point violates the constraints less, which suggests
          infeasibility without proving it.

          A local search needs a smooth, continuous model. That rules out discrete variables, SOS
          constraints, piecewise-linear functions, min, max, abs, and the 1-norm and infinity-norm. With an
          integer variable, the value 1 makes the solve raise an error.
        values:
          -1: Automatic, which at present means global
          0: Global optimum, by branch and bound
          1: Local optimum, by nonlinear barrier
        see_also: [NonConvex, NLBarIterLimit, NLBarPFeasTol]
        also_in: [algorithms, nonlinear-barrier]
        changes:
          "14.0": >-
            The search for a local optimum is no longer a preview feature.
        earlier:
          "13.0":
            description: |
              A local search, by nonlinear barrier, is usually quicker and copes with bigger models, but gives
              no gap to tell you how good its answer is. Success is reported as `LOCALLY_OPTIMAL`.
              `LOCALLY_INFEASIBLE` means that no nearby point violates the constraints less, which suggests
              infeasibility without proving it.

              A local search needs a smooth, continuous model. That rules out discrete variables, SOS
              constraints, piecewise-linear functions, min, max, abs, and the 1-norm and infinity-norm. With an
              integer variable, the value 1 makes the solve raise an error.

              This is a preview feature: it is supported, but later releases may change it incompatibly.
              Nonlinear barrier returns no dual values yet, and lacks some quality attributes, such as scaled
              violations.

      - name: OutputFlag
        type: int
        default: 1
        min: 0
        max: 1
        sample: 0
        section: Logging and output
        summary: Turn all of the solver's output on or off.
        common: true
        keywords: [verbose, verbosity, quiet, silent, suppress output, disable logging, turn off log, no output,
          stop printing, hide messages, print, show log, enable logging, mute, licence banner,
          academic licence message, set parameter messages, log level, too much output, display progress,
          turn off output, disable output, shut up, no logs, hide solver log, suppress logging,
          remove console messages, restricted licence for non-production use only, set parameter Username,
          academic licence for non-commercial use only, logging, loglevel, msglev]
        description: |
          Switching it off does the same as emptying {param:ref}`LogFile` and zeroing {param:ref}`LogToConsole`; use
          those two to control each destination separately. Jobs on Instant Cloud, a Compute Server or a Cluster
          Manager are logged on the server whatever you set.

          The licence banner is printed as an environment starts, so setting this on a model comes too late to
          hide it. Set it on the environment, before the start.
        values:
          0: Silent
          1: Write output
        see_also: [LogToConsole, LogFile, DisplayInterval]
        snippets:
          python: |
            >>> env = gp.Env(empty=True)  # call env.start() once every parameter is set
            >>> env.getParam(GRB.Param.OutputFlag)
            1
            >>> env.setParam(GRB.Param.OutputFlag, 0)
            >>> env.getParam(GRB.Param.OutputFlag)
            0
        also_in: [logging]
        examples:
          - title: Silence the licence banner too
            code: |
              >>> import contextlib, io
              >>> with contextlib.redirect_stdout(io.StringIO()) as too_late:
              ...     with gp.Env() as env, gp.Model(env=env) as quiet:
              ...         quiet.Params.OutputFlag = 0
              >>> with contextlib.redirect_stdout(io.StringIO()) as in_time:
              ...     with gp.Env(params={"OutputFlag": 0}) as env, gp.Model(env=env) as quiet:
              ...         pass
              >>> "license" in too_late.getvalue(), in_time.getvalue()
              (True, '')
        earlier:
          "4.x":
            also_in: []
            description: null
            see_also: [LogFile, DisplayInterval]
            examples: []

      - name: LogFile
        type: string
        default: ""
        sample: solve.log
        section: Logging and output
        summary: Write the log to this file.
        common: true
        keywords: [write log to file, save log, log path, redirect output, output to file, save output,
          logging to disk, gurobi.log, log file name, text file, capture output, keep a record of the run, logfile,
          log to file, store the solver log, append to log, unable to open log file, stop creating gurobi.log,
          logging, log]
        description: |
          A change takes effect at once: Gurobi closes the old file and opens the new one. An empty string means no
          file.

          An existing file is added to, not replaced. While {param:ref}`OutputFlag` is 0 the file gets none of
          the solve's log, so to quieten only the console, use {param:ref}`LogToConsole`.
        see_also: [LogToConsole, OutputFlag, DisplayInterval]
        also_in: [logging]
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
        earlier:
          "4.x":
            also_in: []
            description: |
              A change takes effect at once: Gurobi closes the old file and opens the new one.
            see_also: [OutputFlag, DisplayInterval]
            examples: []

      - name: LogToConsole
        type: int
        default: 1
        min: 0
        max: 1
        since: "13.0"
        sample: 0
        section: Logging and output
        summary: Show or hide Gurobi's output on the console.
        keywords: [console output, stdout, terminal, screen, log only to file, no console, hide output but keep log,
          duplicate log lines, printed twice, notebook output, print to console, console logging,
          output appears twice, Python logging duplicates, do not print to the terminal, Jupyter output,
          stop writing to the console]
        description: |
          Turn it off and set {param:ref}`LogFile` to send the log to a file alone. In an interactive session, this
          also silences the API's display and print functions. For no log anywhere, use {param:ref}`OutputFlag`.

          To hide the licence banner too, set it before the environment starts.
        values:
          0: "Off"
          1: "On"
        see_also: [OutputFlag, LogFile, DisplayInterval]
        snippets:
          python: |
            >>> env = gp.Env(empty=True)  # call env.start() once every parameter is set
            >>> env.getParam(GRB.Param.LogToConsole)
            1
            >>> env.setParam(GRB.Param.LogToConsole, 0)
            >>> env.getParam(GRB.Param.LogToConsole)
            0
        also_in: [logging]

      - name: DisplayInterval
        type: int
        default: 5
        min: 1
        max: Infinity
        unit: seconds
        sample: 30
        section: Logging and output
        summary: Set the time between progress lines in the log.
        keywords: [log frequency, print less often, print more often, progress updates, log every n seconds,
          fewer log lines, how often to print, reporting interval, refresh rate, log interval, output frequency,
          too many log lines, log more frequently, node log interval, progress every second, log is too long,
          print frequency, mipinterval]
        description: |
          Raise it to keep the log of a long solve short, or lower it to follow a solve more closely.
        see_also: [OutputFlag, LogFile]
        also_in: [logging]
        earlier:
          "4.x": {also_in: []}

      - name: ResultFile
        type: string
        default: ""
        sample: result.sol
        section: Logging and output
        summary: Write the solution, or another result, to this file when the solve ends.
        keywords: [save solution, write solution to file, export solution, sol file, export model, write LP file,
          write MPS, save results, dump model, write IIS, ilp file, save basis, solution output,
          write final solution, output file, write model to file, write the solution from gurobi_cl,
          save the optimal solution, solution file, output variable values, store result]
        description: |
          The suffix decides what goes into it:

          - `.sol`: the value of every variable
          - `.mst`: the values of the integer variables
          - `.bas`: the simplex basis
          - `.ilp`: an IIS, if the model is infeasible
          - `.mps`, `.rew`, `.lp`, `.rlp`: the model itself
          - `.dua`, `.dlp`: the dual, if the model is a pure LP

          To compress the file, append `.gz`, `.bz2`, `.xz`, `.zip` or `.7z`.

          If the solve finds no solution, no `.sol` file is written and no error is raised. One from an earlier
          run stays in place, so check `SolCount` before you trust it.
        see_also: [SolFiles, LogFile]
        also_in: [logging]
        examples:
          - &resultfile-example
            title: Save the solution
            code: |
              >>> from pathlib import Path
              >>> x = model.addVar(lb=3, obj=2, name="x")
              >>> model.Params.ResultFile = "result.sol"
              >>> model.optimize()
              >>> Path("result.sol").read_text().splitlines()
              ['# Objective value = 6', 'x 3']
          - title: See an old solution outlast an infeasible solve
            code: |
              >>> from pathlib import Path
              >>> x = model.addVar(lb=3, obj=2, name="x")
              >>> model.Params.ResultFile = "result.sol"
              >>> model.optimize()
              >>> _ = model.addConstr(x <= 1)
              >>> model.optimize()
              >>> model.SolCount, Path("result.sol").read_text().splitlines()[-1]
              (0, 'x 3')
        earlier:
          "4.x":
            also_in: []
            description: |
              The suffix decides what goes into it:

              - `.sol`: the value of every variable
              - `.mst`: the values of the integer variables
              - `.bas`: the simplex basis
            see_also: [LogFile]
            examples: [*resultfile-example]

      - name: JSONSolDetail
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        section: Logging and output
        summary: Set how much a solution in JSON format includes.
        keywords: [JSON output, JSON solution, export JSON, missing variables in JSON, getJSONSolution,
          more detail in JSON]
        description: |
          It applies to `Model.getJSONSolution` and to solutions written as `.json` files. The shorter form leaves
          out variables whose value is zero, among other things.

          Once any variable has a `VTag`, or any constraint a `CTag`, the untagged variables are left out at
          either level.
        values:
          0: The essentials
          1: More detail, including variables at zero
        see_also: [ResultFile, CSBatchMode]
        also_in: [logging]
        examples:
          - title: Include the variables that are zero
            code: |
              >>> import json
              >>> x = model.addVar(lb=1, obj=1, name="x")
              >>> y = model.addVar(lb=0, obj=1, name="y")
              >>> model.optimize()
              >>> for detail in 0, 1:
              ...     model.Params.JSONSolDetail = detail
              ...     solution = json.loads(model.getJSONSolution())
              ...     print([v["VarName"] for v in solution["Vars"]])
              ['x']
              ['x', 'y']
          - title: See one tag hide the other variables
            code: |
              >>> import json
              >>> x = model.addVar(lb=1, obj=1, name="x")
              >>> y = model.addVar(lb=2, obj=1, name="y")
              >>> x.VTag = "steel"
              >>> model.Params.JSONSolDetail = 1
              >>> model.optimize()
              >>> [(v["VTag"], v["X"]) for v in json.loads(model.getJSONSolution())["Vars"]]
              [(['steel'], 1)]

      - name: Record
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        tags: [Set before start]
        section: Logging and output
        summary: Record every API call in a file that can be replayed.
        keywords: [recording, replay, trace API calls, reproduce a bug, send to support, grbr, recording file,
          bug report, log API calls]
        description: |
          A recording lets Gurobi's support reproduce a problem without your program. It goes to a file with
          a name like `gurobi000.grbr`, and lasts as long as the environment does. A replay with the
          command-line tool also reports leaked models and environments, and splits the time between API
          calls and solving. Set this on an empty environment or in `gurobi.env`.
        values:
          0: "Off"
          1: "On"
        see_also: [LogFile]
        also_in: [logging]

      - name: IISMethod
        type: int
        default: -1
        min: -1
        max: 3
        sample: 1
        section: Infeasible models
        summary: Choose how an irreducible infeasible subsystem (IIS) is computed.
        keywords: [why infeasible, conflicting constraints, debug infeasibility, computeIIS, cause of infeasibility,
          find infeasible constraints, conflict refiner, IIS is slow, smaller IIS, model is infeasible, diagnose,
          irreducible inconsistent subsystem, which constraints conflict, IIS, infeasibility analysis,
          infeasible model, status 3, cannot compute IIS on a feasible model, error 10015,
          computing IIS takes forever, minimal infeasible subset, IIS runtime]
        description: |
          For an LP, only 1 changes anything: try it when the usual approach, which solves an LP about as big as the
          model's dual, is too slow. For a MIP, methods 0 to 2 filter constraints and variables through a series of
          MIP sub-problems, and the values below describe that case.
        values:
          -1: Automatic
          0: Often faster than 1, but the IIS may be larger
          1: Often slower than 0, but the IIS may be smaller
          2: "Ignore bounds: tends to be faster than 0 and 1, but fails if the infeasibility needs them"
          3: Use the LP relaxation's IIS if that is infeasible, though it may not be minimal for the MIP
        see_also: [InfUnbdInfo]
        earlier:
          "4.x":
            max: 1
            description: null
            values:
              -1: Automatic
              0: Often the faster method
              1: May find a smaller IIS

      - name: FeasRelaxBigM
        type: double
        default: 1e6
        min: 0
        max: Infinity
        since: "13.0"
        sample: 10000
        section: Infeasible models
        summary: Set the big-M constant for feasibility relaxations.
        keywords: [feasRelax, relax infeasible constraints, soft constraints, elastic, feasibility relaxation,
          feasopt, minimise constraint violations]
        description: |
          It matters only when you build a feasibility relaxation, for instance with `Model.feasRelax`, and then
          only for constraints that cannot be relaxed without a big-M term.
        see_also: [IISMethod, IntegralityFocus]

      - name: ObjNumber
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 1
        tags: [Multi-objective]
        section: Objectives and scenarios
        summary: Pick the objective that `ObjN` attributes read and write.
        keywords: [multiple objectives, select objective, objective index, value of each objective,
          second objective, ObjNVal, multi-objective, multiobjective, ObjNWeight, ObjNPriority,
          query each objective, blended objectives]
        description: |
          Objectives are numbered from 0 to `NumObj` minus 1. Set this before you touch `ObjN`, `ObjNWeight`
          or their relatives. While {param:ref}`ObjPassNumber` is -1, it also makes the `ObjPassN`
          attributes report on the pass that handled this objective.
        see_also: [ObjPassNumber, MultiObjMethod, MultiObjPre]

      - name: ObjPassNumber
        type: int
        default: -1
        min: -1
        max: Infinity
        since: "13.0"
        sample: 0
        tags: [Multi-objective]
        section: Objectives and scenarios
        summary: Pick the multi-objective pass that `ObjPassN` attributes report on.
        keywords: [objective pass, statistics per pass]
        description: |
          Set it after the solve, then read an attribute such as `ObjPassNStatus` or `ObjPassNObjVal`.
          Passes are numbered from 0 to `NumObjPasses` minus 1.
        values:
          -1: Follow `ObjNumber`, and take the pass that handled its objective
        see_also: [ObjNumber]

      - name: MultiObjMethod
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 1
        tags: [Continuous only, Multi-objective]
        section: Objectives and scenarios
        summary: Choose the algorithm for every objective after the first.
        keywords: [multi-objective algorithm, lexicographic, hierarchical objectives, multi-objective,
          algorithm for later objectives]
        description: |
          Hierarchical objectives take one solve each, in order of priority. The first solve follows
          {param:ref}`Method`. The later ones follow this parameter, and with either simplex choice they can start
          warm from the solve before.
        values:
          -1: Automatic, usually primal simplex
          0: Primal simplex
          1: Dual simplex
          2: Start afresh, with the algorithm that `Method` selects
        see_also: [Method, MultiObjPre, ObjNumber]

      - name: MultiObjPre
        type: int
        default: -1
        min: -1
        max: 2
        since: "13.0"
        sample: 2
        tags: [Multi-objective]
        section: Objectives and scenarios
        summary: Set how hard to presolve a multi-objective model at the outset.
        keywords: [multi-objective presolve]
        description: |
          This governs only the initial presolve of a model with several objectives. At the aggressive level, the
          objective values are more likely to differ a little from those that the other levels give.
        values:
          -1: Automatic, usually conservative
          0: "Off"
          1: Conservative
          2: Aggressive
        see_also: [Presolve, MultiObjMethod]
        also_in: [presolve]

      - name: InheritParams
        type: int
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 0
        section: Objectives and scenarios
        summary: Pass settings on to concurrent and multi-objective environments.
        keywords: [inherit settings, child environments]
        description: |
          With inheritance, such an environment takes from the model every parameter that it does not set itself,
          so shared settings need stating only once. Without it, the environment has just its own settings.
          Set this on the model for all such environments, or on one of them, where it takes precedence.
        values:
          -1: The same as 1
          0: Do not inherit
          1: Inherit
        see_also: [ConcurrentMIP, ConcurrentJobs, MultiObjMethod]
        changes:
          "14.0": >-
            The default, -1, now acts as 1, so concurrent and multi-objective environments inherit the model's
            settings. Set 0 to keep them apart, as 13.0 did.
        earlier:
          "13.0":
            sample: 1
            description: |
              With inheritance, such an environment takes from the model every parameter that it does not set
              itself, so shared settings need stating only once. Without it, the environment has just its own
              settings. Set this on the model for all such environments, or on one of them, where it takes
              precedence. On the command line, choose 1 to make further parameters apply alongside
              `ConcurrentSettings` or `MultiObjSettings`.
            values:
              -1: The same as 0
              0: Do not inherit
              1: Inherit

      - name: ScenarioNumber
        type: int
        default: 0
        min: 0
        max: Infinity
        since: "13.0"
        sample: 1
        section: Objectives and scenarios
        summary: Pick the scenario that `ScenN` attributes read and write.
        keywords: [multi-scenario, select scenario, what-if, scenario index, multiple scenarios, NumScenarios,
          ScenNX, sensitivity analysis]
        description: |
          Scenarios are numbered from 0 to `NumScenarios` minus 1. Set this before you touch `ScenNObj`,
          `ScenNRHS`, `ScenNLB`, `ScenNUB` or their relatives.
        see_also: [ObjNumber, StartNumber, SolutionNumber]

      - name: UpdateMode
        type: int
        default: 1
        min: 0
        max: 1
        since: "13.0"
        sample: 0
        section: Building a model
        summary: Choose whether new variables and constraints are usable at once.
        keywords: [lazy update, model.update, pending changes, variable not yet in model, error 20001, not in model,
          variable has not yet been added to the model, need to call update, lazy updates, error 10027,
          index out of range for attribute]
        description: |
          In either mode, changes wait in a queue until you call `update`, `optimize` or `write`, and
          queries return the old values until then. Changing an attribute of a new SOS, quadratic or general
          constraint always needs an `update` first. The one gain from 0 is that simplex may, rarely, make
          more of a warm start after an edit. If you want it, set it right after creating the environment.
        values:
          0: New variables and linear constraints need an `update` before use
          1: They can be used straight away
        see_also: [LPWarmStart]

      - name: IgnoreNames
        type: int
        default: 0
        min: 0
        max: 1
        since: "13.0"
        sample: 1
        section: Building a model
        summary: Drop the names that you give to a model and its parts.
        keywords: [anonymise, obfuscate, hide variable names, strip names, confidential model,
          remove constraint names, save memory on names]
        description: |
          While it is on, new variables and constraints get default names, renaming does nothing, and the names of
          the model and its objectives are ignored too. Names given earlier survive, so turn it on before you build
          the model if you want none stored. Files written meanwhile use default names throughout, which lets you
          share a model without revealing yours.
        values:
          0: Keep names
          1: Ignore names
        see_also: [ResultFile]
        examples:
          - title: Only names given beforehand are kept
            code: |
              >>> x = model.addVar(name="steel")
              >>> model.update()
              >>> model.Params.IgnoreNames = 1
              >>> y = model.addVar(name="copper")
              >>> model.update()
              >>> x.VarName, y.VarName
              ('steel', 'C1')

      - name: FuncNonlinear
        type: int
        default: 1
        min: 0
        max: 1
        since: "13.0"
        sample: 0
        section: Function constraints
        summary: Treat function constraints as nonlinear, or as linear pieces.
        keywords: [exp log sin cos, exact nonlinear functions, piecewise or exact, general function constraints,
          MINLP, nonlinear constraints, exponential, logarithm, addGenConstrExp, avoid piecewise approximation,
          dynamic outer approximation]
        description: |
          A constraint follows this parameter while its own `FuncNonlinear` attribute is -1; any other value of the
          attribute wins. For constraints that are approximated in advance, {param:ref}`FuncPieces` decides how
          fine the pieces are.
        values:
          0: A piecewise-linear approximation, fixed in advance
          1: An outer approximation, refined during branch-and-bound
        see_also: [FuncPieces, FuncMaxVal]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"
        changes:
          "12.0": >-
            By default, function constraints are now treated as nonlinear, so the `FuncPiece...` parameters and
            `FuncMaxVal` no longer shape them. Set 0 to get the fixed linear pieces back.

      - name: FuncPieces
        type: int
        default: 0
        min: -2
        max: 200000000
        since: "13.0"
        sample: 100
        section: Function constraints
        summary: Choose how a function is split into linear pieces.
        keywords: [piecewise linear approximation, number of segments, number of breakpoints, PWL, number of pieces,
          finer approximation of exp or log, piecewise linear]
        description: |
          From 2 upwards, the value is a count of equally wide pieces. The other settings derive the count from
          {param:ref}`FuncPieceLength` or {param:ref}`FuncPieceError`. A constraint's own `FuncPieces` attribute
          wins unless it is 0. Pieces are built only for constraints that are not treated as nonlinear: see
          {param:ref}`FuncNonlinear`.
        values:
          -2: Keep the relative error within `FuncPieceError`
          -1: Keep the absolute error within `FuncPieceError`
          0: Automatic, at present by relative error
          1: Make each piece `FuncPieceLength` wide
        see_also: [FuncPieceError, FuncPieceLength, FuncPieceRatio, FuncNonlinear]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"
        changes:
          "11.0": >-
            The default, 0, now places the pieces so as to bound the relative error. It used to set their number
            mainly from how many function constraints the model has.

      - name: FuncPieceError
        type: double
        default: 0.001
        min: 1e-6
        max: 1e6
        since: "13.0"
        sample: 1e-4
        section: Function constraints
        summary: Cap the error when linear pieces replace a function.
        keywords: [approximation error, piecewise accuracy, PWL tolerance, function approximation is inaccurate,
          max general constraint violation]
        description: |
          {param:ref}`FuncPieces` says how to read it: -1 makes it an absolute error, and -2 a relative one.
          A tighter limit takes more pieces, and so a larger model.
        see_also: [FuncPieces, FuncPieceLength, FuncNonlinear]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"

      - name: FuncPieceLength
        type: double
        default: 0.01
        min: 1e-5
        max: 1e6
        since: "13.0"
        sample: 0.1
        section: Function constraints
        summary: Set the width of each linear piece that replaces a function.
        keywords: [segment length, breakpoint spacing]
        description: |
          It takes effect when {param:ref}`FuncPieces` is 1. Narrower pieces follow the function more closely, but
          more of them are needed to span the variable's range.
        see_also: [FuncPieces, FuncPieceError, FuncNonlinear]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"

      - name: FuncPieceRatio
        type: double
        default: -1
        min: -1
        max: 1
        since: "13.0"
        sample: 0.5
        section: Function constraints
        summary: Place the linear pieces below, above or on the function.
        keywords: [underestimate, overestimate]
        description: |
          Choose 0 or 1 when an approximated function constraint must err on one side only. A fraction blends those
          two approximations. Avoid negative values other than -1: they are accepted, but have no defined meaning.
        values:
          -1: Breakpoints lie on the function
          0: Never above the function
          1: Never below the function
        see_also: [FuncPieces, FuncPieceError, FuncNonlinear]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"

      - name: FuncMaxVal
        type: double
        default: 1e6
        min: 0.01
        max: Infinity
        since: "13.0"
        sample: 10000
        section: Function constraints
        summary: Cap variable bounds in approximated function constraints.
        keywords: [function domain bound, clip function arguments, large bounds in function constraints]
        description: |
          When a function constraint is replaced by linear pieces, the bounds of its variables are clipped to plus
          or minus this value, to ward off numerical trouble. Raise it if a solution could lie further out.
          Constraints that are treated as nonlinear, through {param:ref}`FuncNonlinear` or the attribute of that
          name, keep their bounds.
        see_also: [FuncNonlinear, FuncPieces]
        deprecated: Use nonlinear constraints instead of function constraints.
        deprecated_since: "13.0"
