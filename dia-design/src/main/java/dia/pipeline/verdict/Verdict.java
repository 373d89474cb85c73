package dia.pipeline.verdict;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.selection.SceneStar;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.ApertureFlux;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.match.Grade;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How well a subtraction went, judged on the difference itself and against apertures that owe nothing to the fit. */
public final class Verdict {
    private static final int STARS = 30;
    private static final double BRIGHT = 15;

    /** Shares of a bright star's light that are left beyond the noise. */
    private static final double GOOD = 0.02;

    private static final double FAIR = 0.06;
    private static final double FAILED = 0.35;

    /** Natural logarithms of the fitted scale over the apertures'. */
    private static final double DOUBTFUL_SCALE = 0.08;

    private static final double FAILED_SCALE = 0.5;
    private static final double UNCERTAIN_SCALE = 0.05;
    private static final double DOUBTFUL_SCATTER = 1.3;
    /** The typical star's χ² a pixel that chance and a slightly wrong gain explain. */
    public static final double EXPLAINED = 1.1;

    private static final int LATTICE = 24;

    private final Matched matched;
    private final Arrangement frames;
    private final List<String> warnings = new ArrayList<>();
    private final int stars;
    private final double residual;
    private final double chiSquared;
    private final double apertureRatio;
    private final Grade grade;

    /**
     * @param constant the sources to judge by, brightest first
     * @throws DataException if the fit has failed
     */
    public Verdict(Matched matched, List<SceneStar> constant) {
        this.matched = matched;
        frames = matched.frames();
        requirePositiveScale();
        double fwhm = frames.fwhm();
        double[] residuals = new double[STARS];
        double[] fits = new double[STARS];
        List<Centre> judged = new ArrayList<>();
        int most = Math.min(STARS, Math.max(3, constant.size() / 2));
        for (SceneStar star : constant) {
            Centre centre = new Centre(star.x(), star.y());
            if (judged.size() < most
                    && star.signalToNoise() >= BRIGHT
                    && measure(centre, (int) Math.round(fwhm), residuals, fits, judged.size())) {
                judged.add(centre);
            }
        }
        stars = judged.size();
        residual = Math.sqrt(Math.max(0, Robust.median(residuals, stars)));
        chiSquared = Robust.median(fits, stars);
        int radius = Math.max(matched.kernelRadius(), (int) Math.ceil(2 * fwhm));
        Apertures apertures = apertures(judged, radius);
        if (apertures.disagreement > DOUBTFUL_SCALE) {
            // Apertures lose a halo's light too, and wider ones lose less.
            Apertures wider = apertures(judged, 2 * radius);
            apertures = Math.abs(Math.log(wider.ratio)) < Math.abs(Math.log(apertures.ratio)) ? wider : apertures;
        }
        apertureRatio = apertures.ratio;
        grade = grade(apertures.disagreement);
    }

    /**
     * @param ratio of the fitted scale to the apertures'
     * @param disagreement its logarithm's size, less what the stars' own scatter explains
     */
    private record Apertures(double ratio, double disagreement) {}

    private Apertures apertures(List<Centre> centres, int radius) {
        double[] ratios = centres.stream()
                .mapToDouble(centre -> overApertures(centre, radius))
                .filter(Double::isFinite)
                .toArray();
        double median = Robust.median(ratios);
        return new Apertures(
                Math.exp(median),
                ratios.length < 3 ? 0 : Math.abs(median) - 3 * Robust.sigma(ratios) / Math.sqrt(ratios.length));
    }

    private void requirePositiveScale() {
        Grid grid = frames.grid();
        double central = matched.scaleAt(grid.width() / 2.0, grid.height() / 2.0);
        for (int i = 0; i < LATTICE * LATTICE && warnings.isEmpty(); i++) {
            int x = i % LATTICE * (grid.width() - 1) / (LATTICE - 1);
            int y = i / LATTICE * (grid.height() - 1) / (LATTICE - 1);
            if (!(matched.scaleAt(x, y) > 0) && Double.isFinite(matched.image().get(x, y))) {
                if (!(central > 0)) {
                    throw failure(String.format(Locale.ROOT, "the photometric scale comes out as %.3g", central));
                }
                warnings.add("the photometric scale is not positive around pixel (" + (x + 1) + ", " + (y + 1)
                        + "), where no stars hold it; distrust that part of the difference, or lower degrees.scale");
            }
        }
    }

    /** Notes a star's squared residual beyond what noise may give, as a share of its squared light, and its χ² a pixel. */
    private boolean measure(Centre centre, int reach, double[] residuals, double[] fits, int index) {
        double excess = 0;
        double light = 0;
        double sum = 0;
        double chance = 0;
        int pixels = 0;
        double toTarget = frames.direction().convolvesTarget() ? matched.scaleAt(centre.x(), centre.y()) : 1;
        double allowed = Math.min(1, matched.varianceFactor()) * Math.pow(matched.modelError(), 2);
        for (int y = centre.y() - reach; y <= centre.y() + reach; y++) {
            for (int x = centre.x() - reach; x <= centre.x() + reach; x++, pixels++) {
                double squared = Math.pow(matched.image().get(x, y), 2);
                double signal = Math.pow(
                        toTarget
                                * (frames.wide().value(x, y)
                                        - frames.wide().sky().at(x, y)),
                        2);
                double variance = matched.variance().get(x, y);
                double noise = Math.max(0, variance - allowed * signal);
                excess += squared - EXPLAINED * noise;
                chance += 2 * noise * noise;
                light += signal;
                sum += squared / variance;
            }
        }
        residuals[index] = (excess - Math.sqrt(chance)) / light;
        fits[index] = sum / pixels;
        return Double.isFinite(sum + excess / light);
    }

    /** The logarithm of the fitted scale over the ratio of a star's fluxes. */
    private double overApertures(Centre centre, int radius) {
        ApertureFlux target = ApertureFlux.overRing(frames.target(), centre, radius);
        ApertureFlux reference = ApertureFlux.overRing(frames.reference(), centre, radius);
        return target.flux() > 10 * target.sigma() && reference.flux() > 10 * reference.sigma()
                ? Math.log(matched.scaleAt(centre.x(), centre.y()) * reference.flux() / target.flux())
                : Double.NaN;
    }

    private Grade grade(double disagreement) {
        String scale = String.format(
                Locale.ROOT, "the fitted scale is %.2f times the ratio of the bright stars' fluxes", apertureRatio);
        if (residual > FAILED) {
            throw failure(left());
        }
        if (disagreement > FAILED_SCALE) {
            throw failure(scale);
        }
        if (residual > FAIR) {
            warnings.add(left() + "; distrust what the difference shows on stars");
        }
        if (disagreement > DOUBTFUL_SCALE) {
            warnings.add(scale + "; a larger basis.radius may hold more of their wings");
        }
        boolean poor = !warnings.isEmpty();
        boolean noisy = matched.scatter() > DOUBTFUL_SCATTER;
        if (noisy) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the difference scatters %.2f times as much as the frames' noise explains%s",
                    matched.scatter(),
                    matched.varianceFactor() == 1 ? ", so its variance is too low" : "; its variance allows for that"));
        }
        double doubt = matched.relativeScaleError(
                frames.grid().width() / 2.0, frames.grid().height() / 2.0);
        boolean uncertain = doubt > UNCERTAIN_SCALE;
        if (uncertain) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the common stars are so faint that the photometric scale is uncertain by %.0f%%",
                    100 * doubt));
        }
        return poor ? Grade.POOR : residual <= GOOD && stars >= 3 && !noisy && !uncertain ? Grade.GOOD : Grade.FAIR;
    }

    private String left() {
        return String.format(Locale.ROOT, "bright stars leave residuals of %.1f%% of their light", 100 * residual);
    }

    private DataException failure(String cause) {
        return new DataException("the subtraction of " + matched.reference().name() + " from "
                + matched.target().name()
                + " failed: " + cause + ". Check that they show the same field through the same filter, and any"
                + " settings that you gave");
    }

    public Grade grade() {
        return grade;
    }

    /** How many bright stars were judged. */
    public int stars() {
        return stars;
    }

    /** The typical bright star's residual beyond the noise, as a share of its light; NaN without stars. */
    public double residual() {
        return residual;
    }

    /** The typical bright star's χ² a pixel under the difference's variance; NaN without stars. */
    public double chiSquared() {
        return chiSquared;
    }

    /** The fitted scale over the one that apertures give; NaN without bright stars. */
    public double apertureRatio() {
        return apertureRatio;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The grade and its grounds. */
    public String sentence() {
        String word = grade.name().toLowerCase(Locale.ROOT);
        return stars == 0
                ? word + " at best: there are no bright stars to judge it by"
                : String.format(
                        Locale.ROOT,
                        "%s: the %d brightest stars leave %.1f%% of their light beyond the noise, with a chi-squared of %.2f a pixel",
                        word,
                        stars,
                        100 * residual,
                        chiSquared);
    }
}
