package dia.pipeline.series;

import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.Robust;
import dia.pipeline.variability.Variability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** What the comparison stars of one filter say that a constant source does. */
final class Peers {
    /** How many, nearest in noise, say what scatter to expect. */
    private static final int PEERS = 25;

    private static final int LEAST_PEERS = 8;

    private record Peer(double photonLimit, double chiSquared, double strongestRun) {}

    private record Curve(Rows rows, double excessVariance, double redNoise, Flags detectionFlags)
            implements MeasuredCurve {
        @Override
        public List<Measurement> measurements() {
            return rows.measurements();
        }

        @Override
        public double seeing(int epoch) {
            return rows.epochs().get(epoch).fwhm();
        }

        @Override
        public boolean isOwnReference() {
            return rows.epochs().stream().mapToDouble(Epoch::weightInReference).sum() > 0.5;
        }
    }

    /** See {@link ChangingShare}. */
    final double changingShare;

    /** In rising order of their noise. */
    private final List<Peer> stars = new ArrayList<>();

    private final double[] limits;

    Peers(Band band, List<Integer> columns) {
        ChangingShare share = new ChangingShare();
        band.forEach(columns, (rows, k) -> {
            share.add(rows.measurements());
            Variability star = Variability.of(rows.measurements());
            if (star.epochs() >= 3) {
                // The median of a reduced χ² lies below one (Wilson and Hilferty 1931).
                stars.add(new Peer(
                        star.photonLimit(),
                        star.reducedChiSquared() / Math.pow(1 - 2.0 / (9 * (star.epochs() - 1)), 3),
                        star.strongestRun()));
            }
        });
        changingShare = share.value();
        stars.sort(Comparator.comparingDouble(Peer::photonLimit));
        limits = stars.stream().mapToDouble(Peer::photonLimit).toArray();
    }

    private List<Peer> nearest(double limit) {
        int found = Arrays.binarySearch(limits, limit);
        int from = found < 0 ? -found - 1 : found;
        int to = from;
        while (to - from < Math.min(PEERS, limits.length)) {
            if (to == limits.length || (from > 0 && limit / limits[from - 1] < limits[to] / limit)) {
                from--;
            } else {
                to++;
            }
        }
        return stars.subList(from, to);
    }

    /** With the scatter of constant stars that are as bright, which is brought towards their errors by its own error. */
    MeasuredCurve curve(Rows rows, Variability statistics, Flags sighted) {
        List<Peer> peers = nearest(statistics.photonLimit());
        if (peers.size() < LEAST_PEERS) {
            return new Curve(rows, 1, 1, sighted);
        }
        double[] values = peers.stream().mapToDouble(Peer::chiSquared).toArray();
        double median = Robust.median(values);
        double error = Robust.sigma(values) / Math.sqrt(values.length);
        double excess = median > 1 ? Math.max(1, median - error) : Math.min(1, median + 2 * error);
        double run =
                Robust.median(peers.stream().mapToDouble(Peer::strongestRun).toArray());
        // Fainter peers cannot show how much of a bright star's model error is the same in every frame.
        return new Curve(
                rows,
                excess > 1 ? excess : Math.min(excess, ChangingShare.varianceRatio(rows.measurements(), changingShare)),
                statistics.redNoise(run / excess),
                sighted);
    }
}
