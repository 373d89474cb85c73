package dia.pipeline.inspect;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** What an {@link InspectionStage} makes of a frame. Immutable, and safe to share between threads. */
public final class Inspection {
    /** What was found wrong with the pixels. */
    record Defects(double saturation, int saturatedStars, int cosmicRays, int streaks) {}

    private final Frame repaired;
    private final boolean ownVariance;
    private final Background background;
    private final Psf psf;
    private final List<Star> stars;
    private final Defects defects;
    private final List<String> warnings;

    Inspection(
            Frame repaired,
            boolean ownVariance,
            Background background,
            Psf psf,
            List<Star> stars,
            Defects defects,
            List<String> warnings) {
        this.repaired = repaired;
        this.ownVariance = ownVariance;
        this.background = background;
        this.psf = psf;
        this.stars = List.copyOf(stars);
        this.defects = defects;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * An inspection from other software's measurements, with no saturation level and no warnings.
     *
     * @param frame as {@link #frame} describes it. If it has no variance, it gets the noise law's; if no mask, its pixels without a value are bad
     */
    public static Inspection of(Frame frame, SmoothMap sky, NoiseLaw noise, Psf psf, List<Star> stars) {
        Image pixels = frame.pixels();
        Frame whole = frame.withVariance(frame.variance()
                        .orElseGet(() -> pixels.with((x, y) -> noise.variance(pixels.get(x, y)))))
                .withMask(frame.mask()
                        .orElseGet(() ->
                                Mask.whereNonZero(pixels.with((x, y) -> Double.isFinite(pixels.get(x, y)) ? 0 : 1))));
        Background background = new Background(sky, noise, SmoothMap.constant(pixels.grid(), 1));
        return new Inspection(
                        whole,
                        frame.variance().isPresent(),
                        background,
                        psf,
                        List.of(),
                        new Defects(Double.POSITIVE_INFINITY, 0, 0, 0),
                        List.of())
                .withStars(stars);
    }

    /** With another table of stars, which is put in order of brightness. */
    public Inspection withStars(List<Star> others) {
        List<Star> sorted = others.stream()
                .sorted(Comparator.comparingDouble(star -> -star.flux()))
                .toList();
        return new Inspection(repaired, ownVariance, background, psf, sorted, defects, warnings);
    }

    /** With a saturation level to report. The frame's mask should already mark the pixels that reach it. */
    public Inspection withSaturation(double level) {
        Defects more = new Defects(level, defects.saturatedStars(), defects.cosmicRays(), defects.streaks());
        return new Inspection(repaired, ownVariance, background, psf, stars, more, warnings);
    }

    /** With a PSF for photometry. A warning says if its width is 15% from the stars', which would change every flux by about as much. */
    public Inspection withPsf(PsfImage image) {
        Inspection given = new Inspection(repaired, ownVariance, background, psf.with(image), stars, defects, warnings);
        return psf.stars() == 0 || Math.abs(Math.log(image.fwhm() / psf.fwhm())) < 0.15
                ? given
                : given.withWarning(String.format(
                        Locale.ROOT,
                        "the given PSF has a FWHM of %.1f pixels, and the stars of %.1f; check photometry.psf and photometry.psfSampling",
                        image.fwhm(),
                        psf.fwhm()));
    }

    /** With one more warning, before which the frame's name is put. */
    public Inspection withWarning(String warning) {
        List<String> more = new ArrayList<>(warnings);
        more.add(name() + ": " + warning);
        return new Inspection(repaired, ownVariance, background, psf, stars, defects, more);
    }

    /** The frame's name, for messages. */
    public String name() {
        return repaired.name();
    }

    public Grid grid() {
        return repaired.pixels().grid();
    }

    /** The frame with its {@link #repaired} pixels, its {@link #variance} and its {@link #mask}. */
    public Frame frame() {
        return repaired;
    }

    /** The {@link #frame}, with the variance that a model gives for each pixel's own value. */
    public Frame frameWithNoise(NoiseModel model) {
        Image pixels = repaired();
        model.requireGrid(pixels.grid());
        return repaired.withVariance(pixels.with(
                (x, y) -> Double.isFinite(pixels.get(x, y)) ? model.variance(x, y, pixels.get(x, y)) : Double.NaN));
    }

    /**
     * The pixels, in their own precision and with the sky still in them. Cosmic rays and thin defects are interpolated,
     * other bad pixels are NaN, and saturated ones keep their values.
     */
    public Image repaired() {
        return repaired.pixels();
    }

    /** The variance of each repaired pixel: the frame's own plane if that is sound, and otherwise the noise law's. */
    public Image variance() {
        return repaired.variance().orElseThrow();
    }

    /**
     * The frame's own mask and what was found. An interpolated pixel is {@code COSMIC_RAY} or {@code REPAIRED}, and no
     * longer {@code BAD}.
     */
    public Mask mask() {
        return repaired.mask().orElseThrow();
    }

    /** Whether the {@link #variance} comes from the frame's own plane. */
    public boolean hasOwnVariance() {
        return ownVariance;
    }

    public SmoothMap sky() {
        return background.sky();
    }

    public double skyLevel() {
        return background.law().skyLevel();
    }

    public NoiseLaw noise() {
        return background.law();
    }

    /**
     * The factor by which the variance at a position exceeds the noise law's, as it does in the corners of a
     * flat-fielded frame or the shallow parts of a stack. It is 1 everywhere unless the pixels show otherwise, and
     * {@link #variance} includes it.
     */
    public SmoothMap varianceFactor() {
        return background.factor();
    }

    public Psf psf() {
        return psf;
    }

    /** The sources of signal-to-noise 5 or more, brightest first. */
    public List<Star> stars() {
        return stars;
    }

    /** The value at or above which a pixel is saturated; empty if neither the pixels nor the header tell of one. */
    public OptionalDouble saturation() {
        double level = defects.saturation();
        return level == Double.POSITIVE_INFINITY ? OptionalDouble.empty() : OptionalDouble.of(level);
    }

    /** The number of separate saturated patches. */
    public int saturatedStars() {
        return defects.saturatedStars();
    }

    /** The number of pixels taken for cosmic rays or hot pixels. */
    public int cosmicRayPixels() {
        return defects.cosmicRays();
    }

    /** The number of satellite or other trails. */
    public int streaks() {
        return defects.streaks();
    }

    /** What a careful observer would want to be told. Each names the frame. */
    public List<String> warnings() {
        return warnings;
    }
}
