package example.embedding;

import java.util.Arrays;
import java.util.Random;

/** Stands in for an observatory's own software: it delivers frames as arrays, row by row. */
final class Camera {
    static final int SIDE = 256;

    /** In electrons per ADU, and in electrons. */
    static final double GAIN = 1.9;

    static final double READ_NOISE = 5;

    /** The target's transparency at the centre. */
    static final double SCALE = 0.8;

    static final double NOVA_FLUX = 20_000;

    private static final int NOVA_X = 100;
    private static final int NOVA_Y = 150;
    private static final int STARS = 200;
    private static final int REACH = 8;

    private Camera() {}

    /** A deep, sharp frame whose noise is negligible. */
    static float[] reference() {
        return field(1.2, 300, 1, 0);
    }

    /** The same stars in worse seeing, through a cloud that thickens to the left, with a nova. */
    static float[] target() {
        float[] pixels = field(1.6, 900, SCALE, 0.2);
        addStar(pixels, NOVA_X, NOVA_Y, NOVA_FLUX, 1.6);
        Random noise = new Random(2);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] += (float) (noise.nextGaussian() * Math.sqrt(pixels[i] * GAIN + READ_NOISE * READ_NOISE) / GAIN);
        }
        return pixels;
    }

    static double fluxAtNova(float[] pixels) {
        double sum = 0;
        for (int y = NOVA_Y - REACH; y <= NOVA_Y + REACH; y++) {
            for (int x = NOVA_X - REACH; x <= NOVA_X + REACH; x++) {
                sum += pixels[y * SIDE + x];
            }
        }
        return sum;
    }

    private static float[] field(double sigma, float sky, double transparency, double slope) {
        float[] pixels = new float[SIDE * SIDE];
        Arrays.fill(pixels, sky);
        Random stars = new Random(1);
        for (int i = 0; i < STARS; i++) {
            double x = SIDE * stars.nextDouble();
            double y = SIDE * stars.nextDouble();
            double flux = Math.pow(10, 3 + 2 * stars.nextDouble());
            addStar(pixels, x, y, flux * (transparency + slope * (x / SIDE - 0.5)), sigma);
        }
        return pixels;
    }

    private static void addStar(float[] pixels, double x, double y, double flux, double sigma) {
        double peak = flux / (2 * Math.PI * sigma * sigma);
        for (int row = Math.max(0, (int) y - REACH); row <= Math.min(SIDE - 1, y + REACH); row++) {
            for (int column = Math.max(0, (int) x - REACH); column <= Math.min(SIDE - 1, x + REACH); column++) {
                double distance = Math.hypot(column - x, row - y) / sigma;
                pixels[row * SIDE + column] += (float) (peak * Math.exp(-distance * distance / 2));
            }
        }
    }
}
