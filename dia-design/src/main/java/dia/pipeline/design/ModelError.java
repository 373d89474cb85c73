package dia.pipeline.design;

import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.PlacedFrame;
import dia.pipeline.statistics.Robust;
import dia.pipeline.verdict.Verdict;
import java.util.Comparator;
import java.util.List;

/** Measures the share of a star's light by which the model is wrong, from the cores of bright stars. */
final class ModelError {
    private static final int STARS = 30;
    /** A star of lower signal-to-noise ratio cannot show an error of a few percent. */
    private static final double BRIGHT = 20;

    /** Without stars to tell it, this is a typical error. */
    private static final double ASSUMED = 0.02;

    private static final double LEAST = 0.001;
    private static final double MOST = 0.3;
    private static final double STEP = 1.1;

    /** A star's core, and the sky under it. */
    private record Core(List<Patches.Pixel> pixels, double sky) {
        double reducedChiSquared(double share) {
            double sum = 0;
            for (Patches.Pixel pixel : pixels) {
                double error = share * (pixel.model() - sky);
                sum += pixel.residual()
                        * pixel.residual()
                        / (pixel.ownVariance() + pixel.referenceVariance() + error * error);
            }
            return sum / Math.max(1, pixels.size());
        }
    }

    private ModelError() {}

    /** The least share, to two digits, that explains the typical bright star's residuals. */
    static double of(Patches source, List<Prediction> stars, PlacedFrame wide, double fwhm, Execution execution) {
        List<Prediction> bright = stars.stream()
                .filter(star -> star.power() > BRIGHT * BRIGHT)
                .sorted(Comparator.comparingDouble(star -> -star.power()))
                .limit(Math.min(STARS, Math.max(3, stars.size() / 2)))
                .toList();
        if (stars.size() < 2 || bright.isEmpty()) {
            return ASSUMED;
        }
        int reach = (int) Math.max(1, Math.round(0.7 * fwhm));
        List<Core> cores = execution.map(bright.size(), i -> {
            Centre centre = bright.get(i).patch().centre();
            return new Core(source.core(bright.get(i), reach), wide.sky().at(centre.x(), centre.y()));
        });
        double share = 0;
        while (share < MOST && typical(cores, share) > Verdict.EXPLAINED) {
            share = Math.max(LEAST, STEP * share);
        }
        return Math.round(1e4 * share) / 1e4;
    }

    private static double typical(List<Core> cores, double share) {
        double[] fits = new double[cores.size()];
        for (int i = 0; i < fits.length; i++) {
            fits[i] = cores.get(i).reducedChiSquared(share);
        }
        return Robust.median(fits);
    }
}
