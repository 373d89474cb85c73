package dia.core;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.api.noise.NoiseModel;
import dia.api.variation.Knots;
import dia.api.variation.Quantity;
import dia.api.variation.SplineSpace;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The same fit from one dense design matrix and a Gram-Schmidt QR, sharing none of the fit's arithmetic. */
final class BruteForce {
    private record Pixel(int x, int y) {}

    private record Column(int function, Image.PixelFunction across) {}

    /** The columns of one function that has splines, from the first. */
    private record Plate(int function, int first, SplineSpace space) {}

    private final ImagePair pair;
    private final Grid grid;
    private final NoiseModel noise;
    private final List<Kernel> functions = new ArrayList<>();
    private final Set<KernelPixel> footprint = new HashSet<>();
    private final List<Pixel> usable = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Plate> plates = new ArrayList<>();
    private final double[][] design;
    private double[] coefficients;
    private double[][] triangle = {};

    BruteForce(ImagePair pair, BasisSet basis, NoiseModel noise, FitSettings settings) {
        this.pair = pair;
        this.noise = noise;
        grid = pair.target().pixels().grid();
        normalise(basis.functions());
        for (int i = 0; i < grid.pixels(); i++) {
            Pixel pixel = new Pixel(i % grid.width(), i / grid.width());
            if (Double.isFinite(target(pixel))
                    && Double.isFinite(apply(functions.get(0), pair.reference().pixels(), pixel))) {
                usable.add(pixel);
            }
        }
        Degrees degrees = settings.degrees();
        List<Integer> shapes = new ArrayList<>();
        for (int q = 0; q <= functions.size(); q++) {
            int degree = q == 0
                    ? degrees.scale()
                    : q == functions.size()
                            ? degrees.background()
                            : settings.functionDegree(q).orElse(degrees.shape());
            Quantity quantity = q == 0 ? Quantity.SCALE : q == functions.size() ? Quantity.BACKGROUND : Quantity.SHAPE;
            Optional<SplineSpace> space = settings.functionDegree(q).isPresent()
                            || (quantity == Quantity.SHAPE
                                    && q >= settings.variation().functions())
                    ? Optional.empty()
                    : settings.variation().splines(quantity, grid);
            if (space.isEmpty()) {
                for (Term term : Term.upTo(degree)) {
                    columns.add(
                            new Column(q, (x, y) -> Math.pow(grid.eta(x), term.m()) * Math.pow(grid.xi(y), term.n())));
                }
                continue;
            }
            if (quantity == Quantity.SHAPE) {
                orthonormalise(q, shapes);
                shapes.add(q);
            }
            addSplines(q, space.get());
        }
        design = new double[columns.size()][usable.size()];
        for (int c = 0; c < design.length; c++) {
            Column column = columns.get(c);
            Arrays.setAll(
                    design[c],
                    i -> column.across().at(usable.get(i).x(), usable.get(i).y())
                            * (column.function() == functions.size()
                                    ? 1
                                    : apply(
                                            functions.get(column.function()),
                                            pair.reference().pixels(),
                                            usable.get(i))));
        }
        coefficients = new double[design.length];
        for (int pass = 0; pass < settings.iterations(); pass++) {
            solve(pass == 0, settings.clip().orElse(Double.POSITIVE_INFINITY));
        }
    }

    private void normalise(List<BasisFunction> given) {
        int radius = given.stream().mapToInt(BasisFunction::radius).max().orElseThrow();
        for (BasisFunction function : given) {
            footprint.addAll(function.pixels());
            Kernel raw = Kernel.of(radius, (r, s) -> {
                int at = function.pixels().indexOf(new KernelPixel(r, s));
                return at < 0 ? 0 : function.values()[at];
            });
            double sum = raw.sum();
            functions.add(Kernel.of(
                    radius,
                    (r, s) -> functions.isEmpty()
                            ? raw.get(r, s) / sum
                            : raw.get(r, s) - sum * functions.get(0).get(r, s)));
        }
    }

    private double target(Pixel pixel) {
        return pair.target().pixels().get(pixel.x(), pixel.y());
    }

    /** The shape's penalty is on the kernel's pixels, and so is a sum over orthonormal functions. */
    private void orthonormalise(int q, List<Integer> earlier) {
        for (int other : earlier) {
            Kernel own = functions.get(q);
            Kernel unit = functions.get(other);
            double overlap = footprint.stream()
                    .mapToDouble(at -> own.get(at.r(), at.s()) * unit.get(at.r(), at.s()))
                    .sum();
            functions.set(q, Kernel.of(own.radius(), (r, s) -> own.get(r, s) - overlap * unit.get(r, s)));
        }
        Kernel left = functions.get(q);
        functions.set(q, Kernel.of(left.radius(), (r, s) -> left.get(r, s) / Math.sqrt(left.sumOfSquares())));
    }

    private void addSplines(int q, SplineSpace space) {
        plates.add(new Plate(q, columns.size(), space));
        for (int j = 0; j < space.up().functions(); j++) {
            for (int i = 0; i < space.across().functions(); i++) {
                double[] inX = tabulated(space.across(), i, grid.width(), grid::eta);
                double[] inY = tabulated(space.up(), j, grid.height(), grid::xi);
                columns.add(new Column(q, (x, y) -> inX[x] * inY[y]));
            }
        }
    }

    private static double[] tabulated(Knots knots, int function, int pixels, DoubleUnaryOperator position) {
        return IntStream.range(0, pixels)
                .mapToDouble(at -> bSpline(knots, function, knots.degree(), position.applyAsDouble(at)))
                .toArray();
    }

    private static double knot(Knots knots, int i) {
        return i <= knots.degree() ? -0.5 : i >= knots.functions() ? 0.5 : knots.interior()[i - knots.degree() - 1];
    }

    /** By the recursive definition. */
    private static double bSpline(Knots knots, int i, int degree, double at) {
        if (degree == 0) {
            return knot(knots, i) <= at && at < knot(knots, i + 1) ? 1 : 0;
        }
        double rise = knot(knots, i + degree) - knot(knots, i);
        double fall = knot(knots, i + degree + 1) - knot(knots, i + 1);
        return (rise == 0 ? 0 : (at - knot(knots, i)) / rise * bSpline(knots, i, degree - 1, at))
                + (fall == 0 ? 0 : (knot(knots, i + degree + 1) - at) / fall * bSpline(knots, i + 1, degree - 1, at));
    }

    /** The rows whose squares add up to the penalty. */
    private List<double[]> penalty(double[] weights) {
        List<double[]> rows = new ArrayList<>();
        double shape = plates.stream()
                .filter(this::isShape)
                .mapToDouble(plate -> information(plate.function(), weights))
                .average()
                .orElse(0);
        for (Plate plate : plates) {
            double information = isShape(plate) ? shape : information(plate.function(), weights);
            double root = Math.pow(plate.space().smoothing(), 2) * Math.sqrt(information / grid.pixels());
            int width = plate.space().across().functions();
            for (int order = 0; order <= 2; order++) {
                for (double[] inX : differences(plate.space().across(), grid.width(), order)) {
                    for (double[] inY : differences(plate.space().up(), grid.height(), 2 - order)) {
                        double[] row = new double[design.length];
                        for (int c = 0; c < plate.space().size(); c++) {
                            row[plate.first() + c] =
                                    root * Math.sqrt(order == 1 ? 2 : 1) * inX[c % width] * inY[c / width];
                        }
                        rows.add(row);
                    }
                }
            }
        }
        return rows;
    }

    private boolean isShape(Plate plate) {
        return plate.function() > 0 && plate.function() < functions.size();
    }

    /** The weighted squares of an image; for the scale's, about its mean. */
    private double information(int q, double[] weights) {
        double[] image = new double[weights.length];
        Arrays.setAll(
                image,
                i -> weights[i]
                        * (q == functions.size()
                                ? 1
                                : apply(functions.get(q), pair.reference().pixels(), usable.get(i))));
        return dot(image, image) - (q == 0 ? Math.pow(dot(image, weights), 2) / dot(weights, weights) : 0);
    }

    /** Divided differences of the coefficients, each times the root of the length that it stands for. */
    private static List<double[]> differences(Knots knots, int pixels, int order) {
        int size = knots.functions();
        double[] places = new double[size];
        Arrays.setAll(
                places,
                i -> pixels
                        * IntStream.rangeClosed(i + 1, i + knots.degree())
                                .mapToDouble(k -> knot(knots, k))
                                .sum()
                        / knots.degree());
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i + order < size; i++) {
            double length = order == 0
                    ? (places[Math.min(size - 1, i + 1)] - places[Math.max(0, i - 1)]) / 2
                    : (places[i + order] - places[i]) / order;
            double[] row = new double[size];
            for (int k = i; k <= i + order; k++) {
                row[k] = Math.sqrt(length) * Math.max(1, order);
                for (int other = i; other <= i + order; other++) {
                    row[k] /= other == k ? 1 : places[k] - places[other];
                }
            }
            if (Double.isFinite(dot(row, row))) {
                rows.add(row);
            }
        }
        return rows;
    }

    private double apply(Kernel kernel, Image image, Pixel pixel) {
        double sum = 0;
        for (KernelPixel tap : footprint) {
            int x = pixel.x() + pair.offsetX() + tap.r();
            int y = pixel.y() + pair.offsetY() + tap.s();
            sum += kernel.get(tap.r(), tap.s()) * (image.grid().contains(x, y) ? image.get(x, y) : Double.NaN);
        }
        return sum;
    }

    private double model(int i) {
        double sum = 0;
        for (int c = 0; c < design.length; c++) {
            sum += coefficients[c] * design[c][i];
        }
        return sum;
    }

    private double variance(int i) {
        Pixel pixel = usable.get(i);
        double own = noise.variance(pixel.x(), pixel.y(), model(i));
        if (pair.reference().variance().isEmpty()) {
            return own;
        }
        double[] amounts = new double[functions.size() + 1];
        for (int c = 0; c < design.length; c++) {
            amounts[columns.get(c).function()] +=
                    coefficients[c] * columns.get(c).across().at(pixel.x(), pixel.y());
        }
        Kernel squared = Kernel.of(functions.get(0).radius(), (r, s) -> {
            double weight = 0;
            for (int q = 0; q < functions.size(); q++) {
                weight += amounts[q] * functions.get(q).get(r, s);
            }
            return weight * weight;
        });
        return own + apply(squared, pair.reference().variance().get(), pixel);
    }

    private void solve(boolean first, double clip) {
        double[] weights = new double[usable.size()];
        Arrays.setAll(weights, i -> {
            Pixel pixel = usable.get(i);
            double sigma = Math.sqrt(first ? noise.variance(pixel.x(), pixel.y(), target(pixel)) : variance(i));
            return first || Math.abs(target(pixel) - model(i)) < clip * sigma ? 1 / sigma : 0;
        });
        int size = design.length;
        List<double[]> penalty = penalty(weights);
        double[][] q = new double[size + 1][weights.length + penalty.size()];
        triangle = new double[size][size + 1];
        for (int c = 0; c <= size; c++) {
            int column = c;
            Arrays.setAll(
                    q[c],
                    i -> i < weights.length
                            ? weights[i] * (column < size ? design[column][i] : target(usable.get(i)))
                            : column < size ? penalty.get(i - weights.length)[column] : 0);
            for (int earlier = 0; earlier < c; earlier++) {
                triangle[earlier][c] = dot(q[earlier], q[c]);
                for (int i = 0; i < q[c].length; i++) {
                    q[c][i] -= triangle[earlier][c] * q[earlier][i];
                }
            }
            if (c < size) {
                triangle[c][c] = Math.sqrt(dot(q[c], q[c]));
                Arrays.setAll(q[c], i -> q[column][i] / triangle[column][column]);
            }
        }
        coefficients = backSubstitute(
                Arrays.stream(triangle).mapToDouble(row -> row[size]).toArray());
    }

    private double[] backSubstitute(double[] x) {
        for (int row = x.length - 1; row >= 0; row--) {
            for (int c = row + 1; c < x.length; c++) {
                x[row] -= triangle[row][c] * x[c];
            }
            x[row] /= triangle[row][row];
        }
        return x;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    double[] coefficients() {
        return coefficients.clone();
    }

    /** The formal error of each coefficient. */
    double[] sigmas() {
        double[] sums = new double[design.length];
        for (int c = 0; c < sums.length; c++) {
            double[] unit = new double[sums.length];
            unit[c] = 1;
            double[] column = backSubstitute(unit);
            Arrays.setAll(sums, i -> sums[i] + column[i] * column[i]);
        }
        return Arrays.stream(sums).map(Math::sqrt).toArray();
    }

    /** The photometric scale at a pixel, and its formal error. */
    double[] scale(int x, int y) {
        double[] row = new double[design.length];
        Arrays.setAll(
                row,
                c -> columns.get(c).function() == 0 ? columns.get(c).across().at(x, y) : 0);
        double value = dot(row, coefficients);
        for (int c = 0; c < row.length; c++) {
            for (int earlier = 0; earlier < c; earlier++) {
                row[c] -= triangle[earlier][c] * row[earlier];
            }
            row[c] /= triangle[c][c];
        }
        return new double[] {value, Math.sqrt(dot(row, row))};
    }

    Image difference() {
        double[] pixels = blank();
        for (int i = 0; i < usable.size(); i++) {
            pixels[usable.get(i).y() * grid.width() + usable.get(i).x()] = target(usable.get(i)) - model(i);
        }
        return Image.wrap(grid, pixels);
    }

    Image variance() {
        double[] pixels = blank();
        for (int i = 0; i < usable.size(); i++) {
            pixels[usable.get(i).y() * grid.width() + usable.get(i).x()] = variance(i);
        }
        return Image.wrap(grid, pixels);
    }

    private double[] blank() {
        double[] pixels = new double[grid.pixels()];
        Arrays.fill(pixels, Double.NaN);
        return pixels;
    }
}
