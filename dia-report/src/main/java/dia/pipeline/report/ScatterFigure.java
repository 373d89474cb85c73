package dia.pipeline.report;

import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Plots each light curve's scatter against its brightness, above the photon limit. */
final class ScatterFigure {
    private static final int LABELLED = 5;

    /** The limit is drawn through the medians of groups of so many sources. */
    private static final int GROUP = 9;

    /** More field stars than this are thinned out. */
    private static final int MOST_STARS = 2500;

    private record Point(String id, double flux, double scatter, double limit) {}

    private final String title;
    private final double zeroPoint;
    private final List<Point> stars = new ArrayList<>();
    private final List<Point> listed = new ArrayList<>();
    private final List<Point> periodic = new ArrayList<>();
    private final List<Point> candidates = new ArrayList<>();

    /**
     * @param twice the entries that are another as well
     * @param isNamed whether the title names the filter
     */
    ScatterFigure(
            SeriesResults results, List<Entry> entries, IntPredicate twice, MagnitudeScale scale, boolean isNamed) {
        zeroPoint = scale.zeroPoint();
        title = "Scatter against brightness" + (isNamed ? " in " + scale.filter() : "");
        Predicate<SeriesResults.Steadiness> own = curve -> curve.filter().equals(scale.filter());
        List<SeriesResults.Steadiness> field =
                results.fieldStars().stream().filter(own).toList();
        for (int i = 0; i < field.size(); i += 1 + field.size() / MOST_STARS) {
            add(stars, "", field.get(i));
        }
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            List<Point> points = entry.isListed() ? listed : results.signal(i).isPresent() ? periodic : candidates;
            if (!entry.isFlagged() && !twice.test(i) && points.size() < MOST_STARS) {
                results.inEachFilter(i).stream().filter(own).forEach(curve -> add(points, entry.id(), curve));
            }
        }
    }

    /** What is far fainter than its scatter has no magnitude to speak of. */
    private static void add(List<Point> points, String id, SeriesResults.Steadiness curve) {
        if (curve.scatter() > 0 && curve.photonLimit() > 0 && curve.flux() > curve.scatter() / 3) {
            points.add(new Point(id, curve.flux(), curve.scatter(), curve.photonLimit()));
        }
    }

    /** A line that spans the points, with their limits as its scatters. */
    private static List<Point> limits(List<Point> points) {
        List<Point> sorted =
                points.stream().sorted(Comparator.comparingDouble(Point::flux)).toList();
        List<Point> line = new ArrayList<>();
        int last = sorted.size() - 1;
        for (int step = 0; step < last + GROUP; step += GROUP) {
            int middle = Math.min(step, last);
            int reach = Math.min(GROUP / 2, Math.min(middle, last - middle));
            double limit = Robust.median(sorted.subList(middle - reach, middle + reach + 1).stream()
                    .mapToDouble(Point::limit)
                    .toArray());
            line.add(new Point("", sorted.get(middle).flux(), limit, limit));
        }
        return line;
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
        all.addAll(periodic);
        all.addAll(candidates);
        if (all.isEmpty()) {
            return List.of();
        }
        Axis held = Axis.around("magnitude (zero point " + Numerals.fixed(zeroPoint, 2) + ")", magnitudes(all));
        Axis across = new Axis(held.label(), held.from() - 0.5, held.to() + 0.5);
        double faintest = stars.stream().mapToDouble(Point::flux).min().orElse(Double.POSITIVE_INFINITY);
        List<Point> guides = new ArrayList<>(stars);
        all.stream().filter(point -> point.flux() < faintest).forEach(guides::add);
        List<Point> limits = limits(guides);
        Axis range = Axis.around("scatter / flux", heights(all), heights(limits));
        Axis up = new Axis(range.label(), Math.min(range.from(), range.to() - 1), range.to() + 0.3);
        Chart chart = new Chart(title, across, up, 460, 310).withPowersOfTen();
        draw(chart, stars, "field stars", Ink.GREY, 3);
        draw(chart, listed, "listed sources", Ink.BLUE, 4);
        draw(chart, periodic, "periodic stars", Ink.GREEN, 5);
        draw(chart, candidates, "unflagged candidates", Ink.RED, 5);
        chart.line(magnitudes(limits), heights(limits), Ink.BLACK).note("photon limit", Ink.BLACK);
        List<Point> leaders = candidates.subList(0, Math.min(LABELLED, candidates.size()));
        for (int i = 0; i < leaders.size(); i++) {
            double above = heights(leaders)[i] + 0.03 * (up.to() - up.from());
            chart.label(magnitudes(leaders)[i], above, leaders.get(i).id(), Ink.RED);
        }
        return List.of(new Page.Plot(new Figure(title).add(0, 0, chart).svg(), caption()));
    }

    private void draw(Chart chart, List<Point> points, String name, Ink ink, double diameter) {
        if (!points.isEmpty()) {
            chart.points(magnitudes(points), heights(points), ink, diameter).note(name, ink);
        }
    }

    private String caption() {
        double[] ratios = stars.stream()
                .mapToDouble(star -> star.scatter() / star.limit())
                .toArray();
        String caption = "The limit is what photon and read noise would give by themselves.";
        return ratios.length == 0
                ? caption
                : caption + " The median field star scatters " + Numerals.fixed(Robust.median(ratios), 2)
                        + " times as much.";
    }
}
