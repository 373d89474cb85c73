package dia.pipeline.channel;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.core.wiring.Configuration;
import dia.pipeline.colour.Colour;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.folder.SeriesFolder;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.ColourFormat;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.store.ChannelKey;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts a series' frames by their filters, and gives each filter its reference. A frame that names no filter goes with the first, as do all if the first
 * names none or {@code mixFilters} is set. So does one for which no reference is given, and it fails there.
 */
final class FilterPlan {
    /** @param reference empty if it is to be built */
    record Group(String filter, List<ImageLocation> frames, Optional<ImageLocation> reference) {}

    /**
     * What a folder holds already.
     *
     * @param first the first filter, if it is known
     * @param separates whether colours are; release 0.1.0 took a mosaic for one band
     */
    record Stored(
            Optional<String> first, List<String> others, boolean separates, List<SeriesFolder.Archived> archived) {
        static final Stored NONE = new Stored(Optional.empty(), List.of(), true, List.of());
    }

    /** One band of a file. */
    record Band(ImageLocation location, String filter) {
        boolean isColour() {
            return Colour.named(filter).isPresent();
        }
    }

    /** The first filter's first. */
    final List<Group> groups;

    final Optional<ImageLocation> anchor;

    private final ColourFormat format;
    private final Configuration configuration;
    private final Stored stored;
    private final List<Band> references;

    /** @throws ConfigurationException if two references are in one filter */
    FilterPlan(
            SharedInputs stages,
            Calibrating.Sorted frames,
            List<ImageLocation> given,
            Optional<ImageLocation> asked,
            Stored stored) {
        format = stages.frames().stored();
        configuration = stages.job().configuration();
        this.stored = stored;
        references = given.stream()
                .flatMap(image -> bands(image, header(image)).stream())
                .toList();
        requireDistinct(references);
        List<Band> lights = new ArrayList<>();
        Set<ImageLocation> archived =
                stored.archived().stream().map(SeriesFolder.Archived::named).collect(Collectors.toSet());
        frames.lights().stream()
                .filter(light -> !archived.contains(light))
                .forEach(light -> lights.addAll(bands(
                        light,
                        Optional.ofNullable(frames.readable().get(light))
                                .map(FrameOutline::header)
                                .orElse(Header.empty()))));
        Optional<Band> onAnchor = asked.map(image -> bands(image, header(image)).get(0));
        String first = stored.first().orElseGet(() -> first(lights, onAnchor));
        // An anchor that is gone cannot say that it had colours.
        anchor = onAnchor.map(band -> band.filter().isEmpty()
                        && first.equals(Colour.TG.name())
                        && !Files.exists(band.location().file())
                        && band.location().part().isEmpty()
                        && stored.first().isPresent()
                ? ColourFormat.locationOf(band.location(), Colour.TG)
                : band.location());
        Map<String, List<ImageLocation>> sorted = new TreeMap<>(
                Comparator.comparing((String filter) -> !filter.equals(first)).thenComparing(filter -> filter));
        Stream.concat(Stream.of(first), stored.others().stream())
                .forEach(filter -> sorted.put(filter, new ArrayList<>()));
        BiConsumer<String, ImageLocation> adding = (filter, frame) ->
                sorted.computeIfAbsent(filter, any -> new ArrayList<>()).add(frame);
        lights.forEach(light -> adding.accept(route(light, first), light.location()));
        stored.archived()
                .forEach(frame ->
                        adding.accept(frame.channel().map(ChannelKey::filter).orElse(first), frame.image()));
        groups = sorted.entrySet().stream()
                .map(entry -> new Group(
                        entry.getKey(),
                        entry.getValue(),
                        referenceFor(entry.getKey())
                                .or(() -> references.stream()
                                        .findFirst()
                                        .filter(any -> entry.getKey().equals(first)))
                                .map(Band::location)))
                .toList();
    }

    /** Whoever reads the image reports what is wrong with it. */
    private Header header(ImageLocation image) {
        try {
            return format.outline(format.bands(image).get(0)).header();
        } catch (DataException | OutOfMemoryError unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return Header.empty();
        }
    }

    private List<Band> bands(ImageLocation image, Header header) {
        if (stored.separates() && format.mayHaveColours(header) && format.hasColours(image)) {
            return Colour.all().stream()
                    .map(colour -> new Band(ColourFormat.locationOf(image, colour), colour.name()))
                    .toList();
        }
        return List.of(new Band(image, stored.separates() ? Filters.of(header, configuration) : ""));
    }

    static void requireDistinct(List<Band> references) {
        Map<String, Band> seen = new HashMap<>();
        for (Band reference : references) {
            Band other = seen.put(reference.filter(), reference);
            if (other != null || (reference.filter().isEmpty() && references.size() > 1)) {
                throw new ConfigurationException(
                        other == null
                                ? "the reference " + reference.location()
                                        + " names no filter, so its frames cannot be told from the other references'; add FILTER to its header"
                                : "the references " + other.location() + " and " + reference.location()
                                        + " are both in the filter " + reference.filter()
                                        + "; give one for each filter");
            }
        }
    }

    /** That of the first reference that has frames, or of the anchor, or else the commonest. */
    private String first(List<Band> lights, Optional<Band> onAnchor) {
        Map<String, Long> counts = lights.stream()
                .map(Band::filter)
                .filter(filter -> !filter.isEmpty())
                .collect(Collectors.groupingBy(filter -> filter, TreeMap::new, Collectors.counting()));
        String commonest = counts.getOrDefault(Colour.TG.name(), 0L)
                        .equals(counts.values().stream().max(Long::compare).orElse(-1L))
                ? Colour.TG.name()
                : counts.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse("");
        if (references.isEmpty()) {
            return onAnchor.map(Band::filter).orElse(commonest);
        }
        return references.stream()
                .map(Band::filter)
                .filter(counts::containsKey)
                .findFirst()
                .orElse(
                        Colour.named(commonest).isPresent()
                                        && referenceFor(commonest).isPresent()
                                ? commonest
                                : references.get(0).filter());
    }

    private Optional<Band> referenceFor(String filter) {
        return references.stream()
                .filter(reference -> reference.filter().equals(filter))
                .findFirst()
                .or(() -> references.stream()
                        .findFirst()
                        .filter(reference -> Colour.named(filter).isPresent()
                                && (reference.filter().isEmpty() || mixes())));
    }

    private boolean mixes() {
        return configuration.values().get(SeriesKeys.MIX_FILTERS);
    }

    private String route(Band frame, String first) {
        if (!references.isEmpty()) {
            return (references.size() > 1 || frame.isColour())
                            && referenceFor(frame.filter()).isPresent()
                    ? frame.filter()
                    : first;
        }
        return frame.filter().isEmpty() || (!frame.isColour() && (mixes() || first.isEmpty())) ? first : frame.filter();
    }
}
