package dia.validation;

import java.math.BigDecimal;
import java.util.Arrays;

/** A value and its standard error, which is 0 for an exact one. */
record Measurement(double value, double error) {
    static Measurement exactly(double value) {
        return new Measurement(value, 0);
    }

    /** The mean of independent trials. */
    static Measurement meanOf(double[] trials) {
        return new Measurement(mean(trials), Math.sqrt(covariance(trials, trials) / trials.length));
    }

    static double mean(double[] trials) {
        return Arrays.stream(trials).average().orElseThrow();
    }

    static double covariance(double[] a, double[] b) {
        double meanA = mean(a);
        double meanB = mean(b);
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - meanA) * (b[i] - meanB);
        }
        return sum / (a.length - 1);
    }

    static String plain(double exact) {
        return BigDecimal.valueOf(exact).stripTrailingZeros().toPlainString();
    }

    /** To the second figure of the error. */
    @Override
    public String toString() {
        if (!Double.isFinite(value + error)) {
            return "not finite";
        }
        if (error == 0) {
            return plain(value);
        }
        String number = "%." + Math.max(0, 1 - (int) Math.floor(Math.log10(error))) + "f";
        return Finding.text(number + " +- " + number, value, error);
    }
}
