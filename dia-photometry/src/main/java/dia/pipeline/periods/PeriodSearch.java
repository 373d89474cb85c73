package dia.pipeline.periods;

import dia.api.plugin.Options;
import dia.pipeline.periods.DipSearch.Found;
import dia.pipeline.periods.LombScargle.Peak;
import dia.pipeline.periods.Periodicity.Model;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches the light curves of one set of times for sinusoids, transits and single dips. It holds what all stars share: the
 * grids, the window and the systematics. It is immutable, so any number of threads may use it, and a star's answer does not
 * depend on the order in which stars are searched.
 */
public final class PeriodSearch {
    /** A star needs this many more epochs than it has trends: a box has four parameters, and the noise three. */
    static final int LEAST_FREEDOM = 8;

    private static final int SAMPLE = 1000;

    /** The box scans of all stars together take about this many nanoseconds, or those of a fiftieth of the stars. */
    private static final double BOX_BUDGET = 1e11;

    private static final double LEAST_SCANNED = 0.02;

    /** However white the sample is, about this share of all stars vary without a period. */
    private static final double LEAST_CORRELATED = 0.02;

    private final Epochs epochs;
    private final PeriodRange range;
    private final Systematics systematics;
    private final FalseAlarms alarms;
    private final @Nullable Grids grids;

    /** @param skewness a star is scanned for transits if its own is below this */
    private record Grids(LombScargle sinusoids, BoxSearch boxes, double skewness) {}

    /**
     * @param days the time of each epoch, in any order; NaN for one that has none
     * @param stars how many light curves are searched in all, in this search and in those of other filters or chips
     * @param sample light curves from which the systematics are learnt; see {@link #sample}. With fewer than ten, none are
     * @param settings the members of {@link PeriodKeys#PERIODS}
     * @throws dia.api.ConfigurationException if the range of periods is empty, or too large
     */
    public PeriodSearch(double[] days, int stars, List<StarFluxes> sample, Options settings) {
        epochs = new Epochs(days);
        range = PeriodRange.of(epochs, settings);
        systematics = new Systematics(epochs, sample);
        List<Curve> curves = sample.stream()
                .map(systematics::curve)
                .filter(PeriodSearch::searchable)
                .toList();
        alarms = new FalseAlarms(Math.max(1, stars), correlatedShare(curves), settings.get(PeriodKeys.FALSE_ALARM));
        if (epochs.count() > LEAST_FREEDOM && epochs.span() > 0) {
            BoxSearch boxes = new BoxSearch(epochs, range);
            double share = Math.max(LEAST_SCANNED, BOX_BUDGET / (boxes.cost() * alarms.stars()));
            double skewness = share >= 1 || curves.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : Robust.quantile(
                            curves.stream().mapToDouble(DipSearch::skewness).toArray(), share);
            grids = new Grids(new LombScargle(epochs, range), boxes, skewness);
        } else {
            grids = null;
        }
    }

    /**
     * Which stars to give as the sample: up to 1,000, half of them the brightest, in which systematics show best, and half
     * spread over the rest.
     *
     * @return places in {@code brightness}, rising
     */
    public static int[] sample(double[] brightness) {
        int count = brightness.length;
        if (count <= SAMPLE) {
            return IntStream.range(0, count).toArray();
        }
        double[] keys = Arrays.stream(brightness)
                .map(flux -> Double.isNaN(flux) ? Double.POSITIVE_INFINITY : -flux)
                .toArray();
        int[] order = Selection.ascendingOrder(keys, count);
        int half = SAMPLE / 2;
        return IntStream.range(0, SAMPLE)
                .map(i -> order[i < half ? i : half + (int) ((long) (i - half) * (count - half) / half)])
                .sorted()
                .toArray();
    }

    /**
     * The share of stars whose von Neumann ratio is two standard errors low, beyond the 2.3% that chance gives. It is
     * taken four times over, because a correlation that shows in a quarter of the stars matters in all.
     */
    private static double correlatedShare(List<Curve> curves) {
        long low = curves.stream()
                .filter(curve -> VariabilityIndices.vonNeumann(curve.standardised(curve.residuals(curve.clipped())))
                        < 2 - 4 / Math.sqrt(curve.size))
                .count();
        return Math.max(LEAST_CORRELATED, Math.min(1, 4 * ((low + 1.0) / (curves.size() + 1) - 0.023)));
    }

    private static boolean searchable(Curve curve) {
        return curve.freedom() >= LEAST_FREEDOM
                && curve.time[curve.size - 1] > curve.time[0]
                && curve.chiSquare(curve.clippedAboveDips()) > 0;
    }

    /** How many trends the sample's stars share. They are fitted to every star. */
    public int sharedTrends() {
        return systematics.trendCount();
    }

    public VariabilityIndices indices(StarFluxes star) {
        return VariabilityIndices.of(epochs, star);
    }

    /** A star's periodogram in at most so many points; in none if it has too few epochs. */
    public Periodogram periodogram(StarFluxes star, int points) {
        Curve curve = systematics.curve(star);
        return grids == null || !searchable(curve)
                ? new Periodogram(new double[0], new double[0])
                : grids.sinusoids.periodogram(curve, curve.residuals(curve.trimmed()), points);
    }

    public Periodicity search(StarFluxes star) {
        Curve curve = systematics.curve(star);
        if (grids == null || !searchable(curve)) {
            return Periodicity.none(Optional.empty(), Optional.empty());
        }
        Sinusoid sinusoid = sinusoid(curve, grids.sinusoids);
        DipSearch dips = new DipSearch(curve, alarms, epochs.origin);
        Optional<Found> single = dips.single();
        // Eclipses also show as a sinusoid or as one dip, whatever the skewness.
        boolean scanned = !(DipSearch.skewness(curve) > grids.skewness)
                || significant(sinusoid.falseAlarm())
                || single.filter(dip -> significant(dip.transit().falseAlarm())).isPresent();
        Optional<Found> repeated = scanned ? dips.repeated(grids.boxes) : Optional.empty();
        Optional<Found> dip = Stream.concat(single.stream(), repeated.stream())
                .min(Comparator.comparing(
                                (Found found) -> !significant(found.transit().falseAlarm()))
                        .thenComparingDouble(Found::chiSquare));
        return choose(curve, sinusoid, dip);
    }

    private Periodicity choose(Curve curve, Sinusoid sinusoid, Optional<Found> dip) {
        Optional<Transit> transit = dip.map(Found::transit);
        double[][] terms = LombScargle.terms(curve, 1 / sinusoid.period());
        // By the Bayesian information criterion, in which a box has one parameter more.
        double bar = curve.chiSquare(curve.residuals(curve.clippedAboveDips(), terms))
                * Math.pow(curve.size, -1.0 / curve.size);
        boolean periodic = significant(sinusoid.falseAlarm()) && sinusoid.period() <= range.longest();
        if (dip.isPresent() && dip.get().chiSquare() < bar) {
            Transit box = dip.get().transit();
            boolean once = Double.isNaN(box.period());
            if (significant(box.falseAlarm())) {
                Model model = once ? Model.SINGLE_DIP : Model.TRANSIT;
                return new Periodicity(
                        model, box.period(), box.epoch(), box.falseAlarm(), Optional.of(sinusoid), transit);
            }
            periodic &= !once;
        }
        if (!periodic || !Persistence.holds(curve, sinusoid.period())) {
            return Periodicity.none(Optional.of(sinusoid), transit);
        }
        double period = sinusoid.period() * (alternates(curve, sinusoid.period()) ? 2 : 1);
        return new Periodicity(
                Model.SINUSOID, period, sinusoid.maximum(), sinusoid.falseAlarm(), Optional.of(sinusoid), transit);
    }

    private Sinusoid sinusoid(Curve curve, LombScargle scan) {
        double[] clipped = curve.trimmed();
        double[] values = curve.residuals(clipped);
        if (!(curve.chiSquare(values) > 0)) {
            return new Sinusoid(range.longest(), Double.NaN, epochs.origin, 0, 0, 1);
        }
        Peak peak = scan.quickPeak(curve, values);
        if (2 * curve.size < epochs.count() || alarms.promising(whiteChance(curve, scan, peak))) {
            peak = scan.peak(curve, values);
        }
        double white = whiteChance(curve, scan, peak);
        double alias = 1 / peak.rival();
        if (curve.trends.length > 1 && alarms.promising(white)) {
            double[] detrended = curve.detrended(clipped, LombScargle.terms(curve, peak.frequency()));
            peak = scan.refine(curve, detrended, peak.frequency());
        }
        double frequency = peak.frequency();
        double[][] terms = LombScargle.terms(curve, frequency);
        double falseAlarm = alarms.overall(
                white, () -> scan.falseAlarm(curve, frequency, CorrelatedNoise.evidence(curve, clipped, terms, 2)));
        double[] fit = curve.robustFit(clipped, terms);
        double cos = fit[fit.length - 2];
        double sin = fit[fit.length - 1];
        double maximum = epochs.origin + Math.atan2(sin, cos) / (2 * Math.PI * frequency);
        return new Sinusoid(1 / frequency, alias, maximum, Math.hypot(cos, sin), peak.power(), falseAlarm);
    }

    private static double whiteChance(Curve curve, LombScargle scan, Peak peak) {
        return scan.falseAlarm(curve, peak.frequency(), LombScargle.evidence(curve, peak.power()));
    }

    /** Whether odd and even cycles differ: two odd harmonics of twice the period are tested beside three even ones. */
    private boolean alternates(Curve curve, double period) {
        double f = 1 / period;
        double[][] terms = LombScargle.terms(curve, f, 2 * f, 3 * f, f / 2, 3 * f / 2);
        if (2 * period > range.longest() || curve.freedom() < 2 * terms.length) {
            return false;
        }
        double evidence = CorrelatedNoise.evidence(curve, curve.clippedAboveDips(), terms, 4);
        // The tail of chi-square with four degrees of freedom.
        return significant(alarms.anywhere((1 + evidence) * Math.exp(-evidence)));
    }

    private boolean significant(double falseAlarm) {
        return falseAlarm <= alarms.accepted();
    }
}
