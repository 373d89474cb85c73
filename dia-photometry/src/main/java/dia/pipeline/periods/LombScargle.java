package dia.pipeline.periods;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The generalised Lomb-Scargle periodogram (Zechmeister and Kürster 2009) on the frequencies of one series. Every star is
 * scanned with the window of the whole series, which costs one transform; a star that may be periodic is scanned again
 * with its own. Immutable.
 */
final class LombScargle {
    /** Of a star's own scan, so many peaks are refined: the grid can rank aliases wrongly. */
    private static final int ALIASES = 12;

    /** Added to the variances of cosine and sine in a scan, which vanish where all epochs have one phase. */
    private static final double RIDGE = 1e-3;

    private final double step;
    private final int first;
    private final int last;
    private final FourierSums sums;
    private final FourierSums doubled;
    private final Window shared;

    /**
     * @param frequency in cycles a day
     * @param power the share of the variance that a sinusoid explains there
     * @param rival a frequency that is about as likely, or NaN
     */
    record Peak(double frequency, double power, double rival) {}

    /** For each frequency, the inverse of the covariance of its cosine and sine over the epochs. */
    private record Window(float[] cosCos, float[] cosSin, float[] sinSin) {}

    /** Takes the power at each frequency of the grid. */
    private interface Sink {
        void accept(int index, double power);
    }

    LombScargle(Epochs epochs, PeriodRange range) {
        step = 1 / (PeriodRange.OVERSAMPLING * epochs.span());
        // The scan begins at half a cycle whatever is asked for, so that a slow change is not taken for one of its
        // aliases.
        first = range.longest() > 2 * epochs.span() ? 1 : PeriodRange.OVERSAMPLING / 2;
        last = Math.max(first + 1, (int) (1 / (range.shortest() * step)));
        sums = new FourierSums(epochs.time, step, last);
        doubled = new FourierSums(epochs.time, 2 * step, last);
        double[] even = new double[epochs.count()];
        Arrays.fill(even, 1);
        shared = window(IntStream.range(0, even.length).toArray(), even);
    }

    private Window window(int[] places, double[] weight) {
        double total = Arrays.stream(weight).sum();
        double[] share = Arrays.stream(weight).map(w -> w / total).toArray();
        FourierSums.Sweep once = sums.new Sweep(places, share);
        FourierSums.Sweep twice = doubled.new Sweep(places, share);
        Window window = new Window(new float[last + 1], new float[last + 1], new float[last + 1]);
        for (int start = 0; start <= last; start += sums.block) {
            once.advance();
            twice.advance();
            for (int k = 0; k < sums.block && start + k <= last; k++) {
                double cc = (1 + twice.cos[k]) / 2 - once.cos[k] * once.cos[k] + RIDGE;
                double ss = (1 - twice.cos[k]) / 2 - once.sin[k] * once.sin[k] + RIDGE;
                double cs = twice.sin[k] / 2 - once.cos[k] * once.sin[k];
                double determinant = cc * ss - cs * cs;
                window.cosCos[start + k] = (float) (ss / determinant);
                window.cosSin[start + k] = (float) (-2 * cs / determinant);
                window.sinSin[start + k] = (float) (cc / determinant);
            }
        }
        return window;
    }

    private void scan(Curve curve, double[] values, Window window, Sink sink) {
        double norm =
                Math.sqrt(curve.chiSquare(values) * Arrays.stream(curve.weight).sum());
        double[] weighted = new double[curve.size];
        Arrays.setAll(weighted, i -> curve.weight[i] * values[i] / norm);
        FourierSums.Sweep sweep = sums.new Sweep(curve.places, weighted);
        for (int start = 0; start <= last; start += sums.block) {
            sweep.advance();
            for (int at = Math.max(first, start); at <= Math.min(last, start + sums.block - 1); at++) {
                double c = sweep.cos[at - start];
                double s = sweep.sin[at - start];
                sink.accept(at, c * (c * window.cosCos[at] + s * window.cosSin[at]) + s * s * window.sinSin[at]);
            }
        }
    }

    /** The best peak by the series' window. Here and below, the values have a weighted mean of zero. */
    Peak quickPeak(Curve curve, double[] values) {
        return best(curve, values, shared, 1);
    }

    /** The best peak by the star's own window. */
    Peak peak(Curve curve, double[] values) {
        return best(curve, values, window(curve.places, curve.weight), ALIASES);
    }

    private Peak best(Curve curve, double[] values, Window window, int tried) {
        Peaks peaks = new Peaks(tried);
        scan(curve, values, window, (index, power) -> peaks.offer(index * step, power, 2.5 * step));
        // As in the false-alarm probability, each octave counts alike. That settles ties between aliases.
        ToDoubleFunction<Peak> unlikelihood = peak -> Math.log(peak.frequency) - evidence(curve, peak.power);
        List<Peak> ranked = Arrays.stream(peaks.frequencies())
                .mapToObj(frequency -> refine(curve, values, frequency))
                .sorted(Comparator.comparingDouble(unlikelihood))
                .toList();
        Peak best = ranked.isEmpty() ? new Peak(first * step, 0, Double.NaN) : ranked.get(0);
        double rival = ranked.stream()
                .filter(peak -> Math.abs(peak.frequency - best.frequency) > 2 * step
                        && unlikelihood.applyAsDouble(peak) < unlikelihood.applyAsDouble(best) + Peaks.RIVAL)
                .mapToDouble(Peak::frequency)
                .findFirst()
                .orElse(Double.NaN);
        return new Peak(best.frequency, best.power, rival);
    }

    /** The top of the peak near a frequency, by parabolas through ever closer points. */
    Peak refine(Curve curve, double[] values, double near) {
        double frequency = near;
        double top = power(curve, values, frequency);
        for (double reach = step; reach > step / 100; reach /= 4) {
            double below = power(curve, values, frequency - reach);
            double above = power(curve, values, frequency + reach);
            double bend = 2 * top - below - above;
            double move = bend > 0 ? (above - below) / (2 * bend) : Math.signum(above - below);
            double next = frequency + reach * Math.max(-1, Math.min(1, move));
            next = Math.max(first * step, Math.min((last + 1) * step, next));
            double there = power(curve, values, next);
            if (there > top) {
                frequency = next;
                top = there;
            }
        }
        return new Peak(frequency, top, Double.NaN);
    }

    /** The exact power at one frequency. */
    static double power(Curve curve, double[] values, double frequency) {
        double total = 0;
        double c = 0;
        double s = 0;
        double cc = 0;
        double cs = 0;
        double yc = 0;
        double ys = 0;
        for (int i = 0; i < curve.size; i++) {
            double angle = angle(frequency, curve.time[i]);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double w = curve.weight[i];
            total += w;
            c += w * cos;
            s += w * sin;
            cc += w * cos * cos;
            cs += w * cos * sin;
            yc += w * values[i] * cos;
            ys += w * values[i] * sin;
        }
        // The small terms keep rounding errors from counting where all epochs have one phase.
        double ss = total - cc - s * s / total + 1e-10 * total;
        cc += 1e-10 * total - c * c / total;
        cs -= c * s / total;
        return (ss * yc * yc + cc * ys * ys - 2 * cs * yc * ys) / ((cc * ss - cs * cs) * curve.chiSquare(values));
    }

    private static double angle(double frequency, double time) {
        double cycles = frequency * time;
        return 2 * Math.PI * (cycles - Math.rint(cycles));
    }

    /** The cosine and the sine of each frequency at a star's epochs. */
    static double[][] terms(Curve curve, double... frequencies) {
        double[][] terms = new double[2 * frequencies.length][curve.size];
        for (int k = 0; k < frequencies.length; k++) {
            for (int i = 0; i < curve.size; i++) {
                terms[2 * k][i] = Math.cos(angle(frequencies[k], curve.time[i]));
                terms[2 * k + 1][i] = Math.sin(angle(frequencies[k], curve.time[i]));
            }
        }
        return terms;
    }

    /** Minus the logarithm of the chance that white noise of unknown variance gives this power at one frequency. */
    static double evidence(Curve curve, double power) {
        return -(curve.freedom() - 2) / 2.0 * Math.log(Math.max(1 - power, CorrelatedNoise.LEAST_LEFT));
    }

    /**
     * The chance of such evidence anywhere in one star's periodogram, by the bound of Baluev (2008). The chance is shared
     * equally among octaves, not among frequencies, so that trying short periods costs the long ones little.
     */
    double falseAlarm(Curve curve, double frequency, double evidence) {
        double mean = Curve.mean(curve.time, curve.weight);
        double[] squares =
                Arrays.stream(curve.time).map(t -> (t - mean) * (t - mean)).toArray();
        double length = Math.sqrt(4 * Math.PI * Curve.mean(squares, curve.weight));
        double band = frequency * Math.log((last + 1.0) / first);
        double left = Math.exp(-2 * Math.max(1, evidence) / (curve.freedom() - 2));
        double crossings = band * length * Math.sqrt(curve.freedom() * (1 - left) / (2 * left));
        return Math.min(1, Math.exp(-evidence) * (1 + crossings));
    }

    Periodogram periodogram(Curve curve, double[] values, int points) {
        int[] index = new int[points];
        double[] highest = new double[points];
        double perLog = points / Math.log((last + 1.0) / first);
        scan(curve, values, window(curve.places, curve.weight), (at, power) -> {
            int bin = points - 1 - (int) (perLog * Math.log((double) at / first));
            if (power > highest[bin]) {
                highest[bin] = power;
                index[bin] = at;
            }
        });
        int[] filled = IntStream.range(0, points).filter(bin -> index[bin] > 0).toArray();
        return new Periodogram(
                Arrays.stream(filled)
                        .mapToDouble(bin -> 1 / (index[bin] * step))
                        .toArray(),
                Arrays.stream(filled)
                        .mapToDouble(bin -> Math.min(1, highest[bin]))
                        .toArray());
    }
}
