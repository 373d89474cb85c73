package dia.pipeline.periods;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds one star's best dip, repeated or single, and says how likely noise is to give it. */
final class DipSearch {
    private final Curve curve;
    private final FalseAlarms alarms;
    private final double origin;
    private final double[] clipped;
    private final double[] values;

    /** A dip, and the chi-square that it leaves of {@link Curve#clippedAboveDips}. */
    record Found(Transit transit, double chiSquare) {}

    DipSearch(Curve curve, FalseAlarms alarms, double origin) {
        this.curve = curve;
        this.alarms = alarms;
        this.origin = origin;
        clipped = curve.clippedAboveDips();
        values = curve.residuals(clipped);
    }

    /** The skewness of the winsorised light curve in units of its standard error, which dips make negative. */
    static double skewness(Curve curve) {
        double[] scaled = curve.standardised(curve.residuals(curve.clipped()));
        double squares = 0;
        double cubes = 0;
        for (double value : scaled) {
            squares += value * value;
            cubes += value * value * value;
        }
        return cubes / Math.pow(squares / curve.size, 1.5) / Math.sqrt(6.0 * curve.size);
    }

    Optional<Found> single() {
        double trials = Runs.singleTrials(curve.size);
        return Runs.single(curve, values)
                .map(dip -> alarms.promising(trials * gaussianChance(dip))
                        ? Runs.single(curve, curve.detrended(clipped, dip.inside(curve)))
                                .orElse(dip)
                        : dip)
                .map(dip -> judge(dip, Double.NaN, trials));
    }

    /** The best box that is seen more than once. */
    Optional<Found> repeated(BoxSearch search) {
        List<Dip> coarse = search.scan(curve, values);
        if (coarse.isEmpty()) {
            return Optional.empty();
        }
        // Refining a box can gain what the grid lost of it, so the test for a closer look counts only the periods.
        if (alarms.anywhere(search.periods() * gaussianChance(coarse.get(0))) > alarms.accepted()) {
            return Optional.of(judge(coarse.get(0), Double.NaN, search.trials()));
        }
        List<Dip> ranked = coarse.stream()
                .flatMap(dip -> search.refine(curve, values, dip).stream())
                .sorted(Comparator.comparingDouble(Dip::power).reversed())
                .toList();
        if (ranked.isEmpty()) {
            return Optional.empty();
        }
        Dip best = ranked.get(0);
        double alias = ranked.stream()
                .filter(dip -> search.differ(dip, best) && evidence(dip.power()) > evidence(best.power()) - Peaks.RIVAL)
                .mapToDouble(Dip::period)
                .findFirst()
                .orElse(Double.NaN);
        Dip dip = curve.trends.length == 1
                ? best
                : search.refine(curve, curve.detrended(clipped, best.inside(curve)), best)
                        .orElse(best);
        Found found = judge(dip, alias, search.trials());
        boolean once = found.transit.falseAlarm() <= alarms.accepted()
                && search.periods() * chanceWithoutDeepest(dip) > alarms.accepted();
        return once ? Optional.empty() : Optional.of(found);
    }

    private Found judge(Dip dip, double alias, double trials) {
        double[] inside = dip.inside(curve);
        double chiSquare = curve.chiSquare(curve.residuals(clipped, inside));
        double white = trials * studentTail(evidence(1 - chiSquare / curve.chiSquare(values)));
        if (alarms.anywhere(white) < 0.999) {
            white = Math.max(white, trials * Permutations.chance(curve.standardised(values), inside));
        }
        double falseAlarm = alarms.overall(
                white,
                () -> trials * studentTail(CorrelatedNoise.evidence(curve, clipped, new double[][] {inside}, 1)));
        double[] fit = curve.robustFit(clipped, inside);
        double deepest = dip.repeats() ? deepestCycle(dip, inside) * dip.period() : 0;
        Transit transit = new Transit(
                dip.repeats() ? dip.period() : Double.NaN,
                alias,
                origin + dip.middle() + deepest,
                -fit[fit.length - 1],
                curve.level + fit[0],
                dip.duration(),
                falseAlarm);
        return new Found(transit, chiSquare);
    }

    private long deepestCycle(Dip dip, double[] inside) {
        Map<Long, Double> sums = new HashMap<>();
        for (int i = 0; i < curve.size; i++) {
            if (inside[i] > 0) {
                sums.merge(dip.cycle(curve.time[i]), curve.weight[i] * values[i], Double::sum);
            }
        }
        return sums.entrySet().stream()
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    /** One real dip fits any period that puts the others in gaps or on low noise, so the others must stand alone. */
    private double chanceWithoutDeepest(Dip dip) {
        double[] inside = dip.inside(curve);
        long deepest = deepestCycle(dip, inside);
        double[] scaled = curve.standardised(values);
        int[] others = IntStream.range(0, curve.size)
                .filter(i -> inside[i] == 0 || dip.cycle(curve.time[i]) != deepest)
                .toArray();
        return Permutations.chance(
                Arrays.stream(others).mapToDouble(i -> scaled[i]).toArray(),
                Arrays.stream(others).mapToDouble(i -> inside[i]).toArray());
    }

    private double gaussianChance(Dip dip) {
        return studentTail(evidence(dip.power()));
    }

    private double evidence(double power) {
        return -(curve.freedom() - 1) / 2.0 * Math.log(Math.max(1 - power, CorrelatedNoise.LEAST_LEFT));
    }

    /** The leading term of one tail of Student's t, from the logarithm of the likelihood ratio. */
    private double studentTail(double evidence) {
        int freedom = curve.freedom() - 1;
        double power = -Math.expm1(-2 * Math.max(0, evidence) / freedom);
        return Math.min(1, Math.exp(-evidence) / Math.sqrt(2 * Math.PI * freedom * power));
    }
}
