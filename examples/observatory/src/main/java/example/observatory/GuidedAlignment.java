package example.observatory;

import dia.api.DataException;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.Inspection;
import java.util.List;

/** For an equatorial mount, whose frames only drift: finds the shift that the most pairs of bright stars agree on. */
public final class GuidedAlignment implements AlignmentStage {
    private static final int BRIGHTEST = 25;
    private static final int LEAST_VOTES = 6;
    private static final double TOLERANCE = 1;

    private record Shift(double x, double y) {}

    @Override
    public Alignment align(Inspection reference, Inspection target, Execution execution) {
        List<Shift> shifts = reference.stars().stream()
                .limit(BRIGHTEST)
                .flatMap(there -> target.stars().stream()
                        .limit(BRIGHTEST)
                        .map(here -> new Shift(there.x() - here.x(), there.y() - here.y())))
                .toList();
        List<Shift> best = List.of();
        for (Shift shift : shifts) {
            List<Shift> alike = shifts.stream()
                    .filter(other -> Math.hypot(other.x - shift.x, other.y - shift.y) < TOLERANCE)
                    .toList();
            best = alike.size() > best.size() ? alike : best;
        }
        if (best.size() < LEAST_VOTES) {
            throw new DataException(
                    "no shift brings the stars of " + reference.name() + " onto those of " + target.name());
        }
        return Alignment.of(
                reference,
                target,
                Transform.shift(
                        target.grid(),
                        best.stream().mapToDouble(Shift::x).average().orElseThrow(),
                        best.stream().mapToDouble(Shift::y).average().orElseThrow()));
    }

    /** Offers this as the stage {@code "guided"}. */
    public static final class Provider implements StageProvider<AlignmentStage> {
        public Provider() {}

        @Override
        public PartKind<AlignmentStage> kind() {
            return AlignmentStage.KIND;
        }

        @Override
        public String name() {
            return "guided";
        }

        @Override
        public String description() {
            return "A plain shift, by a vote of the bright stars.";
        }

        @Override
        public AlignmentStage create(Options options, Resources resources) {
            return new GuidedAlignment();
        }
    }
}
