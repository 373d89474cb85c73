package dia.pipeline.pair;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.FrameOutline;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.Keys;
import java.util.Set;

/** Refuses a pair that cannot fit the Java heap, before any pixel is read. */
final class HeapCheck {
    private static final long MIB = 1 << 20;

    /** The program, its buffers and a small fit. */
    private static final long FIXED_BYTES = 16 * MIB;

    private HeapCheck() {}

    /** What must be held at once when the result is written: a lower bound, so that nothing that fits is refused. */
    static long bytesNeeded(FrameOutline reference, FrameOutline target, Configuration configuration) {
        long targetPixels = target.grid().pixels();
        long referencePixels = reference.grid().pixels();
        int resultBytes = Math.max(bytesPerPixel(reference), bytesPerPixel(target));
        return FIXED_BYTES
                + referencePixels * bytesPerPixel(reference)
                + targetPixels * (bytesPerPixel(target) + 2L * resultBytes + Short.BYTES)
                + Math.min(referencePixels, targetPixels)
                        * Float.BYTES
                        * Set.copyOf(configuration.images()).size()
                + targetPixels
                        * Float.BYTES
                        * Set.copyOf(configuration.section(Keys.OUTPUTS).get(Keys.PLANES))
                                .size();
    }

    private static int bytesPerPixel(FrameOutline frame) {
        return frame.isDoublePrecision() ? Double.BYTES : Float.BYTES;
    }

    static void require(
            ImageLocation location,
            FrameOutline reference,
            FrameOutline target,
            Configuration configuration,
            long heap) {
        long needed = bytesNeeded(reference, target, configuration);
        if (needed > heap) {
            throw new DataException(location + " has " + target.grid() + " pixels and its reference " + reference.grid()
                    + ": subtracting them needs at least " + needed / MIB + " MiB, and Java's heap holds " + heap / MIB
                    + "; raise it (DIA_JAVA_OPTS=-Xmx" + 2 * needed / MIB + "m), or cut the frames into parts");
        }
    }
}
