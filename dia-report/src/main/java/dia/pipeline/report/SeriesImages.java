package dia.pipeline.report;

import dia.core.run.Execution;
import dia.pipeline.report.SeriesResults.Images;
import dia.pipeline.report.SeriesResults.Reference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The pictures of a series: a typical frame in full, and every shown source's cut-outs. It holds one reference at a time, and
 * the images of one frame on each thread.
 */
final class SeriesImages {
    private final SeriesResults results;
    private final List<Conditions> epochs;
    private final List<Entry> all;
    private final Entries entries;
    private final double seeing;

    /** For each entry that is shown, the frame of its cut-outs, and those. */
    private final Map<Integer, Integer> frames = new HashMap<>();

    private final Map<Integer, List<Page.Panel>> cutouts = new ConcurrentHashMap<>();

    SeriesImages(SeriesResults results, List<Conditions> epochs, List<Entry> all, Entries entries, double seeing) {
        this.results = results;
        this.epochs = epochs;
        this.all = all;
        this.entries = entries;
        this.seeing = seeing;
    }

    /** Returns the typical frame, unless no frame is whole. */
    Optional<Page.Field> draw(Execution execution) {
        String first = results.scales().get(0).filter();
        return IntStream.range(0, epochs.size())
                .filter(i -> !epochs.get(i).isFailed() && results.isWhole(i))
                .boxed()
                .min(Comparator.comparing((Integer i) -> !epochs.get(i).isOk())
                        .thenComparing(i -> !epochs.get(i).setup().filter().equals(first))
                        .thenComparingDouble(i -> Math.abs(epochs.get(i).fwhm() - seeing)))
                .map(typical -> draw(typical, execution));
    }

    private Page.Field draw(int typical, Execution execution) {
        CutoutFrames choice = new CutoutFrames(typical);
        for (List<Integer> batch : Entries.batches(entries.shown())) {
            List<Curve> curves = results.curves(batch);
            for (int i = 0; i < batch.size(); i++) {
                frames.put(batch.get(i), choice.choose(curves.get(i)));
            }
        }
        Page.Field field = field(typical, execution);
        // The typical frame's channel comes first, while its reference is still at hand.
        Map<List<String>, List<Integer>> channels = choice.chosen().stream()
                .collect(Collectors.groupingBy(
                        epoch -> epochs.get(epoch).channel(), LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> chosen : channels.values()) {
            List<Integer> others =
                    chosen.stream().filter(epoch -> epoch != typical).toList();
            if (!others.isEmpty()) {
                Reference reference = results.reference(others.get(0));
                execution.forEach(
                        others.size(),
                        i -> cut(others.get(i), view(others.get(i), reference, results.images(others.get(i)))));
            }
        }
        return field;
    }

    private Page.Field field(int typical, Execution execution) {
        Images images = results.images(typical);
        SeriesResults.Model model = results.model(typical);
        Triptych view = view(typical, results.reference(typical), images);
        cut(typical, view);
        return new Subtraction(
                        images.target(), images.difference(), model.variance(), model.solution(), model.swapped())
                .field(
                        "A frame of typical seeing, " + name(typical) + ", on its reference's grid",
                        view,
                        entries,
                        execution);
    }

    private void cut(int epoch, Triptych view) {
        frames.forEach((entry, frame) -> {
            if (frame == epoch) {
                cutouts.put(entry, view.cutouts(all.get(entry).position(), Entries.halfWidth(seeing)));
            }
        });
    }

    private Triptych view(int epoch, Reference reference, Images images) {
        return new Triptych(
                reference.pixels().grid(),
                Layer.of(reference.pixels()),
                new Layer(images.target(), images.transform()::toTarget),
                new Layer(images.difference(), images.transform()::toTarget),
                epochs.get(epoch).scale(),
                reference.fromSeries());
    }

    List<Page.Panel> cutouts(int entry) {
        return cutouts.getOrDefault(entry, List.of());
    }

    /** Where an entry's cut-outs come from; empty if it has none. */
    String origin(int entry) {
        return cutouts(entry).isEmpty() ? "" : "in " + name(frames.getOrDefault(entry, 0));
    }

    private String name(int epoch) {
        String channel = String.join(" ", epochs.get(epoch).channel()).strip();
        return epochs.get(epoch).name() + (channel.isEmpty() ? "" : " (" + channel + ")");
    }
}
