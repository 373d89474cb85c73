package dia.pipeline.standards;

import dia.api.Grid;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.magnitudes.Band;
import dia.pipeline.magnitudes.Bands;
import dia.pipeline.magnitudes.StandardStars;
import dia.pipeline.magnitudes.ZeroPointFit;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Gathers a catalogue's stars from the references of one filter, and fits their zero point. Not thread-safe. */
final class CatalogFit {
    /** With fewer stars, a variable or a wrong entry cannot be outvoted. */
    private static final int FEW = 5;

    /** In magnitudes. Stars in the catalogue's own band agree to a few hundredths, and a clear filter's to about 0.1. */
    private static final double LOOSE = 0.15;

    private record Found(int reference, StandardStars.Measured star, SkyPosition sky) {}

    private final StarCatalog catalog;
    private final String filter;
    private final Configuration configuration;
    private final PhotometryStage stage;
    private final Optional<Band> band;
    private final List<Found> found = new ArrayList<>();
    private int references;
    private int placed;
    private int listed;

    CatalogFit(StarCatalog catalog, String filter, Configuration configuration, PhotometryStage stage) {
        this.catalog = catalog;
        this.filter = filter;
        this.configuration = configuration;
        this.stage = stage;
        band = catalog.band(filter, configuration);
    }

    void add(ReferenceField field, Header header, Execution execution) {
        int reference = references++;
        Optional<Wcs> wcs = Wcs.of(header);
        if (wcs.isEmpty() || band.isEmpty()) {
            return;
        }
        placed++;
        List<SkyPosition> positions = catalog.positions(header, configuration);
        List<StandardStars.Listed> inside = inside(field, wcs.get(), positions);
        listed += inside.size();
        double[] magnitudes = band.get().magnitudes();
        for (StandardStars.Measured star :
                StandardStars.of(field, inside, one -> !Double.isNaN(magnitudes[one]), stage, execution)) {
            found.add(new Found(reference, star, positions.get(star.star())));
        }
    }

    private List<StandardStars.Listed> inside(ReferenceField field, Wcs wcs, List<SkyPosition> positions) {
        Grid grid = field.inspection().grid();
        Optional<SkyPosition> centre = wcs.toSky(grid.width() / 2.0, grid.height() / 2.0);
        double reach = wcs.pixelScale() * Math.hypot(grid.width(), grid.height());
        double[] brightness = catalog.bands().brightness(band);
        List<StandardStars.Listed> inside = new ArrayList<>();
        for (int star : StarCatalog.ranked(brightness)) {
            if (centre.isEmpty() || centre.get().arcsecondsTo(positions.get(star)) < reach) {
                wcs.toPixel(positions.get(star))
                        .filter(field::contains)
                        .ifPresent(place -> inside.add(new StandardStars.Listed(star, place, brightness[star])));
            }
        }
        return inside;
    }

    Optional<ZeroPoint.Fitted> fit() {
        if (band.isEmpty() || found.isEmpty()) {
            return Optional.empty();
        }
        Optional<Bands.Colour> colour = catalog.bands().colourFor(band.get());
        List<ZeroPointFit.Sample> samples = found.stream()
                .map(one -> sample(one.star(), band.get(), colour))
                .toList();
        ZeroPointFit fit = new ZeroPointFit(samples);
        List<ZeroPoint.Standard> stars = new ArrayList<>();
        for (int k = 0; k < samples.size(); k++) {
            Found one = found.get(k);
            stars.add(new ZeroPoint.Standard(
                    one.reference(),
                    one.star().position(),
                    one.sky(),
                    band.get().magnitudes()[one.star().star()],
                    samples.get(k).colour(),
                    fit.residual(k),
                    samples.get(k).error(),
                    fit.isUsed(k)));
        }
        String colourName =
                Double.isNaN(fit.colourTerm()) ? "" : colour.orElseThrow().name();
        return Optional.of(new ZeroPoint.Fitted(fit, band.get().name(), colourName, List.copyOf(stars)));
    }

    private static ZeroPointFit.Sample sample(
            StandardStars.Measured measured, Band band, Optional<Bands.Colour> colour) {
        int star = measured.star();
        Flux flux = measured.flux();
        return new ZeroPointFit.Sample(
                band.magnitudes()[star] + 2.5 * Math.log10(flux.value()),
                Math.hypot(band.errorOrZero(star), 2.5 / Math.log(10) * flux.error() / flux.value()),
                colour.map(index -> index.of(star)).orElse(Double.NaN),
                colour.map(index -> index.variance(star)).orElse(0.0),
                colour.map(index -> index.covariance(band, star)).orElse(0.0));
    }

    private String frames() {
        return filter.isEmpty() ? "frames that name no filter" : "the filter " + filter;
    }

    private String key() {
        return "photometry.band=" + (filter.isEmpty() ? "" : filter + "=") + "BAND";
    }

    /** Why there is no fit. */
    String failure() {
        String start = catalog.name() + " gives no zero point for " + frames() + ": ";
        if (band.isEmpty()) {
            return start + "none of its bands (" + catalog.bandNames() + ") is that one. Choose one with " + key();
        }
        if (placed == 0) {
            return start + "the reference has no WCS";
        }
        return listed == 0
                ? start + "none of its stars lies on the reference"
                : start + "of its " + listed
                        + " stars on the reference, none is a single, unsaturated star there with a magnitude in that band";
    }

    String account(ZeroPoint.Fitted fitted) {
        ZeroPointFit fit = fitted.fit();
        String term = fitted.colour().isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        ", at %s = %.2f; the colour term is %.3f +- %.3f",
                        fitted.colour(),
                        fit.pivot(),
                        fit.colourTerm(),
                        fit.colourTermError());
        return String.format(
                Locale.ROOT,
                "the zero point of %s is %.3f +- %.3f%s, from %d stars of %s%s",
                frames(),
                fit.value(),
                fit.error(),
                fitted.band().isEmpty() ? "" : " in " + fitted.band(),
                fit.count(),
                catalog.name(),
                term);
    }

    /** What makes a fit less than it seems. */
    List<String> doubts(ZeroPoint.Fitted fitted) {
        List<String> doubts = new ArrayList<>();
        Band used = band.orElseThrow();
        if (!used.derivation().isEmpty()) {
            doubts.add(catalog.name() + " has no " + used.name() + ", which is computed " + used.derivation()
                    + "; the zero point of " + frames() + " may be some hundredths of a magnitude off");
        }
        if (!Bands.isUsual(filter, used.name())
                && catalog.givenBand(filter, configuration).isEmpty()) {
            doubts.add("the magnitudes of " + frames() + " are tied to " + used.name() + " of " + catalog.name()
                    + ", and hold for sources of its stars' colour; " + key() + " chooses another");
        }
        if (fitted.fit().count() < FEW) {
            doubts.add("the zero point of " + frames() + " rests on only "
                    + fitted.fit().count() + " of the stars in " + catalog.name() + "; a deeper catalogue has more");
        }
        if (fitted.fit().scatter() > LOOSE) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "the stars of %s scatter by %.2f mag about the zero point of %s; check the band and the flat field",
                    catalog.name(),
                    fitted.fit().scatter(),
                    frames()));
        }
        return doubts;
    }
}
