package dia.pipeline.plot;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marks between two axes, drawn in the order in which they are added. Positions are in the axes' units; a mark at one
 * that is not finite is left out. Any text is escaped. Not thread-safe.
 */
public final class Chart {
    static final int LEFT = 68;
    static final int RIGHT = 16;
    static final int TOP = 24;
    static final int BOTTOM = 40;

    private static final int LINE = 14;
    private static final int PER_DIGIT = 7;
    private static final int PER_X_TICK = 56;
    private static final int PER_Y_TICK = 32;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final int width;
    private final int height;
    private final StringBuilder marks = new StringBuilder();
    private int notes;
    private boolean powersOfTen;

    /** The width and height are those of the area between the axes, in screen pixels. */
    public Chart(String title, Axis x, Axis y, int width, int height) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
    }

    /** Takes the y values for common logarithms, and marks that axis with the powers of ten. */
    public Chart withPowersOfTen() {
        powersOfTen = true;
        return this;
    }

    public Chart points(double[] xs, double[] ys, Ink ink, double diameter) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < count(xs, ys); i++) {
            if (Double.isFinite(xs[i] + ys[i])) {
                path.append('M').append(at(xs[i], ys[i])).append("h0");
            }
        }
        return stroke(path, ink, diameter);
    }

    /** A vertical bar from y − error to y + error at each point. */
    public Chart errorBars(double[] xs, double[] ys, double[] errors, Ink ink) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < Math.min(count(xs, ys), count(xs, errors)); i++) {
            if (Double.isFinite(xs[i] + ys[i] + errors[i])) {
                path.append('M').append(at(xs[i], ys[i] - errors[i]));
                path.append('L').append(at(xs[i], ys[i] + errors[i]));
            }
        }
        return stroke(path, ink, 1);
    }

    /** A line through the points, with a gap at each missing one. */
    public Chart line(double[] xs, double[] ys, Ink ink) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int i = 0; i < count(xs, ys); i++) {
            boolean present = Double.isFinite(xs[i] + ys[i]);
            if (present) {
                path.append(drawing ? 'L' : 'M').append(at(xs[i], ys[i]));
            }
            drawing = present;
        }
        return stroke(path, ink, 1.4);
    }

    /** The outline of how many values fall in each of some equal bins, which span the x axis. */
    public Chart histogram(double[] values, int bins, Ink ink) {
        double[] heights = new double[2 * bins + 2];
        for (double value : values) {
            double bin = Math.floor(x.share(value) * bins);
            if (bin >= 0 && bin < bins) {
                heights[2 * (int) bin + 1]++;
                heights[2 * (int) bin + 2]++;
            }
        }
        double[] edges = new double[heights.length];
        Arrays.setAll(edges, i -> x.from() + (x.to() - x.from()) * Math.floorDiv(i, 2) / bins);
        return line(edges, heights, ink);
    }

    /** The outline of the box between two corners. */
    public Chart box(double x1, double y1, double x2, double y2, Ink ink) {
        return line(new double[] {x1, x2, x2, x1, x1}, new double[] {y1, y1, y2, y2, y1}, ink);
    }

    /** A filled box with a thin white edge. */
    public Chart tile(double x1, double y1, double x2, double y2, Ink ink) {
        if (Double.isFinite(x1 + y1 + x2 + y2)) {
            marks.append("<path stroke=\"#fff\" fill=\"" + ink.code() + "\" d=\"M" + at(x1, y1) + "L" + at(x2, y1) + "L"
                    + at(x2, y2) + "L" + at(x1, y2) + "z\"/>\n");
        }
        return this;
    }

    /** Fills the area between the axes. */
    public Chart picture(Picture picture) {
        marks.append("<image " + Svg.rectangle(0, 0, width, height)
                + " preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\" href=\"" + picture.dataUri()
                + "\"/>\n");
        return this;
    }

    /** Words that are centred on a position. */
    public Chart label(double atX, double atY, String words, Ink ink) {
        if (Double.isFinite(atX + atY)) {
            marks.append(Svg.text(x.share(atX) * width, (1 - y.share(atY)) * height + 4, "middle", fill(ink), words));
        }
        return this;
    }

    /** A line of the legend, in the top left corner. */
    public Chart note(String words, Ink ink) {
        marks.append(Svg.text(6, LINE * ++notes, "start", fill(ink), words));
        return this;
    }

    private static String fill(Ink ink) {
        return " fill=\"" + ink.code() + "\"";
    }

    private static int count(double[] xs, double[] others) {
        if (xs.length != others.length) {
            throw new IllegalArgumentException(xs.length + " positions have " + others.length + " values");
        }
        return xs.length;
    }

    private String at(double atX, double atY) {
        return Svg.number(x.share(atX) * width) + " " + Svg.number((1 - y.share(atY)) * height);
    }

    private Chart stroke(CharSequence path, Ink ink, double thickness) {
        if (!path.isEmpty()) {
            marks.append("<path fill=\"none\" stroke-linecap=\"round\" stroke=\"" + ink.code() + "\" stroke-width=\""
                    + Svg.number(thickness) + "\" d=\"" + path + "\"/>\n");
        }
        return this;
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    boolean hasXLabel() {
        return !x.label().isEmpty();
    }

    boolean hasYLabel() {
        return !y.label().isEmpty();
    }

    /** The chart with the top left corner of its area at a place. The inner element clips the marks, with no id. */
    String draw(int left, int top) {
        String area = Svg.rectangle(0, 0, width, height);
        StringBuilder svg = new StringBuilder("<g transform=\"translate(" + left + " " + top + ")\">\n");
        svg.append("<svg " + area + ">\n").append(marks).append("</svg>\n");
        svg.append("<rect " + area + " fill=\"none\" stroke=\"#555\"/>\n");
        svg.append(Svg.text(width / 2.0, -8, "middle", " font-weight=\"bold\"", title));
        if (hasXLabel()) {
            for (BigDecimal tick : xTicks()) {
                double place = x.share(tick.doubleValue()) * width;
                svg.append("<path stroke=\"#555\" d=\"M" + Svg.number(place) + " " + height + "v4\"/>");
                svg.append(Svg.text(place, height + 16, "middle", "", spell(tick)));
            }
            svg.append(Svg.text(width / 2.0, height + 33, "middle", "", x.label()));
        }
        if (hasYLabel()) {
            for (BigDecimal tick : powersOfTen ? y.wholeTicks() : y.ticks(Math.max(3, height / PER_Y_TICK))) {
                double place = (1 - y.share(tick.doubleValue())) * height;
                svg.append("<path stroke=\"#555\" d=\"M0 " + Svg.number(place) + "h-4\"/>");
                svg.append(Svg.text(
                        -6,
                        place + 4,
                        "end",
                        "",
                        spell(powersOfTen ? BigDecimal.ONE.scaleByPowerOfTen(tick.intValue()) : tick)));
            }
            svg.append(Svg.text(-height / 2.0, 13 - LEFT, "middle", " transform=\"rotate(-90)\"", y.label()));
        }
        return svg.append("</g>\n").toString();
    }

    /** The ticks along the bottom, thinned out where their numbers would touch. */
    private List<BigDecimal> xTicks() {
        List<BigDecimal> ticks = x.ticks(Math.max(3, width / PER_X_TICK));
        double apart = width
                * Math.abs(x.share(ticks.get(1).doubleValue())
                        - x.share(ticks.get(0).doubleValue()));
        int longest =
                ticks.stream().mapToInt(tick -> spell(tick).length()).max().orElseThrow();
        int step = (int) Math.ceil((longest + 1) * PER_DIGIT / apart);
        return IntStream.range(0, ticks.size())
                .filter(k -> k % step == 0)
                .mapToObj(ticks::get)
                .toList();
    }

    private static String spell(BigDecimal tick) {
        BigDecimal shortest = tick.stripTrailingZeros();
        return tick.signum() == 0 || Math.abs(tick.scale()) < 6 ? tick.toPlainString() : shortest.toString();
    }
}
