package dia.core.equations;

import dia.api.solver.SingularMatrixException;
import dia.api.variation.Knots;
import dia.core.pixels.AxisBasis;
import dia.core.pixels.RowFilter;
import dia.core.pixels.SpatialBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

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
            Arrays.setAll(matrices, mode -> across(block, t -> own.information()[t][mode]));
            guides.add(matrices);
        }
    }

    /** The factorised matrix of one image across the frame, given its information at each tile. */
    private BandMatrix across(Block block, IntToDoubleFunction information) {
        SpatialBasis basis = block.group.basis();
        int band = Math.max(2, basis.up().degree()) * basis.across().functions()
                + basis.across().degree();
        BandMatrix matrix = new BandMatrix(basis.size(), band);
        for (int t = 0; t < weights.length; t++) {
            matrix.add(block.supports.get(t), weights[t] * information.applyAsDouble(t));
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

    /** The formal errors of a group with one image: of a polynomial's terms, or the coefficients of a spline of the error. */
    double[] sigmas(SplineLayout.Group group, double tolerance) {
        SpatialBasis basis = group.basis();
        ToDoubleFunction<SpatialBasis.Support> variance = sum -> {
            double[] vector = new double[layout.size()];
            scatter(group, sum, new double[] {1}, 1, vector);
            return solve(vector, gain -> tolerance * gain).gain();
        };
        if (basis.across() instanceof AxisBasis.Splines across && basis.up() instanceof AxisBasis.Splines up) {
            return map(blocks.get(layout.groups().indexOf(group)), across.knots(), up.knots(), variance);
        }
        return IntStream.range(0, basis.size())
                .mapToDouble(term ->
                        Math.sqrt(variance.applyAsDouble(new SpatialBasis.Support(new int[] {term}, new double[] {1}))))
                .toArray();
    }

    /**
     * A spline's error, without a solution for each place. It is that of the image fitted alone, with as much less information as
     * the other images take from it at four places, and is scaled to be right on average at those.
     */
    private double[] map(Block block, Knots across, Knots up, ToDoubleFunction<SpatialBasis.Support> variance) {
        SpatialBasis basis = block.group.basis();
        int width = basis.grid().width();
        int height = basis.grid().height();
        int image = block.group.images()[0];
        int one = layout.images() - 1;
        IntToDoubleFunction information = t -> {
            double[][] products = tiles.get(t).products();
            double taken = image == one ? 0 : products[image][one] * products[image][one] / products[one][one];
            return Math.max(0, products[image][image] - taken);
        };
        List<SpatialBasis.Support> places = typical(block);
        double wanted = geometricMean(places, variance);
        double lost = wanted / geometricMean(places, across(block, information).inverse()::square);
        BandMatrix inverse =
                across(block, t -> information.applyAsDouble(t) / lost).inverse();
        double[] sigmas = new double[basis.size()];
        Arrays.setAll(
                sigmas,
                i -> Math.sqrt(inverse.square(basis.at(
                        (across.centre(i % across.functions()) + 0.5) * width - 0.5,
                        (up.centre(i / across.functions()) + 0.5) * height - 0.5))));
        double mapped = geometricMean(places, place -> Math.pow(place.sum(sigmas), 2));
        return Arrays.stream(sigmas)
                .map(sigma -> sigma * Math.sqrt(wanted / mapped))
                .toArray();
    }

    /** The tiles nearest to the thirds of the area that has any, so that no place lies where there are no pixels. */
    private List<SpatialBasis.Support> typical(Block block) {
        double[] xs = tiles.stream().mapToDouble(Tile::x).sorted().toArray();
        double[] ys = tiles.stream().mapToDouble(Tile::y).sorted().toArray();
        List<SpatialBasis.Support> places = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            double x = xs[(1 + k % 2) * xs.length / 3];
            double y = ys[(1 + k / 2) * ys.length / 3];
            Tile nearest =
                    Collections.min(tiles, Comparator.comparingDouble(tile -> Math.hypot(tile.x() - x, tile.y() - y)));
            places.add(block.group.basis().at(nearest.x(), nearest.y()));
        }
        return places;
    }

    private static double geometricMean(
            List<SpatialBasis.Support> places, ToDoubleFunction<SpatialBasis.Support> value) {
        return Math.exp(places.stream().mapToDouble(value).map(Math::log).sum() / places.size());
    }
}
