package dia.pipeline.photometry;

import dia.core.model.Kernel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One frame's part in the noise of a difference, around one position. Immutable. */
final class NoiseSource {
    private final Kernel kernel;
    private final double coherence;
    /** Its part of the variance of a pixel of empty sky. */
    final double sky;
    /** The rise of its part of a pixel's variance with the starlight in that pixel of the difference's model. */
    final double photons;

    private NoiseSource(Kernel kernel, double sky, double photons) {
        this.kernel = kernel;
        this.sky = sky;
        coherence = kernel.sum() * kernel.sum();
        this.photons = photons;
    }

    /** @param gain of the frame, in electrons per unit of its own */
    static NoiseSource of(Kernel applied, double skyVariance, double gain) {
        double squares = applied.sumOfSquares();
        double norm = Math.sqrt(squares);
        double sum = Math.abs(applied.sum());
        Kernel unit = Kernel.of(reach(applied), (r, s) -> (float) (applied.get(r, s) / norm));
        return new NoiseSource(unit, skyVariance * squares, squares / (sum * gain));
    }

    /** Its part of the variance of a sum over a wide area, for each pixel. */
    double wideVariance() {
        return sky * coherence;
    }

    /** The radius beyond which the kernel holds too little to matter to the noise. */
    private static int reach(Kernel kernel) {
        double allowed = 0.01 * Math.abs(kernel.sum());
        double outside = 0;
        for (int radius = kernel.radius(); radius > 0; radius--) {
            for (int k = -radius; k < radius; k++) {
                outside += Math.abs(kernel.get(k, -radius)) + Math.abs(kernel.get(radius, k));
                outside += Math.abs(kernel.get(-k, radius)) + Math.abs(kernel.get(-radius, -k));
            }
            if (outside > allowed) {
                return radius;
            }
        }
        return 0;
    }

    /**
     * The variance of a weighted sum of pixels, which the kernel has correlated.
     *
     * @param spreads each pixel's weight times its standard deviation, on a square
     */
    double variance(double[] spreads, int side) {
        double squares = 0;
        for (double spread : spreads) {
            squares += spread * spread;
        }
        if (kernel.radius() == 0 || !(squares > 0)) {
            return squares;
        }
        // The weights fade towards the rim, so little is carried further than a few pixels beyond it.
        int margin = kernel.radius() + Math.min(kernel.radius(), side / 4);
        Raster padded = new Raster(side + 2 * margin);
        double unit = 1 / Math.sqrt(squares);
        for (int j = 0; j < side; j++) {
            for (int i = 0; i < side; i++) {
                padded.values[(j + margin) * padded.side + margin + i] = Raster.flushed(spreads[j * side + i] * unit);
            }
        }
        return squares * padded.filtered(kernel, 1).sumOfSquares();
    }

    void writeTo(DataOutput out) throws IOException {
        int radius = kernel.radius();
        Raster weights = new Raster(2 * radius + 1);
        for (int i = 0; i < weights.side * weights.side; i++) {
            weights.values[i] = (float) kernel.get(i % weights.side - radius, i / weights.side - radius);
        }
        weights.writeTo(out);
        out.writeDouble(sky);
        out.writeDouble(photons);
    }

    static NoiseSource readFrom(DataInput in) throws IOException {
        Raster weights = Raster.readFrom(in);
        int radius = weights.side / 2;
        Kernel kernel = Kernel.of(radius, (r, s) -> weights.values[(s + radius) * weights.side + r + radius]);
        return new NoiseSource(kernel, in.readDouble(), in.readDouble());
    }
}
