package dia.pipeline.standards;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.io.Header;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.CatalogKeys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.magnitudes.Band;
import dia.pipeline.magnitudes.Bands;
import dia.pipeline.statistics.Selection;
import dia.pipeline.table.StarTable;
import dia.pipeline.wcs.SkyPosition;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A catalogue of stars, read from a file. Immutable, and safe to share between threads. */
public final class StarCatalog {
    /** Rows that lie within so many arcseconds are one star, listed twice. */
    private static final double SAME = 0.1;

    private static final double MJD_OF_2000 = 51_544.5;

    private final String name;
    private final List<StarTable.Entry> entries;
    private final Bands bands;
    private final Map<String, String> bandsOfColumns = new HashMap<>();
    private final List<String> notes;

    private StarCatalog(String name, StarTable table) {
        this.name = name;
        List<StarTable.Entry> all = table.entries();
        int[] kept = distinct(all);
        entries = Arrays.stream(kept).mapToObj(all::get).toList();
        bands = new Bands(table.bands().stream()
                .map(band -> new Band(band.name(), pick(band.values(), kept), pick(band.errors(), kept), ""))
                .toList());
        table.bands().forEach(band -> bandsOfColumns.put(band.column(), band.name()));
        notes = table.notes();
    }

    /** @throws DataException naming the line, if the file cannot be read, or lacks positions or magnitudes */
    public static StarCatalog read(Path file) {
        return new StarCatalog(String.valueOf(file.getFileName()), StarTable.read(file));
    }

    /** Reads a catalogue that is already text. Messages call it by the given name. */
    public static StarCatalog parse(String name, String text) {
        return new StarCatalog(name, StarTable.parse(name, text));
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /** Two downloads that overlap would otherwise make every star its own blend. */
    private static int[] distinct(List<StarTable.Entry> all) {
        double[] dec =
                all.stream().mapToDouble(entry -> 3600 * entry.position().dec()).toArray();
        int[] order = Selection.ascendingOrder(dec, dec.length);
        boolean[] repeated = new boolean[dec.length];
        for (int i = 0; i < order.length; i++) {
            SkyPosition first = all.get(order[i]).position();
            double width = SAME / 3600 / Math.cos(Math.toRadians(first.dec()));
            for (int j = i + 1; j < order.length && dec[order[j]] - dec[order[i]] < SAME && !repeated[order[i]]; j++) {
                repeated[Math.max(order[i], order[j])] |=
                        Math.abs(all.get(order[j]).position().ra() - first.ra()) < width;
            }
        }
        return IntStream.range(0, dec.length).filter(place -> !repeated[place]).toArray();
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** The number of stars. */
    public int size() {
        return entries.size();
    }

    /** What the user should be told about how the file was read. */
    public List<String> notes() {
        return notes;
    }

    Bands bands() {
        return bands;
    }

    /** The bands that it lists, for a message. */
    String bandNames() {
        return bands.names().stream().map(band -> band.isEmpty() ? "mag" : band).collect(Collectors.joining(", "));
    }

    /**
     * The band that {@code photometry.band} gives a filter, if it gives one. A job may ask early, to fail early.
     *
     * @throws ConfigurationException if the key is malformed, or names a band that the catalogue cannot give
     */
    public Optional<Band> givenBand(String filter, Configuration configuration) {
        Map<String, Band> given = new HashMap<>();
        String text = configuration
                .section(SeriesKeys.PHOTOMETRY)
                .find(CatalogKeys.BAND)
                .orElse("");
        for (String item : text.isBlank() ? new String[0] : text.split("[,;]", -1)) {
            int equals = item.lastIndexOf('=');
            String wanted = item.substring(equals + 1).strip();
            Band band = bands.named(bandsOfColumns.getOrDefault(wanted, wanted))
                    .orElseThrow(() -> new ConfigurationException("photometry.band: " + name + " has no band \""
                            + wanted + "\", only " + bandNames() + "; letter case matters"));
            if (given.put(item.substring(0, Math.max(0, equals)).strip(), band) != null) {
                throw new ConfigurationException("photometry.band: \"" + text
                        + "\" gives a filter two bands; write FILTER=BAND for each, as in TR=R, TG=V");
            }
        }
        return Optional.ofNullable(given.getOrDefault(filter, given.get("")));
    }

    Optional<Band> band(String filter, Configuration configuration) {
        return givenBand(filter, configuration).or(() -> bands.suiting(filter));
    }

    /** Where each star was when a frame was taken, or at the catalogue's epoch if the header has no time. */
    List<SkyPosition> positions(Header header, Configuration configuration) {
        double year = HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP))
                .midExposure()
                .map(mjd -> 2000 + (mjd.value() - MJD_OF_2000) / 365.25)
                .orElse(Double.NaN);
        return entries.stream().map(entry -> moved(entry, year - entry.epoch())).toList();
    }

    private static SkyPosition moved(StarTable.Entry entry, double years) {
        SkyPosition from = entry.position();
        double dec = from.dec() + years * entry.north() / 3.6e6;
        return Math.abs(dec) < 90
                ? new SkyPosition(from.ra() + years * entry.east() / 3.6e6 / Math.cos(Math.toRadians(dec)), dec)
                : from;
    }

    /** The stars' places in the catalogue, brightest first. Equals are shuffled, since files are sorted by position. */
    static int[] ranked(double[] magnitudes) {
        SplittableRandom random = new SplittableRandom(1);
        double[] keys = Arrays.stream(magnitudes)
                .map(value -> (Double.isNaN(value) ? 99 : value) + 1e-6 * random.nextDouble())
                .toArray();
        return Selection.ascendingOrder(keys, keys.length);
    }
}
