package dia.pipeline.design;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.arrangement.CommonStars.Source;
import dia.pipeline.inspect.Star;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stars to fit: the brightest constant ones of each part of the frame.
 *
 * @param stars the most useful first
 * @param others sources that are not chosen but need a weight, since a selector or the sky's pixels might bring them in: those
 * that seem to have changed, the brightest, and those on a galaxy, whose light hides any change from an aperture
 */
record StarSample(List<Centre> stars, List<Centre> others) {
    /** The stars' discs hold about this many pixels, or this share of a larger frame. */
    private static final int PIXELS = 100_000;

    private static final double SHARE = 0.012;
    private static final int LEAST_STARS = 80;
    private static final int MOST_STARS = 300;

    /** Fainter stars add next to no signal. */
    private static final double FAINT = 15;

    /** A fainter peak may be noise on a galaxy or a nebula. */
    private static final double DOUBTFUL = 8;

    private static final int MOST_OTHERS = 20;
    private static final double SHADOW = 0.4;
    private static final int PLENTY = 25;

    /** As many stars as polynomials need. */
    static StarSample choose(CommonStars common, PixelSet usable, int disc) {
        double stars = Math.max(PIXELS, SHARE * usable.grid().pixels()) / (Math.PI * disc * disc);
        return choose(common, usable, disc, (int) Math.max(LEAST_STARS, Math.min(MOST_STARS, stars)));
    }

    static StarSample choose(CommonStars common, PixelSet usable, int disc, int wanted) {
        Grid grid = usable.grid();
        List<Source> candidates = common.constant().stream()
                .filter(source ->
                        usable.contains(source.centre().x(), source.centre().y()))
                .filter(source -> source.star().signalToNoise() >= DOUBTFUL)
                .toList();
        List<Source> good = candidates.stream()
                .filter(source ->
                        source.star().signalToNoise() >= FAINT && !source.star().is(Star.Flag.EXTENDED))
                .toList();
        List<Source> chosen = new ArrayList<>();
        for (Source source : spread(good.size() >= PLENTY ? good : candidates, grid, wanted)) {
            if (chosen.size() < wanted && CommonStars.isApart(source.centre(), chosen, 0.9 * disc)) {
                chosen.add(source);
            }
        }
        int stars = chosen.size();
        Stream<Source> hosted =
                candidates.stream().filter(source -> source.star().signalToNoise() >= FAINT && source.isHosted());
        List<Source> suspects = Stream.of(
                        common.changed().stream().limit(wanted),
                        candidates.stream().limit(MOST_OTHERS),
                        hosted.limit(MOST_OTHERS))
                .flatMap(some -> some)
                .toList();
        for (Source source : suspects) {
            if (CommonStars.isApart(source.centre(), chosen, 0.9 * disc)) {
                chosen.add(source);
            }
        }
        List<Centre> all = chosen.stream().map(Source::centre).toList();
        return new StarSample(all.subList(0, stars), all.subList(stars, all.size()));
    }

    /** The stars, and then the others. */
    List<Centre> all() {
        return Stream.concat(stars.stream(), others.stream()).toList();
    }

    /** Orders sources, which come brightest first, by their worth, which each brighter one in the same cell cuts. */
    private static List<Source> spread(List<Source> sources, Grid grid, int wanted) {
        double side = Math.sqrt(4.0 * grid.pixels() / wanted);
        int columns = (int) Math.max(1, Math.round(grid.width() / side));
        int rows = (int) Math.max(1, Math.round(grid.height() / side));
        int[] taken = new int[columns * rows];
        int[] ranks = new int[sources.size()];
        for (int i = 0; i < ranks.length; i++) {
            Centre centre = sources.get(i).centre();
            ranks[i] = taken[centre.y() * rows / grid.height() * columns + centre.x() * columns / grid.width()]++;
        }
        return IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -sources.get(i).star().signalToNoise() * Math.pow(SHADOW, ranks[i])))
                .map(sources::get)
                .toList();
    }
}
