package dia.core.pixels;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.PixelSet;
import dia.api.io.Frame;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.run.Execution;
import java.util.Arrays;

/** The mask that a pair's flaws give to each target pixel, for one footprint. */
public final class Coverage {
    private static final int BAND = 64;

    /** A suspect reference pixel matters only where the kernel is strong, within about this many pixels. */
    private static final int SUSPECT_REACH = 2;

    private static final int SATURATED = MaskBit.SATURATED.value() | MaskBit.REFERENCE_SATURATED.value();
    private static final int BAD = MaskBit.UNUSABLE & ~SATURATED & ~MaskBit.EDGE.value();
    private static final int REPAIRED = MaskBit.COSMIC_RAY.value() | MaskBit.REPAIRED.value();

    private final ImagePair pair;
    private final Flaws target;
    private final Flaws reference;
    private final Footprint onTarget;
    private final Footprint onReference;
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
        onReference = footprint.grown(preparation.referenceBlurKernel().radius());
        nearCentre = Footprint.square(Math.min(SUSPECT_REACH, onReference.radius()));
    }

    /** Fills in the mask bits of one row of the target. */
    public void row(int y, short[] bits) {
        Arrays.fill(bits, (short) 0);
        target.paint(onTarget, 0, y, own -> own, bits);
        reference.paint(onReference, pair.offsetX(), y + pair.offsetY(), Coverage::fatal, bits);
        reference.paint(nearCentre, pair.offsetX(), y + pair.offsetY(), Coverage::suspect, bits);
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
