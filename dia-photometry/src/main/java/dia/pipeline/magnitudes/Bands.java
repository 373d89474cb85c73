package dia.pipeline.magnitudes;

import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The bands of a catalogue, and which of them suits a filter. Immutable. */
public final class Bands {
    /** What stands in for a passband that no catalogue has, the usual choice first. */
    private static final Map<String, List<String>> STAND_INS = Map.of(
            "TB",
            List.of("B", "g"),
            "TG",
            List.of("V", "g"),
            "G",
            List.of("V", "g"),
            "TR",
            List.of("R", "r"),
            FilterName.CLEAR,
            List.of("V", "G", "r", "R", "g"));

    /** The colours that a colour term may be in, bluer band first. */
    private static final List<List<String>> COLOURS = Stream.of(
                    "g-r", "B-V", "r-i", "V-R", "V-I", "R-I", "BP-RP", "i-z", "z-y", "u-g", "U-B", "J-K", "J-H", "H-K",
                    "g-i")
            .map(colour -> List.of(colour.split("-", -1)))
            .toList();

    /** The difference of two bands. */
    public record Colour(Band blue, Band red) {
        public String name() {
            return blue.name() + "-" + red.name();
        }

        public double of(int star) {
            return blue.magnitudes()[star] - red.magnitudes()[star];
        }

        public double variance(int star) {
            return Math.pow(blue.errorOrZero(star), 2) + Math.pow(red.errorOrZero(star), 2);
        }

        /** With a magnitude in a band, which may be one of its own two. */
        public double covariance(Band band, int star) {
            int sign = band.name().equals(blue.name()) ? 1 : band.name().equals(red.name()) ? -1 : 0;
            return sign * Math.pow(band.errorOrZero(star), 2);
        }
    }

    private final Map<String, Band> listed = new LinkedHashMap<>();

    /** @param bands at least one */
    public Bands(List<Band> bands) {
        bands.forEach(band -> listed.put(band.name(), band));
    }

    /** Those that the catalogue lists. */
    public List<String> names() {
        return List.copyOf(listed.keySet());
    }

    /** The band of this name: the catalogue's own, or else one that its others give. */
    public Optional<Band> named(String name) {
        return Optional.ofNullable(listed.get(name))
                .or(() -> Transformation.ALL.stream()
                        .filter(transformation -> transformation.band().equals(name))
                        .flatMap(transformation -> transformation.apply(listed).stream())
                        .findFirst());
    }

    /** The band that a filter is calibrated in. One with no name is taken to be clear, unless there is only one band. */
    public Optional<Band> suiting(String filter) {
        if (filter.isEmpty() && listed.size() == 1) {
            return listed.values().stream().findFirst();
        }
        Optional<String> passband = filter.isEmpty() ? Optional.of(FilterName.CLEAR) : FilterName.passband(filter);
        List<String> standIns = filter.strip().equalsIgnoreCase("CR")
                ? List.of("R", "r")
                : passband.map(STAND_INS::get).orElse(List.of());
        return Optional.ofNullable(listed.get(filter))
                .or(() -> passband.map(listed::get))
                .or(() -> Optional.ofNullable(listed.get("")))
                .or(() -> passband.flatMap(this::named))
                .or(() -> standIns.stream()
                        .filter(listed::containsKey)
                        .findFirst()
                        .map(listed::get))
                .or(() ->
                        standIns.stream().flatMap(name -> named(name).stream()).findFirst());
    }

    /** Whether a band is a filter's own, or the one that observers by custom tie it to, as V is for TG and for clear. */
    public static boolean isUsual(String filter, String band) {
        Optional<String> passband = FilterName.passband(filter);
        return band.isEmpty()
                || band.equals(filter)
                || passband.equals(Optional.of(band))
                || passband.map(STAND_INS::get)
                        .filter(usual -> usual.get(0).equals(band))
                        .isPresent()
                || (filter.strip().equalsIgnoreCase("CR") && band.equals("R"));
    }

    /** A colour that most stars of a band have, if possible with that band in it. */
    public Optional<Colour> colourFor(Band band) {
        List<Colour> colours = new ArrayList<>();
        for (List<String> pair : COLOURS) {
            Band blue = listed.get(pair.get(0));
            Band red = listed.get(pair.get(1));
            if (blue != null && red != null && 2 * Math.min(blue.count(), red.count()) >= band.count()) {
                colours.add(new Colour(blue, red));
            }
        }
        String own = band.name().equals("G") ? "BP" : band.name();
        return colours.stream()
                .filter(colour ->
                        colour.blue().name().equals(own) || colour.red().name().equals(own))
                .findFirst()
                .or(() -> colours.stream().findFirst());
    }

    /**
     * A magnitude for every star, by which to rank them in a filter. One that lacks the band has another's, less the median
     * difference of the two; one that has none is NaN.
     */
    public double[] brightness(Optional<Band> preferred) {
        List<Band> fullest = listed.values().stream()
                .sorted(Comparator.comparingLong(band -> -band.count()))
                .toList();
        double[] magnitudes = preferred.orElse(fullest.get(0)).magnitudes().clone();
        for (Band other : fullest) {
            double[] offsets = new double[magnitudes.length];
            Arrays.setAll(offsets, star -> magnitudes[star] - other.magnitudes()[star]);
            double median = Robust.median(offsets);
            double offset = Double.isNaN(median) ? 0 : median;
            Arrays.setAll(
                    magnitudes,
                    star -> Double.isNaN(magnitudes[star]) ? other.magnitudes()[star] + offset : magnitudes[star]);
        }
        return magnitudes;
    }
}
