package dia.core.equations;

import dia.api.solver.SingularMatrixException;
import dia.core.pixels.AxisBasis;
import dia.core.pixels.RowFilter;
import dia.core.pixels.SpatialBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The normal matrix of a model with splines, with the coefficients frozen across each {@link Tile}, and the penalty on their {@link
 * Bending}. It is never formed: a product visits each tile once. It is inverted by conjugate gradients, guided by one band matrix
 * across the frame for each of the {@link Modes}. Immutable.
 */
final class TiledSystem {
    /** Some tens of steps are usual. A scale and a background that a bright sky ties together take hundreds. */
    private static final int MOST_STEPS = 3000;

    /**
     * A group, with all that does not depend on the tiles' weights.
     *
     * @param supports its functions at each tile
     * @param strength the factor of the bending energy
     */
    private record Block(
            SplineLayout.Group group,
            Modes modes,
            List<SpatialBasis.Support> supports,
            List<SpatialBasis.Support> bends,
            double strength) {}

    private final SplineLayout layout;
    private final List<Tile> tiles;
    private final List<Block> blocks = new ArrayList<>();
    private final double[] weights;
    private final List<BandMatrix[]> guides = new ArrayList<>();

    /**
     * @param modes those of each group
     * @throws SingularMatrixException if the tiles do not determine a plane
     */
    TiledSystem(SplineLayout layout, List<Tile> tiles, double[] weights, List<Modes> modes) {
        this.layout = layout;
        this.tiles = tiles;
        this.weights = weights;
        for (SplineLayout.Group group : layout.groups()) {
            SpatialBasis basis = group.basis();
            Modes own = modes.get(blocks.size());
            Block block = new Block(
                    group,
                    own,
                    tiles.stream().map(tile -> basis.at(tile.x(), tile.y())).toList(),
                    Bending.of(basis),
                    Math.pow(group.smoothing(), 4) * own.mean() / basis.grid().pixels());
            blocks.add(block);
            BandMatrix[] matrices = new BandMatrix[group.images().length];
            Arrays.setAll(matrices, mode -> guide(block, mode));
            guides.add(matrices);
        }
    }

    private BandMatrix guide(Block block, int mode) {
        SpatialBasis basis = block.group.basis();
        int band = Math.max(2, basis.up().degree()) * basis.across().functions()
                + basis.across().degree();
        BandMatrix matrix = new BandMatrix(basis.size(), band);
        for (int t = 0; t < weights.length; t++) {
            matrix.add(block.supports.get(t), weights[t] * block.modes.information()[t][mode]);
        }
        block.bends.forEach(bend -> matrix.add(bend, block.strength));
        matrix.factorise();
        return matrix;
    }

    /** Each image's coefficient at a tile. */
    double[] coefficients(double[] parameters, int tile) {
        double[] all = new double[tiles.get(tile).products().length];
        for (Block block : blocks) {
            double[] own = gather(block.group, block.supports.get(tile), parameters);
            for (int k = 0; k < own.length; k++) {
                all[block.group.images()[k]] = own[k];
            }
        }
        return all;
    }

    /** The transpose of {@link #coefficients}: adds a multiple of a value for each image to the parameters. */
    void spread(double[] values, double factor, int tile, double[] sums) {
        for (Block block : blocks) {
            double[] own = new double[block.group.images().length];
            for (int k = 0; k < own.length; k++) {
                own[k] = values[block.group.images()[k]];
            }
            scatter(block.group, block.supports.get(tile), own, factor, sums);
        }
    }

    private static double[] gather(SplineLayout.Group group, SpatialBasis.Support support, double[] parameters) {
        double[] sums = new double[group.images().length];
        for (int i = 0; i < support.values().length; i++) {
            int start = group.start() + support.functions()[i] * sums.length;
            double value = support.values()[i];
            for (int k = 0; k < sums.length; k++) {
                sums[k] += value * parameters[start + k];
            }
        }
        return sums;
    }

    private static void scatter(
            SplineLayout.Group group, SpatialBasis.Support support, double[] values, double factor, double[] sums) {
        for (int i = 0; i < support.values().length; i++) {
            int start = group.start() + support.functions()[i] * values.length;
            double value = factor * support.values()[i];
            for (int k = 0; k < values.length; k++) {
                sums[start + k] += value * values[k];
            }
        }
    }

    /** The penalty's matrix times a vector. */
    double[] penalty(double[] vector) {
        double[] product = new double[vector.length];
        for (Block block : blocks) {
            double[] bent = new double[vector.length];
            for (SpatialBasis.Support bend : block.bends) {
                scatter(block.group, bend, gather(block.group, bend, vector), block.strength, bent);
            }
            int size = block.group.images().length;
            double[] mixed = new double[size];
            for (int at = block.group.start(); at < block.group.start() + block.group.size(); at += size) {
                Tile.multiply(block.modes.overlaps(), Arrays.copyOfRange(bent, at, at + size), mixed);
                System.arraycopy(mixed, 0, product, at, size);
            }
        }
        return product;
    }

    /** The matrix, with the penalty's, times a vector. */
    double[] times(double[] vector) {
        double[] product = penalty(vector);
        double[] local = new double[layout.images()];
        for (int t = 0; t < weights.length; t++) {
            if (weights[t] > 0) {
                Tile.multiply(tiles.get(t).products(), coefficients(vector, t), local);
                spread(local, weights[t], t, product);
            }
        }
        return product;
    }

    /** The inverse times a vector, if the modes were independent. */
    private double[] guess(double[] vector) {
        double[] result = new double[vector.length];
        for (int b = 0; b < blocks.size(); b++) {
            SplineLayout.Group group = blocks.get(b).group;
            int size = group.images().length;
            double[][] byImage = new double[size][];
            Arrays.setAll(byImage, k -> group.of(k, vector));
            double[][] solved = new double[size][group.basis().size()];
            for (int mode = 0; mode < size; mode++) {
                double[] mixture = blocks.get(b).modes.vectors()[mode];
                double[] across = new double[group.basis().size()];
                for (int k = 0; k < size; k++) {
                    RowFilter.addScaled(byImage[k], mixture[k], across);
                }
                guides.get(b)[mode].solve(across);
                for (int k = 0; k < size; k++) {
                    RowFilter.addScaled(across, mixture[k], solved[k]);
                }
            }
            for (int i = 0; i < group.size(); i++) {
                result[group.start() + i] = solved[i % size][i / size];
            }
        }
        return result;
    }

    /**
     * The inverse times a vector.
     *
     * @param tolerance as for {@link ConjugateGradients}
     */
    ConjugateGradients solve(double[] vector, DoubleUnaryOperator tolerance) {
        return ConjugateGradients.solve(this::times, this::guess, vector, tolerance, MOST_STEPS);
    }

    /**
     * The formal variances of a group with one image. Those of a polynomial are its terms'. Those of a spline are at its
     * coefficients' places: they are mapped as if all else were known, and then raised by the factor that the whole matrix gives at
     * four places.
     */
    double[] variances(SplineLayout.Group group, double tolerance) {
        SpatialBasis basis = group.basis();
        double[] variances = new double[basis.size()];
        if (!(basis.across() instanceof AxisBasis.Splines across && basis.up() instanceof AxisBasis.Splines up)) {
            Arrays.setAll(variances, term -> {
                double[] unit = new double[layout.size()];
                unit[group.start() + term] = 1;
                return solve(unit, gain -> tolerance * gain).gain();
            });
            return variances;
        }
        int width = basis.grid().width();
        int height = basis.grid().height();
        double[] probe = new double[layout.size()];
        for (int corner = 0; corner < 4; corner++) {
            SpatialBasis.Support at = basis.at((1 + corner % 2) * width / 3.0, (corner < 2 ? 1 : 2) * height / 3.0);
            scatter(group, at, new double[] {1}, corner % 3 == 0 ? 1 : -1, probe);
        }
        double factor = solve(probe, gain -> tolerance * gain).gain() / Independence.dot(probe, guess(probe));
        BandMatrix inverse = guides.get(layout.groups().indexOf(group))[0].inverse();
        Arrays.setAll(
                variances,
                i -> factor
                        * inverse.square(basis.at(
                                (across.knots().centre(i % across.functions()) + 0.5) * width - 0.5,
                                (up.knots().centre(i / across.functions()) + 0.5) * height - 0.5)));
        return variances;
    }
}
