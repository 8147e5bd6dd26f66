package dev.brim.backtest;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.brim.backtest.Problem.Lot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's integer program, solved by SCIP through OR-Tools. */
final class IntegerProgram {
    /** The solver's tolerances suit an objective of about this size. */
    private static final double SCALE = 1e6;

    private IntegerProgram() {}

    /**
     * Narrows the bounds as far as the time allows.
     *
     * @param candidates for each lot, every moment at which a plan within the upper bound could serve it
     */
    static Bounds narrow(Problem problem, int[][] candidates, Bounds known, Deadline deadline) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            double scale = SCALE / known.upper();
            MPObjective objective = build(solver, problem, candidates, scale);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE\npresolving/maxrounds = 0\n");
            solver.setTimeLimit(Math.max(1, deadline.millisLeft()));
            MPSolver.ResultStatus status = solver.solve(parameters);
            if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
                return known;
            }
            double upper = Math.min(known.upper(), objective.value() / scale);
            return new Bounds(Math.min(upper, Math.max(known.lower(), objective.bestBound() / scale)), upper);
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    private static MPObjective build(MPSolver solver, Problem problem, int[][] candidates, double scale) {
        MPObjective objective = solver.objective();
        Map<Integer, MPVariable> orders = new HashMap<>();
        for (List<Lot> lots : problem.byItem) {
            Map<Integer, MPVariable> joins = new HashMap<>();
            for (Lot lot : lots) {
                MPConstraint servedOnce = solver.makeConstraint(1, 1);
                for (int time : candidates[lot.index]) {
                    MPVariable order = orders.computeIfAbsent(
                            time, t -> priced(solver.makeBoolVar(""), objective, problem.jointCost * scale));
                    MPVariable join = joins.computeIfAbsent(
                            time,
                            t -> atMost(
                                    solver,
                                    priced(solver.makeBoolVar(""), objective, problem.itemCost[lot.item] * scale),
                                    order));
                    servedOnce.setCoefficient(
                            atMost(
                                    solver,
                                    priced(solver.makeNumVar(0, 1, ""), objective, lot.cost(time) * scale),
                                    join),
                            1);
                }
            }
        }
        objective.setMinimization();
        return objective;
    }

    private static MPVariable priced(MPVariable variable, MPObjective objective, double cost) {
        objective.setCoefficient(variable, cost);
        return variable;
    }

    private static MPVariable atMost(MPSolver solver, MPVariable variable, MPVariable limit) {
        MPConstraint within = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
        within.setCoefficient(variable, 1);
        within.setCoefficient(limit, -1);
        return variable;
    }
}
