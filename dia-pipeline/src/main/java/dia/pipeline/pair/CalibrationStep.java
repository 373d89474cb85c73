package dia.pipeline.pair;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.plugin.ValueType;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.json.Json;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.forced.ForcedPhotometry;
import dia.pipeline.forced.ForcedRow;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.magnitudes.MagnitudeScale;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.measuring.PairAstrometry;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.standards.Astrometry;
import dia.pipeline.standards.StarCatalog;
import dia.pipeline.standards.ZeroPoint;
import dia.pipeline.table.ListedSource;
import dia.pipeline.table.SourceList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a difference on the sky and on a scale of magnitudes, and measures the listed sources. Safe to share between threads. */
final class CalibrationStep {
    private final PairJob job;
    private final Optional<StarCatalog> catalog;
    private final Optional<SourceList> list;

    /** Reads both files, so that a fault in either is found before any work. */
    CalibrationStep(PairJob job, Optional<Path> catalog, Optional<Path> sources) {
        this.job = job;
        this.catalog = catalog.map(StarCatalog::read);
        this.catalog.ifPresent(stars -> stars.givenBand("", job.configuration()));
        list = sources.map(SourceList::read);
    }

    Optional<StarCatalog> catalog() {
        return catalog;
    }

    Optional<SourceList> list() {
        return list;
    }

    /** On how the files were read. */
    List<String> notes() {
        return Stream.concat(
                        catalog.stream().map(StarCatalog::notes), list.stream().map(SourceList::notes))
                .flatMap(List::stream)
                .toList();
    }

    /** For one pair, on whose target the list's pixel positions are. */
    Calibrated apply(Subtracted pair, Execution execution) {
        return apply(pair, pair.target().name(), "", Optional.empty(), execution);
    }

    /**
     * @param file and chip, as the table names them
     * @param onSky for a chip of a mosaic, the listed sources by their places on the sky; only those that lie on it get rows
     */
    Calibrated apply(
            Subtracted pair, String file, String chip, Optional<List<ListedSource>> onSky, Execution execution) {
        Configuration configuration = job.configuration();
        if (catalog.isEmpty()
                && list.isEmpty()
                && configuration
                        .section(SeriesKeys.PHOTOMETRY)
                        .word(SeriesKeys.ZERO_POINT)
                        .isEmpty()) {
            return new Calibrated(pair, List.of(), Optional.empty());
        }
        execution.report("measuring", 0, 1);
        if (pair.result().matched().isEmpty()) {
            ZeroPoint stated = ZeroPoint.withoutCatalog(pair.reference().header(), configuration);
            return new Calibrated(
                    pair.with(recorded(pair.result(), stated, stated.value())), List.of(), Optional.empty());
        }
        MatchedPair matched = pair.result().matched().get();
        Optional<Astrometry> plate = catalog.map(stars -> Astrometry.of(stars, matched.reference(), configuration));
        Optional<Header> solved = plate.filter(one -> one.outcome() != Astrometry.Outcome.UNMATCHED)
                .map(Astrometry::header);
        PairAstrometry astrometry = new PairAstrometry(matched, solved);
        Header ofReference = solved.orElse(matched.reference().frame().header());
        Header ofTarget = astrometry.isByReference()
                ? Astrometry.ofTarget(
                        ofReference,
                        matched.alignment().transform(),
                        pair.result().header())
                : pair.result().header();
        ReferenceField field = job.measuring().field(matched.reference(), execution.silent());
        ZeroPoint zero = ZeroPoint.of(
                catalog,
                field,
                ofReference,
                filter(ofTarget, ofReference),
                configuration,
                job.measuring(),
                execution.silent());
        // A number is for the mosaic's common units, and a header or a catalogue speaks of the pixels at hand.
        boolean measured = zero.origin() == ZeroPoint.Origin.HEADER || zero.origin() == ZeroPoint.Origin.CATALOG;
        double shift = 2.5 * Math.log10(pair.unit());
        PairResult placed = plate.map(one -> recorded(
                        pair.result(),
                        one,
                        solved.isPresent() ? ofTarget : pair.result().header()))
                .orElse(pair.result());
        PairResult result = recorded(placed.with(astrometry), zero, zero.value() - (measured ? 0 : shift));
        if (list.isEmpty()) {
            return new Calibrated(pair.with(result), List.of(), Optional.empty());
        }
        ForcedPhotometry forced = new ForcedPhotometry(
                matched,
                result.searcher().scored(execution.silent()).photometry(),
                job.measuring(),
                astrometry,
                configuration,
                execution.silent());
        List<ListedSource> sources = onSky.map(forced::onTarget)
                .orElseGet(() -> list.get().placeOn(ofTarget).stream()
                        .map(SourceList.Placed::source)
                        .toList());
        MagnitudeScale magnitudes = new MagnitudeScale(zero.value() + (measured ? shift : 0));
        return measured(
                pair.with(result), forced, sources, forced.epoch(file, chip, pair.unit(), magnitudes), execution);
    }

    private static Calibrated measured(
            Subtracted pair,
            ForcedPhotometry forced,
            List<ListedSource> sources,
            ForcedRow.Epoch epoch,
            Execution execution) {
        List<ForcedRow> rows = forced.measure(sources, epoch, execution.silent());
        List<String> warnings = new ArrayList<>(epoch.ephemeris().warnings());
        outside(
                        rows.stream()
                                .filter(row -> !forced.isOnTarget(row.position()))
                                .map(ForcedRow::id)
                                .toList(),
                        "outside " + epoch.file())
                .ifPresent(warnings::add);
        return new Calibrated(
                pair.with(pair.result().amended(copy -> copy.warnings(warnings))), rows, Optional.of(epoch));
    }

    /** The warning for listed sources that could not be measured. */
    static Optional<String> outside(List<String> ids, String where) {
        return ids.stream()
                .findFirst()
                .map(first -> "the listed source " + first
                        + (ids.size() == 1 ? " lies " : " and " + (ids.size() - 1) + " more lie ") + where
                        + ", with no flux in the table");
    }

    /** The zero point is the reference's, so its filter comes first. */
    private String filter(Header target, Header reference) {
        return Stream.of(reference, target)
                .flatMap(header ->
                        HeaderFacts.of(header, job.configuration().section(HeaderKeywords.GROUP)).filter().stream())
                .map(Fact::value)
                .findFirst()
                .orElse("");
    }

    private static PairResult recorded(PairResult result, Astrometry plate, Header header) {
        Json section = Json.object()
                .with("outcome", ValueType.nameOf(plate.outcome()))
                .with("stars", plate.stars())
                .with("scatter", plate.scatter());
        return result.amended(copy -> copy.header(header)
                .section("astrometry", section)
                .choices(findings(plate.notes()))
                .warnings(plate.warnings()));
    }

    /** @param value for the pixels of the reference as it was subtracted */
    private static PairResult recorded(PairResult result, ZeroPoint zero, double value) {
        double ofDifference = value + 2.5 * Math.log10(result.photometricScale());
        Json.Members section = Json.object()
                .with("origin", ValueType.nameOf(zero.origin()))
                .with("value", value)
                .with("error", zero.error())
                .with("difference", ofDifference)
                .with("band", zero.band())
                .with("stars", zero.used())
                .with("scatter", zero.scatter())
                .with("colour", zero.colour())
                .with("colourTerm", zero.colourTerm())
                .with("colourTermError", zero.colourTermError())
                .with("pivotColour", zero.pivotColour());
        Header header = zero.origin() == ZeroPoint.Origin.DEFAULT
                ? result.header()
                : result.header()
                        .with(Card.of("DIAZP", ofDifference, "magnitude of a flux of one here, at the centre"));
        return result.amended(copy -> copy.header(header)
                .section("zeroPoint", section)
                .choices(findings(zero.notes()))
                .warnings(zero.warnings()));
    }

    private static List<String> findings(List<String> notes) {
        return notes.stream().map(note -> "a calibration in which " + note).toList();
    }
}
