package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.statistics.Robust;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.StoredFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Puts the frames in the order of time, and judges each against the rest. */
final class Epochs {
    private static final double SHALLOW = 4;
    private static final int MOST_KINDS = 5;

    /** By time, and those without one last. */
    static final Comparator<Epoch> ORDER = Comparator.comparingDouble(Epoch::mjd)
            .thenComparing(epoch -> epoch.summary().name());

    private Epochs() {}

    /** Of one channel, in {@link #ORDER}. */
    static List<Epoch> of(List<StoredFrame> stored, List<FrameSummary> failed) {
        double depth = median(stored.stream().map(StoredFrame::summary).toList(), FrameSummary.Figures::depth);
        return Stream.concat(
                        stored.stream()
                                .map(frame ->
                                        new Epoch(frame.summary(), Optional.of(frame), reason(frame.summary(), depth))),
                        failed.stream().map(frame -> new Epoch(frame, Optional.empty(), frame.reason())))
                .sorted(ORDER)
                .toList();
    }

    static List<Epoch> subtracted(List<Epoch> epochs) {
        return epochs.stream()
                .filter(epoch -> epoch.status() != Epoch.Status.FAILED)
                .toList();
    }

    static double median(List<FrameSummary> frames, ToDoubleFunction<FrameSummary.Figures> figure) {
        return Robust.median(frames.stream()
                .flatMap(frame -> frame.figures().stream())
                .mapToDouble(figure)
                .toArray());
    }

    private static String reason(FrameSummary frame, double typicalDepth) {
        double ratio =
                frame.figures().map(figures -> figures.depth() / typicalDepth).orElse(1.0);
        return frame.reason().isEmpty() && ratio > SHALLOW
                ? String.format(
                        Locale.ROOT, "cloud, sky or seeing make its errors %.1f times the typical frame's", ratio)
                : frame.reason();
    }

    /** What is doubtful about the measured frames as a set. */
    static List<String> warnings(List<Epoch> measured) {
        List<String> warnings = new ArrayList<>();
        List<Epoch> timeless =
                measured.stream().filter(epoch -> Double.isNaN(epoch.mjd())).toList();
        if (!timeless.isEmpty()) {
            warnings.add(
                    some(timeless) + ": no time in UTC is in the header, so mjd is empty; dia inspect says why, and"
                            + " the keywords section can name the card");
        }
        List<Epoch> twins = new ArrayList<>();
        Map<Optional<ChannelKey>, Epoch> last = new HashMap<>();
        Map<ImageLocation, Epoch> byPlace = new HashMap<>();
        Map<Optional<ChannelKey>, Set<String>> filters = new LinkedHashMap<>();
        for (Epoch epoch : measured) {
            // Filters may be taken side by side, but one image is in two only if its header was changed.
            if (Stream.of(last.put(epoch.key(), epoch), byPlace.put(epoch.location(), epoch))
                    .anyMatch(other -> other != null && FrameTimes.areSame(epoch.mjd(), other.mjd()))) {
                twins.add(epoch);
            }
            if (!epoch.filter().isEmpty()) {
                filters.computeIfAbsent(epoch.key(), key -> new LinkedHashSet<>())
                        .add(epoch.filter());
            }
        }
        if (!twins.isEmpty()) {
            warnings.add(
                    some(twins) + ": another frame has the same time; check that no exposure is in the series twice");
        }
        filters.values().stream()
                .filter(names -> names.size() > 1)
                .findFirst()
                .ifPresent(names -> warnings.add("the light curves mix the filters " + String.join(", ", names)
                        + "; frames.csv has each frame's"));
        List<Epoch> crowded = measured.stream()
                .filter(epoch -> epoch.summary().figures().orElseThrow().passedOver() > 0)
                .toList();
        if (!crowded.isEmpty()) {
            warnings.add(some(crowded) + ": the difference has too many peaks, and the weakest were not examined; raise"
                    + " candidates.limit or candidates.threshold");
        }
        warnings.addAll(ofSubtractions(measured));
        return warnings;
    }

    /** The commonest kinds, each in its first frame's words. Two are of a kind if only names and numbers differ. */
    private static List<String> ofSubtractions(List<Epoch> measured) {
        record Kind(String words, List<Epoch> epochs) {}
        Map<String, Kind> kinds = new LinkedHashMap<>();
        for (Epoch epoch : measured) {
            for (String warning : epoch.summary().warnings()) {
                String words = warning.replace(epoch.file() + ": ", "");
                kinds.computeIfAbsent(
                                words.replace(epoch.file(), "").replaceAll("[-+0-9.]", ""),
                                key -> new Kind(words, new ArrayList<>()))
                        .epochs()
                        .add(epoch);
            }
        }
        return kinds.values().stream()
                .sorted(Comparator.comparingInt(kind -> -kind.epochs().size()))
                .limit(MOST_KINDS)
                .map(kind -> some(kind.epochs()) + ": " + kind.words())
                .toList();
    }

    private static String some(List<Epoch> epochs) {
        return epochs.get(0).file() + (epochs.size() == 1 ? "" : " and " + (epochs.size() - 1) + " more");
    }
}
