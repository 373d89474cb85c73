package dia.core;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.variation.SpatialVariation;
import dia.core.model.Degrees;
import dia.core.model.Preparation;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What a fit needs to know besides its parts. Immutable. */
public final class FitSettings {
    /** The most passes that a fit may be asked for. */
    public static final int MAX_ITERATIONS = 100;

    private static final FitSettings DEFAULTS = new FitSettings(
            new Degrees(1, 2, 1), Map.of(), 3, 4, 0, Preparation.none(), false, SpatialVariation.POLYNOMIAL);

    private final Degrees degrees;
    private final Map<Integer, Integer> functionDegrees;
    private final int iterations;
    private final double clip;
    private final double smoothness;
    private final Preparation preparation;
    private final boolean errorsInVariables;
    private final SpatialVariation variation;

    private FitSettings(
            Degrees degrees,
            Map<Integer, Integer> functionDegrees,
            int iterations,
            double clip,
            double smoothness,
            Preparation preparation,
            boolean errorsInVariables,
            SpatialVariation variation) {
        this.variation = variation;
        this.errorsInVariables = errorsInVariables;
        this.degrees = degrees;
        this.functionDegrees = functionDegrees;
        this.iterations = iterations;
        this.clip = clip;
        this.smoothness = smoothness;
        this.preparation = preparation;
    }

    /** Degrees 1, 2 and 1 for scale, shape and background, and three passes with clipping at 4 σ. */
    public static FitSettings defaults() {
        return DEFAULTS;
    }

    public FitSettings withDegrees(Degrees degrees) {
        return new FitSettings(
                degrees, functionDegrees, iterations, clip, smoothness, preparation, errorsInVariables, variation);
    }

    /**
     * Gives one basis function a degree of its own, whatever the basis says.
     *
     * @param function its place in the basis, from 1: function 0 has the degree of the photometric scale
     */
    public FitSettings withFunctionDegree(int function, int degree) {
        require(function >= 1, "the first basis function has the degree of the photometric scale; set that instead");
        require(
                degree >= 0 && degree <= BasisFunction.MAX_DEGREE,
                "a degree must be 0 to " + BasisFunction.MAX_DEGREE + ", not " + degree);
        Map<Integer, Integer> more = new HashMap<>(functionDegrees);
        more.put(function, degree);
        return new FitSettings(
                degrees, Map.copyOf(more), iterations, clip, smoothness, preparation, errorsInVariables, variation);
    }

    /** The number of passes, the first included. Stopping after one biases the background by −1/gain. */
    public FitSettings withIterations(int iterations) {
        require(
                iterations >= 1 && iterations <= MAX_ITERATIONS,
                "iterations must be 1 to " + MAX_ITERATIONS + ", not " + iterations);
        return new FitSettings(
                degrees, functionDegrees, iterations, clip, smoothness, preparation, errorsInVariables, variation);
    }

    /** From the second pass on, pixels at least this many σ from the last model sit out, and may come back later. */
    public FitSettings withClip(double sigmas) {
        require(sigmas > 0, "the clip must be above 0, not " + sigmas);
        return new FitSettings(
                degrees, functionDegrees, iterations, sigmas, smoothness, preparation, errorsInVariables, variation);
    }

    public FitSettings withoutClipping() {
        return withClip(Double.POSITIVE_INFINITY);
    }

    /**
     * Penalises the kernel's squared Laplacian, which curbs overfitting when stars are few. At 1 the penalty weighs as
     * much as the data on an average shape function; useful values are far smaller, and 0 turns it off.
     */
    public FitSettings withSmoothness(double strength) {
        require(strength >= 0 && Double.isFinite(strength), "the smoothness must be 0 or more, not " + strength);
        return new FitSettings(
                degrees, functionDegrees, iterations, clip, strength, preparation, errorsInVariables, variation);
    }

    public FitSettings withPreparation(Preparation preparation) {
        return new FitSettings(
                degrees, functionDegrees, iterations, clip, smoothness, preparation, errorsInVariables, variation);
    }

    /**
     * Allows for the reference's noise in the estimator, from the second pass on. The scale then loses the bias that this noise
     * gives it, and its error counts that noise whole. It needs the reference's variance, and is off by default.
     */
    public FitSettings withErrorsInVariables(boolean allowed) {
        return new FitSettings(degrees, functionDegrees, iterations, clip, smoothness, preparation, allowed, variation);
    }

    /** Lets splines take the place of any of the three polynomials. By default none does. */
    public FitSettings withVariation(SpatialVariation variation) {
        return new FitSettings(
                degrees, functionDegrees, iterations, clip, smoothness, preparation, errorsInVariables, variation);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new ConfigurationException(message);
        }
    }

    public Degrees degrees() {
        return degrees;
    }

    /** The degree that {@link #withFunctionDegree} gave a function. */
    public OptionalInt functionDegree(int function) {
        Integer degree = functionDegrees.get(function);
        return degree == null ? OptionalInt.empty() : OptionalInt.of(degree);
    }

    int lastFunctionWithDegree() {
        return functionDegrees.keySet().stream().max(Integer::compare).orElse(0);
    }

    public SpatialVariation variation() {
        return variation;
    }

    public int iterations() {
        return iterations;
    }

    /** The clipping threshold in σ; empty if nothing is clipped. */
    public OptionalDouble clip() {
        return Double.isInfinite(clip) ? OptionalDouble.empty() : OptionalDouble.of(clip);
    }

    public double smoothness() {
        return smoothness;
    }

    public Preparation preparation() {
        return preparation;
    }

    public boolean allowsForErrorsInVariables() {
        return errorsInVariables;
    }
}
