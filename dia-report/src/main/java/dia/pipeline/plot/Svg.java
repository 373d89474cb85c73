package dia.pipeline.plot;

/** Writes SVG's text. */
final class Svg {
    /** Marks far outside a chart are drawn this far away, in its own units. */
    private static final double FAR = 1e6;

    private Svg() {}

    /** A coordinate, to a tenth of a unit. */
    static String number(double value) {
        long tenths = Math.round(10 * Math.max(-FAR, Math.min(FAR, value)));
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    static String rectangle(double left, double top, double width, double height) {
        return "x=\"" + number(left) + "\" y=\"" + number(top) + "\" width=\"" + number(width) + "\" height=\""
                + number(height) + "\"";
    }

    /** @param anchor {@code start}, {@code middle} or {@code end} */
    static String text(double x, double y, String anchor, String attributes, String words) {
        return "<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" text-anchor=\"" + anchor + "\"" + attributes + ">"
                + escape(words) + "</text>\n";
    }

    /** Makes any text safe in an element or an attribute. Characters that XML forbids become U+FFFD. */
    static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(point -> {
            if ("<>&\"'".indexOf(point) >= 0) {
                safe.append("&#").append(point).append(';');
            } else {
                boolean allowed =
                        (point >= ' ' && point < 0xd800) || (point >= 0xe000 && point < 0xfffe) || point > 0xffff;
                safe.appendCodePoint(allowed ? point : 0xfffd);
            }
        });
        return safe.toString();
    }
}
