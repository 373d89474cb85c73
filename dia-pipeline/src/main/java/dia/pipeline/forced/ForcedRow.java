package dia.pipeline.forced;

import dia.pipeline.ephemeris.Ephemeris;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.magnitudes.MagnitudeScale;
import dia.pipeline.measuring.CandidateFiles;
import dia.pipeline.output.Table;
import dia.pipeline.table.ListedSource;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.List;
import java.util.Optional;

/**
 * A listed source on one difference. Fluxes are in the reference's units.
 *
 * @param position on the target; NaN if it has none
 * @param scale target flux per reference flux there
 */
public record ForcedRow(
        String id,
        PixelPosition position,
        Optional<SkyPosition> sky,
        Measurement change,
        double scale,
        Flux reference,
        Epoch epoch) {
    /** Just under a millisecond. */
    private static final int MJD_DECIMALS = 8;

    /**
     * What the rows of one difference share.
     *
     * @param unit the factor from the fluxes as they were measured to those of the table
     * @param magnitudes for the fluxes of the table
     */
    public record Epoch(
            String file,
            String chip,
            String filter,
            double mjd,
            Ephemeris ephemeris,
            double unit,
            MagnitudeScale magnitudes) {}

    /** For a source that lies on no chip of a mosaic. */
    public static ForcedRow missing(ListedSource source, Epoch of) {
        return new ForcedRow(
                source.id(),
                new PixelPosition(Double.NaN, Double.NaN),
                source.sky(),
                Measurement.none(Flags.NONE),
                Double.NaN,
                Flux.NONE,
                new Epoch(of.file(), "", of.filter(), of.mjd(), of.ephemeris(), 1, new MagnitudeScale(Double.NaN)));
    }

    /** With the columns of a series' light curves, and the sources' places. */
    public static Table table(List<ForcedRow> rows, boolean withChips) {
        Table.Builder<ForcedRow> table = Table.<ForcedRow>of("lightcurves", rows::forEach)
                .text("id", ForcedRow::id)
                .text("file", row -> row.epoch.file())
                .fixed("mjd", "d", MJD_DECIMALS, row -> row.epoch.mjd())
                .number("diff_flux", ForcedRow::differenceFlux)
                .number("diff_flux_err", row -> row.epoch.unit() * row.change.epochError())
                .number("diff_flux_total_err", ForcedRow::totalError)
                .number("ref_flux", row -> row.epoch.unit() * row.reference.value())
                .number("flux", ForcedRow::flux)
                .number("flux_err", ForcedRow::fluxError)
                .fixed("mag", "mag", 5, row -> row.epoch.magnitudes().magnitude(row.flux(), row.fluxError()))
                .fixed("mag_err", "mag", 5, row -> row.epoch.magnitudes().magnitudeError(row.flux(), row.fluxError()))
                .text("flags", ForcedRow::flags)
                .text("filter", row -> row.epoch.filter())
                .fixed(
                        "bjd_tdb",
                        "d",
                        MJD_DECIMALS,
                        row -> row.epoch.ephemeris().barycentricDate(0, row.sky))
                .fixed("airmass", "", 4, row -> row.epoch.ephemeris().airmass(0, row.sky))
                .fixed("zero_point", "mag", 5, row -> row.epoch.magnitudes().zeroPoint())
                .fixed(
                        "diff_mag",
                        "mag",
                        5,
                        row -> row.epoch.magnitudes().detected(row.differenceFlux(), row.totalError()))
                .fixed(
                        "diff_mag_err",
                        "mag",
                        5,
                        row -> row.epoch.magnitudes().detectedError(row.differenceFlux(), row.totalError()))
                .fixed("mag_limit", "mag", 3, row -> row.epoch.magnitudes().limit(row.totalError()))
                // One epoch has no mean to be normalised by.
                .fixed("norm_flux", "", 6, row -> Double.NaN)
                .fixed("norm_flux_err", "", 6, row -> Double.NaN);
        CandidateFiles.withPlace(table, ForcedRow::position, ForcedRow::sky);
        return (withChips ? table.text("chip", row -> row.epoch.chip()) : table).build();
    }

    public double differenceFlux() {
        return epoch.unit() * change.flux();
    }

    /** Of the {@link #differenceFlux}, with the reference's noise. */
    public double totalError() {
        return epoch.unit() * change.error();
    }

    private double flux() {
        return epoch.unit() * (reference.value() + change.flux());
    }

    private double fluxError() {
        return epoch.unit() * reference.errorWith(change);
    }

    public String flags() {
        return change.flags()
                .with(Flag.NO_REFERENCE, Double.isNaN(reference.value()) && !Double.isNaN(change.flux()))
                .toString();
    }
}
