package dia.pipeline.forced;

import dia.api.Grid;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.align.Transform;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.ephemeris.Ephemeris;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.magnitudes.MagnitudeScale;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.measuring.PairAstrometry;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.table.ListedSource;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.stream.IntStream;

/** Measures fixed places on a pair's difference and on its reference, however faint they are. */
public final class ForcedPhotometry {
    /** A weaker change gives a worse position than a list does. */
    private static final double LEAST_TO_CENTRE = 10;

    private static final PixelPosition NOWHERE = new PixelPosition(Double.NaN, Double.NaN);

    private final MatchedPair pair;
    private final DifferencePhotometry difference;
    private final ReferenceField reference;
    private final Measuring measuring;
    private final PairAstrometry astrometry;
    private final Configuration configuration;

    public ForcedPhotometry(
            MatchedPair pair,
            DifferencePhotometry difference,
            Measuring measuring,
            PairAstrometry astrometry,
            Configuration configuration,
            Execution execution) {
        this.pair = pair;
        this.difference = difference;
        this.measuring = measuring;
        this.astrometry = astrometry;
        this.configuration = configuration;
        reference = measuring.field(pair.reference(), execution);
    }

    /** What the rows of this difference share; see {@link ForcedRow.Epoch}. */
    public ForcedRow.Epoch epoch(String file, String chip, double unit, MagnitudeScale magnitudes) {
        Header header = pair.target().frame().header();
        HeaderFacts facts = HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP));
        double mjd = facts.midExposure().map(Fact::value).orElse(Double.NaN);
        Grid grid = pair.target().grid();
        Ephemeris ephemeris = new Ephemeris(
                List.of(new Ephemeris.Exposure(file, mjd, Circumstances.of(header, facts))),
                astrometry.toSky(new PixelPosition(grid.width() / 2.0, grid.height() / 2.0)),
                configuration.values());
        return new ForcedRow.Epoch(
                file, chip, facts.filter().map(Fact::value).orElse(""), mjd, ephemeris, unit, magnitudes);
    }

    /** A row for each source, in order. Its pixel position, which is the target's, counts before its place on the sky. */
    public List<ForcedRow> measure(List<ListedSource> sources, ForcedRow.Epoch epoch, Execution execution) {
        List<PixelPosition> places = execution.map(
                sources.size(),
                k -> sources.get(k)
                        .pixel()
                        .or(() -> sources.get(k).sky().flatMap(astrometry::toTarget))
                        .map(this::refined)
                        .orElse(NOWHERE));
        Transform transform = pair.alignment().transform();
        List<Measurement> changes = difference.measure(measuring.photometry(), places, execution);
        List<Flux> fluxes = reference.measure(
                measuring.photometry(),
                places.stream()
                        .map(at -> isOnTarget(at) ? transform.toReference(at.x(), at.y()) : NOWHERE)
                        .toList(),
                execution);
        return IntStream.range(0, sources.size())
                .mapToObj(k -> new ForcedRow(
                        sources.get(k).id(),
                        places.get(k),
                        isOnTarget(places.get(k))
                                ? astrometry.toSky(places.get(k))
                                : sources.get(k).sky(),
                        changes.get(k).inReferenceUnits(),
                        changes.get(k).scale(),
                        fluxes.get(k),
                        epoch))
                .toList();
    }

    /** Those whose places on the sky lie on the target. */
    public List<ListedSource> onTarget(List<ListedSource> sources) {
        return sources.stream()
                .filter(one -> one.sky()
                        .flatMap(astrometry::toTarget)
                        .filter(this::isOnTarget)
                        .isPresent())
                .toList();
    }

    public boolean isOnTarget(PixelPosition at) {
        Grid grid = pair.target().grid();
        return at.x() >= -0.5 && at.y() >= -0.5 && at.x() < grid.width() - 0.5 && at.y() < grid.height() - 0.5;
    }

    /** One frame cannot tell a faint source's centre from noise, so a place moves only if {@code photometry.refine} is given. */
    private PixelPosition refined(PixelPosition given) {
        double reach = configuration
                .section(SeriesKeys.PHOTOMETRY)
                .find(SeriesKeys.REFINE)
                .orElse(0.0);
        if (reach == 0 || !isOnTarget(given)) {
            return given;
        }
        PixelPosition change = difference.centre(given);
        if (difference.fitPsf(change).significance() > LEAST_TO_CENTRE
                && Math.hypot(change.x() - given.x(), change.y() - given.y()) <= reach) {
            return change;
        }
        Transform transform = pair.alignment().transform();
        return reference
                .starNear(transform.toReference(given.x(), given.y()), reach)
                .map(at -> transform.toTarget(at.x(), at.y()))
                .orElse(given);
    }
}
