package dia.validation;

import dia.api.ConfigurationException;
import dia.api.plugin.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The paper's experiments, in its order. */
public enum Experiment {
    /** The sizes of the bases in section 3, and the operation counts of section 5. */
    COUNTS,
    /** Section 4.1 without noise. */
    RECOVERY,
    /** Section 4.1 with noise. */
    NOISE,
    /** Section 4.2, on a simulated cloud. */
    CLOUD,
    /** Appendix B. */
    BIAS;

    /**
     * The experiments with these names, or all if there are none.
     *
     * @throws ConfigurationException if a name is unknown
     */
    public static List<Experiment> named(List<String> names) {
        List<String> known = Arrays.stream(values()).map(ValueType::nameOf).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new ConfigurationException(
                        "no experiment is named \"" + name + "\"; give any of " + String.join(", ", known));
            }
        }
        return Arrays.stream(values())
                .filter(experiment -> names.isEmpty() || names.contains(ValueType.nameOf(experiment)))
                .toList();
    }

    /** A file name for the paper's figure that this experiment redraws. */
    public Optional<String> figure() {
        return switch (this) {
            case COUNTS -> Optional.of("figure-1.svg");
            case NOISE -> Optional.of("figure-2.svg");
            case CLOUD -> Optional.of("figure-3.svg");
            case RECOVERY, BIAS -> Optional.empty();
        };
    }

    public Outcome run(Setup setup) {
        return switch (this) {
            case COUNTS -> Counts.run(setup);
            case RECOVERY -> new Recovery(setup).run();
            case NOISE -> new NoisyTrials(setup).run();
            case CLOUD -> new Cloud(setup).run();
            case BIAS -> Bias.run(setup);
        };
    }
}
