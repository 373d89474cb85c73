package dia.pipeline.arrangement;

import dia.api.selection.SceneStar;
import dia.core.selection.Stars.Centre;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The bright sources of a pair, measured in the same aperture on both frames and so sorted into those that look constant
 * and those that plainly changed. It needs no fit, and so can keep a bright transient out of one.
 */
public final class CommonStars {
    private static final int FROM_WIDE = 1500;
    private static final int FROM_SHARP = 300;
    private static final double APERTURE = 1.3;

    private static final double HOSTED = 2;

    /** A flux ratio must be out by this factor, whatever the scatter of the others, to count as a change. */
    private static final double PLAIN_CHANGE = Math.log(1.8);

    private static final double SIGNIFICANT = 6;
    private static final int BRIGHTEST = 100;

    /**
     * One source, with its light in the wide and in the sharp frame.
     *
     * @param at its place on the target
     * @param star as it was found
     */
    public record Source(PixelPosition at, Centre centre, Star star, ApertureFlux wide, ApertureFlux sharp) {
        /** Whether its aperture holds mostly other light than its own, as on a galaxy or a nebula. */
        public boolean isHosted() {
            return wide.flux() > HOSTED * star.flux();
        }

        double logRatio() {
            return Math.log(Math.max(wide.flux(), wide.sigma()) / Math.max(sharp.flux(), sharp.sigma()));
        }
    }

    private final Arrangement frames;
    private final Widths widths;

    /** The logarithm of the usual flux ratio. */
    private final double typical;

    private final List<Source> constant = new ArrayList<>();
    private final List<Source> changed = new ArrayList<>();

    public CommonStars(Arrangement frames, Widths widths) {
        this.frames = frames;
        this.widths = widths;
        List<Source> ofWide = measure(frames.wide(), FROM_WIDE);
        double[] ratios = ofWide.stream()
                .filter(source ->
                        source.sharp.flux() > 3 * source.sharp.sigma() && source.wide.flux() > 3 * source.wide.sigma())
                .limit(BRIGHTEST)
                .mapToDouble(Source::logRatio)
                .toArray();
        typical = Robust.median(ratios);
        if (ratios.length == 0) {
            return;
        }
        double limit = Math.max(PLAIN_CHANGE, ratios.length < 10 ? 0 : 4 * Robust.sigma(ratios));
        for (Source source : ofWide) {
            if (hasChanged(source, typical, limit)) {
                changed.add(source);
            } else if (source.sharp.flux() > 2 * source.sharp.sigma()) {
                constant.add(source);
            }
        }
        for (Source source : measure(frames.sharp(), FROM_SHARP)) {
            if (hasChanged(source, typical, limit) && isApart(source.centre, changed, widths.fwhm())) {
                changed.add(source);
            }
        }
        changed.sort(Comparator.comparingDouble(source -> -significance(source, typical)));
    }

    private static boolean hasChanged(Source source, double typical, double limit) {
        return Math.abs(source.logRatio() - typical) > limit && significance(source, typical) > SIGNIFICANT;
    }

    private static double significance(Source source, double logRatio) {
        double ratio = Math.exp(logRatio);
        return Math.abs(source.wide.flux() - ratio * source.sharp.flux())
                / Math.hypot(source.wide.sigma(), ratio * source.sharp.sigma());
    }

    public static boolean isApart(Centre centre, List<Source> others, double distance) {
        for (Source other : others) {
            double dx = other.centre.x() - centre.x();
            double dy = other.centre.y() - centre.y();
            if (dx * dx + dy * dy < distance * distance) {
                return false;
            }
        }
        return true;
    }

    private List<Source> measure(PlacedFrame foundIn, int most) {
        List<Source> sources = new ArrayList<>();
        int radius = (int) Math.ceil(APERTURE * widths.fwhm());
        for (Star star : foundIn.inspection().stars()) {
            PixelPosition at = foundIn.onTarget(star.x(), star.y());
            Centre centre = new Centre((int) Math.round(at.x()), (int) Math.round(at.y()));
            if (Double.isFinite(at.x() + at.y()) && !star.is(Star.Flag.SATURATED)) {
                Source source = new Source(
                        at,
                        centre,
                        star,
                        ApertureFlux.overSky(frames.wide(), centre, radius),
                        ApertureFlux.overSky(frames.sharp(), centre, radius));
                if (Double.isFinite(source.wide.flux() + source.sharp.flux())) {
                    sources.add(source);
                }
            }
            if (sources.size() == most) {
                break;
            }
        }
        return sources;
    }

    /** The usual ratio of a source's wide flux to its sharp one; NaN without any. */
    public double ratio() {
        return Math.exp(typical);
    }

    /** Whether a source is a galaxy, or lies on one. */
    public boolean isHost(Centre centre) {
        return constant.stream()
                .anyMatch(source ->
                        source.centre.equals(centre) && (source.isHosted() || source.star.is(Star.Flag.EXTENDED)));
    }

    /** Brightest first. */
    public List<Source> constant() {
        return constant;
    }

    /** The {@link #constant} ones, as a plan lists them. */
    public List<SceneStar> listed() {
        return constant.stream()
                .map(source -> new SceneStar(source.centre.x(), source.centre.y(), source.star.signalToNoise()))
                .toList();
    }

    /** The most significant change first. */
    public List<Source> changed() {
        return changed;
    }
}
