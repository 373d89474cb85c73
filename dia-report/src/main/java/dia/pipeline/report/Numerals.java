package dia.pipeline.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Spells numbers for reading, in every locale alike. One that is not finite is an empty string. */
final class Numerals {
    private Numerals() {}

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "";
    }

    static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
        return Math.abs(rounded.scale()) < 9 ? rounded.toPlainString() : rounded.toString();
    }

    /** A value to the second digit of its error, and the error. */
    static String withError(double value, double error) {
        if (!(error > 1e-9 && Double.isFinite(value + error))) {
            return significant(value, 5);
        }
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(error)));
        return fixed(value, decimals) + " ± " + fixed(error, decimals);
    }
}
