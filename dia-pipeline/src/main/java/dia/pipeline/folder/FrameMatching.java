package dia.pipeline.folder;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.core.wiring.Configuration;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.FrameNames;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds which of the folder's frames a named frame is. Content goes before place, since in a renumbered night each
 * frame lies where another did, and a camera may give a new exposure an old name. Each record is matched once at most.
 * For one thread.
 */
final class FrameMatching {
    private final Configuration configuration;
    private final ImageFormat format;
    private final Map<String, FrameRecord> unmatched = new LinkedHashMap<>();
    private final Map<ImageLocation, List<FrameRecord>> byPlace;
    private final Map<String, List<FrameRecord>> byContent;
    private final Map<String, List<FrameRecord>> byStem;
    private final Map<ImageLocation, Optional<Header>> headers = new HashMap<>();

    FrameMatching(List<FrameRecord> records, SharedInputs stages) {
        configuration = stages.job().configuration();
        format = stages.frames().stored();
        records.forEach(record -> unmatched.put(record.name(), record));
        byPlace = index(records, record -> record.input().location());
        byContent = index(records, record -> record.input().content());
        byStem = index(records, record -> ResultNames.stem(record.input().location()));
    }

    private static <K> Map<K, List<FrameRecord>> index(List<FrameRecord> records, Function<FrameRecord, K> key) {
        return records.stream().collect(Collectors.groupingBy(key));
    }

    private <K> List<FrameRecord> open(Map<K, List<FrameRecord>> index, K key) {
        return index.getOrDefault(key, List.of()).stream()
                .filter(record -> unmatched.containsKey(record.name()))
                .toList();
    }

    private Optional<FrameRecord> take(Optional<FrameRecord> record) {
        return record.map(some -> unmatched.remove(some.name()));
    }

    /** Whether a frame of the series once lay there. */
    Optional<FrameRecord> formerlyAt(ImageLocation frame) {
        return byPlace.getOrDefault(FrameNames.identity(frame), List.of()).stream()
                .findFirst();
    }

    /** The frame that still lies where it did. */
    Optional<FrameRecord> inPlace(ImageLocation frame) {
        return take(open(byPlace, FrameNames.identity(frame)).stream()
                .filter(record -> record.input().matches(frame))
                .findFirst());
    }

    /** The frame that has been moved, copied, renamed or gzipped. */
    Optional<FrameRecord> moved(ImageLocation frame) {
        if (unmatched.isEmpty()) {
            return Optional.empty();
        }
        return withContent(Checksums.content(frame.file()), frame)
                .or(() -> withContent(Checksums.gunzipped(frame.file()), frame));
    }

    private Optional<FrameRecord> withContent(String content, ImageLocation frame) {
        return take(open(byContent, content).stream()
                .filter(record ->
                        !content.isEmpty() && record.input().location().part().equals(frame.part()))
                .findFirst());
    }

    /** The frame that lay under a name that now gives nothing, as when it has been archived. */
    Optional<FrameRecord> absent(ImageLocation frame) {
        return Files.isReadable(frame.file())
                ? Optional.empty()
                : take(open(byPlace, FrameNames.identity(frame)).stream().findFirst());
    }

    /**
     * The frame that is the same exposure in a file of other content: packed, with another header, or calibrated anew.
     * It has the same pixels, or else the same time and filter and the same name in the same folder or in place of a
     * file that is gone.
     */
    Optional<FrameRecord> sameExposure(ImageLocation frame) {
        if (unmatched.isEmpty() || header(frame).isEmpty()) {
            return Optional.empty();
        }
        double time = time(frame);
        String filter = Filters.of(header(frame).orElseThrow(), configuration);
        List<FrameRecord> namesakes = open(byStem, ResultNames.stem(frame));
        List<FrameRecord> suspects = new ArrayList<>(namesakes);
        unmatched.values().stream()
                .filter(record -> FrameTimes.areSame(record.summary().mjd(), time))
                .forEach(suspects::add);
        suspects.removeIf(record -> record.pixels().isEmpty());
        String pixels = suspects.isEmpty() ? "" : pixels(frame);
        return take(suspects.stream()
                .filter(record -> record.pixels().equals(pixels))
                .findFirst()
                .or(() -> namesakes.stream()
                        .filter(record -> FrameTimes.areSame(record.summary().mjd(), time)
                                && record.summary().filter().equals(filter)
                                && givesWayTo(record.input().location(), FrameNames.identity(frame)))
                        .findFirst()));
    }

    private static boolean givesWayTo(ImageLocation old, ImageLocation now) {
        return Objects.equals(old.file().getParent(), now.file().getParent()) || !Files.exists(old.file());
    }

    private String pixels(ImageLocation frame) {
        try {
            return Checksums.pixels(format.readImage(frame));
        } catch (DataException | OutOfMemoryError unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return "";
        }
    }

    /** Of a frame, or of a difference, which has its frame's header; NaN if it is not known. */
    double time(ImageLocation image) {
        return header(image).map(header -> FrameTimes.of(header, configuration)).orElse(Double.NaN);
    }

    private Optional<Header> header(ImageLocation image) {
        return headers.computeIfAbsent(image, location -> {
            try {
                return Optional.of(format.outline(location).header());
            } catch (DataException | OutOfMemoryError unreadable) {
                FrameFaults.rethrowCancellation(unreadable);
                return Optional.empty();
            }
        });
    }
}
