package dia.pipeline.detection;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.run.Execution;
import dia.pipeline.candidates.Detection;
import dia.pipeline.candidates.Detections;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the peaks of either sign in a difference's score, fits the PSF to each, and asks what each is. */
final class PeakFinder {
    /** The score is sampled on whole pixels and weighted for a faint source, so a peak may understate its fit. */
    private static final double MARGIN = 0.9;
    /** The same, once the peak is interpolated. */
    private static final double SUMMIT_MARGIN = 0.96;

    /** A star's score is below this share of its change only if the scale has taken up the rest. */
    private static final double ABSORBED = 0.5;

    private record Peak(int x, int y, double score) {}

    private final Image score;
    private final ScoredDifference scored;
    private final CalibratedDifference photometry;
    private final double fwhm;
    private final double threshold;

    private PeakFinder(ScoredDifference difference, double threshold) {
        this.score = difference.score();
        this.scored = difference;
        this.photometry = difference.difference();
        this.fwhm = photometry.fwhm();
        this.threshold = threshold;
    }

    /**
     * @param threshold the least signal-to-noise ratio
     * @param limit the most peaks to measure, strongest first
     */
    static Detections find(ScoredDifference difference, double threshold, int limit, Execution execution) {
        PeakFinder finder = new PeakFinder(difference, threshold);
        List<Peak> peaks = finder.peaks();
        peaks.sort(Comparator.comparingDouble(peak -> -Math.abs(peak.score())));
        int count = Math.min(limit, peaks.size());
        List<Detection> found = new ArrayList<>(execution.map(count, k -> finder.examine(peaks.get(k))));
        finder.addAbsorbed(found);
        found.removeIf(detection -> !(detection.measurement().signalToNoise() >= threshold));
        found.sort(
                Comparator.comparingDouble(detection -> -detection.measurement().significance()));
        return new Detections(List.copyOf(found), peaks.size() - count);
    }

    /** A star that led the fit of the scale may have changed, and yet left no peak. */
    private void addAbsorbed(List<Detection> found) {
        for (PixelPosition star : scored.variableStars()) {
            Measurement measurement = photometry.fitPsf(star);
            if (isAbsorbed(at((int) Math.round(star.x()), (int) Math.round(star.y())), measurement)
                    && measurement.significance() >= MARGIN * threshold
                    && found.stream().noneMatch(known -> isNear(known.position(), star))) {
                found.add(new Detection(star, measurement, measurement.flags()));
            }
        }
    }

    private static boolean isAbsorbed(double shown, Measurement measurement) {
        return Math.abs(shown) < ABSORBED * measurement.signalToNoise();
    }

    private boolean isNear(PixelPosition a, PixelPosition b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y()) < fwhm;
    }

    private List<Peak> peaks() {
        List<Peak> peaks = new ArrayList<>();
        float[] row = new float[score.width()];
        float least = (float) (MARGIN * threshold);
        for (int y = 0; y < score.height(); y++) {
            score.readRow(0, y, row.length, row, 0);
            for (int x = next(row, 0, least); x < row.length; x = next(row, x + 1, least)) {
                if (isPeak(x, y, row[x], 1)
                        && summit(x, y) >= SUMMIT_MARGIN * threshold
                        && isPeak(x, y, row[x], (int) Math.round(0.7 * fwhm))) {
                    peaks.add(new Peak(x, y, row[x]));
                }
            }
        }
        return peaks;
    }

    /** The height of a peak between pixels, from a parabola along each axis. */
    private double summit(int x, int y) {
        double sign = Math.signum(at(x, y));
        double middle = sign * at(x, y);
        return middle
                + rise(sign * at(x - 1, y), middle, sign * at(x + 1, y))
                + rise(sign * at(x, y - 1), middle, sign * at(x, y + 1));
    }

    private static double rise(double before, double middle, double after) {
        double curvature = 2 * middle - before - after;
        return curvature > 0 ? (after - before) * (after - before) / (8 * curvature) : 0;
    }

    private static int next(float[] row, int from, float least) {
        int x = from;
        while (x < row.length && !(Math.abs(row[x]) >= least)) {
            x++;
        }
        return x;
    }

    /** Of equal values, the first is the peak. */
    private boolean isPeak(int x, int y, double value, int reach) {
        for (int j = -reach; j <= reach; j++) {
            for (int i = -reach; i <= reach; i++) {
                double ratio = at(x + i, y + j) / value;
                if (ratio > 1 || (ratio == 1 && (j < 0 || (j == 0 && i < 0)))) {
                    return false;
                }
            }
        }
        return true;
    }

    private double at(int x, int y) {
        return score.grid().contains(x, y) ? score.get(x, y) : Double.NaN;
    }

    private Detection examine(Peak peak) {
        PixelPosition centre = scored.centre(new PixelPosition(peak.x(), peak.y()));
        Measurement there = photometry.fitPsf(centre);
        // What the scale leaves of a star's change may be too little to place it by.
        Optional<PixelPosition> star =
                isAbsorbed(peak.score(), there) ? scored.brightStarNear(centre) : Optional.empty();
        PixelPosition position = star.orElse(centre);
        Measurement measurement = star.map(photometry::fitPsf).orElse(there);
        Flags flags = unjudged(measurement.flags(), peak)
                .with(Hypotheses.judge(scored, centre, Math.signum(peak.score()), lobe(peak), there))
                .with(Flag.NEIGHBOUR, isOutshone(peak))
                .with(Flag.BRIGHT_STAR, measurement.significance() < MARGIN * threshold);
        return new Detection(position, measurement, flags);
    }

    /** A flux's flags without its own guesses at the shape, which the hypotheses replace. What the mask says stays. */
    private Flags unjudged(Flags flags, Peak peak) {
        Mask mask = photometry.frame().mask().orElseThrow();
        int bits = 0;
        int reach = (int) Math.ceil(fwhm);
        for (int y = peak.y() - reach; y <= peak.y() + reach; y++) {
            for (int x = peak.x() - reach; x <= peak.x() + reach; x++) {
                bits |= mask.grid().contains(x, y) ? mask.get(x, y) : 0;
            }
        }
        Flags guesses = Flags.of(Flag.SHAPE)
                .with(Flag.STREAK, !MaskBit.STREAK.isIn(bits))
                .with(Flag.COSMIC_RAY, !MaskBit.COSMIC_RAY.isIn(bits) && !MaskBit.REFERENCE_REPAIRED.isIn(bits));
        return new Flags(flags.bits() & ~guesses.bits());
    }

    /** The pixel within two FWHM whose score is most of the other sign. */
    private PixelPosition lobe(Peak peak) {
        int reach = (int) Math.ceil(2 * fwhm);
        Peak lobe = peak;
        for (int j = -reach; j <= reach; j++) {
            for (int i = -reach; i <= reach; i++) {
                double value = at(peak.x() + i, peak.y() + j);
                if (i * i + j * j <= reach * reach && value / peak.score() < lobe.score() / peak.score()) {
                    lobe = new Peak(peak.x() + i, peak.y() + j, value);
                }
            }
        }
        return new PixelPosition(lobe.x(), lobe.y());
    }

    /** A change's wings reach a tenth of its peak at two FWHM, and a kernel's rings of the other sign all of it. Both fall with the fourth power. */
    private boolean isOutshone(Peak peak) {
        int reach = (int) Math.ceil(4 * fwhm);
        for (int j = -reach; j <= reach; j++) {
            for (int i = -reach; i <= reach; i++) {
                double squared = (i * i + j * j) / (fwhm * fwhm);
                double ratio = at(peak.x() + i, peak.y() + j) / peak.score();
                if (ratio > 2 + squared * squared / 2 || -ratio > Math.max(1, squared * squared / 16)) {
                    return true;
                }
            }
        }
        return false;
    }
}
