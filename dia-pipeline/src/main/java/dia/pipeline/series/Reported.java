package dia.pipeline.series;

import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Plane;
import dia.api.plugin.ValueType;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.report.Conditions;
import dia.pipeline.report.Curve;
import dia.pipeline.report.Entry;
import dia.pipeline.report.SeriesResults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A series' result as its report asks for it. Images are read back from the folder and the frames' own files. */
final class Reported implements SeriesResults {
    private final Gathering gathering;
    private final SeriesResult result;
    private final List<Source> sources;
    private final IdentityHashMap<Epoch, Integer> places = new IdentityHashMap<>();

    Reported(Gathering gathering, SeriesResult result) {
        this.gathering = gathering;
        this.result = result;
        sources = Stream.concat(result.candidates().stream(), result.listed().stream())
                .toList();
        result.epochs().forEach(epoch -> places.put(epoch, places.size()));
    }

    @Override
    public Frame reference() {
        return gathering.reference.inspection().frame();
    }

    @Override
    public List<Conditions> epochs() {
        return result.epochs().stream()
                .map(epoch -> new Conditions(
                        epoch.record().name(),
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

    @Override
    public Images images(int epoch) {
        FrameRecord record = result.epochs().get(epoch).record();
        Image difference =
                gathering.job.format().readImage(ImageLocation.of(gathering.folder.difference(record.name())));
        return new Images(
                target(record.input(), difference),
                difference,
                Findings.calibration(gathering.folder.findings(record.name())).transform());
    }

    /** A frame that has been taken away since its subtraction is shown as missing. */
    private Image target(Fingerprint input, Image difference) {
        try {
            return input.isReplaced()
                    ? missing(difference)
                    : gathering.job.format().readImage(input.location());
        } catch (DataException gone) {
            return missing(difference);
        }
    }

    private static Image missing(Image difference) {
        return Image.floats(difference.grid(), (x, y) -> Double.NaN);
    }

    @Override
    public Model model(int epoch) {
        Path difference =
                gathering.folder.difference(result.epochs().get(epoch).record().name());
        Path solution = PairFiles.solutionOf(difference);
        return new Model(
                PairFiles.readSolution(solution),
                Fields.read(solution).text("convolved").equals(ValueType.nameOf(Convolved.TARGET)),
                gathering.job.format().readImage(ImageLocation.of(difference, Plane.VARIANCE)));
    }

    @Override
    public List<Steadiness> fieldStars() {
        return result.comparisonStars().stream().map(Reported::steadiness).toList();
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
