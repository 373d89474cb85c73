package dia.pipeline.series;

import dia.api.io.Header;
import dia.api.plugin.ValueType;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.detection.CandidateFiles;
import dia.pipeline.folder.FolderLayout;
import dia.pipeline.output.Draft;
import dia.pipeline.table.CsvWriter;
import dia.pipeline.wcs.Wcs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a series' tables. */
final class Tables {
    /** Just under a millisecond. */
    private static final int MJD_DECIMALS = 8;

    private final SeriesResult result;
    private final FolderLayout folder;
    private final Optional<Wcs> wcs;
    private final List<Source> sources;

    Tables(SeriesResult result, FolderLayout folder, Header ofReference) {
        this.result = result;
        this.folder = folder;
        wcs = Wcs.of(ofReference);
        sources = Stream.concat(result.listed().stream(), result.candidates().stream())
                .toList();
    }

    void write(List<Candidate> candidates, Draft draft) {
        draft.write(folder.frames(), this::frames);
        CandidateFiles.write(candidates, wcs, result.referenceFwhm(), folder.candidates(), draft);
        draft.write(folder.summary(), this::summary);
        draft.write(folder.lightCurves(), this::lightCurves);
    }

    private static CsvWriter table(Path file, String columns) throws IOException {
        return CsvWriter.create(file, List.of(columns.split(" ")));
    }

    private void frames(Path file) throws IOException {
        try (CsvWriter csv = table(
                file, "file status reason mjd fwhm scale sky depth floor noise_factor filter ref_weight difference")) {
            for (Epoch epoch : result.epochs()) {
                csv.text(epoch.file())
                        .text(ValueType.nameOf(epoch.status()))
                        .text(epoch.reason())
                        .fixed(epoch.mjd(), MJD_DECIMALS)
                        .fixed(epoch.fwhm(), 3)
                        .number(epoch.scale())
                        .number(epoch.sky())
                        .number(epoch.depth())
                        .fixed(epoch.floor(), 5)
                        .fixed(epoch.noiseFactor(), 3)
                        .text(epoch.filter())
                        .fixed(epoch.weightInReference(), 4)
                        .text(epoch.difference().map(this::inFolder).orElse(""))
                        .endRow();
            }
        }
    }

    /** With slashes, which every system reads. */
    private String inFolder(Path file) {
        return folder.root()
                .relativize(file)
                .toString()
                .replace(file.getFileSystem().getSeparator(), "/");
    }

    private void summary(Path file) throws IOException {
        try (CsvWriter csv = table(
                file,
                "id x y ra dec moved ref_flux ref_flux_err epochs mean_flux scatter photon_limit chi2 significance flags")) {
            for (Source source : sources) {
                CandidateFiles.position(csv.text(source.id()), source.position(), wcs)
                        .fixed(source.moved(), 3)
                        .number(source.referenceFlux())
                        .number(source.referenceFluxError())
                        .whole(source.epochs())
                        .number(source.meanFlux())
                        .number(source.scatter())
                        .number(source.photonLimit())
                        .fixed(source.reducedChiSquared(), 3)
                        .fixed(source.significance(), 2)
                        .text(source.flags())
                        .endRow();
            }
        }
    }

    private void lightCurves(Path file) throws IOException {
        try (CsvWriter csv =
                table(file, "id file mjd diff_flux diff_flux_err ref_flux flux flux_err mag mag_err flags")) {
            result.forEachCurve(sources, curve -> rows(curve, csv));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void rows(LightCurve curve, CsvWriter csv) {
        try {
            for (LightCurve.Point point : curve.points()) {
                csv.text(curve.source().id())
                        .text(point.epoch().file())
                        .fixed(point.epoch().mjd(), MJD_DECIMALS)
                        .number(point.differenceFlux())
                        .number(point.differenceFluxError())
                        .number(curve.source().referenceFlux())
                        .number(point.flux())
                        .number(point.fluxError())
                        .fixed(point.magnitude(), 5)
                        .fixed(point.magnitudeError(), 5)
                        .text(point.flags())
                        .endRow();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
