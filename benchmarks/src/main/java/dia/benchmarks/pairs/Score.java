package dia.benchmarks.pairs;

import dia.api.Image;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.pair.PairResult;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares one result with the truth behind its pair. */
final class Score {
    private static final int STARS = 20;

    private final RandomPair pair;
    private final Observation truth;
    private final PairResult result;

    /** @param result one that has been searched for candidates */
    Score(RandomPair pair, Observation truth, PairResult result) {
        this.pair = pair;
        this.truth = truth;
        this.result = result;
    }

    /** By name, in the order of the table's columns. The manual's page on the method says what each is. */
    Map<String, Double> figures() {
        LocalMatch centre =
                result.matched().orElseThrow().at(RandomPair.GRID.width() / 2.0, RandomPair.GRID.height() / 2.0);
        Image image = result.image();
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("scale%", 100 * (centre.scale() / pair.scale - 1));
        figures.put("pull", (centre.scale() - pair.scale) / centre.scaleError());
        figures.put("stars", onStars((x, y) -> Math.pow(image.get(x, y), 2) / unsmoothed(x, y)));
        figures.put(
                "starChi",
                onStars((x, y) ->
                        Math.pow(image.get(x, y), 2) / result.variance().get(x, y)));
        figures.put("noise", noise(0, 0.25));
        figures.put("rimNoise", noise(0.5, 1));
        figures.put(
                "flux%",
                100
                        * (Robust.median(pair.transients.stream()
                                        .mapToDouble(this::recovered)
                                        .toArray())
                                - 1));
        figures.put("missed", (double) pair.transients.stream()
                .filter(one -> Double.isNaN(recovered(one)))
                .count());
        figures.put("false", (double) unflagged().filter(this::isFalse).count());
        figures.put(
                "blank%",
                100.0
                        * Arrays.stream(image.toDoubleArray())
                                .filter(Double::isNaN)
                                .count()
                        / image.grid().pixels());
        figures.put("radius", (double) result.solution().kernelField().radius());
        figures.put("params", (double) result.parameters());
        return figures;
    }

    /** The flags of each new source that is not listed without any. */
    List<String> misses() {
        return pair.transients.stream()
                .filter(source -> Double.isNaN(recovered(source)))
                .map(source -> result.candidates().orElse(List.of()).stream()
                        .filter(candidate -> distance(candidate, source) < pair.fwhm)
                        .map(Candidate::flags)
                        .findFirst()
                        .orElse("unlisted"))
                .toList();
    }

    /** The variance that both frames would give if nothing smoothed them. */
    private double unsmoothed(int x, int y) {
        double own = truth.variance().get(x, y);
        return own + pair.referenceVariance + Math.max(0, own - pair.targetVariance) * pair.scale / pair.depth();
    }

    /** The upper quartile, over the brightest constant stars, of the mean within a FWHM. */
    private double onStars(Image.PixelFunction value) {
        int reach = (int) Math.round(pair.fwhm);
        return Robust.quantile(
                pair.sky.sources().stream()
                        .filter(star -> star.isStar() && star.flux(0) == star.flux(2))
                        .sorted(Comparator.comparingDouble(star -> -star.flux(0)))
                        .mapToDouble(star -> around(star, reach, value))
                        .filter(Double::isFinite)
                        .limit(STARS)
                        .toArray(),
                0.75);
    }

    private double around(Source source, int reach, Image.PixelFunction value) {
        int column = (int) Math.round(pair.sky.x(source, pair.after));
        int row = (int) Math.round(pair.sky.y(source, pair.after));
        double sum = 0;
        for (int y = row - reach; y <= row + reach; y++) {
            for (int x = column - reach; x <= column + reach; x++) {
                sum += RandomPair.GRID.contains(x, y) ? value.at(x, y) : Double.NaN;
            }
        }
        return sum / Math.pow(2 * reach + 1, 2);
    }

    /** The robust scatter over what the variance says, between two distances from the centre, in widths of the frame. */
    private double noise(double from, double to) {
        int width = RandomPair.GRID.width();
        return Robust.sigma(IntStream.range(0, RandomPair.GRID.pixels())
                .filter(i -> {
                    double away =
                            Math.hypot(RandomPair.GRID.eta(i % width), RandomPair.GRID.xi(Math.floorDiv(i, width)));
                    return away >= from && away < to;
                })
                .mapToDouble(i -> result.image().get(i % width, i / width)
                        / Math.sqrt(result.variance().get(i % width, i / width)))
                .toArray());
    }

    private Stream<Candidate> unflagged() {
        return result.candidates().orElse(List.of()).stream()
                .filter(candidate -> candidate.flags().isEmpty());
    }

    private double distance(Candidate candidate, Source source) {
        return Math.hypot(
                candidate.position().x() - pair.sky.x(source, pair.after),
                candidate.position().y() - pair.sky.y(source, pair.after));
    }

    /** The share of its flux with which a source is listed; NaN if it is not, or has a flag. */
    private double recovered(Source source) {
        return unflagged()
                .filter(candidate -> distance(candidate, source) < pair.fwhm)
                .mapToDouble(candidate -> candidate.flux() / pair.sky.flux(source, pair.after))
                .findFirst()
                .orElse(Double.NaN);
    }

    private boolean isFalse(Candidate candidate) {
        return Stream.concat(pair.transients.stream(), pair.variables.stream())
                .allMatch(source -> distance(candidate, source) >= pair.fwhm);
    }
}
