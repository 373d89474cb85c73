package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads an uncompressed image through one buffer that stays in the processor's cache. */
final class ArrayReader {
    private static final int BUFFER_BYTES = 1 << 18;

    private final Scaling scaling;
    private final PixelBuffer output;
    private final short[] shorts;
    private final double[] values;

    private ArrayReader(Hdu hdu, Grid size, int chunk) throws UnreadableException {
        this.scaling = Scaling.of(hdu);
        this.output = new PixelBuffer(hdu, size);
        this.shorts = new short[scaling.bitpix() == 16 ? chunk : 0];
        this.values = new double[chunk];
    }

    /** Takes a run of stored values, and their place in the region. */
    @FunctionalInterface
    private interface Run {
        void accept(ByteBuffer bytes, int at, int count);
    }

    static Image read(ByteSource source, Hdu hdu, Region region) throws IOException {
        ArrayReader reader = new ArrayReader(hdu, region.size(), chunk(hdu, region));
        forEachRun(source, hdu, region, reader::convert);
        return reader.output.image();
    }

    /** The stored values of a 16-bit image. */
    static short[] readShorts(ByteSource source, Hdu hdu, Region region) throws IOException {
        short[] stored = new short[region.size().pixels()];
        forEachRun(
                source, hdu, region, (bytes, at, count) -> bytes.asShortBuffer().get(stored, at, count));
        return stored;
    }

    private static int chunk(Hdu hdu, Region region) throws UnreadableException {
        return Math.min(region.size().pixels(), BUFFER_BYTES / (Math.abs(hdu.bitpix()) / 8));
    }

    /** Whole rows lie end to end in the file, and are read as one. */
    private static void forEachRun(ByteSource source, Hdu hdu, Region region, Run run) throws IOException {
        Grid grid = hdu.planeGrid();
        int size = Math.abs(hdu.bitpix()) / 8;
        int chunk = chunk(hdu, region);
        int length = region.size().width() == grid.width()
                ? region.size().pixels()
                : region.size().width();
        ByteBuffer buffer = ByteBuffer.allocateDirect(chunk * size);
        for (int row = 0; row < region.size().pixels() / length; row++) {
            for (int done = 0; done < length; done += chunk) {
                int count = Math.min(chunk, length - done);
                source.readFully(
                        hdu.dataStart() + (region.start(grid, row) + done) * size,
                        buffer.clear().limit(count * size));
                run.accept(buffer.flip(), row * length + done, count);
            }
        }
    }

    private void convert(ByteBuffer bytes, int at, int count) {
        int bitpix = scaling.bitpix();
        if (bitpix == -32 && scaling.isIdentity()) {
            bytes.asFloatBuffer().get(output.floats(), at, count);
        } else if (bitpix == -64 && scaling.isIdentity()) {
            bytes.asDoubleBuffer().get(output.doubles(), at, count);
        } else if (bitpix == 16 && !scaling.needsDoubles()) {
            bytes.asShortBuffer().get(shorts, 0, count);
            // Short runs, so that the JIT compiles the loop after few pixels.
            for (int from = 0; from < count; from += 256) {
                scaleShorts(from, Math.min(count, from + 256), at);
            }
        } else {
            decode(bytes, bitpix, scaling, values, count);
            output.put(values, 0, at, count);
        }
    }

    private void scaleShorts(int from, int to, int at) {
        float[] pixels = output.floats();
        double scale = scaling.scale();
        double zero = scaling.zero();
        long blank = scaling.hasBlank() ? scaling.blank() : Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            pixels[at + i] = shorts[i] == blank ? Float.NaN : (float) (shorts[i] * scale + zero);
        }
    }

    /** Turns big-endian values of any BITPIX into physical ones. */
    static void decode(ByteBuffer bytes, int bitpix, Scaling scaling, double[] into, int count) {
        switch (bitpix) {
            case -64 -> {
                bytes.asDoubleBuffer().get(into, 0, count);
                for (int i = 0; i < count; i++) {
                    into[i] = scaling.ofReal(into[i]);
                }
            }
            case -32 -> {
                float[] stored = new float[count];
                bytes.asFloatBuffer().get(stored);
                for (int i = 0; i < count; i++) {
                    into[i] = scaling.ofReal(stored[i]);
                }
            }
            case 64 -> {
                long[] stored = new long[count];
                bytes.asLongBuffer().get(stored);
                for (int i = 0; i < count; i++) {
                    into[i] = scaling.ofInteger(stored[i]);
                }
            }
            default -> {
                int[] stored = integers(bytes, bitpix / 8, count);
                for (int i = 0; i < count; i++) {
                    into[i] = scaling.ofInteger(stored[i]);
                }
            }
        }
    }

    /** Big-endian integers of 1, 2 or 4 bytes. Single bytes are unsigned, as everywhere in FITS. */
    static int[] integers(ByteBuffer bytes, int size, int count) {
        int[] values = new int[count];
        if (size == 4) {
            bytes.asIntBuffer().get(values);
        } else if (size == 2) {
            short[] stored = new short[count];
            bytes.asShortBuffer().get(stored);
            for (int i = 0; i < count; i++) {
                values[i] = stored[i];
            }
        } else {
            byte[] stored = new byte[count];
            bytes.get(stored);
            for (int i = 0; i < count; i++) {
                values[i] = stored[i] & 0xFF;
            }
        }
        return values;
    }
}
