package dia.pipeline.align;

import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.AlignOptions.Method;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Where a reference lies on a target, and how it is best put there. Immutable, and safe to share between threads. */
public final class Alignment {
    private final Transform transform;
    private final Pairing pairing;
    private final Remainder ofWholePixels;
    private final boolean absorbed;
    private final Method method;
    private final Remainder remainder;
    private final List<Match> matches;
    private final double overlap;
    private final double scatter;
    private final double fluxRatio;
    private final List<String> warnings;

    /** @param absorbed whether a kernel can take up what a move by whole pixels leaves */
    Alignment(Pairing pairing, Remainder remainder, boolean absorbed, Method method, List<String> warnings) {
        this.pairing = pairing;
        this.ofWholePixels = remainder;
        this.absorbed = absorbed;
        this.transform = pairing.transform;
        this.method = method;
        this.remainder = method == Method.WHOLE_PIXELS ? remainder : Remainder.NONE;
        this.matches = List.copyOf(pairing.matches);
        this.overlap = pairing.overlap.share();
        this.scatter = pairing.medianDistance() / transform.jacobian().scale();
        this.fluxRatio = pairing.fluxRatio();
        this.warnings = List.copyOf(warnings);
    }

    /**
     * The alignment that a transform gives, with a warning if the stars speak against it.
     *
     * @throws dia.api.DataException if the frames do not overlap under it
     */
    public static Alignment of(Inspection reference, Inspection target, Transform transform) {
        return Aligner.align(
                reference, target, Options.of(AlignOptions.DX, transform.dx()).with(AlignOptions.DY, transform.dy()));
    }

    /** The same transform, applied in this way. */
    public Alignment withMethod(Method other) {
        return new Alignment(pairing, ofWholePixels, absorbed, other, warnings);
    }

    public Transform transform() {
        return transform;
    }

    public Method method() {
        return method;
    }

    /** What {@link #register} leaves for the kernel to take up: nothing, if it resamples. */
    public Remainder remainder() {
        return remainder;
    }

    /** The stars that both frames show, brightest in the target first; a few hundred at most. */
    public List<Match> matches() {
        return matches;
    }

    /** The share of the target's area that the reference covers, to a percent or two. */
    public double overlap() {
        return overlap;
    }

    /** The median distance between matched stars under the transform, in the target's pixels; empty with none. */
    public OptionalDouble scatter() {
        return matches.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(scatter);
    }

    /** The median flux of a bright star in the target over that in the reference, to a few percent. */
    public OptionalDouble fluxRatio() {
        return matches.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(fluxRatio);
    }

    /** The moments of a profile of the reference, such as its PSF, once it lies on the target's grid. */
    public SecondMoments onTarget(SecondMoments reference) {
        return transform.jacobian().inverse().map(reference);
    }

    /** What a careful observer would want to be told. */
    public List<String> warnings() {
        if (absorbed || method != Method.WHOLE_PIXELS) {
            return warnings;
        }
        List<String> all = new ArrayList<>(warnings);
        all.add(String.format(
                Locale.ROOT,
                "moving by whole pixels leaves stars up to %.1f pixels apart, which the kernel may not take up;"
                        + " leave align.method unset to resample",
                remainder.largest()));
        return List.copyOf(all);
    }

    /** The value of {@link AlignOptions#GROUP} that gives this alignment again, bit for bit, without a search. */
    public Options recorded() {
        return Options.of(AlignOptions.DX, transform.dx())
                .with(AlignOptions.DY, transform.dy())
                .with(AlignOptions.METHOD, method);
    }

    /**
     * Puts the reference, or any frame on its grid, on the target's grid by this alignment's {@link #method}.
     *
     * @param margin how many pixels to add on every side, for the kernel to reach
     */
    public Registration register(Frame reference, int margin, Execution execution) {
        return method == Method.WHOLE_PIXELS
                ? WholePixels.move(reference, remainder, transform.targetGrid(), margin)
                : Registration.resample(reference, transform, margin, execution);
    }

    /** The reference position whose value {@link #register} puts at a target position. */
    public PixelPosition sourceOf(double x, double y) {
        return method == Method.WHOLE_PIXELS
                ? new PixelPosition(
                        remainder.lattice.mapX(x, y) + remainder.offsetX,
                        remainder.lattice.mapY(x, y) + remainder.offsetY)
                : transform.toReference(x, y);
    }

    /** One line for a user, as in "shifted by (3.30, -2.60) pixels, from 312 stars to 0.08 pixels; moved by ...". */
    public String summary() {
        Jacobian slope = transform.jacobian().inverse();
        PixelPosition centre = transform.centre();
        PixelPosition there = transform.toReference(centre.x(), centre.y());
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "the target is shifted by (%.2f, %.2f) pixels",
                centre.x() - there.x(),
                centre.y() - there.y()));
        if (slope.isMirrored()) {
            text.append(", mirrored");
        }
        if (Math.abs(slope.rotationDegrees()) >= 0.005) {
            text.append(String.format(Locale.ROOT, ", turned by %.2f degrees", slope.rotationDegrees()));
        }
        if (Math.abs(slope.scale() - 1) >= 5e-5) {
            text.append(String.format(Locale.ROOT, ", scaled by %.4f", slope.scale()));
        }
        if (transform.degree() > 1) {
            text.append(", distorted to degree ").append(transform.degree());
        }
        if (!matches.isEmpty()) {
            text.append(String.format(Locale.ROOT, "; stars matched: %d, to %.2f pixels", matches.size(), scatter));
        }
        String how = method == Method.LANCZOS
                ? "; the reference is resampled"
                : String.format(
                        Locale.ROOT, "; the reference moves by whole pixels, leaving %.2f", remainder.largest());
        return text.append(how).toString();
    }
}
