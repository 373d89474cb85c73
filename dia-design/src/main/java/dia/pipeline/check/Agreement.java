package dia.pipeline.check;

import dia.core.wiring.json.Json;
import dia.pipeline.statistics.Robust;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** How well the stamps of a {@link CrossCheck} agree with the whole frame's solution. Immutable. */
public final class Agreement {
    private static final double SIGMAS = 3;

    /** One stamp may lie on a variable star, so a warning needs two, and this share of them all. */
    private static final double MANY = 0.25;

    private final List<StampFit> stamps;
    private final int cells;
    private final int halfWidth;
    private final double tolerance;

    Agreement(List<StampFit> stamps, int cells, int halfWidth, double tolerance) {
        this.stamps = List.copyOf(stamps);
        this.cells = cells;
        this.halfWidth = halfWidth;
        this.tolerance = tolerance;
    }

    /** One for each cell that has a star good enough to fit. */
    public List<StampFit> stamps() {
        return stamps;
    }

    public int halfWidth() {
        return halfWidth;
    }

    private boolean agrees(StampFit stamp) {
        return Math.abs(stamp.scaleExcess()) <= tolerance
                || Math.abs(stamp.scale().excess()) <= SIGMAS * stamp.scale().sigma();
    }

    /** How many stamps have a scale that is off by more than the tolerance, and by more than their noise allows. */
    public int disagreeing() {
        return (int) stamps.stream().filter(stamp -> !agrees(stamp)).count();
    }

    private double median(ToDoubleFunction<StampFit> value) {
        return stamps.isEmpty()
                ? Double.NaN
                : Robust.median(stamps.stream().mapToDouble(value).toArray());
    }

    private double typicalScaleDifference() {
        return median(stamp -> Math.abs(stamp.scaleExcess()));
    }

    /** The outcome in a line. */
    public String summary() {
        if (stamps.isEmpty()) {
            return "no stamp could be fitted";
        }
        return String.format(
                Locale.ROOT,
                "%d of %d stamps agree with the scale; the median difference is %.2g%%",
                stamps.size() - disagreeing(),
                stamps.size(),
                100 * typicalScaleDifference());
    }

    public List<String> warnings() {
        if (stamps.isEmpty()) {
            return List.of("The cross-check found no star that it could fit in any of its " + cells
                    + " cells, so the scale is unchecked; raise crossCheck.halfWidth, or use a smaller kernel.");
        }
        if (disagreeing() < Math.max(2, MANY * stamps.size())) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "On %d of %d stamps, an independent fit gives a photometric scale more than %.3g%% from the whole"
                        + " frame's, so fluxes there may be off by as much; if crossCheck in the solution file shows a"
                        + " trend across the frame, raise degrees.scale and degrees.shape.",
                disagreeing(),
                stamps.size(),
                100 * tolerance));
    }

    /** The solution file's section, with positions from 1. */
    public Json toJson() {
        return Json.object()
                .with("cells", cells)
                .with("halfWidth", halfWidth)
                .with("disagreeing", disagreeing())
                .with("medianScaleDifference", typicalScaleDifference())
                .with(
                        "medianBackgroundDifference",
                        median(stamp -> Math.abs(stamp.background().excess())))
                .with(
                        "stamps",
                        Json.array(
                                stamps,
                                stamp -> Json.object()
                                        .with("x", stamp.x() + 1)
                                        .with("y", stamp.y() + 1)
                                        .with("scale", toJson(stamp.scale()))
                                        .with("background", toJson(stamp.background()))
                                        .with("agrees", Json.of(agrees(stamp)))));
    }

    private static Json toJson(StampFit.Estimate estimate) {
        return Json.object()
                .with("local", estimate.local())
                .with("sigma", estimate.sigma())
                .with("global", estimate.global());
    }
}
