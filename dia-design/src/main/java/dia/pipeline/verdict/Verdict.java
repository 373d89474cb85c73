package dia.pipeline.verdict;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.selection.SceneStar;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.ApertureFlux;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.arrangement.StackedResidual;
import dia.pipeline.match.Grade;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How well a subtraction went, judged on what the difference shows in the bright stars' cores, around them, and in wide apertures. */
public final class Verdict {
    private static final int STARS = 30;
    private static final double BRIGHT = 15;

    /** Shares of a bright star's light that are left beyond the noise. */
    public static final double GOOD = 0.02;

    private static final double FAIR = 0.06;
    private static final double FAILED = 0.35;

    /** Natural logarithms of the fitted scale over the apertures'. */
    private static final double GOOD_SCALE = 0.02;

    private static final double DOUBTFUL_SCALE = 0.08;
    private static final double FAILED_SCALE = 0.5;
    private static final double UNCERTAIN_SCALE = 0.05;
    private static final double DOUBTFUL_SCATTER = 1.3;
    /** The typical star's χ² a pixel that chance and a slightly wrong gain explain. */
    public static final double EXPLAINED = 1.1;

    /** So many false sources at the usual threshold of detection, in standard deviations, flood a list. */
    private static final int FLOOD = 10;

    private static final double DETECTED = 5;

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
        Apertures apertures = apertures(judged, Math.max(matched.kernelRadius(), (int) Math.ceil(2 * fwhm)));
        // Apertures lose a halo's light too, and wider ones lose less.
        Apertures wider = apertures(judged, Math.max(matched.kernelRadius(), (int) Math.ceil(4 * fwhm)));
        apertures = wider.disagreement > apertures.disagreement ? wider : apertures;
        apertureRatio = apertures.ratio;
        grade = grade(apertures.disagreement, flood(judged, constant));
    }

    /** What every star leaves beside it, if that would pass for sources around many of them. */
    private Optional<String> flood(List<Centre> judged, List<SceneStar> constant) {
        int reach = StackedResidual.reach(frames.fwhm());
        Grid stamp = new Grid(2 * reach + 1, 2 * reach + 1);
        List<StackedResidual.Star> around = judged.stream()
                .limit(StackedResidual.STARS)
                .map(at -> new StackedResidual.Star(
                        Image.floats(stamp, (x, y) -> difference(at.x() + x - reach, at.y() + y - reach)),
                        toTarget(at)
                                * (frames.wide().value(at.x(), at.y())
                                        - frames.wide().sky().at(at.x(), at.y()))))
                .toList();
        return new StackedResidual(around)
                .features(frames.fwhm()).stream()
                        .findFirst()
                        .filter(feature -> constant.stream()
                                        .filter(star -> star.signalToNoise() * Math.abs(feature.share()) > DETECTED)
                                        .count()
                                >= FLOOD)
                        .map(feature -> String.format(
                                Locale.ROOT,
                                "every star leaves %.1f%% of its peak at (%d, %d) pixels from it, which passes for a source beside the bright ones; the kernel does not reach or follow their wings",
                                100 * feature.share(),
                                feature.dx(),
                                feature.dy()));
    }

    private double difference(int x, int y) {
        return frames.grid().contains(x, y) ? matched.image().get(x, y) : Double.NaN;
    }

    /** The factor from the wide frame's units to the difference's. */
    private double toTarget(Centre centre) {
        return frames.direction().convolvesTarget() ? matched.scaleAt(centre.x(), centre.y()) : 1;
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
        double toTarget = toTarget(centre);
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

    /**
     * The logarithm of the fitted scale over the ratio of a star's fluxes. It is found from the light that an aperture holds on the
     * difference, above a ring, since the star's neighbours have cancelled there.
     */
    private double overApertures(Centre centre, int radius) {
        int outer = (int) Math.ceil(Math.sqrt(2) * radius);
        double[] sums = new double[2];
        int[] counts = new int[2];
        for (int s = -outer; s <= outer; s++) {
            for (int r = -Centre.reach(outer, s); r <= Centre.reach(outer, s); r++) {
                double value = difference(centre.x() + r, centre.y() + s);
                int zone = r * r + s * s <= radius * radius ? 0 : 1;
                sums[zone] += Double.isNaN(value) ? 0 : value;
                counts[zone] += Double.isNaN(value) ? 0 : 1;
            }
        }
        ApertureFlux own = ApertureFlux.overSky(frames.wide(), centre, (int) Math.ceil(2 * frames.fwhm()));
        double left = (sums[0] - counts[0] * sums[1] / counts[1]) / (toTarget(centre) * own.flux());
        if (!(own.flux() > 10 * own.sigma())) {
            return Double.NaN;
        }
        return frames.direction().convolvesTarget() ? -Math.log1p(left) : Math.log1p(-left);
    }

    private Grade grade(double disagreement, Optional<String> flood) {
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
        boolean poor = !warnings.isEmpty() || disagreement > DOUBTFUL_SCALE;
        if (disagreement > GOOD_SCALE) {
            warnings.add(scale + "; a larger basis.radius may hold more of their wings");
        }
        flood.ifPresent(warnings::add);
        if (matched.scatter() > DOUBTFUL_SCATTER) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the difference scatters %.2f times as much as the frames' noise explains%s",
                    matched.scatter(),
                    matched.varianceFactor() == 1 ? ", so its variance is too low" : "; its variance allows for that"));
        }
        double doubt = matched.relativeScaleError(
                frames.grid().width() / 2.0, frames.grid().height() / 2.0);
        if (doubt > UNCERTAIN_SCALE) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the common stars are so faint that the photometric scale is uncertain by %.0f%%",
                    100 * doubt));
        }
        return poor
                ? Grade.POOR
                : residual <= GOOD && stars >= 3 && warnings.isEmpty() && doubt <= GOOD_SCALE ? Grade.GOOD : Grade.FAIR;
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
