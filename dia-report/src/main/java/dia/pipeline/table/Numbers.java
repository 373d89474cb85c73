package dia.pipeline.table;

import java.util.List;
import java.util.regex.Pattern;

/** Reads numbers with a decimal point or comma. Only the rest of a list tells 1,234 from a thousand and more. */
final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(,\\d{3}\\.|\\.\\d{3},|[ '’]\\d{3}[.,]?)\\d*+");

    /** Up to 32,999, since no frame is wider. */
    private static final Pattern EITHER = Pattern.compile("([1-9]|[12]\\d|3[0-2])[.,]\\d{3}");

    private final boolean points;
    private final boolean commas;

    /** Learns the decimal mark from the cells that leave no doubt, or else from the delimiter. */
    Numbers(List<String> cells, char delimiter) {
        boolean point = false;
        boolean comma = false;
        for (String cell : cells) {
            if (!EITHER.matcher(cell).matches()) {
                point |= cell.lastIndexOf('.') > cell.lastIndexOf(',');
                comma |= cell.lastIndexOf(',') > cell.lastIndexOf('.');
            }
        }
        this.points = point || (!comma && delimiter != ';');
        this.commas = comma || (!point && delimiter == ';');
    }

    static boolean isNumber(String text) {
        return PLAIN.matcher(text).matches();
    }

    /** With the minus signs and dashes of typeset text as hyphens. */
    static String plainSigns(String text) {
        return text.replace('−', '-').replace('–', '-');
    }

    /** For text that {@link #isNumber}. */
    static double value(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    double pixel(String column, String cell) throws BadRowException {
        String text = plainSigns(cell);
        if (EITHER.matcher(text).matches() && (text.contains(".") ? !points : !commas)) {
            throw new BadRowException(column + " = " + cell + " could be " + value(text) + " or "
                    + Math.round(value(text) * 1000) + "; write it without a thousands separator, or add a decimal");
        }
        if (GROUPED.matcher(text).matches()) {
            text = text.replaceFirst("\\D", "");
        }
        if (!isNumber(text) || !Double.isFinite(value(text))) {
            throw new BadRowException(column + " is \"" + cell + "\"; give a number of pixels, such as 120.5");
        }
        return value(text);
    }
}
