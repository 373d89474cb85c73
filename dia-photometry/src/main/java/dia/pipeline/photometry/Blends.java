package dia.pipeline.photometry;

import dia.core.run.Execution;
import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fits sources that overlap on a difference together. Each one's own fit also holds a known share of every neighbour's
 * change, so the fluxes follow from a small linear system. A neighbour that does not earn its place by Akaike's
 * criterion (1974) is taken to be constant, and so costs no noise.
 */
final class Blends {
    /** A fit takes some 0.3% of a source so far away. */
    private static final double REACH_IN_FWHM = 3;

    /** Nearer positions are one source, as when it is both listed and found. The first of them places it. */
    static final double SAME_IN_FWHM = 0.5;

    private static final int MOST_SOURCES = 8;

    /** A source's own fit, and the share that it takes of each position within reach, in their order. */
    private record Alone(Measurement measured, Map<Integer, Double> crosstalk) {
        double error() {
            return Math.hypot(measured.noise(), measured.modelError());
        }
    }

    private record Solved(double flux, double error) {}

    private final DifferencePhotometry on;
    private final List<PixelPosition> positions;
    private final List<Alone> alone;

    private Blends(DifferencePhotometry on, List<PixelPosition> positions, Execution execution) {
        this.on = on;
        this.positions = positions;
        double reach = REACH_IN_FWHM * on.fwhm();
        PointIndex index = new PointIndex(
                positions, PixelPosition::x, PixelPosition::y, on.image().grid(), reach);
        alone = execution.map(positions.size(), k -> {
            SourceFit fit = on.sourceAt(positions.get(k));
            Measurement measured = fit.measure();
            int[] near = new int[MOST_SOURCES * MOST_SOURCES];
            Map<Integer, Double> crosstalk = new LinkedHashMap<>();
            Arrays.stream(
                            near,
                            0,
                            index.within(positions.get(k).x(), positions.get(k).y(), reach, near))
                    .sorted()
                    .forEach(other -> crosstalk.put(other, other == k ? 1 : fit.crosstalk(positions.get(other))));
            return new Alone(measured, crosstalk);
        });
    }

    /** @param positions all on the difference */
    static List<Measurement> fit(DifferencePhotometry on, List<PixelPosition> positions, Execution execution) {
        return execution.map(positions.size(), new Blends(on, positions, execution)::together);
    }

    private double distance(int one, int other) {
        return Math.hypot(
                positions.get(one).x() - positions.get(other).x(),
                positions.get(one).y() - positions.get(other).y());
    }

    private double crosstalk(int into, int from) {
        return into == from ? 1 : alone.get(into).crosstalk().getOrDefault(from, 0.0);
    }

    /** The source itself comes first. The reference's FWHM makes the same ones distinct in every frame of a series. */
    private List<Integer> group(int source) {
        double same = SAME_IN_FWHM
                * on.reference().inspection().psf().fwhm()
                / on.response().transform.jacobian().scale();
        List<Integer> group = new ArrayList<>(List.of(source));
        for (int other : alone.get(source).crosstalk().keySet()) {
            if (alone.get(source).error() + alone.get(other).error() > 0
                    && group.stream().allMatch(member -> distance(member, other) > same)) {
                group.add(other);
            }
        }
        group.sort(Comparator.comparingDouble(other -> distance(source, other)));
        return new ArrayList<>(group.subList(0, Math.min(group.size(), MOST_SOURCES)));
    }

    private Measurement together(int source) {
        List<Integer> group = group(source);
        while (group.size() > 1) {
            List<Solved> solved = IntStream.range(0, group.size())
                    .mapToObj(k -> solve(group, k))
                    .toList();
            double[] gains = solved.stream()
                    .mapToDouble(one -> Math.pow(one.flux() / one.error(), 2))
                    .toArray();
            int weakest = 1;
            for (int k = 2; k < gains.length; k++) {
                weakest = gains[k] > gains[weakest] ? weakest : k;
            }
            if (gains[weakest] > 2) {
                return refit(group, solved);
            }
            group.remove(weakest);
        }
        return alone.get(source).measured();
    }

    /** Finds the mixture of the members' own fits that holds all of one member and nothing of the others. */
    private Solved solve(List<Integer> group, int member) {
        LeastSquares equations = new LeastSquares(group.size());
        for (int from : group) {
            equations.add(
                    group.stream().mapToDouble(into -> crosstalk(into, from)).toArray(),
                    from == group.get(member) ? 1 : 0,
                    1);
        }
        double[] shares = equations.solve().map(LeastSquares.Fit::coefficients).orElse(new double[group.size()]);
        double flux = 0;
        double variance = 0;
        for (int j = 0; j < shares.length; j++) {
            int one = group.get(j);
            flux += shares[j] * alone.get(one).measured().flux();
            for (int k = 0; k < shares.length; k++) {
                int other = group.get(k);
                double correlation = Math.sqrt(Math.max(0, Math.min(1, crosstalk(one, other) * crosstalk(other, one))));
                variance += shares[j]
                        * shares[k]
                        * correlation
                        * alone.get(one).error()
                        * alone.get(other).error();
            }
        }
        return new Solved(flux, Math.sqrt(variance));
    }

    /** With the neighbours taken off, so that the flags speak of the source itself. */
    private Measurement refit(List<Integer> group, List<Solved> solved) {
        SourceFit fit = on.sourceAt(positions.get(group.get(0)));
        for (int k = 1; k < group.size(); k++) {
            fit.remove(positions.get(group.get(k)), solved.get(k).flux());
        }
        Measurement own = fit.measure();
        double ratio = solved.get(0).error() / alone.get(group.get(0)).error();
        double worse = ratio > 1 ? ratio : 1;
        return new Measurement(
                        own.flux(),
                        worse * own.targetError(),
                        worse * own.referenceError(),
                        worse * own.modelError(),
                        worse * own.noise(),
                        own.scale(),
                        own.flags())
                .withScaleError(own.scaleError());
    }
}
