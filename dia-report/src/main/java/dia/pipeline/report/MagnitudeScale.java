package dia.pipeline.report;

import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One filter's zero point, and the catalogue's stars that it was fitted to. What is not known is NaN or empty.
 *
 * @param origin where it comes from, in words
 * @param band the catalogue's
 * @param scatter of the stars about the fit, in magnitudes
 */
public record MagnitudeScale(
        String filter,
        double zeroPoint,
        double error,
        String origin,
        String band,
        ColourTerm term,
        double scatter,
        List<Standard> stars) {
    /** More stars than this are thinned out in a plot. */
    private static final int MOST_DRAWN = 1500;

    /**
     * @param colour as in "g-r"
     * @param pivot the colour at which the zero point holds
     */
    public record ColourTerm(String colour, double slope, double error, double pivot) {
        public static final ColourTerm NONE = new ColourTerm("", Double.NaN, Double.NaN, Double.NaN);
    }

    /** @param residual the catalogue's magnitude less the measured one, with the colour term applied */
    public record Standard(double magnitude, double colour, double residual, boolean isUsed) {}

    Page.Scale show() {
        long used = stars.stream().filter(Standard::isUsed).count();
        boolean coloured = Double.isFinite(term.slope);
        List<Page.Fact> facts = List.of(
                new Page.Fact("Filter", filter),
                new Page.Fact(
                        "Zero point", error > 0 ? Numerals.withError(zeroPoint, error) : Numerals.fixed(zeroPoint, 3)),
                new Page.Fact("From", origin),
                new Page.Fact("Catalogue's band", stars.isEmpty() ? "" : band),
                new Page.Fact("Stars used", stars.isEmpty() ? "" : used + " of " + stars.size()),
                new Page.Fact("Scatter, mag", Numerals.fixed(scatter, 3)),
                new Page.Fact("Colour term", coloured ? Numerals.withError(term.slope, term.error) : ""),
                new Page.Fact("About", coloured ? term.colour + " = " + Numerals.fixed(term.pivot, 2) : ""));
        List<Page.Plot> plots = new ArrayList<>();
        if (used > 0) {
            plots.add(
                    plot(
                            band + " in the catalogue",
                            Standard::magnitude,
                            0,
                            "A bend at the bright end is saturation or a detector that is not linear. Stars beyond the range sit on its edge."));
        }
        if (used > 0 && coloured) {
            plots.add(plot(term.colour, Standard::colour, term.slope, "Before the colour term, which is the line."));
        }
        return new Page.Scale(facts, plots);
    }

    private Page.Plot plot(String label, ToDoubleFunction<Standard> across, double slope, String caption) {
        ToDoubleFunction<Standard> height =
                star -> star.residual + (slope == 0 ? 0 : slope * (star.colour - term.pivot));
        double reach = 1.3
                * Math.max(
                        0.02,
                        Robust.quantile(
                                stars.stream()
                                        .filter(Standard::isUsed)
                                        .mapToDouble(height)
                                        .map(Math::abs)
                                        .toArray(),
                                0.99));
        Axis x = Axis.around(label, stars.stream().mapToDouble(across).toArray());
        String title = (filter.isEmpty() ? "Zero point" : "Zero point of " + filter) + " against "
                + (slope == 0 ? "magnitude" : "colour");
        Chart chart = new Chart(title, x, new Axis("catalogue − measured, mag", -1.04 * reach, 1.04 * reach), 520, 220);
        double pivot = slope == 0 ? 0 : term.pivot;
        chart.line(
                new double[] {x.from(), x.to()},
                new double[] {slope * (x.from() - pivot), slope * (x.to() - pivot)},
                Ink.BLACK);
        int every = 1 + stars.size() / MOST_DRAWN;
        for (boolean isUsed : new boolean[] {true, false}) {
            List<Standard> drawn = IntStream.range(0, stars.size())
                    .filter(i -> i % every == 0 && stars.get(i).isUsed == isUsed)
                    .mapToObj(stars::get)
                    .toList();
            if (!drawn.isEmpty()) {
                Ink ink = isUsed ? Ink.BLUE : Ink.RED;
                double[] heights = drawn.stream()
                        .mapToDouble(height)
                        .map(y -> Math.max(-reach, Math.min(reach, y)))
                        .toArray();
                chart.points(drawn.stream().mapToDouble(across).toArray(), heights, ink, 4)
                        .note(isUsed ? "used" : "left out", ink);
            }
        }
        return new Page.Plot(new Figure(title).add(0, 0, chart).svg(), caption);
    }
}
