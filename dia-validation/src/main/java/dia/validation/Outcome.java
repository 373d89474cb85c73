package dia.validation;

import java.util.List;
import java.util.function.Supplier;

/**
 * What an experiment found.
 *
 * @param findings its rows of the table
 * @param figure draws its {@link Experiment#figure} as SVG
 */
public record Outcome(List<Finding> findings, Supplier<String> figure) {
    public Outcome {
        findings = List.copyOf(findings);
    }

    static Outcome withoutFigure(List<Finding> findings) {
        return new Outcome(findings, () -> {
            throw new IllegalStateException("this experiment has no figure");
        });
    }
}
