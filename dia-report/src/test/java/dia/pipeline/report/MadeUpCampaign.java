package dia.pipeline.report;

import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.report.Curve.Value;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Nights in B and V on two chips, with everything that a report can show. The sources are a supernova on a host that begins
 * in the third night, a star with a transit in the first, a flagged candidate, and periodic stars.
 */
final class MadeUpCampaign extends MadeUpSeries {
    static final double PERIOD = 0.61;
    private static final double NONE = Double.NaN;
    private static final List<String> FILTERS = List.of("V", "B");

    /** The filter of each reference that was asked for. */
    final List<String> referencesRead = new ArrayList<>();

    private final int each;
    private final int periodic;
    private final List<Conditions> epochs;

    /** @param each frames in a night, of both filters together */
    MadeUpCampaign(int nights, int each, int periodic) {
        super(0, 0);
        this.each = each;
        this.periodic = periodic;
        epochs = IntStream.range(0, nights * each).mapToObj(this::epoch).toList();
    }

    /** Exposures are doubled from the second night on, when the sky is 80% clear. Frame 5 is poor, and 7 lacks a flat. */
    private Conditions epoch(int i) {
        int night = i / each;
        double hours = 6.0 * (i % each) / each;
        double mjd = 61000.1 + 3 * night + hours / 24;
        double seconds = night == 0 ? 60 : 120;
        String filter = FILTERS.get(i % 2);
        List<String> masters = i == 7 ? List.of("dark" + MARKUP) : List.of("dark" + MARKUP, "flat-" + filter);
        return new Conditions(
                "light" + i,
                i == 5 ? "poor" : "ok",
                i == 5 ? "clouds" : "",
                mjd,
                3.5 + Math.sin(i / 17.0),
                (night == 0 ? 1 : 0.8) * seconds / 60,
                seconds * (8 + hours),
                new Conditions.Setup(
                        filter,
                        i % 2 == 0 ? "east" : MARKUP,
                        seconds,
                        1.1 + Math.pow(hours - 2, 2) / 20,
                        mjd + 0.004,
                        masters));
    }

    @Override
    public List<Conditions> epochs() {
        return epochs;
    }

    @Override
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>(List.of(
                new Entry("SN", Entry.Kind.LISTED, VARIABLE, NONE, 3000, 20, ""),
                new Entry("host of a planet", Entry.Kind.LISTED, VARIABLE, NONE, 100_000, 20, ""),
                new Entry("artefact", Entry.Kind.CANDIDATE, VARIABLE, 9, 9000, 20, "dipole")));
        for (int i = 0; i < periodic; i++) {
            entries.add(new Entry("star" + i, Entry.Kind.STAR, VARIABLE, NONE, 9000, 20, ""));
        }
        return entries;
    }

    @Override
    public List<Curve> curves(List<Integer> entries) {
        return entries.stream().map(this::curve).toList();
    }

    private Curve curve(int entry) {
        Curve curve = new Curve(epochs.size());
        Random random = new Random(entry);
        for (int i = 0; i < epochs.size(); i++) {
            double day = epochs.get(i).mjd() - 61000;
            double reference = entry == 0 ? 3000 : entry == 1 ? 100_000 : 9000;
            double error = entry == 1 ? 300 : ERROR;
            double change =
                    switch (entry) {
                                case 0 -> day < 6 ? 0 : 4000 * (day - 6) * Math.exp((6 - day) / (i % 2 == 0 ? 6 : 4));
                                case 1 -> Math.abs(day - 0.22) < 0.05 ? -2000 : 0;
                                default -> 200 * Math.cos(2 * Math.PI * (day + 0.004) / PERIOD) * (1 + i % 2);
                            }
                            + error * random.nextGaussian();
            Value total = new Value(reference + change, error);
            Value normalised = entry == 1 ? new Value(total.flux() / reference, error / reference) : Value.UNKNOWN;
            curve.set(
                    i, new Curve.Point(new Value(change, error), 1.25 * error, total, normalised, 25 - i % 2, i != 5));
        }
        return curve;
    }

    @Override
    public List<Steadiness> inEachFilter(int entry) {
        return FILTERS.stream()
                .map(filter -> new Steadiness(filter, entry == 1 ? 1e5 : 9000, 300, ERROR, 9))
                .toList();
    }

    @Override
    public List<Steadiness> fieldStars() {
        Random random = new Random(1);
        return IntStream.range(0, 200 * periodic)
                .mapToObj(i -> {
                    double flux = 200 * Math.exp(7 * random.nextDouble());
                    double limit = Math.sqrt(ERROR * ERROR + flux / 2);
                    return new Steadiness(
                            FILTERS.get(i % 2), flux, limit * (1.1 + 0.1 * random.nextGaussian()), limit, 1);
                })
                .toList();
    }

    @Override
    public Optional<Signal> signal(int entry) {
        return switch (entry) {
            case 0, 2 -> Optional.empty();
            case 1 -> Optional.of(new Signal(NONE, NONE, 61000.224, 1e-12, 0.02, 0.1));
            default -> Optional.of(new Signal(PERIOD, NONE, 61000, 1e-3 / entry, 0.022, NONE));
        };
    }

    @Override
    public Optional<Power> periodogram(int entry) {
        double[] periods = IntStream.range(-250, 150)
                .mapToDouble(i -> PERIOD * Math.exp(i / 50.0))
                .toArray();
        return Optional.of(new Power(
                "V",
                periods,
                Arrays.stream(periods)
                        .map(p -> 0.9 * Math.pow(Math.cos(9 / p - 9 / PERIOD), 8) / (1 + Math.abs(1 / p - 1 / PERIOD)))
                        .toArray()));
    }

    @Override
    public int searched() {
        return 100 * periodic;
    }

    /** The second filter's reference is turned over, and so are its frames. */
    @Override
    public Reference reference(int epoch) {
        referencesRead.add(epochs.get(epoch).setup().filter());
        return new Reference(
                turned(star(9000, 0, -1), epoch),
                at -> epoch % 2 == 0 ? at : new PixelPosition(at.x(), GRID.height() - 1 - at.y()));
    }

    @Override
    public Images images(int epoch) {
        Images upright = super.images(2);
        return new Images(turned(upright.target(), epoch), turned(upright.difference(), epoch), upright.transform());
    }

    private static Image turned(Image image, int epoch) {
        return epoch % 2 == 0 ? image : Image.floats(GRID, (x, y) -> image.get(x, GRID.height() - 1 - y));
    }

    @Override
    public List<MagnitudeScale> scales() {
        Random random = new Random(2);
        List<MagnitudeScale.Standard> stars = IntStream.range(0, 120)
                .mapToObj(i -> new MagnitudeScale.Standard(
                        11 + i / 20.0,
                        random.nextDouble(),
                        (i % 12 == 0 ? 0.5 : 0) + 0.012 * random.nextGaussian(),
                        i % 12 != 0))
                .toList();
        return List.of(
                new MagnitudeScale(
                        "V",
                        25,
                        0.0012,
                        "the catalogue",
                        MARKUP,
                        new MagnitudeScale.ColourTerm("B-V", 0.08, 0.004, 0.5),
                        0.012,
                        stars),
                new MagnitudeScale(
                        "B", 24, NONE, "the configuration", "", MagnitudeScale.ColourTerm.NONE, NONE, List.of()));
    }

    @Override
    public List<MasterFrame> masters() {
        Header header = Header.of(List.of(Card.of("NCOMBINE", 9, ""), Card.of("EXPTIME", 120, "")));
        return List.of(
                new MasterFrame("dark" + MARKUP, header, () -> Optional.of(star(0, 0, 3))),
                new MasterFrame(
                        "flat-V",
                        header,
                        () -> Optional.of(Image.floats(GRID, (x, y) -> 1 - Math.hypot(x - 48, y - 40) / 300))),
                new MasterFrame("flat-B", header, Optional::empty));
    }

    @Override
    public List<Chip> chips() {
        return List.of(chip("east", 0), chip(MARKUP, 100), chip("dead", 200));
    }

    private static Chip chip(String name, int left) {
        return new Chip(
                name,
                List.of(
                        new PixelPosition(left, 0),
                        new PixelPosition(left + 100, 0),
                        new PixelPosition(left + 100, 80),
                        new PixelPosition(left, 80)));
    }
}
