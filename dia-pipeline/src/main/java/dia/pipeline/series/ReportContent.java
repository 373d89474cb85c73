package dia.pipeline.series;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.plugin.ValueType;
import dia.pipeline.align.Transform;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.report.Conditions;
import dia.pipeline.report.Curve;
import dia.pipeline.report.Entry;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.store.StoredFrame;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A series' result as its report asks for it. Images are fetched from the store as they are needed. */
final class ReportContent implements SeriesResults {
    private final SeriesAnalysis analysis;
    private final SeriesResult result;
    private final List<Source> sources;
    private final IdentityHashMap<Epoch, Integer> places = new IdentityHashMap<>();

    ReportContent(SeriesAnalysis analysis, SeriesResult result) {
        this.analysis = analysis;
        this.result = result;
        sources = Stream.concat(result.candidates().stream(), result.listed().stream())
                .toList();
        result.epochs().forEach(epoch -> places.put(epoch, places.size()));
    }

    @Override
    public Frame reference() {
        return analysis.first().inputs().reference().inspection().frame();
    }

    @Override
    public List<Conditions> epochs() {
        return result.epochs().stream()
                .map(epoch -> new Conditions(
                        epoch.summary().name(),
                        ValueType.nameOf(epoch.status()),
                        epoch.reason(),
                        epoch.mjd(),
                        epoch.fwhm(),
                        epoch.scale(),
                        epoch.sky()))
                .toList();
    }

    @Override
    public List<Entry> entries() {
        int candidates = result.candidates().size();
        return IntStream.range(0, sources.size())
                .mapToObj(k -> entry(sources.get(k), k >= candidates))
                .toList();
    }

    private static Entry entry(Source source, boolean isListed) {
        return new Entry(
                source.id(),
                isListed,
                source.position(),
                isListed ? Double.NaN : source.significance(),
                source.referenceFlux(),
                source.referenceFluxError(),
                // A source's flags judge its change, which a listed one need not have.
                isListed ? "" : source.flags());
    }

    @Override
    public Steadiness steadiness(int entry) {
        return steadiness(sources.get(entry));
    }

    private static Steadiness steadiness(Source source) {
        return new Steadiness(source.meanFlux(), source.scatter(), source.photonLimit(), source.reducedChiSquared());
    }

    @Override
    public List<Curve> curves(List<Integer> entries) {
        List<Curve> curves = new ArrayList<>();
        result.forEachCurve(entries.stream().map(sources::get).toList(), measured -> {
            Curve curve = new Curve(places.size(), measured.source().referenceFlux(), zeroPoint());
            for (LightCurve.Point point : measured.points()) {
                curve.set(
                        places.getOrDefault(point.epoch(), -1),
                        point.differenceFlux(),
                        point.differenceFluxError(),
                        point.flags().isEmpty());
            }
            curves.add(curve);
        });
        return curves;
    }

    /** An image that has been taken away since the subtraction is shown as missing. */
    @Override
    public Images images(int epoch) {
        StoredFrame frame = stored(epoch);
        Transform transform = frame.response()
                .map(DifferenceResponse::transform)
                .orElseGet(() -> Transform.shift(reference().pixels().grid(), 0, 0));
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
        return result.comparisonStars().stream().map(ReportContent::steadiness).toList();
    }

    @Override
    public double zeroPoint() {
        return result.configuration().section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.ZERO_POINT);
    }

    @Override
    public List<String> warnings() {
        return result.warnings();
    }
}
