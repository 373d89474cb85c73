package dia.pipeline.series;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.pipeline.align.Transform;
import dia.pipeline.channel.Channel;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.periods.Periodicity;
import dia.pipeline.periods.Periodogram;
import dia.pipeline.periods.Transit;
import dia.pipeline.report.Conditions;
import dia.pipeline.report.Curve;
import dia.pipeline.report.Entry;
import dia.pipeline.report.MagnitudeScale;
import dia.pipeline.report.MasterFrame;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.report.Signal;
import dia.pipeline.standards.ZeroPoint;
import dia.pipeline.store.StoredFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A series' result as its report asks for it. Images are fetched from the store as they are needed. */
final class ReportContent implements SeriesResults {
    /** About one for each pixel of the plot. */
    private static final int PERIODOGRAM_POINTS = 500;

    private final SeriesAnalysis analysis;
    private final SeriesResult result;
    private final ReportedFrames frames;
    private final List<Source> sources = new ArrayList<>();
    private final IdentityHashMap<Epoch, Integer> places = new IdentityHashMap<>();

    ReportContent(SeriesAnalysis analysis, SeriesResult result) {
        this.analysis = analysis;
        this.result = result;
        frames = new ReportedFrames(analysis);
        sources.addAll(result.candidates());
        sources.addAll(result.listed());
        result.otherStars().stream().filter(star -> surest(star).isPresent()).forEach(sources::add);
        result.epochs().forEach(epoch -> places.put(epoch, places.size()));
    }

    @Override
    public Header header() {
        return analysis.channels().grid().header();
    }

    @Override
    public Grid size() {
        return analysis.channels().grid().size();
    }

    @Override
    public Reference reference(int epoch) {
        Channel channel = result.epochs().get(epoch).channel();
        return new Reference(
                channel.inputs().reference().inspection().frame().pixels(),
                channel.map().toReference());
    }

    @Override
    public List<Conditions> epochs() {
        return frames.conditions(!result.masters().isEmpty());
    }

    @Override
    public List<Entry> entries() {
        int candidates = result.candidates().size();
        int named = candidates + result.listed().size();
        return IntStream.range(0, sources.size())
                .mapToObj(k -> entry(
                        sources.get(k),
                        k < candidates ? Entry.Kind.CANDIDATE : k < named ? Entry.Kind.LISTED : Entry.Kind.STAR))
                .toList();
    }

    private static Entry entry(Source source, Entry.Kind kind) {
        // A source's significance and flags judge its change, which only a candidate need have.
        boolean changed = kind == Entry.Kind.CANDIDATE;
        return new Entry(
                source.id(),
                kind,
                source.position(),
                changed ? source.significance() : Double.NaN,
                source.referenceFlux(),
                source.referenceFluxError(),
                changed ? source.flags() : "");
    }

    @Override
    public List<Steadiness> inEachFilter(int entry) {
        return steadiness(sources.get(entry)).toList();
    }

    private static Stream<Steadiness> steadiness(Source source) {
        return source.inEachFilter().stream()
                .map(one -> new Steadiness(
                        one.filter(), one.meanFlux(), one.scatter(), one.photonLimit(), one.reducedChiSquared()));
    }

    @Override
    public List<Curve> curves(List<Integer> entries) {
        List<Curve> curves = new ArrayList<>();
        result.forEachCurve(entries.stream().map(sources::get).toList(), measured -> {
            Curve curve = new Curve(places.size());
            measured.points().forEach(point -> curve.set(places.getOrDefault(point.epoch(), -1), point(point)));
            curves.add(curve);
        });
        return curves;
    }

    private static Curve.Point point(LightCurve.Point row) {
        return new Curve.Point(
                new Curve.Value(row.differenceFlux(), row.differenceFluxError()),
                row.differenceFluxTotalError(),
                new Curve.Value(row.flux(), row.fluxError()),
                new Curve.Value(row.normalisedFlux(), row.normalisedFluxError()),
                row.zeroPoint(),
                row.flags().isEmpty());
    }

    /** The source in the filter whose signal is the surest; a period counts for more than a single dip. */
    private Optional<Source> surest(Source source) {
        return source.inEachFilter().stream()
                .filter(one -> analysis.searched(one).isPresent() && found(one).model() != Periodicity.Model.NONE)
                .min(Comparator.comparing(
                                (Source one) -> Double.isNaN(found(one).period()))
                        .thenComparingDouble(one -> found(one).falseAlarm()));
    }

    private Periodicity found(Source searched) {
        return analysis.searched(searched).orElseThrow().periodicity();
    }

    @Override
    public Optional<Signal> signal(int entry) {
        return surest(sources.get(entry)).map(source -> {
            Periodicity found = found(source);
            Optional<Transit> dip = found.transit().filter(any -> found.model() != Periodicity.Model.SINUSOID);
            double change = dip.map(Transit::depth)
                    .orElseGet(() -> found.sinusoid().orElseThrow().amplitude());
            double level = Double.isNaN(source.referenceFlux())
                    ? Double.NaN
                    : dip.map(Transit::level).orElse(source.meanFlux());
            return new Signal(
                    found.period(),
                    found.alias(),
                    frames.reportTime(found.epoch(), analysis.passbands().get(source.band())),
                    found.falseAlarm(),
                    level > 0 ? change / level : Double.NaN,
                    dip.map(Transit::duration).orElse(Double.NaN));
        });
    }

    @Override
    public Optional<Power> periodogram(int entry) {
        Source source = surest(sources.get(entry)).orElse(sources.get(entry));
        return analysis.searched(source)
                .filter(found -> found.periodicity().sinusoid().isPresent())
                .map(any -> {
                    Periodogram plot =
                            analysis.passbands().get(source.band()).periods().periodogram(source, PERIODOGRAM_POINTS);
                    return new Power(source.filter(), plot.periods(), plot.power());
                });
    }

    @Override
    public int searched() {
        return (int) analysis.catalogue().all().stream()
                .filter(source -> analysis.searched(source).isPresent())
                .count();
    }

    /** An image that has been taken away since the subtraction is shown as missing. */
    @Override
    public Images images(int epoch) {
        StoredFrame frame = stored(epoch);
        Transform transform = result.epochs()
                .get(epoch)
                .transform()
                .orElseGet(() -> Transform.shift(reference(epoch).pixels().grid(), 0, 0));
        Grid grid = transform.targetGrid();
        boolean placed = frame.damage().isEmpty();
        return new Images(
                frame.target(analysis.stages().frames()).filter(image -> placed).orElseGet(() -> missing(grid)),
                frame.difference(format())
                        .filter(image -> placed)
                        .map(Frame::pixels)
                        .orElseGet(() -> missing(grid)),
                transform);
    }

    private static Image missing(Grid grid) {
        return Image.floats(grid, (x, y) -> Double.NaN);
    }

    private StoredFrame stored(int epoch) {
        return result.epochs().get(epoch).stored();
    }

    private ImageFormat format() {
        return analysis.stages().job().format();
    }

    @Override
    public boolean isWhole(int epoch) {
        return stored(epoch).hasModel();
    }

    @Override
    public Model model(int epoch) {
        return stored(epoch).model(format());
    }

    @Override
    public List<Steadiness> fieldStars() {
        List<Source> steady = result.otherStars().stream()
                .filter(star -> surest(star).isEmpty())
                .toList();
        return (steady.isEmpty() ? result.comparisonStars() : steady)
                .stream().flatMap(ReportContent::steadiness).toList();
    }

    @Override
    public List<MagnitudeScale> scales() {
        return analysis.passbands().stream()
                .map(one -> scale(one.band().filter(), one.zeroPoint()))
                .toList();
    }

    private static MagnitudeScale scale(String filter, ZeroPoint zero) {
        String origin =
                switch (zero.origin()) {
                    case DEFAULT -> "nowhere: the magnitudes are instrumental. --catalog calibrates them";
                    case GIVEN -> "the configuration";
                    case HEADER -> "the reference's header";
                    case CATALOG -> "the catalogue";
                };
        return new MagnitudeScale(
                filter,
                zero.value(),
                zero.error(),
                origin,
                zero.band(),
                new MagnitudeScale.ColourTerm(
                        zero.colour(), zero.colourTerm(), zero.colourTermError(), zero.pivotColour()),
                zero.scatter(),
                zero.stars().stream()
                        .map(star -> new MagnitudeScale.Standard(
                                star.magnitude(), star.colour(), star.residual(), star.used()))
                        .toList());
    }

    @Override
    public List<MasterFrame> masters() {
        return result.masters().stream()
                .flatMap(file -> frames.master(file).stream())
                .toList();
    }

    @Override
    public List<Chip> chips() {
        return frames.chips();
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }
}
