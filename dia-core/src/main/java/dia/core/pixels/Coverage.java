package dia.core.pixels;

import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.api.PixelSet;
import dia.api.basis.KernelPixel;
import dia.api.io.Frame;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Preparation;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The mask that a pair's flaws give to each target pixel, for one footprint. */
public final class Coverage {
    private static final int BAND = 64;

    /** A suspect reference pixel matters only where the kernel is strong, within about this many pixels. */
    private static final int SUSPECT_REACH = 2;

    private static final int SATURATED = MaskBit.SATURATED.value() | MaskBit.REFERENCE_SATURATED.value();
    private static final int BAD = MaskBit.UNUSABLE & ~SATURATED & ~MaskBit.EDGE.value();
    private static final int REPAIRED = MaskBit.COSMIC_RAY.value() | MaskBit.REPAIRED.value();

    /** The weakest taps that hold this share of a kernel's absolute sum carry less of a filled pixel's error than of the noise. */
    private static final double WEAK = 0.05;

    private final ImagePair pair;
    private final Flaws target;
    private final Flaws reference;
    private final Footprint onTarget;
    private final int blurRadius;
    private final Footprint onReference;

    /** The part of it through which a flaw spoils a pixel. */
    private final Footprint spoiling;

    private final Footprint nearCentre;

    Coverage(ImagePair pair, Preparation preparation, Footprint footprint, Execution execution) {
        this.pair = pair;
        Frame to = pair.target();
        Frame from = pair.reference();
        target = new Flaws(to.pixels(), to.mask().orElse(null), null, pair.targetSaturation(), execution);
        reference = new Flaws(
                from.pixels(),
                from.mask().orElse(null),
                from.variance().orElse(null),
                pair.referenceSaturation(),
                execution);
        onTarget = Footprint.square(preparation.targetBlurKernel().radius());
        blurRadius = preparation.referenceBlurKernel().radius();
        onReference = footprint.grown(blurRadius);
        spoiling = onReference;
        nearCentre = Footprint.square(Math.min(SUSPECT_REACH, onReference.radius()));
    }

    private Coverage(Coverage same, Footprint onReference, Footprint spoiling) {
        pair = same.pair;
        target = same.target;
        reference = same.reference;
        onTarget = same.onTarget;
        blurRadius = same.blurRadius;
        this.onReference = onReference;
        this.spoiling = spoiling;
        nearCentre = Footprint.square(Math.min(SUSPECT_REACH, onReference.radius()));
    }

    /** The same flaws, under another footprint. */
    Coverage of(Footprint footprint) {
        Footprint grown = footprint.grown(blurRadius);
        return new Coverage(this, grown, grown);
    }

    /** The same, but a flaw that lies under the weak taps of this kernel, blur included, only makes a pixel suspect. */
    Coverage under(Kernel kernel) {
        List<KernelPixel> taps = new ArrayList<>(onReference.pixels());
        ToDoubleFunction<KernelPixel> strength = tap -> Math.abs(kernel.get(tap.r(), tap.s()));
        taps.sort(Comparator.comparingDouble(strength));
        double allowed = WEAK * taps.stream().mapToDouble(strength).sum();
        int weak = 0;
        for (double sum = 0; weak < taps.size() - 1 && sum + strength.applyAsDouble(taps.get(weak)) < allowed; weak++) {
            sum += strength.applyAsDouble(taps.get(weak));
        }
        return new Coverage(this, onReference, new Footprint(taps.subList(weak, taps.size()), 0));
    }

    /** What the reference's saturated stars lack, as this kernel spreads it. */
    LostLight lostLight(Kernel kernel, double sky) {
        return new LostLight(pair, y -> reference.runsWith(SATURATED, y), sky, kernel);
    }

    Image filledReference() {
        return reference.filled(pair.reference().pixels(), BAD);
    }

    /** Fills in the mask bits of one row of the target. */
    public void row(int y, short[] bits) {
        Arrays.fill(bits, (short) 0);
        int row = y + pair.offsetY();
        reference.paint(spoiling, pair.offsetX(), row, Coverage::fatal, bits);
        if (spoiling.size() < onReference.size()) {
            reference.paint(onReference, pair.offsetX(), row, Coverage::distant, bits);
            keepWorst(bits);
        }
        target.paint(onTarget, 0, y, own -> own, bits);
        reference.paint(nearCentre, pair.offsetX(), row, Coverage::suspect, bits);
    }

    /** A pixel that a flaw has blanked is not suspect as well. */
    private static void keepWorst(short[] bits) {
        for (int x = 0; x < bits.length; x++) {
            if ((bits[x] & MaskBit.UNUSABLE) != 0) {
                bits[x] &= (short) MaskBit.UNUSABLE;
            }
        }
    }

    private static int distant(int bits) {
        return (bits & MaskBit.EDGE.value())
                | ((bits & SATURATED) == 0 ? 0 : MaskBit.NEAR_SATURATION.value())
                | ((bits & BAD) == 0 ? 0 : MaskBit.REFERENCE_REPAIRED.value());
    }

    private static int fatal(int bits) {
        return (bits & MaskBit.EDGE.value())
                | ((bits & SATURATED) == 0 ? 0 : MaskBit.REFERENCE_SATURATED.value())
                | ((bits & BAD) == 0 ? 0 : MaskBit.REFERENCE_BAD.value());
    }

    private static int suspect(int bits) {
        int kept = bits & ~(MaskBit.UNUSABLE | REPAIRED | MaskBit.CLIPPED.value());
        return kept | ((bits & REPAIRED) == 0 ? 0 : MaskBit.REFERENCE_REPAIRED.value());
    }

    /** The pixels with no bit set, which may be fitted. */
    public PixelSet ordinary(Execution execution) {
        Grid grid = pair.target().pixels().grid();
        PixelSet.Builder set = PixelSet.builder(grid);
        execution.forEach((grid.height() + BAND - 1) / BAND, () -> new short[grid.width()], (bits, band) -> {
            for (int y = band * BAND; y < Math.min(grid.height(), (band + 1) * BAND); y++) {
                row(y, bits);
                addClearRuns(bits, y, set);
            }
        });
        return set.build();
    }

    private static void addClearRuns(short[] bits, int y, PixelSet.Builder set) {
        int from = 0;
        for (int x = 0; x < bits.length; x++) {
            if (bits[x] != 0) {
                if (from < x) {
                    set.addRun(y, from, x);
                }
                from = x + 1;
            }
        }
        set.addRun(y, from, bits.length);
    }
}
