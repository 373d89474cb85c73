package dia.hotpants;

import dia.core.model.Term;
import java.util.ArrayList;
import java.util.List;

/** The basis and the degrees that all regions share, and the row of the kernel table that each coefficient has. */
record Model(Basis basis, int shapeDegree, int backgroundDegree) {
    int radius() {
        return basis.radius();
    }

    /** Row 0 is unused, and those after the background are padding. */
    int rows() {
        return basis.size() * Term.count(shapeDegree) + Term.count(backgroundDegree) + 1;
    }

    /** The rows of one function's terms, in the order of {@link Term#upTo}. The first function is constant. */
    List<Integer> rowsOf(int function) {
        return function == 0 ? List.of(1) : rows(start(function), shapeDegree);
    }

    List<Integer> backgroundRows() {
        return rows(start(basis.size()), backgroundDegree);
    }

    private int start(int function) {
        return 2 + (function - 1) * Term.count(shapeDegree);
    }

    /** The table has the power of x outermost. */
    private static List<Integer> rows(int start, int degree) {
        List<Integer> rows = new ArrayList<>();
        for (Term term : Term.upTo(degree)) {
            rows.add(start + Term.count(degree) - Term.count(degree - term.m()) + term.n());
        }
        return rows;
    }
}
