package dia.pipeline.inspect;

import dia.api.DataException;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.inspect.NoiseLaw.Gain;
import java.util.List;
import java.util.Optional;

/**
 * Measures a frame's sky, noise, stars and seeing from its pixels, and finds and repairs its defects. Any number of threads may inspect at once.
 *
 * <pre>{@code
 * Inspection inspection = Inspector.inspect(frame, InspectionSettings.defaults(), Execution.sequential());
 * double seeing = inspection.psf().fwhm();
 * }</pre>
 */
public final class Inspector {
    private static final int SMALLEST_SIDE = 8;
    private static final int UNREMARKABLE_MARGIN = 4;

    private final Frame frame;
    private final InspectionSettings settings;
    private final Execution execution;
    private final MaskedImage image;
    private final Warnings warnings;
    private final PixelCensus census;

    private Inspector(Frame frame, InspectionSettings settings, Execution execution) {
        this.frame = frame;
        this.settings = settings;
        this.execution = execution;
        this.image = new MaskedImage(frame);
        this.census = new PixelCensus(image);
        this.warnings = new Warnings(frame.name());
    }

    /**
     * Inspects a frame, in time and memory proportional to its pixels. One with noise but no stars is not refused.
     *
     * @throws DataException if the frame is tiny, has one value throughout, or has too few good pixels to measure
     */
    public static Inspection inspect(Frame frame, InspectionSettings settings, Execution execution) {
        if (Math.min(frame.pixels().width(), frame.pixels().height()) < SMALLEST_SIDE) {
            throw new DataException(frame.name() + " has only " + frame.pixels().grid() + " pixels; at least "
                    + SMALLEST_SIDE + " a side are needed. Check that the right image of the file was chosen");
        }
        return new Inspector(frame, settings, execution).run();
    }

    private Inspection run() {
        double range = requireFeatures();
        new FilledAreas(image, census).blank();
        int margin = settings.findsDefects() && !census.isNoiseless() ? DeadMargins.blank(image, census.quantum()) : 0;
        if (margin > UNREMARKABLE_MARGIN) {
            warnings.add(
                    "up to %d lines along its edges show no sky, like an overscan strip, and are left out", margin);
        }
        SkyMesh.Maps maps = SkyMesh.measure(image, census.quantum(), execution);
        SmoothMap sky = maps.sky();
        SkyNoise noise = new SkyNoise(image, sky, census.quantum());
        if (!noise.isMeasured()) {
            throw new DataException(frame.name() + " has too few good pixels side by side to measure its sky and"
                    + " noise. Check its mask, and that the right image of the file was chosen");
        }
        boolean noiseless = census.isNoiseless() || !(noise.variance() > 0);
        double variance =
                noiseless ? Math.max(noise.variance(), Math.pow(1e-5 * brightest(range), 2)) : noise.variance();
        GainChoice gains = new GainChoice(
                settings, sky.median() - noise.depth(), variance, census.quantum(), noise.correlation() > 0);
        NoiseLaw rough = law(sky, noise, variance, gains.choose(Optional.empty()));
        Background background =
                new Background(sky, rough, noiseless ? SmoothMap.constant(image.grid, 1) : noise.factor(rough));

        Outliers outliers = Outliers.find(image, sky, rough.skySigma(), execution);
        image.blankMissing(outliers.missing);
        int[] peaks = outliers.peaks(image, sky);
        double saturation = SaturationLevel.find(image, background, peaks, settings, warnings);
        List<SaturatedPatch> saturated = markSaturated(outliers, saturation, rough);
        boolean searches = settings.findsDefects() && !noise.isChequered();
        if (searches && !noiseless) {
            outliers.missing.addAll(DetectorDefects.blank(image, background, maps.roughness(), outliers.low));
        }
        new Interpolation(image, background).repairThinGaps(outliers.missing);
        StellarLocus.Result locus = measurePsf(background, peaks);
        Psf psf = locus.psf();
        int cosmicRays = searches ? repairCosmicRays(background, locus, outliers) : 0;
        for (SaturatedPatch patch : saturated) {
            patch.markSurroundings(image, psf.fwhm());
        }
        DetectionMap map = new DetectionMap(image, background, psf.minorFwhm(), execution);
        int streaks = settings.findsDefects() ? Streaks.mark(image, map, psf) : 0;
        List<Star> stars = new StarFinder(image, background, psf, map).find(saturated, execution);

        VariancePlane plane = new VariancePlane(image, frame.variance(), noise, sky, stars, warnings);
        Optional<Gain> measured = noiseless || plane.gain().isPresent() || gains.isSettled()
                ? Optional.empty()
                : PhotonTransfer.measure(image, background, noise, stars, psf);
        NoiseLaw law = law(sky, noise, variance, settleGain(gains, measured, plane));
        boolean regained = !noiseless && Math.abs(Math.log(law.gain() / rough.gain())) > 0.1;
        background = new Background(sky, reconcile(law, plane), regained ? noise.factor(law) : background.factor());
        warnOfStorage(noise);
        warnOfSeeing(psf, stars, streaks);
        Frame repaired = Frame.of(frame.name(), image.toImage())
                .withHeader(frame.header())
                .withVariance(plane.toImage(background, execution))
                .withMask(image.toMask());
        for (String note : frame.notes()) {
            repaired = repaired.withNote(note);
        }
        Inspection.Defects defects = new Inspection.Defects(saturation, saturated.size(), cosmicRays, streaks);
        return new Inspection(repaired, plane.isSound(), background, psf, stars, defects, warnings.messages());
    }

    /** Returns the size of some difference between two pixels. */
    private double requireFeatures() {
        float first = Float.NaN;
        for (float value : image.pixels) {
            if (!MaskedImage.isValue(value)) {
                continue;
            }
            if (Float.isNaN(first)) {
                first = value;
            } else if (value != first) {
                return Math.abs(value - first);
            }
        }
        String fault = Float.isNaN(first)
                ? " has no good pixels: all " + image.grid + " are NaN, infinite or masked"
                : " is featureless: every good pixel has the value " + first;
        throw new DataException(frame.name() + fault + ". Check that the right image of the file was chosen");
    }

    private double brightest(double least) {
        double most = least;
        for (float value : image.pixels) {
            most = MaskedImage.isValue(value) && Math.abs(value) > most ? Math.abs(value) : most;
        }
        return most;
    }

    private List<SaturatedPatch> markSaturated(Outliers outliers, double level, NoiseLaw law) {
        boolean given = settings.given().saturation().isPresent();
        List<SaturatedPatch> patches = SaturatedPatch.mark(image, outliers, level, law.skyLevel(), given);
        // A given level may lie so low that pixels which do not stand out from the sky reach it.
        for (int i = 0; given && i < image.pixels.length; i++) {
            if (image.pixels[i] >= level) {
                image.flag(i, MaskBit.SATURATED);
            }
        }
        return patches;
    }

    private int repairCosmicRays(Background background, StellarLocus.Result locus, Outliers outliers) {
        float[] bounds = Sharpness.bounds(image, background, locus);
        outliers.findSharp(image, bounds, 1.5 * background.law().skySigma());
        return new CosmicRays(image, background, bounds, census.quantum()).repair(outliers);
    }

    /** Stars so faint or wide that no pixel of theirs stands out are found by smoothing first. */
    private StellarLocus.Result measurePsf(Background background, int[] peaks) {
        StellarLocus.Result first = StellarLocus.measure(image, background, peaks);
        Psf psf = first.psf();
        if (psf.stars() >= 3) {
            return first;
        }
        DetectionMap map = new DetectionMap(image, background, psf.fwhm(), execution);
        List<Star> stars = new StarFinder(image, background, psf, map).find(List.of(), execution);
        int[] centres = new int[stars.size()];
        for (int k = 0; k < centres.length; k++) {
            centres[k] = (int) Math.round(stars.get(k).y()) * image.width
                    + (int) Math.round(stars.get(k).x());
        }
        StellarLocus.Result second = StellarLocus.measure(image, background, centres);
        return second.psf().stars() > psf.stars() ? second : first;
    }

    /** The law for a gain, given the variance of the darkest pixels. */
    private static NoiseLaw law(SmoothMap sky, SkyNoise noise, double variance, Gain gain) {
        double light = gain.source() == NoiseLaw.GainSource.ASSUMED ? 0 : noise.depth() / gain.value();
        return new NoiseLaw(sky.median(), Math.max(variance / 4, variance + light), noise.correlation(), gain);
    }

    private Gain settleGain(GainChoice gains, Optional<Gain> measured, VariancePlane plane) {
        if (plane.gain().isPresent() && settings.given().gain().isEmpty()) {
            return plane.gain().get();
        }
        Gain gain = gains.choose(measured);
        gains.warn(gain, warnings);
        return gain;
    }

    /** A sound variance plane, or a given gain and read noise, take the place of the measured variance. */
    private NoiseLaw reconcile(NoiseLaw law, VariancePlane plane) {
        InspectionSettings.DetectorParameters given = settings.given();
        double variance = plane.isSound() ? plane.skyVariance() : law.skyVariance();
        if (given.gain().isPresent() && given.readNoise().isPresent()) {
            double read = given.readNoise().getAsDouble() / law.gain();
            double stated = read * read + Math.max(0, law.skyLevel()) / law.gain();
            if (!(Math.abs(Math.log(stated / variance)) < 0.3)) {
                warnings.add(
                        "the given gain and read noise put the sky's noise at %.3g, but the pixels scatter by %.3g",
                        Math.sqrt(stated), Math.sqrt(variance));
            }
            variance = stated > 0 ? stated : variance;
        }
        return law.withSkyVariance(variance);
    }

    private void warnOfStorage(SkyNoise noise) {
        if (noise.isChequered()) {
            warnings.add(
                    "alternate pixels differ by far more than the noise, as in a raw colour frame; bin it 2 x 2 or take one colour first");
        }
        if (census.isCutAtZero(Math.sqrt(noise.variance()))) {
            warnings.add(
                    "negative pixels seem to have been set to 0, which biases the noise and faint sources; use the frame from before its sky was taken off");
        }
    }

    private void warnOfSeeing(Psf psf, List<Star> stars, int streaks) {
        if (psf.stars() == 0) {
            warnings.add(
                    "%s, so the seeing is unknown; a FWHM of %.1f pixels is assumed",
                    stars.isEmpty() ? "no star was found" : "no star is bright enough and unsaturated", psf.fwhm());
        } else if (psf.elongation() > 1.5) {
            warnings.add("the stars are trailed, to %.1f by %.1f pixels", psf.majorFwhm(), psf.minorFwhm());
        } else if (psf.fwhm() < 1.8) {
            warnings.add("the stars are undersampled, at a FWHM of %.1f pixels", psf.fwhm());
        }
        if (streaks > 0) {
            warnings.add("%d satellite or other %s masked", streaks, streaks == 1 ? "trail is" : "trails are");
        }
    }

    /** Offers this as the stage {@code "pixels"}. */
    public static final class Provider implements StageProvider<InspectionStage> {
        public Provider() {}

        @Override
        public PartKind<InspectionStage> kind() {
            return InspectionStage.KIND;
        }

        @Override
        public String name() {
            return "pixels";
        }

        @Override
        public String description() {
            return "Measures everything from the pixels, believes the header where they bear it out, and repairs defects.";
        }

        @Override
        public InspectionStage create(Options options, Resources resources) {
            return Inspector::inspect;
        }
    }
}
