package dia.core.compute;

import jdk.incubator.vector.IntVector;

/** Makes the vector loops, if the processor has wide enough registers and fused multiply-add. */
final class VectorProcessor {
    private VectorProcessor() {}

    static Processor create() {
        // On x86, 256-bit integer vectors mean AVX2, which always comes with fused multiply-add.
        int bits = IntVector.SPECIES_PREFERRED.vectorBitSize();
        int needed = "aarch64".equals(System.getProperty("os.arch")) ? 128 : 256;
        if (bits < needed || bits > Strokes.LENGTH * Float.SIZE) {
            return Processor.scalar("this processor's " + bits + "-bit vectors are not supported");
        }
        return new Processor(new VectorFloats(), new VectorDoubles(), bits + "-bit vectors");
    }
}
