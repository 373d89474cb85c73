package example.embedding;

import dia.api.Grid;
import dia.api.Image;
import dia.basis.delta.DeltaBasis;
import dia.core.FitSettings;
import dia.core.Subtraction;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.noise.CcdNoise;
import dia.core.run.Execution;
import dia.core.selection.AllPixels;
import dia.core.selection.Stamps;
import dia.solver.ojalgo.CholeskySolver;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Subtracts two arrays, first in the shortest way and then with two different fits at once. */
public final class Observatory {
    private static final int THREADS = 4;

    private Observatory() {}

    /** Target minus reference, row by row like them; NaN along the edges, where the kernel leaves the frame. */
    static float[] subtract(float[] reference, float[] target, int width, int height) {
        Grid grid = new Grid(width, height);
        ImagePair pair = ImagePair.of(Image.wrap(grid, reference), Image.wrap(grid, target));
        Subtractor subtractor = new Subtractor(
                DeltaBasis.circle(4),
                CcdNoise.of(Camera.GAIN, Camera.READ_NOISE),
                new AllPixels(),
                new CholeskySolver(),
                FitSettings.defaults());
        return subtractor.subtract(pair).difference().image().toFloatArray();
    }

    public static void main(String[] arguments) {
        float[] reference = Camera.reference();
        float[] target = Camera.target();
        double flux = Camera.fluxAtNova(subtract(reference, target, Camera.SIDE, Camera.SIDE));
        report("flux of the nova", flux, Camera.NOVA_FLUX, 0.05);

        Grid grid = new Grid(Camera.SIDE, Camera.SIDE);
        ImagePair pair = ImagePair.of(Image.wrap(grid, reference), Image.wrap(grid, target));
        CcdNoise noise = CcdNoise.of(Camera.GAIN, Camera.READ_NOISE);
        Subtractor quickLook = new Subtractor(
                DeltaBasis.circle(4),
                noise,
                Stamps.of(4, 12),
                new CholeskySolver(),
                FitSettings.defaults().withDegrees(new Degrees(1, 1, 0)));
        Subtractor thorough = new Subtractor(
                DeltaBasis.mixed(8, 3),
                noise,
                new AllPixels(),
                new CholeskySolver(),
                FitSettings.defaults().withIterations(4));

        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            Execution execution = Execution.on(pool, THREADS);
            CompletableFuture<Subtraction> first =
                    CompletableFuture.supplyAsync(() -> quickLook.subtract(pair, execution), pool);
            CompletableFuture<Subtraction> second =
                    CompletableFuture.supplyAsync(() -> thorough.subtract(pair, execution), pool);
            report("scale, quick look", first.join().fit().solution().photometricScale(), Camera.SCALE, 0.01);
            report("scale, thorough", second.join().fit().solution().photometricScale(), Camera.SCALE, 0.01);
        } finally {
            pool.shutdown();
        }
    }

    /** Prints a result beside the truth, and stops the program if they are further apart than a share of the truth. */
    private static void report(String quantity, double measured, double truth, double tolerance) {
        System.out.printf(Locale.ROOT, "%-18s %10.4f (truth %.4f)%n", quantity, measured, truth);
        if (!(Math.abs(measured / truth - 1) < tolerance)) {
            throw new IllegalStateException("the " + quantity + " is wrong");
        }
    }
}
