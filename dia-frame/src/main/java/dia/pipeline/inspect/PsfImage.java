package dia.pipeline.inspect;

import dia.api.Image;
import java.util.Arrays;

/** A frame's PSF as an image from other software: what a pixel holds at each offset from a star. Immutable. */
public final class PsfImage {
    /** Of the Lanczos kernel. Five keep a PSF that is two pixels wide to about 1%. */
    private static final int LOBES = 5;

    private final Image image;
    private final int sampling;
    private final double fwhm;
    private final double centreX;
    private final double centreY;

    /** It is centred as stars are, under a Gaussian window of its own width. */
    private PsfImage(Image image, int sampling, int peak, double width) {
        this.image = image;
        this.sampling = sampling;
        fwhm = width / sampling;
        double variance = Math.pow(width / SecondMoments.FWHM_PER_SIGMA, 2);
        double x = peak % image.width();
        double y = Math.floorDiv(peak, image.width());
        for (int round = 0; round < 20; round++) {
            double[] sums = new double[3];
            for (int j = 0; j < image.height(); j++) {
                for (int i = 0; i < image.width(); i++) {
                    double light =
                            image.get(i, j) * Math.exp(-((i - x) * (i - x) + (j - y) * (j - y)) / (2 * variance));
                    sums[0] += light;
                    sums[1] += light * i;
                    sums[2] += light * j;
                }
            }
            x = sums[1] / sums[0];
            y = sums[2] / sums[0];
        }
        centreX = x;
        centreY = y;
    }

    /**
     * @param image of one star on a sky of zero, in any unit
     * @param sampling how many of its pixels make one of the frame's, along a side
     * @throws IllegalArgumentException if it is not that, with the reason
     */
    public static PsfImage of(Image image, int sampling) {
        double[] values = image.toDoubleArray();
        double sum = Arrays.stream(values).sum();
        if (!(sum > 0 && Double.isFinite(sum) && sampling > 0)) {
            throw new IllegalArgumentException("its pixels add up to " + sum);
        }
        int peak = 0;
        for (int i = 1; i < values.length; i++) {
            peak = values[i] > values[peak] ? i : peak;
        }
        double top = values[peak];
        // A soft threshold at half of the peak, so that the area does not move in steps of a pixel.
        double area = Arrays.stream(values)
                .map(value -> Math.max(0, Math.min(1, 2 * value / top - 0.5)))
                .sum();
        PsfImage psf = new PsfImage(image, sampling, peak, 2 * Math.sqrt(area / Math.PI));
        if (!(psf.radius() >= psf.fwhm)) {
            throw new IllegalArgumentException("its " + image.grid() + " pixels end within a FWHM of its peak");
        }
        if (!(top * area > sum / 10)) {
            throw new IllegalArgumentException("its peak holds under a tenth of its light");
        }
        return psf;
    }

    /** In the frame's pixels. */
    public double fwhm() {
        return fwhm;
    }

    /** From the centre to the nearest edge, in the frame's pixels. */
    public double radius() {
        return Math.min(Math.min(centreX, image.width() - 1 - centreX), Math.min(centreY, image.height() - 1 - centreY))
                / sampling;
    }

    /** The value at an offset from the centre, in the frame's pixels; zero beyond the image. */
    public double at(double dx, double dy) {
        double x = centreX + sampling * dx;
        double y = centreY + sampling * dy;
        double sum = 0;
        for (int j = Math.max(0, (int) Math.ceil(y - LOBES)); j < Math.min(image.height(), y + LOBES); j++) {
            double down = lanczos(j - y);
            for (int i = Math.max(0, (int) Math.ceil(x - LOBES)); i < Math.min(image.width(), x + LOBES); i++) {
                sum += image.get(i, j) * down * lanczos(i - x);
            }
        }
        return sum;
    }

    private static double lanczos(double offset) {
        double angle = Math.PI * offset;
        return Math.abs(angle) < 1e-6 ? 1 : LOBES * Math.sin(angle) * Math.sin(angle / LOBES) / (angle * angle);
    }
}
