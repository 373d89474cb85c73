package dia.pipeline.standards;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.core.wiring.Configuration;
import dia.pipeline.align.Transform;
import dia.pipeline.astrometry.Plate;
import dia.pipeline.astrometry.PlateSolution;
import dia.pipeline.astrometry.PlateSolver;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A frame's header, with the WCS that a catalogue's stars give it. Immutable. */
public final class Astrometry {
    /** A target's own WCS stands if it is within so many pixels of where the reference's puts it. */
    private static final double AGREEMENT = 0.3;

    /** What became of the frame's WCS. */
    public enum Outcome {
        /** The stars agree with it, and it stands. */
        CONFIRMED,
        /** It was off, and is replaced. */
        MENDED,
        /** There was none, and now there is one. */
        SOLVED,
        /** The frame's stars are not the catalogue's, and the header is as it was. */
        UNMATCHED
    }

    private final Header header;
    private final Outcome outcome;
    private final int stars;
    private final double scatter;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Astrometry(Header header, String warning) {
        this.header = header;
        outcome = Outcome.UNMATCHED;
        stars = 0;
        scatter = Double.NaN;
        warnings.add(warning);
    }

    private Astrometry(StarCatalog catalog, Inspection frame, PlateSolution solution) {
        Header own = frame.frame().header();
        outcome = solution.plate().isEmpty()
                ? Outcome.CONFIRMED
                : Double.isNaN(solution.staleBy()) ? Outcome.SOLVED : Outcome.MENDED;
        stars = solution.stars();
        header = solution.plate()
                .map(plate -> plate.applyTo(own)
                        .with(Card.of("DIAWCSN", solution.stars(), "catalogue stars that gave the WCS")))
                .orElse(own);
        double scale = Wcs.of(header).orElseThrow().pixelScale();
        scatter = scale * solution.scatter();
        String basis = String.format(Locale.ROOT, "%d stars of %s, to %.2f arcsec", stars, catalog.name(), scatter);
        if (outcome == Outcome.CONFIRMED) {
            notes.add(frame.name() + ": its WCS agrees with " + basis);
            return;
        }
        int degree = solution.plate().orElseThrow().degree();
        notes.add(String.format(
                Locale.ROOT,
                "%s: its WCS is fitted to %s: %.4g arcsec a pixel%s",
                frame.name(),
                basis,
                scale,
                degree > 1 ? ", with a distortion of degree " + degree : ""));
        if (outcome == Outcome.MENDED) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: the WCS in its header is %.1f pixels from the stars of %s, and is replaced",
                    frame.name(),
                    solution.staleBy(),
                    catalog.name()));
        }
        if (solution.cornerError() > frame.psf().fwhm() / 2) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: its WCS may be %.1f pixels off in a corner, where %s has no stars; get a catalogue that covers the frame",
                    frame.name(),
                    solution.cornerError(),
                    catalog.name()));
        }
    }

    /** Checks, mends or finds a frame's WCS. A frame that is not in the catalogue gets a warning, and keeps its header. */
    public static Astrometry of(StarCatalog catalog, Inspection frame, Configuration configuration) {
        Header header = frame.frame().header();
        String filter = HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP))
                .filter()
                .map(Fact::value)
                .orElse("");
        List<SkyPosition> positions = catalog.positions(header, configuration);
        List<SkyPosition> ranked = Arrays.stream(
                        StarCatalog.ranked(catalog.bands().brightness(catalog.band(filter, configuration))))
                .mapToObj(positions::get)
                .toList();
        Optional<Wcs> claimed = Wcs.of(header);
        return PlateSolver.solve(frame.grid(), frame.psf().fwhm(), frame.stars(), claimed, ranked)
                .map(solution -> new Astrometry(catalog, frame, solution))
                .orElseGet(() -> new Astrometry(header, failure(catalog, frame, claimed, positions)));
    }

    private static String failure(
            StarCatalog catalog, Inspection frame, Optional<Wcs> claimed, List<SkyPosition> positions) {
        Grid grid = frame.grid();
        String start =
                frame.name() + ": its " + frame.stars().size() + " stars match none of the " + catalog.size() + " in "
                        + catalog.name() + (claimed.isPresent() ? ", so its WCS is not checked" : ", so it has no WCS");
        double nearest = claimed.flatMap(wcs -> wcs.toSky(grid.width() / 2.0, grid.height() / 2.0))
                .map(centre -> positions.stream()
                        .mapToDouble(centre::arcsecondsTo)
                        .min()
                        .orElse(0))
                .orElse(0.0);
        if (claimed.isPresent() && nearest > claimed.get().pixelScale() * Math.hypot(grid.width(), grid.height()) / 2) {
            return String.format(
                    Locale.ROOT,
                    "%s. The nearest is %.2f degrees from its centre; get a catalogue of this field, with ra in degrees",
                    start,
                    nearest / 3600);
        }
        return start + "; check that the catalogue is of this field, and has eight or more of the frame's stars";
    }

    /**
     * A target's header with the WCS that its reference has. The target keeps its own if that agrees, or if the reference has none.
     *
     * @param transform from the target's pixels to the reference's
     */
    public static Header ofTarget(Header reference, Transform transform, Header target) {
        return Wcs.of(reference)
                .flatMap(wcs -> Plate.through(transform, wcs))
                .filter(plate -> Wcs.of(target)
                        .filter(own -> plate.distanceTo(own) < AGREEMENT)
                        .isEmpty())
                .map(plate -> plate.applyTo(target))
                .orElse(target);
    }

    /** The frame's own, but for the WCS. */
    public Header header() {
        return header;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** How many stars agree with the WCS. */
    public int stars() {
        return stars;
    }

    /** Their median distance from the catalogue's places, in arcseconds; NaN if there are none. */
    public double scatter() {
        return scatter;
    }

    /** What was done. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
