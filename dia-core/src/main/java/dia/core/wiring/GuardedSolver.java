package dia.core.wiring;

import dia.api.solver.Factorisation;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.solver.SymmetricMatrix;

/** Holds a plug-in's solver to its contract. */
record GuardedSolver(Plugin plugin, Solver solver) implements Solver {
    @Override
    public Factorisation factorise(SymmetricMatrix matrix) {
        Factorisation factors;
        try {
            factors = solver.factorise(matrix);
        } catch (SingularMatrixException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw plugin.blame(e);
        }
        return new Factors(plugin, plugin.call("its factorisation", () -> factors));
    }

    @Override
    public boolean changesAnswer() {
        return plugin.call("changesAnswer", solver::changesAnswer);
    }

    /** Holds a factorisation to its contract. */
    record Factors(Plugin plugin, Factorisation factors) implements Factorisation {
        @Override
        public double[] solve(double[] b) {
            double[] x = plugin.call("a solution", () -> factors.solve(b));
            if (x.length != b.length) {
                throw plugin.fault("returned " + x.length + " values for " + b.length + " equations");
            }
            if (!isFinite(x) && isFinite(b)) {
                throw plugin.fault("returned a solution that is NaN or infinite");
            }
            return x;
        }

        private static boolean isFinite(double[] values) {
            for (double value : values) {
                if (!Double.isFinite(value)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int droppedDirections() {
            return plugin.call("droppedDirections", factors::droppedDirections);
        }
    }

    @Override
    public String toString() {
        return plugin.label();
    }
}
