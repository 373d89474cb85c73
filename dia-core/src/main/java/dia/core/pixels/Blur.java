package dia.core.pixels;

import dia.api.Image;
import dia.core.compute.Arithmetic;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import java.util.Arrays;

/** Applies a separable, symmetric kernel. Missing pixels count as zero: {@link Coverage} masks all that they reach. */
final class Blur {
    private static final int BAND = 32;

    private final Image image;
    private final double[] weights;
    private final int radius;
    private final double[] input;
    private final double[] columns;
    private final double[] padded;
    private final double[] output;

    private Blur(Image image, Kernel kernel) {
        this.image = image;
        radius = kernel.radius();
        weights = new double[2 * radius + 1];
        Arrays.setAll(weights, i -> kernel.get(i - radius, 0) / Math.sqrt(kernel.get(0, 0)));
        input = new double[image.width()];
        columns = new double[image.width()];
        padded = new double[image.width() + 2 * radius];
        output = new double[image.width()];
    }

    static Image of(Image image, Kernel kernel, Execution execution) {
        if (kernel.radius() == 0) {
            return image;
        }
        ImageBuffer buffer = new ImageBuffer(image.grid(), image.isDoublePrecision());
        execution.forEach((image.height() + BAND - 1) / BAND, () -> new Blur(image, kernel), (blur, band) -> {
            for (int y = band * BAND; y < Math.min(image.height(), (band + 1) * BAND); y++) {
                buffer.setRow(y, blur.row(y));
            }
        });
        return buffer.toImage();
    }

    private double[] row(int y) {
        Arrays.fill(columns, 0);
        for (int s = Math.max(-radius, -y); s <= Math.min(radius, image.height() - 1 - y); s++) {
            image.readRow(0, y + s, input.length, input, 0);
            for (int x = 0; x < input.length; x++) {
                columns[x] += Math.abs(input[x]) < Arithmetic.HUGE ? weights[s + radius] * input[x] : 0;
            }
        }
        System.arraycopy(columns, 0, padded, radius, columns.length);
        Arrays.fill(output, 0);
        for (int r = 0; r < weights.length; r++) {
            System.arraycopy(padded, r, input, 0, input.length);
            for (int x = 0; x < input.length; x++) {
                output[x] += weights[r] * input[x];
            }
        }
        return output;
    }
}
