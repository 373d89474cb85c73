package dia.core;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.api.noise.NoiseModel;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The same fit from one dense design matrix and a Gram-Schmidt QR, sharing none of the fit's arithmetic. */
final class BruteForce {
    private record Pixel(int x, int y) {}

    private record Column(int function, Term term) {}

    private final ImagePair pair;
    private final Grid grid;
    private final NoiseModel noise;
    private final List<Kernel> functions = new ArrayList<>();
    private final Set<KernelPixel> footprint = new HashSet<>();
    private final List<Pixel> usable = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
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
        for (int q = 0; q <= functions.size(); q++) {
            int degree = q == 0
                    ? degrees.scale()
                    : q == functions.size()
                            ? degrees.background()
                            : settings.functionDegree(q).orElse(degrees.shape());
            for (Term term : Term.upTo(degree)) {
                columns.add(new Column(q, term));
            }
        }
        design = new double[columns.size()][usable.size()];
        for (int c = 0; c < design.length; c++) {
            Column column = columns.get(c);
            Arrays.setAll(
                    design[c],
                    i -> power(column.term(), usable.get(i))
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

    private double power(Term term, Pixel pixel) {
        return Math.pow(grid.eta(pixel.x()), term.m()) * Math.pow(grid.xi(pixel.y()), term.n());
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
                    coefficients[c] * power(columns.get(c).term(), pixel);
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
        double[][] q = new double[size + 1][weights.length];
        triangle = new double[size][size + 1];
        for (int c = 0; c <= size; c++) {
            int column = c;
            Arrays.setAll(q[c], i -> weights[i] * (column < size ? design[column][i] : target(usable.get(i))));
            for (int earlier = 0; earlier < c; earlier++) {
                triangle[earlier][c] = dot(q[earlier], q[c]);
                for (int i = 0; i < weights.length; i++) {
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
