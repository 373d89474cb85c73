package dia.pipeline.detection;

import dia.api.Image;
import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.flux.Measurement;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pixels within two FWHM of a peak, on a difference or on one of its frames, and the fit of models to them. Arrays
 * run row by row over a square.
 */
final class Stamp {
    /** No model is held to a pixel more closely than this share of the peak, however bright that is. */
    private static final double MODEL_ERROR = 0.03;

    /** A shape whose amplitude has a Gaussian prior about zero, of this standard deviation. */
    record Term(double[] shape, double prior) {
        static Term free(double[] shape) {
            return new Term(shape, Double.POSITIVE_INFINITY);
        }
    }

    /** @param misfit χ², with the priors' terms */
    record Fit(double misfit, double firstAmplitude) {}

    final double fwhm;
    /** Above the sky, and 0 where it is missing. */
    final double[] light;

    final double[] psf;
    /** Of the point source that fits the light. */
    final double flux;
    /** The χ² of noise alone. */
    final double expected;

    private final PixelPosition at;
    private final int radius;
    private final int side;
    private final int left;
    private final int top;
    private final double[] weights;
    /** Of the flux. */
    private final double error;

    /** A difference, with the sign that makes its peak positive. */
    static Stamp of(CalibratedDifference difference, PixelPosition at, double sign, Measurement measured) {
        double sky = difference.skyAt(at);
        return new Stamp(
                difference.frame(),
                at,
                difference.fwhm(),
                value -> sign * (value - sky),
                stamp -> stamp.draw(difference.psfAt(at), at, 1),
                // The flux's error shows by how much correlated noise inflates χ².
                information -> measured.noise() * measured.noise() * information);
    }

    /** A frame as it was taken, with a Gaussian for its PSF. */
    static Stamp of(Inspection frame, PixelPosition at) {
        double sky = frame.sky().at(at.x(), at.y());
        SecondMoments seeing = frame.psf().moments();
        return new Stamp(
                frame.frame(),
                at,
                frame.psf().fwhm(),
                value -> value - sky,
                Ellipse.of(0, 0, seeing)::draw,
                information -> Math.pow(1 + 2 * Math.max(0, frame.noise().neighbourCorrelation()), 2));
    }

    private Stamp(
            Frame frame,
            PixelPosition at,
            double fwhm,
            DoubleUnaryOperator aboveSky,
            Function<Stamp, double[]> star,
            DoubleUnaryOperator correlation) {
        this.at = at;
        this.fwhm = fwhm;
        radius = (int) Math.ceil(2 * fwhm) + 1;
        side = 2 * radius + 1;
        left = (int) Math.round(at.x()) - radius;
        top = (int) Math.round(at.y()) - radius;
        double[] pixels = each(i -> aboveSky.applyAsDouble(value(frame.pixels(), i, 0, 0)));
        light = each(i -> Double.isFinite(pixels[i]) ? pixels[i] : 0);
        psf = star.apply(this);
        Image variance = frame.variance().orElseThrow();
        double[] inverse = each(i -> {
            double own = value(variance, i, 0, 0);
            return Double.isFinite(pixels[i]) && own > 0 && distance(i) <= radius - 1.5 ? 1 / own : 0;
        });
        double information = sum(i -> inverse[i] * psf[i] * psf[i]);
        flux = sum(i -> inverse[i] * psf[i] * light[i]) / information;
        double inflation = Math.max(1, correlation.applyAsDouble(information));
        error = Math.sqrt(inflation / information);
        double floor = MODEL_ERROR * flux * Arrays.stream(psf).max().orElseThrow();
        // The weights fade beyond a FWHM, where what lies is ever more likely to be something else.
        weights = each(i -> {
            double square = distance(i) * distance(i) / (fwhm * fwhm);
            return 1 / ((inflation / inverse[i] + floor * floor) * (1 + square * square));
        });
        expected = sum(i -> weights[i] > 0 ? weights[i] / inverse[i] : 0);
    }

    /** An image that has a margin, through a kernel. */
    double[] filtered(Image image, int margin, Kernel kernel) {
        return each(i -> filtered(image, margin, kernel, i));
    }

    private double filtered(Image image, int margin, Kernel kernel, int i) {
        double sum = 0;
        for (int s = -kernel.radius(); s <= kernel.radius(); s++) {
            for (int r = -kernel.radius(); r <= kernel.radius(); r++) {
                sum += kernel.get(r, s) == 0 ? 0 : kernel.get(r, s) * value(image, i, margin + r, margin + s);
            }
        }
        return sum;
    }

    private double value(Image image, int i, int dx, int dy) {
        int x = left + i % side + dx;
        int y = top + i / side + dy;
        return image.grid().contains(x, y) ? image.get(x, y) : Double.NaN;
    }

    /** A kernel about the pixel nearest to a position; with a direction of −1, turned by half a circle. */
    double[] draw(Kernel kernel, PixelPosition centre, int direction) {
        int x = (int) Math.round(centre.x()) - left;
        int y = (int) Math.round(centre.y()) - top;
        return each(i -> {
            int r = direction * (i % side - x);
            int s = direction * (i / side - y);
            return Math.max(Math.abs(r), Math.abs(s)) <= kernel.radius() ? kernel.get(r, s) : 0;
        });
    }

    double[] each(IntToDoubleFunction pixel) {
        double[] values = new double[side * side];
        Arrays.setAll(values, pixel);
        return values;
    }

    double sum(IntToDoubleFunction pixel) {
        double sum = 0;
        for (int i = 0; i < side * side; i++) {
            sum += pixel.applyAsDouble(i);
        }
        return sum;
    }

    /** A pixel's offset from the peak. */
    double dx(int i) {
        return left + i % side - at.x();
    }

    double dy(int i) {
        int row = i / side;
        return top + row - at.y();
    }

    private double distance(int i) {
        return Math.sqrt(dx(i) * dx(i) + dy(i) * dy(i));
    }

    /** The values that lie clear of a point source. */
    double[] rim(double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> distance(i) > 1.5 * fwhm && Double.isFinite(values[i]))
                .mapToDouble(i -> values[i])
                .toArray();
    }

    /**
     * The flux above the rim, in standard deviations. A crowd or a nebula has peaks and gaps by itself, so it counts as noise
     * what the darker half of the rim scatters beyond twice its variance.
     */
    double prominence() {
        double[] rim = rim(light);
        double level = Robust.median(rim);
        double sharpness = sum(i -> psf[i] * psf[i]);
        double scatter = level - Robust.quantile(rim, 0.16);
        double rough = Math.max(0, scatter * scatter - 2 * error * error * sharpness) / (sharpness * sharpness);
        return (flux - level * sum(i -> psf[i]) / sharpness) / Math.sqrt(error * error + rough);
    }

    /** What a shape gains as it moves along x and along y. */
    List<Term> shifts(double[] shape, double prior) {
        return List.of(new Term(slope(shape, 1), prior), new Term(slope(shape, side), prior));
    }

    /** What a shape gains with each of its three second moments. */
    List<Term> blurs(double[] shape, double prior) {
        return List.of(
                new Term(each(i -> (get(shape, i - 1) + get(shape, i + 1)) / 2 - shape[i]), prior),
                new Term(each(i -> (get(shape, i - side) + get(shape, i + side)) / 2 - shape[i]), prior),
                new Term(slope(slope(shape, 1), side), prior));
    }

    private double[] slope(double[] shape, int step) {
        return each(i -> (get(shape, i + step) - get(shape, i - step)) / 2);
    }

    private static double get(double[] shape, int i) {
        return i >= 0 && i < shape.length ? shape[i] : 0;
    }

    /** The χ² that a shape holds. */
    double power(double[] shape) {
        return sum(i -> weights[i] * shape[i] * shape[i]);
    }

    /** Fits the light with these terms and a free sky. The misfit is infinite if the pixels leave them open. */
    Fit fit(List<Term> terms) {
        int count = terms.size();
        LeastSquares equations = new LeastSquares(count + 1);
        double[] row = new double[count + 1];
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                equations.add(row(terms, i, row), light[i], weights[i]);
            }
        }
        for (int k = 0; k < count; k++) {
            equations.damp(k, Math.pow(terms.get(k).prior(), -2));
        }
        Optional<LeastSquares.Fit> solved = equations.solve();
        if (solved.isEmpty()) {
            return new Fit(Double.POSITIVE_INFINITY, Double.NaN);
        }
        LeastSquares.Fit fit = solved.get();
        double misfit = power(each(i -> weights[i] > 0 ? light[i] - fit.at(row(terms, i, row)) : 0));
        for (int k = 0; k < count; k++) {
            misfit += Math.pow(fit.coefficient(k) / terms.get(k).prior(), 2);
        }
        return new Fit(misfit, fit.coefficient(0));
    }

    private static double[] row(List<Term> terms, int i, double[] into) {
        for (int k = 0; k < terms.size(); k++) {
            into[k] = terms.get(k).shape()[i];
        }
        into[terms.size()] = 1;
        return into;
    }
}
