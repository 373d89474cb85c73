package dia.pipeline.series;

import dia.api.plugin.ValueType;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.folder.FolderLayout;
import dia.pipeline.measuring.CandidateFiles;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Table;
import dia.pipeline.output.TableStage;
import dia.pipeline.periods.Periodicity;
import dia.pipeline.periods.Transit;
import dia.pipeline.periods.VariabilityIndices;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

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
        List<Candidate> candidates = analysis.catalogue().rows;
        if (analysis.channels().isMosaic()) {
            Map<String, String> chips =
                    result.candidates().stream().collect(Collectors.toMap(Source::id, Source::chip));
            CandidateFiles.write(
                    candidates,
                    one -> chips.getOrDefault(one.id(), ""),
                    wcs,
                    analysis.fwhm(),
                    stage,
                    folder.candidates(),
                    draft);
        } else {
            CandidateFiles.write(candidates, wcs, analysis.fwhm(), stage, folder.candidates(), draft);
        }
        stage.write(summary(), folder.summary(), draft);
        stage.write(zeroPoints(), folder.zeroPoints(), draft);
        stage.write(comparison(), folder.comparison(), draft);
        stage.write(lightCurves(), folder.lightCurves(), draft);
    }

    private <T> Table built(Table.Builder<T> table, Function<T, String> chip) {
        return (analysis.channels().isMosaic() ? table.text("chip", chip) : table).build();
    }

    private Table frames() {
        return built(
                Table.<Epoch>of("frames", result.epochs()::forEach)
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
                                epoch -> epoch.difference().map(this::inFolder).orElse("")),
                Epoch::chip);
    }

    /** With slashes, which every system reads. */
    private String inFolder(Path file) {
        return folder.root()
                .relativize(file)
                .toString()
                .replace(file.getFileSystem().getSeparator(), "/");
    }

    private Table summary() {
        return built(
                CandidateFiles.withPosition(
                                Table.<Source>of(
                                                "summary",
                                                rows -> sources.forEach(source ->
                                                        source.inEachFilter().forEach(rows)))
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
                        .whole("on_star", source -> source.isOnStar() ? 1 : 0)
                        .number("stetson_j", index(VariabilityIndices::stetsonJ))
                        .number("von_neumann", index(VariabilityIndices::vonNeumann))
                        .number("robust_scatter", index(VariabilityIndices::robustScatter))
                        .text(
                                "model",
                                source -> found(source)
                                        .map(found -> ValueType.nameOf(found.model()))
                                        .orElse(""))
                        .fixed("period", "d", MJD_DECIMALS, figure(Periodicity::period))
                        .fixed("alias", "d", MJD_DECIMALS, figure(Periodicity::alias))
                        .fixed("t0", "d", MJD_DECIMALS, figure(Periodicity::epoch))
                        .number("false_alarm", figure(Periodicity::falseAlarm))
                        .number(
                                "amplitude",
                                figure(found -> found.model() == Periodicity.Model.SINUSOID
                                        ? found.sinusoid().orElseThrow().amplitude()
                                        : Double.NaN))
                        .number("dip_depth", dip(box -> box.depth() / box.level()))
                        .fixed("dip_duration", "d", 5, dip(Transit::duration)),
                Source::chip);
    }

    private ToDoubleFunction<Source> index(ToDoubleFunction<VariabilityIndices> which) {
        return source -> analysis.searched(source)
                .map(found -> which.applyAsDouble(found.indices()))
                .orElse(Double.NaN);
    }

    /** Empty unless a model is significant. */
    private Optional<Periodicity> found(Source source) {
        return analysis.searched(source)
                .map(Periods.Found::periodicity)
                .filter(found -> found.model() != Periodicity.Model.NONE);
    }

    private ToDoubleFunction<Source> figure(ToDoubleFunction<Periodicity> which) {
        return source -> found(source).map(which::applyAsDouble).orElse(Double.NaN);
    }

    private ToDoubleFunction<Source> dip(ToDoubleFunction<Transit> which) {
        return figure(found -> found.transit()
                .filter(any -> found.model() != Periodicity.Model.SINUSOID)
                .map(which::applyAsDouble)
                .orElse(Double.NaN));
    }

    private Table comparison() {
        Table.Builder<Normalisation.Star> table = Table.of(
                "comparison",
                rows -> analysis.passbands()
                        .forEach(one -> one.normalisation().stars().forEach(rows)));
        return CandidateFiles.withPosition(
                        table.text("id", star -> star.source().id())
                                .text("filter", star -> star.source().filter()),
                        star -> star.source().position(),
                        wcs)
                .number("ref_flux", star -> star.source().referenceFlux())
                .fixed(
                        "mag",
                        "mag",
                        4,
                        star -> analysis.passbands()
                                        .get(star.source().band())
                                        .zeroPoint()
                                        .value()
                                - 2.5 * Math.log10(star.source().referenceFlux()))
                .fixed("weight", "", 4, Normalisation.Star::weight)
                .fixed("scatter", "", 5, Normalisation.Star::scatter)
                .build();
    }

    private Table zeroPoints() {
        return Table.<Passband>of("zeropoints", analysis.passbands()::forEach)
                .text("filter", row -> row.band().filter())
                .text("origin", row -> ValueType.nameOf(row.zeroPoint().origin()))
                .text("band", row -> row.zeroPoint().band())
                .fixed("zero_point", "mag", 5, row -> row.zeroPoint().value())
                .fixed("zero_point_err", "mag", 5, row -> row.zeroPoint().error())
                .text("colour", row -> row.zeroPoint().colour())
                .fixed("colour_term", "", 5, row -> row.zeroPoint().colourTerm())
                .fixed("colour_term_err", "", 5, row -> row.zeroPoint().colourTermError())
                .fixed("colour_pivot", "mag", 4, row -> row.zeroPoint().pivotColour())
                .whole("stars", row -> row.zeroPoint().used())
                .fixed("scatter", "mag", 4, row -> row.zeroPoint().scatter())
                .build();
    }

    private Table lightCurves() {
        return built(
                Table.<LightCurve.Point>of(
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
                        .fixed("norm_flux", "", 6, LightCurve.Point::normalisedFlux)
                        .fixed("norm_flux_err", "", 6, LightCurve.Point::normalisedFluxError),
                point -> point.epoch().chip());
    }
}
