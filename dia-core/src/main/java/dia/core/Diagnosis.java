package dia.core;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.PixelSet;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.solver.SingularMatrixException;
import dia.core.equations.Unknowns;
import dia.core.equations.Weights;
import dia.core.model.Polynomial;
import dia.core.model.SpatialFunction;
import dia.core.model.Spline;
import dia.core.pixels.PreparedPair;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Stops a fit that cannot give a true answer, and says why. */
final class Diagnosis {
    /** A scale that is not this many formal errors from zero could come from two frames of noise. */
    private static final double LEAST_SIGNIFICANCE = 5;

    private final PreparedPair pair;
    private final Unknowns layout;
    private final NoiseModel noise;
    private final PixelSelector selector;
    private final String reference;
    private final String target;

    Diagnosis(PreparedPair pair, Unknowns layout, NoiseModel noise, PixelSelector selector) {
        this.pair = pair;
        this.layout = layout;
        this.noise = noise;
        this.selector = selector;
        reference = pair.original().reference().name();
        target = pair.original().target().name();
    }

    PixelSet requireUsable(PixelSet usable) {
        if (usable.size() > layout.size()) {
            return usable;
        }
        throw new DataException(
                "only " + usable.size() + " of the " + pair.grid().pixels() + " pixels of " + target
                        + " can be fitted against " + reference + ", for " + layout.size() + " parameters" + losses()
                        + "; check the masks and the saturation level, or use a smaller kernel");
    }

    private String losses() {
        MaskBit[] reasons = MaskBit.values();
        long[] counts = new long[reasons.length];
        short[] bits = new short[pair.grid().width()];
        for (int y = 0; y < pair.grid().height(); y++) {
            pair.coverage().row(y, bits);
            for (short pixel : bits) {
                for (int i = 0; i < reasons.length; i++) {
                    counts[i] += reasons[i].isIn(pixel) ? 1 : 0;
                }
            }
        }
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < reasons.length; i++) {
            if (counts[i] > 0) {
                parts.add(reasons[i].meaning() + ": " + counts[i]);
            }
        }
        return parts.isEmpty() ? "" : " (" + String.join("; ", parts) + ")";
    }

    PixelSet requireSelected(PixelSet chosen, PixelSet usable) {
        if (!chosen.grid().equals(usable.grid())) {
            throw new ConfigurationException("the selector " + selector + " returned pixels on a grid of "
                    + chosen.grid() + ", and the target has " + usable.grid());
        }
        PixelSet selected = chosen.and(usable);
        if (selected.size() <= layout.size()) {
            throw new DataException("the selector " + selector + " chose " + selected.size() + " usable pixels of "
                    + target + ", for " + layout.size() + " parameters; select more pixels, or fit a smaller model");
        }
        return selected;
    }

    void requireEnough(Weights weights) {
        if (weights.kept() > layout.size()) {
            return;
        }
        String left = weights.kept() + " pixels of " + target + ", for " + layout.size() + " parameters";
        throw new DataException(
                weights.clipped().size() > 0
                        ? "clipping left only " + left + "; the model does not fit, or the noise is understated"
                        : "the noise model " + noise + " gives a positive, finite variance for only " + left
                                + "; check its settings");
    }

    void requireSignal(SpatialFunction scale) {
        double x = (pair.grid().width() - 1) / 2.0;
        double y = (pair.grid().height() - 1) / 2.0;
        boolean significant = scale instanceof Polynomial polynomial
                ? polynomial.terms().stream()
                        .anyMatch(term -> isSignificant(polynomial.coefficient(term), polynomial.sigma(term)))
                : hasSignificantPlace((Spline) scale);
        if (significant) {
            return;
        }
        throw new DataException(String.format(
                Locale.ROOT,
                "%s and %s have no features in common: the photometric scale is %.3g +- %.3g; check that both show"
                        + " stars of the same field, lined up to within the kernel's radius",
                reference,
                target,
                scale.at(x, y),
                scale.sigmaAt(x, y)));
    }

    private static boolean isSignificant(double value, double sigma) {
        return Math.abs(value) > LEAST_SIGNIFICANCE * sigma;
    }

    private static boolean hasSignificantPlace(Spline scale) {
        Grid grid = scale.grid();
        int columns = scale.across().functions();
        return IntStream.range(0, columns * scale.up().functions()).anyMatch(i -> {
            double x = (scale.across().centre(i % columns) + 0.5) * grid.width();
            double y = (scale.up().centre(i / columns) + 0.5) * grid.height();
            return isSignificant(scale.at(x, y), scale.sigmaAt(x, y));
        });
    }

    /** The basis is known to be independent by now, so the data are at fault. */
    DataException explain(SingularMatrixException singular, PixelSet selected) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        selected.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                values.accept(pair.reference(x, y));
            }
        });
        if (values.getMin() == values.getMax()) {
            return new DataException(
                    reference + " is featureless: as the reference, it has the value " + values.getMin()
                            + " under every fitted pixel, so there is nothing to match; use a frame with stars",
                    singular);
        }
        return new DataException(
                "the data are too poor for the model: " + selected.size() + " pixels of " + reference + " and " + target
                        + " do not determine its " + layout.size() + " parameters (" + singular.getMessage()
                        + "), although the basis is independent; use a smaller kernel, lower degrees, fewer knots, more pixels or a"
                        + " smoothness penalty",
                singular);
    }
}
