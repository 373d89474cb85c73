package dia.core;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;

/** Small star fields and bases for the fit's tests. */
final class Fields {
    static final double GAIN = 1.7;
    static final double READ_NOISE = 8;

    private Fields() {}

    static Solver cholesky() {
        return ServiceLoader.load(SolverProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals("cholesky"))
                .findFirst()
                .orElseThrow()
                .create(Options.none(), Resources.none());
    }

    /** Gaussian stars, the same for the same seed, under a transparency that falls across the frame. */
    static Image stars(Grid grid, long seed, double sigma, double sky, double slope) {
        Random random = new Random(seed);
        double[] pixels = new double[grid.pixels()];
        for (int star = 0; star < grid.pixels() / 90; star++) {
            double x0 = random.nextDouble() * grid.width();
            double y0 = random.nextDouble() * grid.height();
            double flux = Math.pow(10, 2 + 3 * random.nextDouble()) * (1 + slope * grid.eta(x0));
            int reach = (int) (7 * sigma);
            for (int y = (int) y0 - reach; y <= y0 + reach; y++) {
                for (int x = (int) x0 - reach; x <= x0 + reach; x++) {
                    if (grid.contains(x, y)) {
                        double r2 = (x - x0) * (x - x0) + (y - y0) * (y - y0);
                        pixels[y * grid.width() + x] +=
                                flux / (2 * Math.PI * sigma * sigma) * Math.exp(-r2 / (2 * sigma * sigma));
                    }
                }
            }
        }
        return Image.doubles(grid, (x, y) -> sky + pixels[y * grid.width() + x]);
    }

    /** A 32-bit image with the noise of a mean of several exposures. */
    static Image observed(Image clean, long seed, int frames) {
        Random random = new Random(seed);
        double read = READ_NOISE / GAIN;
        return Image.floats(
                clean.grid(),
                (x, y) -> clean.get(x, y)
                        + random.nextGaussian() * Math.sqrt((read * read + clean.get(x, y) / GAIN) / frames));
    }

    static Image reference(Grid grid, long seed) {
        return observed(stars(grid, seed, 1.2, 1000, 0), seed + 1, 4);
    }

    static Image target(Grid grid, long seed) {
        return observed(stars(grid, seed, 1.5, 1400, 0.3), seed + 2, 1);
    }

    static BasisSet squareOfPixels(int radius) {
        List<BasisFunction> functions = new ArrayList<>(List.of(BasisFunction.pixel(0, 0)));
        for (int s = -radius; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                if (r != 0 || s != 0) {
                    functions.add(BasisFunction.pixel(r, s));
                }
            }
        }
        return () -> functions;
    }

    /** Twelve dense functions: two Gaussians, each times the terms of a quadratic. */
    static BasisSet gaussians(int radius) {
        List<BasisFunction> functions = new ArrayList<>();
        for (double sigma : new double[] {0.7, 1.6}) {
            for (int a = 0; a <= 2; a++) {
                for (int b = 0; a + b <= 2; b++) {
                    int inR = a;
                    int inS = b;
                    functions.add(BasisFunction.onSquare(
                            radius,
                            (r, s) -> Math.pow(r, inR)
                                    * Math.pow(s, inS)
                                    * Math.exp(-(r * r + s * s) / (2 * sigma * sigma))));
                }
            }
        }
        return () -> functions;
    }
}
