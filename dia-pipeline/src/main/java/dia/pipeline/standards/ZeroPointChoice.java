package dia.pipeline.standards;

import dia.api.DataException;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.magnitudes.FilterName;
import dia.pipeline.magnitudes.HeaderZeroPoint;
import dia.pipeline.magnitudes.ZeroPointFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Chooses among the zero points of the configuration, the header and the catalogue, and tells of those it passes over. For one use. */
final class ZeroPointChoice {
    /** Zero points that differ by more than this many magnitudes are not the same one, rounded. */
    private static final double DIFFERENT = 0.05;

    private final String band;
    private final Configuration configuration;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    ZeroPointChoice(String filter, Configuration configuration) {
        this.band = FilterName.passband(filter).orElse("");
        this.configuration = configuration;
    }

    /** @param name the reference's */
    ZeroPoint choose(String name, Header header, Optional<CatalogFit> catalog) {
        Options keys = configuration.section(SeriesKeys.PHOTOMETRY);
        double exposure = HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP))
                .exposure()
                .map(Fact::value)
                .orElse(Double.NaN);
        List<HeaderZeroPoint> cards = HeaderZeroPoint.all(header, exposure);
        Optional<ZeroPoint.Fitted> fitted = catalog.flatMap(CatalogFit::fit);
        if (keys.word(SeriesKeys.ZERO_POINT).isPresent()) {
            HeaderZeroPoint card = fromHeader(name, cards);
            return stated(card.value(), card.error(), ZeroPoint.Origin.HEADER, fitted);
        }
        double number = keys.get(SeriesKeys.ZERO_POINT);
        // A recorded configuration has the default written in, and must repeat its run with the same catalogue.
        boolean given = keys.isGiven(SeriesKeys.ZERO_POINT)
                && (catalog.isEmpty()
                        || number != SeriesKeys.ZERO_POINT.defaultValue().orElseThrow());
        if (!cards.isEmpty()) {
            (given || fitted.isPresent() ? notes : warnings)
                    .add(name + " has a zero point in its header ("
                            + cards.get(0).account()
                            + "), which is not used; to use it, set photometry.zeroPoint=header");
        }
        if (given) {
            return stated(number, Double.NaN, ZeroPoint.Origin.GIVEN, fitted);
        }
        if (fitted.isEmpty()) {
            catalog.ifPresent(
                    fit -> warnings.add(fit.failure() + ". The magnitudes are instrumental, with a zero point of 25"));
            return new ZeroPoint(number, Double.NaN, ZeroPoint.Origin.DEFAULT, "", fitted, notes, warnings);
        }
        notes.add(catalog.orElseThrow().account(fitted.get()));
        warnings.addAll(catalog.orElseThrow().doubts(fitted.get()));
        ZeroPointFit fit = fitted.get().fit();
        return new ZeroPoint(
                fit.value(), fit.error(), ZeroPoint.Origin.CATALOG, fitted.get().band(), fitted, notes, warnings);
    }

    private HeaderZeroPoint fromHeader(String name, List<HeaderZeroPoint> cards) {
        if (cards.isEmpty()) {
            throw new DataException(name + ": photometry.zeroPoint is \"header\", but its header has no zero point in "
                    + String.join(", ", HeaderZeroPoint.keywords()) + "; give a number, or a catalogue");
        }
        HeaderZeroPoint card = cards.get(0);
        if (Double.isNaN(card.value())) {
            throw new DataException(
                    name + ": its header has " + card.account()
                            + ", but no exposure time; name that with keywords.exposure, or give photometry.zeroPoint a number");
        }
        notes.add(String.format(
                Locale.ROOT, "the zero point is %.3f, from the header of %s (%s)", card.value(), name, card.account()));
        cards.stream()
                .filter(other -> Math.abs(other.value() - card.value()) > DIFFERENT)
                .forEach(other -> warnings.add(String.format(
                        Locale.ROOT,
                        "%s: the zero point is %.3f (%s), but its header also gives %.3f (%s)",
                        name,
                        card.value(),
                        card.account(),
                        other.value(),
                        other.account())));
        return card;
    }

    private ZeroPoint stated(double value, double error, ZeroPoint.Origin origin, Optional<ZeroPoint.Fitted> fitted) {
        fitted.map(ZeroPoint.Fitted::fit)
                .ifPresent(fit -> (Math.abs(fit.value() - value) > DIFFERENT ? warnings : notes)
                        .add(String.format(
                                Locale.ROOT,
                                "photometry.zeroPoint makes the zero point %.3f, so the catalogue's, %.3f +- %.3f, is not used",
                                value,
                                fit.value(),
                                fit.error())));
        return new ZeroPoint(value, error, origin, band, Optional.empty(), notes, warnings);
    }
}
