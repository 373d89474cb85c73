package dia.pipeline.report;

import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plots each light curve's scatter against its brightness, above the photon limit. For one thread. */
final class ScatterFigure {
    private static final int LABELLED = 8;
    private static final int STEPS = 40;

    private record Point(String id, double flux, double scatter) {}

    private final List<Epoch> epochs;
    private final double zeroPoint;
    private final List<Point> stars = new ArrayList<>();
    private final List<Point> listed = new ArrayList<>();
    private final List<Point> candidates = new ArrayList<>();

    ScatterFigure(List<Epoch> epochs, List<SeriesResults.FieldStar> fieldStars, double zeroPoint) {
        this.epochs = epochs.stream()
                .filter(epoch -> !epoch.isFailed() && Double.isFinite(epoch.leastVariance(1)))
                .toList();
        this.zeroPoint = zeroPoint;
        fieldStars.forEach(star -> add(stars, new Point("", star.flux(), star.scatter())));
    }

    void add(Entry entry, Curve curve) {
        if (entry.isListed() || entry.flags().isEmpty()) {
            add(
                    entry.isListed() ? listed : candidates,
                    new Point(entry.id(), curve.reference() + curve.mean(), curve.scatter()));
        }
    }

    /** What is far fainter than its scatter has no magnitude to speak of. */
    private static void add(List<Point> points, Point point) {
        if (point.scatter() > 0 && point.flux() > point.scatter() / 3) {
            points.add(point);
        }
    }

    /** Frames are weighted as in {@link Curve#scatter}. */
    private double limit(double flux) {
        return Math.sqrt(epochs.size()
                / epochs.stream()
                        .mapToDouble(epoch -> 1 / epoch.leastVariance(flux))
                        .sum());
    }

    private double[] magnitudes(List<Point> points) {
        return points.stream()
                .mapToDouble(point -> zeroPoint - 2.5 * Math.log10(point.flux()))
                .toArray();
    }

    private static double[] heights(List<Point> points) {
        return points.stream()
                .mapToDouble(point -> Math.log10(point.scatter() / point.flux()))
                .toArray();
    }

    /** Nothing if no source has a scatter. */
    List<Page.Plot> plot() {
        List<Point> all = new ArrayList<>(stars);
        all.addAll(listed);
        all.addAll(candidates);
        if (all.isEmpty()) {
            return List.of();
        }
        Axis held = Axis.around("magnitude (zero point " + Numerals.fixed(zeroPoint, 2) + ")", magnitudes(all));
        Axis across = new Axis(held.label(), held.from() - 0.5, held.to() + 0.5);
        List<Point> limits = new ArrayList<>();
        for (int i = 0; i <= STEPS; i++) {
            double flux = Math.pow(10, 0.4 * (zeroPoint - across.from() - (across.to() - across.from()) * i / STEPS));
            limits.add(new Point("", flux, limit(flux)));
        }
        Axis range = Axis.around("scatter / flux", heights(all), heights(limits));
        Axis up = new Axis(range.label(), Math.min(range.from(), range.to() - 1), range.to() + 0.3);
        Chart chart = new Chart("Scatter against brightness", across, up, 460, 310).withPowersOfTen();
        draw(chart, stars, "field stars", Ink.GREY, 3);
        draw(chart, listed, "listed sources", Ink.BLUE, 4);
        draw(chart, candidates, "unflagged candidates", Ink.RED, 5);
        chart.line(magnitudes(limits), heights(limits), Ink.BLACK).note("photon limit", Ink.BLACK);
        List<Point> leaders = candidates.subList(0, Math.min(LABELLED, candidates.size()));
        for (int i = 0; i < leaders.size(); i++) {
            double above = heights(leaders)[i] + 0.03 * (up.to() - up.from());
            chart.label(magnitudes(leaders)[i], above, leaders.get(i).id(), Ink.RED);
        }
        return List.of(new Page.Plot(
                new Figure("Scatter against brightness").add(0, 0, chart).svg(), caption()));
    }

    private void draw(Chart chart, List<Point> points, String name, Ink ink, double diameter) {
        if (!points.isEmpty()) {
            chart.points(magnitudes(points), heights(points), ink, diameter).note(name, ink);
        }
    }

    private String caption() {
        double[] ratios = stars.stream()
                .mapToDouble(star -> star.scatter() / limit(star.flux()))
                .toArray();
        String caption = "The limit is set by the photons of the star and the sky, and by read noise.";
        return ratios.length == 0 || !Arrays.stream(ratios).allMatch(Double::isFinite)
                ? caption
                : caption + " The median field star scatters " + Numerals.fixed(Robust.median(ratios), 2)
                        + " times as much.";
    }
}
