package dia.pipeline.pair;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.MosaicWriter;
import dia.core.run.Execution;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.JsonWriter;
import dia.core.wiring.json.Place;
import dia.pipeline.forced.ForcedRow;
import dia.pipeline.match.Grade;
import dia.pipeline.measuring.CandidateFiles;
import dia.pipeline.measuring.ChipCandidate;
import dia.pipeline.montage.FocalPlane;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipQueue;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Version;
import dia.pipeline.report.ChipView;
import dia.pipeline.report.MosaicReport;
import dia.pipeline.table.ListedSource;
import dia.pipeline.table.SourceList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One subtraction of a mosaic. Of a finished chip it keeps only its tables, its solution and small pictures. Used once. */
final class MosaicRun {
    /** @param solution the members of its solution file */
    private record Done(
            ChipResult result,
            Json.Members solution,
            List<ChipCandidate> candidates,
            List<ForcedRow> rows,
            Optional<ForcedRow.Epoch> epoch,
            Optional<ChipView> view) {}

    private final PairJob job;
    private final ChipReader reader;
    private final Extras extras;
    private final String target;
    private final List<Chip> chips;
    private final CalibrationStep calibration;
    private final MosaicReference reference;
    private final List<ListedSource> listed;
    private final List<Done> done = new ArrayList<>();

    MosaicRun(
            PairJob job,
            ChipReader reader,
            Extras extras,
            ImageLocation reference,
            ImageLocation target,
            Execution execution) {
        this.job = job;
        this.reader = reader;
        this.extras = extras;
        this.target = reader.label(target);
        calibration = new CalibrationStep(job, extras.catalog(), extras.sources());
        chips = reader.chips(target);
        MosaicReference stated = new MosaicReference(reference, reader, job::inspectReference);
        // Only the listed sources' fluxes are on one scale for all chips.
        this.reference = extras.sources().isPresent() ? stated.tiedBy(chips, job::inspectTarget, execution) : stated;
        listed = calibration.list().map(this::onSky).orElse(List.of());
    }

    /** Chips share no pixels, so a list's are those of the reference's plane, as in a series. */
    private List<ListedSource> onSky(SourceList list) {
        FocalPlane plane = reference.plane();
        Header header = plane.header()
                .with(Card.of("NAXIS1", plane.grid().width(), ""))
                .with(Card.of("NAXIS2", plane.grid().height(), ""));
        return list.placeOn(header).stream()
                .map(SourceList.Placed::source)
                .map(one -> new ListedSource(
                        one.id(),
                        one.line(),
                        Optional.empty(),
                        one.sky().or(() -> one.pixel().flatMap(at -> plane.wcs().toSky(at.x(), at.y())))))
                .toList();
    }

    /** Adds every output but the solution file to a draft. */
    MosaicResult write(Path output, Draft draft, Execution execution) {
        draft.write(output, temporary -> {
            try (MosaicWriter writer = job.formatOf(output)
                    .writeMosaic(
                            temporary,
                            Chip.commonHeader(chips)
                                    .with(Card.of("DIAVERS", Version.current(), "version of dia"))
                                    .with(Card.of("DIAREF", reference.name(), "reference that was subtracted")))) {
                done.addAll(
                        ChipQueue.run("subtracting chips", chips, new Subtracting(writer), execution.between(0, 0.97)));
                writer.finish();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
        if (done.stream().allMatch(one -> one.result().failure().isPresent())) {
            throw new DataException("none of the " + chips.size() + " chips of " + target + " can be subtracted. "
                    + done.get(0).result().failure().orElseThrow());
        }
        List<ChipCandidate> found = done.stream()
                .flatMap(one -> one.candidates().stream())
                .sorted(ChipCandidate.ORDER)
                .toList();
        List<ChipCandidate> named = IntStream.range(0, found.size())
                .mapToObj(k -> found.get(k).named("c" + (k + 1)))
                .toList();
        List<String> warnings = new ArrayList<>(reference.warnings());
        warnings.addAll(calibration.notes());
        extras.candidates()
                .ifPresent(table -> CandidateFiles.write(named, job.measuring().tables(), table, draft));
        if (extras.sources().isPresent()) {
            job.measuring()
                    .tables()
                    .write(ForcedRow.table(rows(warnings), true), PairFiles.photometryOf(output), draft);
        }
        MosaicResult result = new MosaicResult(
                done.stream()
                        .map(Done::result)
                        .map(chip -> new ChipResult(
                                chip,
                                named.stream()
                                        .filter(one -> one.chip().equals(chip.name()))
                                        .map(ChipCandidate::candidate)
                                        .toList()))
                        .toList(),
                warnings);
        extras.report().ifPresent(page -> draft.write(page, report(result, found)::write));
        return result;
    }

    /** The work on one chip. */
    private final class Subtracting implements ChipQueue.Task<Done> {
        private final MosaicWriter writer;

        Subtracting(MosaicWriter writer) {
            this.writer = writer;
        }

        @Override
        public Done apply(Chip chip, Execution execution) {
            Subtracted pair =
                    new ChipSubtraction(job, reader, reference).subtract(chip, calibration.catalog(), execution);
            if (extras.searches()) {
                pair = pair.with(pair.result().searched(execution));
            }
            Calibrated measured = calibration.apply(pair, target, chip.name(), Optional.of(listed), execution);
            PairResult result = measured.pair().result();
            Done kept = new Done(
                    new ChipResult(chip, result),
                    (Json.Members) JsonReader.parse(SolutionFile.text(result), Place.NOWHERE),
                    result.search().map(search -> search.onChip(chip.name())).orElse(List.of()),
                    measured.rows(),
                    measured.epoch(),
                    extras.report()
                            .map(page -> new ChipView(Reporting.of(measured.pair(), measured.rows()), chips.size())));
            try {
                writer.add(chip.number(), chip.name(), PairFiles.header(result), PairFiles.planes(result, execution));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return kept;
        }

        @Override
        public Done failure(Chip chip, String reason) {
            return new Done(
                    new ChipResult(chip, reason),
                    Json.object().with("reason", reason),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty());
        }
    }

    /** In the list's order, with a row for each chip that a source lies on, or one with no flux. */
    private List<ForcedRow> rows(List<String> warnings) {
        Map<String, List<ForcedRow>> measured =
                done.stream().flatMap(one -> one.rows().stream()).collect(Collectors.groupingBy(ForcedRow::id));
        ForcedRow.Epoch any =
                done.stream().flatMap(one -> one.epoch().stream()).findFirst().orElseThrow();
        CalibrationStep.outside(
                        listed.stream()
                                .map(ListedSource::id)
                                .filter(id -> !measured.containsKey(id))
                                .toList(),
                        "on no chip that was subtracted")
                .ifPresent(warnings::add);
        return listed.stream()
                .flatMap(source -> measured.getOrDefault(source.id(), List.of(ForcedRow.missing(source, any))).stream())
                .toList();
    }

    /** @param found in the table's order, under the ids that their chips gave them */
    private MosaicReport report(MosaicResult result, List<ChipCandidate> found) {
        List<MosaicReport.Member> members = IntStream.range(0, chips.size())
                .mapToObj(k -> new MosaicReport.Member(
                        chips.get(k).name(),
                        chips.get(k).footprint().or(() -> done.get(k).view().flatMap(ChipView::footprint)),
                        done.get(k).view(),
                        done.get(k).result().failure().orElse("")))
                .toList();
        List<MosaicReport.Ranked> ranked = IntStream.range(0, found.size())
                .mapToObj(k -> new MosaicReport.Ranked(
                        "c" + (k + 1),
                        found.get(k).chip(),
                        found.get(k).candidate().id()))
                .toList();
        return new MosaicReport(target, reference.name(), members, ranked, result.warnings());
    }

    /** The solution file: the settings as they were given, and for each chip what the file of a single pair holds. */
    String solution(MosaicResult result) {
        return JsonWriter.document(Json.object()
                .with(FormatVersion.KEY, FormatVersion.CURRENT)
                .with("diaVersion", Version.current())
                .with("reference", reference.name())
                .with("target", target)
                .with("config", JsonReader.parse(job.configuration().givenAsJson(), Place.NOWHERE))
                .with("warnings", Json.array(result.warnings(), Json::of))
                .with("chips", Json.array(done, MosaicRun::entry)));
    }

    private static Json entry(Done chip) {
        Json.Members entry = Json.object()
                .with("chip", chip.result().name())
                .with("number", chip.result().number())
                .with(
                        "status",
                        chip.result().failure().isPresent()
                                ? "failed"
                                : chip.result().grade().equals(Optional.of(Grade.POOR)) ? "poor" : "ok");
        for (Json.Member member : chip.solution().members()) {
            entry = entry.with(member);
        }
        return entry;
    }
}
