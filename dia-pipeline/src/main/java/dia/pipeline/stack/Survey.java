package dia.pipeline.stack;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.pair.PairJob;
import dia.pipeline.statistics.Robust;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** A first look at every frame, which keeps a few figures of each and ranks them by seeing, sky and transparency. */
final class Survey {
    private static final int STARS = 100;
    /** A frame is deep unless its stars stand out from its sky by less than this share of what is typical. */
    private static final double SHALLOW = 0.5;

    /**
     * @param fwhm between the mean and the major axis, so that trailing counts against a frame
     * @param brightness of its brightest stars, in units of the sky's noise
     * @param fault why it is of no use, or an empty string
     */
    record Look(ImageLocation location, String filter, double fwhm, double[] brightness, String fault)
            implements Serializable {}

    /** @param depth how well stars stand out from the sky, against the typical frame */
    record Ranked(Look look, double depth) {
        boolean isDeep() {
            return depth >= SHALLOW;
        }

        /** Four times the depth is worth as much as seeing that is 23% better, and more is worth nothing. */
        double cost() {
            return look.fwhm() * Math.pow(Math.min(depth, 2), -0.15);
        }
    }

    private final List<Look> looks;

    private record Looking() implements FrameTask<ImageLocation, Look> {
        @Override
        public String name() {
            return "surveying frames";
        }

        @Override
        public Look apply(ImageLocation frame, SharedInputs shared, Execution execution) {
            return look(shared.job(), frame, execution);
        }

        @Override
        public Optional<Look> failure(ImageLocation frame, String reason) {
            return Optional.of(new Look(frame, "", Double.NaN, new double[0], frame + ": " + reason));
        }
    }

    Survey(PairJob job, List<ImageLocation> frames, Workers workers, Execution execution) {
        looks = workers.apply(new Looking(), frames, SharedInputs.of(job, grid(job, frames)), execution);
    }

    /** That of the first frame that can be read. */
    private static Grid grid(PairJob job, List<ImageLocation> frames) {
        DataException first = null;
        for (ImageLocation frame : frames) {
            try {
                return job.format().outline(frame).grid();
            } catch (DataException e) {
                first = first == null ? e : first;
            }
        }
        throw new DataException(
                "no frame can be read. " + Objects.requireNonNull(first).getMessage(), first);
    }

    private static Look look(PairJob job, ImageLocation location, Execution execution) {
        try {
            Inspection frame = job.inspectTarget(job.format().read(location), execution);
            double[] brightness = frame.stars().stream()
                    .limit(STARS)
                    .mapToDouble(Star::flux)
                    .map(flux -> flux / frame.noise().skySigma())
                    .toArray();
            return new Look(
                    location,
                    Filters.of(frame.frame().header(), job.configuration()),
                    Math.sqrt(frame.psf().fwhm() * frame.psf().majorFwhm()),
                    brightness,
                    frame.psf().stars() == 0 ? location + " shows no star whose width can be measured" : "");
        } catch (DataException e) {
            return new Look(location, "", Double.NaN, new double[0], String.valueOf(e.getMessage()));
        }
    }

    List<Look> looks() {
        return looks;
    }

    /** The filter of most frames; of several, the first in the alphabet. */
    String commonestFilter() {
        Map<String, Integer> counts = new TreeMap<>();
        looks.stream()
                .filter(look -> !look.filter().isEmpty())
                .forEach(look -> counts.merge(look.filter(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** Best first, with the shallow ones last. The same ranks of stars are compared in each, past the saturated ones. */
    static List<Ranked> rank(List<Look> usable) {
        double typicalCount = Robust.median(
                usable.stream().mapToDouble(look -> look.brightness().length).toArray());
        int last = (int) Math.max(1, 0.6 * typicalCount);
        double[] depths = usable.stream()
                .mapToDouble(look ->
                        Robust.median(Arrays.copyOfRange(Arrays.copyOf(look.brightness(), last), last / 3, last)))
                .toArray();
        double typical = Robust.quantile(depths, 0.6);
        List<Ranked> ranked = new ArrayList<>();
        for (int k = 0; k < depths.length; k++) {
            ranked.add(new Ranked(usable.get(k), typical > 0 ? Math.max(depths[k] / typical, 1e-3) : 1));
        }
        ranked.sort(Comparator.comparing((Ranked frame) -> !frame.isDeep()).thenComparingDouble(Ranked::cost));
        return ranked;
    }
}
