package dia.benchmarks;

import dia.api.Grid;
import dia.api.basis.BasisFunction;
import dia.api.solver.Factorisation;
import dia.api.solver.SymmetricMatrix;
import dia.basis.delta.DeltaBasis;
import dia.core.Difference;
import dia.core.equations.KernelBasis;
import dia.core.equations.Layout;
import dia.core.equations.LeastSquares;
import dia.core.equations.NormalMatrix;
import dia.core.equations.Sample;
import dia.core.equations.Weights;
import dia.core.model.ImagePair;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.noise.CcdNoise;
import dia.core.pixels.PreparedPair;
import dia.core.run.Execution;
import dia.solver.ojalgo.CholeskySolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The steps of a fit of 349 delta functions of degree 2 to every pixel of a frame, on one thread. */
@State(Scope.Benchmark)
public class FitBenchmark {
    private static final int SIDE = 660;
    private static final int RADIUS = 10;
    private static final int DEGREE = 2;

    private final Execution thread = Execution.sequential();
    private final CcdNoise noise = CcdNoise.of(Field.GAIN, Field.READ_NOISE);
    private final ImagePair frames;
    private final Layout layout;
    private final PreparedPair pair;
    private final Sample sample;
    private final Weights weights;
    private final LeastSquares problem;
    private final Solution solution;
    private final SymmetricMatrix matrix;

    public FitBenchmark() {
        Field field = new Field(SIDE);
        frames = ImagePair.of(field.reference().image(), field.target(0));
        List<BasisFunction> functions = DeltaBasis.circle(RADIUS).functions();
        int[] degrees = new int[functions.size()];
        Arrays.fill(degrees, DEGREE);
        layout = new Layout(new KernelBasis("delta", functions, degrees), DEGREE);
        pair = new PreparedPair(frames, Preparation.none(), layout.basis().footprint(), noise, thread);
        sample = new Sample(pair.coverage().ordinary(thread));
        problem = new LeastSquares(pair, layout, sample);
        weights = problem.weighByTarget(thread).weights();
        Grid grid = pair.grid();
        solution = Solution.of(
                layout.kernel(new Random(1).doubles(layout.size()).toArray(), grid),
                layout.basis().footprint().pixels(),
                Polynomial.of(grid, 1),
                Polynomial.of(grid, 0));
        matrix = SymmetricMatrix.of(layout.size(), (i, j) -> 1.0 / (1 + Math.abs(i - j)));
    }

    /** The floating-point operations that a benchmark's method needs; a multiply-add counts as two. */
    double operations(String method) {
        double taps = layout.basis().footprint().size();
        double products = (double) layout.blocks() * (layout.blocks() + 1);
        return switch (method) {
            case "tiledMatrix32" -> sample.pixels() * products;
            case "exactMatrix64" -> sample.pixels() * products * (2 * DEGREE + 1);
            case "gradient64" -> sample.pixels() * 4 * taps * (DEGREE + 1);
            case "convolution32" -> 2 * taps * (DEGREE + 1) * SIDE * SIDE;
            case "factorisation64" -> Math.pow(layout.size(), 3) / 3;
            default -> throw new IllegalArgumentException("there is no benchmark " + method);
        };
    }

    @Benchmark
    public double[][] tiledMatrix32() {
        return NormalMatrix.tiled(pair, layout, sample, weights, thread);
    }

    @Benchmark
    public double[][] exactMatrix64() {
        return NormalMatrix.exact(pair, layout, sample, weights, thread);
    }

    @Benchmark
    public LeastSquares.Start gradient64() {
        return problem.weighByTarget(thread);
    }

    /** With the variance and the mask. */
    @Benchmark
    public Difference convolution32() {
        return Difference.of(frames, solution, noise, thread);
    }

    @Benchmark
    public Factorisation factorisation64() {
        return new CholeskySolver().factorise(matrix);
    }
}
