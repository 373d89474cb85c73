package dia.pipeline.check;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Options;
import dia.api.selection.Scene;
import dia.api.solver.Solver;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Fits a constant kernel and background to a stamp around the brightest clean star of each cell of a grid. The stamps
 * share no parameter with the whole frame's solution or with each other, so they show whether its polynomials or splines follow the
 * real scale and background. They use the same basis, and so cannot show that the kernel is too small. Immutable.
 */
public final class CrossCheck {
    private static final int LEAST_HALF_WIDTH = 15;

    private final BasisSet basis;
    private final NoiseModel noise;
    private final Solver solver;
    private final FitSettings settings;

    /**
     * Takes the parts of the whole frame's fit.
     *
     * @param smoothness as in {@link FitSettings#withSmoothness}
     */
    public CrossCheck(BasisSet basis, NoiseModel noise, Solver solver, double smoothness) {
        List<BasisFunction> constant = basis.functions().stream()
                .map(function -> function.withDegree(0))
                .toList();
        this.basis = () -> constant;
        this.noise = noise;
        this.solver = solver;
        // Clipping would take away the core of the one star that sets a stamp's scale.
        settings = FitSettings.defaults()
                .withDegrees(Degrees.CONSTANT)
                .withSmoothness(smoothness)
                .withoutClipping();
    }

    /** A basis for a solution whose own is unknown: one function for each pixel of its kernel. */
    public static BasisSet pixelsOf(Solution solution) {
        List<BasisFunction> functions = solution.footprint().stream()
                .sorted(Comparator.comparingInt(pixel -> pixel.r() * pixel.r() + pixel.s() * pixel.s()))
                .map(pixel -> BasisFunction.pixel(pixel.r(), pixel.s()))
                .toList();
        return () -> functions;
    }

    /**
     * Compares the stamps with a solution, whose preparation they repeat.
     *
     * @param mask that of the solution's difference
     * @param options the values of {@link CheckKeys#GROUP}
     */
    public Agreement compare(ImagePair pair, Solution solution, Mask mask, Options options, Execution execution) {
        int cells = options.get(CheckKeys.GRID);
        int radius = solution.kernelField().radius();
        int halfWidth = options.find(CheckKeys.HALF_WIDTH).orElse(Math.max(LEAST_HALF_WIDTH, 2 * radius));
        StampStars stars = new StampStars(pair, mask, radius);
        execution.report("cross-checking", 0, 1);
        Execution silent = execution.withThreads(1).silent();
        List<Optional<StampFit>> tried = execution.map(
                cells * cells,
                cell -> stars.brightest(cell % cells, cell / cells, cells)
                        .flatMap(star -> fit(pair, solution, star, halfWidth, silent)));
        List<StampFit> fitted = new ArrayList<>();
        tried.forEach(stamp -> stamp.ifPresent(fitted::add));
        return new Agreement(fitted, cells * cells, halfWidth, options.get(CheckKeys.TOLERANCE));
    }

    /** Empty if the stamp has too little in it to determine a kernel. */
    private Optional<StampFit> fit(ImagePair pair, Solution global, Centre star, int halfWidth, Execution execution) {
        int reach = halfWidth + global.preparation().targetBlurKernel().radius();
        int margin = global.kernelField().radius()
                + global.preparation().referenceBlurKernel().radius();
        ImagePair stamp = ImagePair.offset(
                        cut(pair.reference(), star.x() + pair.offsetX(), star.y() + pair.offsetY(), reach + margin),
                        cut(pair.target(), star.x(), star.y(), reach),
                        margin,
                        margin)
                .withSaturation(pair.referenceSaturation(), pair.targetSaturation());
        NoiseModel moved = (x, y, expected) -> {
            int column = x + star.x() - reach;
            int row = y + star.y() - reach;
            return global.grid().contains(column, row) ? noise.variance(column, row, expected) : Double.NaN;
        };
        try {
            Solution local = new Subtractor(
                            basis, moved, Scene::usable, solver, settings.withPreparation(global.preparation()))
                    .fit(stamp, execution)
                    .solution();
            return Optional.of(new StampFit(
                    star.x(),
                    star.y(),
                    estimate(local.scale(), global.scaleField(), star),
                    estimate(local.background(), global.backgroundField(), star)));
        } catch (DataException tooPoor) {
            return Optional.empty();
        }
    }

    private static StampFit.Estimate estimate(Polynomial local, SpatialFunction global, Centre star) {
        return new StampFit.Estimate(
                local.coefficient(Term.CONSTANT), local.sigma(Term.CONSTANT), global.at(star.x(), star.y()));
    }

    /** The square around a pixel; it is missing where it overhangs the frame. */
    private static Frame cut(Frame frame, int x, int y, int reach) {
        int side = 2 * reach + 1;
        Grid size = new Grid(side, side);
        Frame stamp = Frame.of(frame.name(), frame.pixels().crop(x - reach, y - reach, size));
        if (frame.variance().isPresent()) {
            stamp = stamp.withVariance(frame.variance().get().crop(x - reach, y - reach, size));
        }
        if (frame.mask().isEmpty()) {
            return stamp;
        }
        Mask whole = frame.mask().get();
        short[] bits = new short[size.pixels()];
        for (int i = 0; i < bits.length; i++) {
            int column = x - reach + i % side;
            int row = y - reach + i / side;
            bits[i] = (short) (whole.grid().contains(column, row) ? whole.get(column, row) : MaskBit.BAD.value());
        }
        return stamp.withMask(Mask.wrap(size, bits));
    }
}
