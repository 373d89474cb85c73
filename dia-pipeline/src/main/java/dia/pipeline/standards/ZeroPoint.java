package dia.pipeline.standards;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.magnitudes.ZeroPointFit;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The magnitude of a flux of one on a reference, and where that comes from. What is not known is NaN or empty. Immutable. */
public final class ZeroPoint {
    /** Where a zero point comes from. */
    public enum Origin {
        /** Nowhere: the magnitudes are instrumental. */
        DEFAULT,
        GIVEN,
        HEADER,
        CATALOG
    }

    /**
     * A star of the catalogue that was measured.
     *
     * @param reference which of the references it is on, from 0
     * @param magnitude the catalogue's
     * @param residual the catalogue's magnitude less the measured one, after the colour term
     * @param error of the two magnitudes together
     * @param used false if it disagrees with the others
     */
    public record Standard(
            int reference,
            PixelPosition position,
            SkyPosition sky,
            double magnitude,
            double colour,
            double residual,
            double error,
            boolean used) {}

    /** What a catalogue's stars gave. */
    record Fitted(ZeroPointFit fit, String band, String colour, List<Standard> stars) {}

    private final double value;
    private final double error;
    private final Origin origin;
    private final String band;
    private final Optional<Fitted> fitted;
    private final List<String> notes;
    private final List<String> warnings;

    ZeroPoint(
            double value,
            double error,
            Origin origin,
            String band,
            Optional<Fitted> fitted,
            List<String> notes,
            List<String> warnings) {
        this.value = value;
        this.error = error;
        this.origin = origin;
        this.band = band;
        this.fitted = fitted;
        this.notes = List.copyOf(notes);
        this.warnings = List.copyOf(warnings);
    }

    /**
     * The zero point of one reference: the configuration's number or the header's if either is asked for, and else the catalogue's.
     *
     * @param header the reference's, with the WCS that {@link Astrometry} gave it
     * @param filter as the frames name it, or empty
     * @throws DataException if the header's is asked for, and it has none
     * @throws ConfigurationException if {@code photometry.band} names a band that the catalogue lacks
     */
    public static ZeroPoint of(
            Optional<StarCatalog> catalog,
            ReferenceField field,
            Header header,
            String filter,
            Configuration configuration,
            Measuring measuring,
            Execution execution) {
        return builder(catalog, filter, configuration, measuring)
                .add(field, header, execution)
                .build();
    }

    /** The same without a catalogue, for which nothing needs to be measured. */
    public static ZeroPoint withoutCatalog(Header header, Configuration configuration) {
        return new ZeroPointChoice("", configuration).choose("the reference", header, Optional.empty());
    }

    /** For several references on one flux scale, such as the chips of a mosaic. */
    public static Builder builder(
            Optional<StarCatalog> catalog, String filter, Configuration configuration, Measuring measuring) {
        return new Builder(catalog, filter, configuration, measuring);
    }

    /** Takes references one at a time, and keeps none of their pixels. Not thread-safe. */
    public static final class Builder {
        private final Optional<CatalogFit> fit;
        private final String filter;
        private final Configuration configuration;
        private Optional<Header> first = Optional.empty();
        private String name = "the reference";

        private Builder(
                Optional<StarCatalog> catalog, String filter, Configuration configuration, Measuring measuring) {
            this.fit = catalog.map(stars -> new CatalogFit(stars, filter, configuration, measuring.photometry()));
            this.filter = filter;
            this.configuration = configuration;
        }

        /** The first one's header is the one that may give a zero point. */
        public Builder add(ReferenceField field, Header header, Execution execution) {
            if (first.isEmpty()) {
                first = Optional.of(header);
                name = field.inspection().name();
            }
            fit.ifPresent(stars -> stars.add(field, header, execution));
            return this;
        }

        public ZeroPoint build() {
            return new ZeroPointChoice(filter, configuration).choose(name, first.orElse(Header.empty()), fit);
        }
    }

    /** For a source of the {@link #pivotColour}, if there is a colour term. */
    public double value() {
        return value;
    }

    public double error() {
        return error;
    }

    public Origin origin() {
        return origin;
    }

    /** The catalogue's band; for a zero point from elsewhere, the filter's own. */
    public String band() {
        return band;
    }

    /** The colour of the colour term, as in "g-r". */
    public String colour() {
        return fitted.map(Fitted::colour).orElse("");
    }

    /** What is to be added to a source's magnitude for each magnitude that it is redder than the {@link #pivotColour}. */
    public double colourTerm() {
        return figure(ZeroPointFit::colourTerm);
    }

    public double colourTermError() {
        return figure(ZeroPointFit::colourTermError);
    }

    /** The median colour of the stars. */
    public double pivotColour() {
        return colour().isEmpty() ? Double.NaN : figure(ZeroPointFit::pivot);
    }

    /** Of the used stars about the fit, in magnitudes. */
    public double scatter() {
        return figure(ZeroPointFit::scatter);
    }

    private double figure(ToDoubleFunction<ZeroPointFit> which) {
        return fitted.map(one -> which.applyAsDouble(one.fit())).orElse(Double.NaN);
    }

    /** How many of the {@link #stars} it rests on. */
    public int used() {
        return fitted.map(one -> one.fit().count()).orElse(0);
    }

    public List<Standard> stars() {
        return fitted.map(Fitted::stars).orElse(List.of());
    }

    /** What was done. */
    public List<String> notes() {
        return notes;
    }

    public List<String> warnings() {
        return warnings;
    }
}
