package dia.pipeline.pair;

import dia.pipeline.candidates.Candidate;
import dia.pipeline.match.Grade;
import dia.pipeline.mosaic.Chip;
import java.util.List;
import java.util.Optional;

/** What came of one chip of a mosaic. Its pixels are in the output file. Immutable. */
public final class ChipResult {
    private final int number;
    private final String name;
    private final Optional<String> failure;
    private final Optional<Grade> grade;
    private final Optional<String> verdict;
    private final double photometricScale;
    private final List<String> warnings;
    private final List<Candidate> candidates;

    ChipResult(Chip chip, PairResult result) {
        number = chip.number();
        name = chip.name();
        failure = Optional.empty();
        grade = result.grade();
        verdict = result.verdict();
        photometricScale = result.photometricScale();
        warnings = result.warnings();
        candidates = List.of();
    }

    ChipResult(Chip chip, String reason) {
        number = chip.number();
        name = chip.name();
        failure = Optional.of(reason);
        grade = Optional.empty();
        verdict = Optional.empty();
        photometricScale = Double.NaN;
        warnings = List.of();
        candidates = List.of();
    }

    ChipResult(ChipResult other, List<Candidate> candidates) {
        number = other.number;
        name = other.name;
        failure = other.failure;
        grade = other.grade;
        verdict = other.verdict;
        photometricScale = other.photometricScale;
        warnings = other.warnings;
        this.candidates = List.copyOf(candidates);
    }

    /** Its place in the target's file, from 1, and its {@code EXTVER} in the output. */
    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    /** Why it has no difference, if it has none. */
    public Optional<String> failure() {
        return failure;
    }

    public Optional<Grade> grade() {
        return grade;
    }

    /** How good its subtraction is, in a sentence. */
    public Optional<String> verdict() {
        return verdict;
    }

    /** Its flux per flux of the reference's chip that it overlaps most, at its centre; NaN if it failed. */
    public double photometricScale() {
        return photometricScale;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** What changed, on its own grid and under the ids of the mosaic's table; none unless a table or a report was asked for. */
    public List<Candidate> candidates() {
        return candidates;
    }
}
