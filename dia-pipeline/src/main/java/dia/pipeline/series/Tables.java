package dia.pipeline.series;

import dia.api.plugin.ValueType;
import dia.pipeline.folder.FolderLayout;
import dia.pipeline.measuring.CandidateFiles;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Table;
import dia.pipeline.output.TableStage;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes a series' tables. */
final class Tables {
    /** Just under a millisecond. */
    private static final int MJD_DECIMALS = 8;

    private final SeriesAnalysis analysis;
    private final SeriesResult result;
    private final FolderLayout folder;
    private final Optional<Wcs> wcs;
    private final List<Source> sources;

    Tables(SeriesAnalysis analysis, SeriesResult result, FolderLayout folder) {
        this.analysis = analysis;
        this.result = result;
        this.folder = folder;
        wcs = analysis.channels().grid().wcs();
        sources = analysis.catalogue().all();
    }

    void write(TableStage stage, Draft draft) {
        stage.write(frames(), folder.frames(), draft);
        CandidateFiles.write(analysis.catalogue().rows, wcs, analysis.fwhm(), stage, folder.candidates(), draft);
        stage.write(summary(), folder.summary(), draft);
        stage.write(lightCurves(), folder.lightCurves(), draft);
    }

    private Table frames() {
        return Table.<Epoch>of("frames", result.epochs()::forEach)
                .text("file", Epoch::file)
                .text("status", epoch -> ValueType.nameOf(epoch.status()))
                .text("reason", Epoch::reason)
                .fixed("mjd", "d", MJD_DECIMALS, Epoch::mjd)
                .fixed("fwhm", "pixel", 3, Epoch::fwhm)
                .number("scale", Epoch::scale)
                .number("sky", Epoch::sky)
                .number("depth", Epoch::depth)
                .fixed("floor", "", 5, Epoch::floor)
                .fixed("noise_factor", "", 3, Epoch::noiseFactor)
                .text("filter", Epoch::filter)
                .fixed("ref_weight", "", 4, Epoch::weightInReference)
                .text(
                        "difference",
                        epoch -> epoch.difference().map(this::inFolder).orElse(""))
                .build();
    }

    /** With slashes, which every system reads. */
    private String inFolder(Path file) {
        return folder.root()
                .relativize(file)
                .toString()
                .replace(file.getFileSystem().getSeparator(), "/");
    }

    private Table summary() {
        return CandidateFiles.withPosition(
                        Table.<Source>of(
                                        "summary",
                                        rows -> sources.forEach(
                                                source -> source.inEachFilter().forEach(rows)))
                                .text("id", Source::id),
                        Source::position,
                        wcs)
                .fixed("moved", "pixel", 3, Source::moved)
                .number("ref_flux", Source::referenceFlux)
                .number("ref_flux_err", Source::referenceFluxError)
                .whole("epochs", Source::epochs)
                .number("mean_flux", Source::meanFlux)
                .number("scatter", Source::scatter)
                .number("photon_limit", Source::photonLimit)
                .fixed("chi2", "", 3, Source::reducedChiSquared)
                .fixed("significance", "", 2, Source::significance)
                .text("flags", Source::flags)
                .text("filter", Source::filter)
                .build();
    }

    private Table lightCurves() {
        return Table.<LightCurve.Point>of(
                        "lightcurves",
                        rows -> result.forEachCurve(
                                sources, curve -> curve.points().forEach(rows)))
                .text("id", point -> point.source().id())
                .text("file", point -> point.epoch().file())
                .fixed("mjd", "d", MJD_DECIMALS, point -> point.epoch().mjd())
                .number("diff_flux", LightCurve.Point::differenceFlux)
                .number("diff_flux_err", LightCurve.Point::differenceFluxError)
                .number("diff_flux_total_err", LightCurve.Point::differenceFluxTotalError)
                .number("ref_flux", point -> point.source().referenceFlux())
                .number("flux", LightCurve.Point::flux)
                .number("flux_err", LightCurve.Point::fluxError)
                .fixed("mag", "mag", 5, LightCurve.Point::magnitude)
                .fixed("mag_err", "mag", 5, LightCurve.Point::magnitudeError)
                .text("flags", LightCurve.Point::flags)
                .text("filter", point -> point.epoch().filter())
                .fixed("bjd_tdb", "d", MJD_DECIMALS, LightCurve.Point::barycentricDate)
                .fixed("airmass", "", 4, LightCurve.Point::airmass)
                .fixed("zero_point", "mag", 5, LightCurve.Point::zeroPoint)
                .fixed("diff_mag", "mag", 5, LightCurve.Point::differenceMagnitude)
                .fixed("diff_mag_err", "mag", 5, LightCurve.Point::differenceMagnitudeError)
                .fixed("mag_limit", "mag", 3, LightCurve.Point::limitingMagnitude)
                .build();
    }
}
