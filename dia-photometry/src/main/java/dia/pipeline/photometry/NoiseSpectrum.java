package dia.pipeline.photometry;

import dia.core.model.Kernel;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;
import java.util.function.DoubleUnaryOperator;

/**
 * The power spectrum of the sky's noise on a difference, v<sub>T</sub> |Â|² + v<sub>R</sub> |B̂|², over its value at
 * zero frequency. It is sampled at the frequencies of a small square, so that a filter on that square can have any
 * response at each of them.
 */
final class NoiseSpectrum {
    private final int radius;
    private final int side;
    /** Of 2π k n / side, for k from 0 and n from 0. */
    private final double[] cosines;

    private final double[] sines;
    /** Rows of frequencies 0 to side − 1 in y, each from 0 to the radius in x. */
    private final double[][] power;

    NoiseSpectrum(MatchedPair pair, LocalMatch match, int radius) {
        this.radius = radius;
        side = 2 * radius + 1;
        cosines = new double[side];
        sines = new double[side];
        for (int k = 0; k < side; k++) {
            cosines[k] = Math.cos(2 * Math.PI * k / side);
            sines[k] = Math.sin(2 * Math.PI * k / side);
        }
        power = new double[side][radius + 1];
        double ofReference = Math.max(
                pair.reference().noise().neighbourCorrelation(),
                pair.registered().neighbourCorrelation());
        add(match.onTarget(), match.targetSkyVariance(), pair.target().noise().neighbourCorrelation());
        add(match.onReference(), match.referenceSkyVariance(), ofReference);
        double atZero = power[0][0];
        for (double[] row : power) {
            for (int u = 0; u <= radius; u++) {
                row[u] = atZero > 0 ? row[u] / atZero : 1;
            }
        }
    }

    /**
     * Interpolation takes power from the highest frequencies alone, as 1 − c sin⁸(k/2) does along each axis. That gives
     * adjacent pixels the correlation 28c / (128 − 35c).
     */
    private double[] rollOff(double correlation) {
        double depth = correlation > 0 ? Math.min(0.9, 128 * correlation / (28 + 35 * correlation)) : 0;
        double[] factors = new double[side];
        for (int k = 0; k < side; k++) {
            factors[k] = 1 - depth * Math.pow((1 - cosines[k]) / 2, 4);
        }
        return factors;
    }

    private void add(Kernel kernel, double variance, double correlation) {
        double[] rollOff = rollOff(correlation);
        int width = 2 * kernel.radius() + 1;
        double[] real = new double[width];
        double[] imaginary = new double[width];
        for (int u = 0; u <= radius; u++) {
            for (int s = 0; s < width; s++) {
                double re = 0;
                double im = 0;
                for (int r = 0, phase = 0; r < width; r++, phase = next(phase, u)) {
                    double weight = kernel.get(r - kernel.radius(), s - kernel.radius());
                    re += weight * cosines[phase];
                    im += weight * sines[phase];
                }
                real[s] = re;
                imaginary[s] = im;
            }
            for (int v = 0; v < side; v++) {
                double re = 0;
                double im = 0;
                for (int s = 0, phase = 0; s < width; s++, phase = next(phase, v)) {
                    re += real[s] * cosines[phase] - imaginary[s] * sines[phase];
                    im += real[s] * sines[phase] + imaginary[s] * cosines[phase];
                }
                power[v][u] += variance * rollOff[u] * rollOff[v] * (re * re + im * im);
            }
        }
    }

    private int next(int phase, int frequency) {
        return phase + frequency >= side ? phase + frequency - side : phase + frequency;
    }

    /** The filter, symmetric about its centre and of sum one, whose response is this function of the power. */
    Kernel filter(DoubleUnaryOperator response) {
        double[][] real = new double[radius + 1][side];
        double[][] imaginary = new double[radius + 1][side];
        for (int u = 0; u <= radius; u++) {
            for (int v = 0; v < side; v++) {
                // Negative frequencies in x mirror the positive ones.
                double value = response.applyAsDouble(power[v][u]) * (u == 0 ? 1 : 2);
                for (int s = 0, phase = 0; s < side; s++, phase = next(phase, v)) {
                    real[u][s] += value * cosines[phase];
                    imaginary[u][s] += value * sines[phase];
                }
            }
        }
        double norm = side * side * response.applyAsDouble(1);
        return Kernel.of(radius, (r, s) -> {
            int row = Math.floorMod(s, side);
            int column = Math.floorMod(r, side);
            double sum = 0;
            for (int u = 0, phase = 0; u <= radius; u++, phase = next(phase, column)) {
                sum += real[u][row] * cosines[phase] - imaginary[u][row] * sines[phase];
            }
            return sum / norm;
        });
    }
}
