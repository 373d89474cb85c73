package dia.pipeline.pair;

import dia.core.wiring.json.Json;
import dia.pipeline.fakes.FakeSources;
import dia.pipeline.fakes.Outcome;
import dia.pipeline.report.PairReport;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How well fake sources were found and measured on copies of the target. A figure that rests on no source is NaN. Immutable. */
public final class FakeRecovery {
    /** The edges of the ranges of signal-to-noise ratio that are shown. From the fourth on, every source should be found. */
    private static final List<Double> EDGES =
            List.of(FakeSources.FAINTEST, 5.0, 7.0, 10.0, 20.0, FakeSources.BRIGHTEST);

    private final List<Outcome> outcomes;

    FakeRecovery(List<Outcome> outcomes) {
        this.outcomes = List.copyOf(outcomes);
    }

    private FakeRecovery where(Predicate<FakeSources.Fake> wanted) {
        return new FakeRecovery(
                outcomes.stream().filter(one -> wanted.test(one.fake())).toList());
    }

    /** Of those at random places. */
    public FakeRecovery onSky() {
        return where(fake -> !fake.onHost());
    }

    /** Of those on a galaxy or a star. */
    public FakeRecovery onHosts() {
        return where(FakeSources.Fake::onHost);
    }

    /** Of those whose flux, over the noise of a fit on empty sky, is at least one ratio and under another. */
    public FakeRecovery between(double least, double limit) {
        return where(fake -> fake.signalToNoise() >= least && fake.signalToNoise() < limit);
    }

    private FakeRecovery bright() {
        return between(EDGES.get(3), Double.POSITIVE_INFINITY);
    }

    public int count() {
        return outcomes.size();
    }

    private long found() {
        return outcomes.stream().filter(Outcome::found).count();
    }

    /** The share that became candidates without a flag. */
    public double completeness() {
        return (double) found() / count();
    }

    /** The share by which fluxes are too high: a median, weighted by the inverse variances. */
    public double fluxBias() {
        return Robust.weightedMedian(each(Outcome::excess), each(FakeRecovery::weight), count());
    }

    private static double weight(Outcome outcome) {
        return Math.pow(outcome.fake().flux() / outcome.measured().error(), 2);
    }

    /** The standard error of the {@link #fluxBias}. */
    public double fluxBiasError() {
        double weights = Arrays.stream(each(FakeRecovery::weight))
                .filter(Double::isFinite)
                .sum();
        return Math.max(1, scatterOverError()) * Math.sqrt(Math.PI / 2 / weights);
    }

    /** The robust scatter of the fluxes about the true ones, in their errors. It is 1 if those are true. */
    public double scatterOverError() {
        return Robust.sigmaAbout(0, each(Outcome::pull), count());
    }

    private double[] each(ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).toArray();
    }

    /** The main figures, in a line. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d injected; of those above %.0f sigma, %s; %s",
                count(),
                EDGES.get(3),
                bright().finds(),
                fluxes());
    }

    private String finds() {
        return found() + " of " + count() + " found";
    }

    private String fluxes() {
        return Double.isNaN(fluxBias())
                ? "no fluxes"
                : String.format(
                        Locale.ROOT,
                        "flux bias %+.1f%% +- %.1f%%, scatter %.2f errors",
                        100 * fluxBias(),
                        100 * fluxBiasError(),
                        scatterOverError());
    }

    /** For the report. */
    List<PairReport.Result> results() {
        List<PairReport.Result> results = new ArrayList<>();
        for (int k = 1; k < EDGES.size(); k++) {
            FakeRecovery range = between(EDGES.get(k - 1), EDGES.get(k));
            results.add(new PairReport.Result(
                    String.format(Locale.ROOT, "%.0f to %.0f σ", EDGES.get(k - 1), EDGES.get(k)),
                    "on sky " + range.onSky().finds() + ", on hosts "
                            + range.onHosts().finds()));
        }
        results.add(new PairReport.Result("Fluxes on sky", onSky().fluxes()));
        results.add(new PairReport.Result("Fluxes on hosts", onHosts().fluxes()));
        return results;
    }

    /** For the solution file. */
    Json toJson() {
        return figures()
                .with("onSky", onSky().figures())
                .with("onHosts", onHosts().figures())
                .with("sources", Json.array(outcomes, FakeRecovery::source));
    }

    private Json.Members figures() {
        return Json.object()
                .with("count", count())
                .with("completeness", number(completeness()))
                .with("fluxBias", number(fluxBias()))
                .with("fluxBiasError", number(fluxBiasError()))
                .with("scatterOverError", number(scatterOverError()))
                .with(
                        "bySignalToNoise",
                        Json.array(IntStream.range(1, EDGES.size()).boxed().toList(), k -> {
                            FakeRecovery range = between(EDGES.get(k - 1), EDGES.get(k));
                            return Json.object()
                                    .with("from", EDGES.get(k - 1))
                                    .with("to", EDGES.get(k))
                                    .with("count", range.count())
                                    .with("completeness", number(range.completeness()));
                        }));
    }

    private static Json source(Outcome outcome) {
        FakeSources.Fake fake = outcome.fake();
        return Json.object()
                .with("x", fake.position().x() + 1)
                .with("y", fake.position().y() + 1)
                .with("onHost", Json.of(fake.onHost()))
                .with("flux", fake.flux())
                .with("signalToNoise", fake.signalToNoise())
                .with("measured", number(outcome.measured().flux()))
                .with("error", number(outcome.measured().error()))
                .with("fate", outcome.found() ? "found" : outcome.listed() ? "flagged" : "missed");
    }

    private static Json number(double value) {
        return Double.isFinite(value) ? Json.of(value) : Json.NULL;
    }
}
