package dia.pipeline.series;

import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Puts the frames in the order of time, and judges each against the rest. */
final class Epochs {
    private static final double SHALLOW = 4;
    private static final int MOST_KINDS = 5;
    private static final double SECOND = 1.0 / 86400;

    private Epochs() {}

    /** Frames without a time come last. */
    static List<Epoch> of(List<FrameRecord> records, Manifest manifest, SeriesFolder folder) {
        double depth = median(records, FrameRecord.Figures::depth);
        return records.stream()
                .sorted(Comparator.comparingDouble(FrameRecord::mjd).thenComparing(FrameRecord::name))
                .map(record -> new Epoch(record, reason(record, depth), folder, weight(record, manifest)))
                .toList();
    }

    static double median(List<FrameRecord> records, ToDoubleFunction<FrameRecord.Figures> figure) {
        return Robust.median(records.stream()
                .flatMap(record -> record.figures().stream())
                .mapToDouble(figure)
                .toArray());
    }

    private static String reason(FrameRecord record, double typicalDepth) {
        double ratio =
                record.figures().map(figures -> figures.depth() / typicalDepth).orElse(1.0);
        return record.reason().isEmpty() && ratio > SHALLOW
                ? String.format(
                        Locale.ROOT, "cloud, sky or seeing make its errors %.1f times the typical frame's", ratio)
                : record.reason();
    }

    private static double weight(FrameRecord record, Manifest manifest) {
        return manifest.members().stream()
                .filter(member -> member.input().isSameImage(record.input()))
                .mapToDouble(Manifest.Member::weight)
                .findFirst()
                .orElse(0);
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
        for (int k = 1; k < measured.size(); k++) {
            if (measured.get(k).mjd() - measured.get(k - 1).mjd() < SECOND / 1000) {
                twins.add(measured.get(k));
            }
        }
        if (!twins.isEmpty()) {
            warnings.add(
                    some(twins) + ": another frame has the same time; check that no exposure is in the series twice");
        }
        List<String> filters = measured.stream()
                .map(Epoch::filter)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (filters.size() > 1) {
            warnings.add(
                    "the light curves mix the filters " + String.join(", ", filters) + "; frames.csv has each frame's");
        }
        List<Epoch> crowded = measured.stream()
                .filter(epoch -> epoch.record().figures().orElseThrow().passedOver() > 0)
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
            for (String warning : epoch.record().warnings()) {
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
