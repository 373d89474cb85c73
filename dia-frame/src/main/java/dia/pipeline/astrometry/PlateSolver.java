package dia.pipeline.astrometry;

import dia.api.Grid;
import dia.core.run.Execution;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a frame among the stars of a catalogue, at any scale, turn and parity. The catalogue's stars, brightest first,
 * form quads as the frame's do. A pair of like quads is a guess, and a guess is believed only if it predicts other stars
 * better than any false guess of the whole search would. Not thread-safe.
 */
public final class PlateSolver {
    /** Fewer than one search in a million of an unrelated catalogue finds a match, */
    private static final double LOG_FALSE_MATCH = Math.log(1e-6 * 6 / (Math.PI * Math.PI));

    /** and one in a thousand confirms a header's false claim. */
    private static final double LOG_FALSE_CONFIRMATION = Math.log(1e-3);

    /** A guess is tried on this many of the catalogue's stars. */
    private static final int WITNESSES = 40;

    /** A system that is off by this share of the FWHM costs a forced flux 1.4%, and is left alone. */
    private static final double HARMLESS = 0.1;

    private final FrameStars frame;
    private final StarTree catalog;
    private long guesses;

    private PlateSolver(FrameStars frame, StarTree catalog) {
        this.frame = frame;
        this.catalog = catalog;
    }

    /**
     * Empty if the frame's stars are not the catalogue's.
     *
     * @param stars the frame's, brightest first
     * @param claimed the frame's own system, which stands if the stars agree with it
     * @param catalog brightest first
     */
    public static Optional<PlateSolution> solve(
            Grid grid, double fwhm, List<Star> stars, Optional<Wcs> claimed, List<SkyPosition> catalog) {
        FrameStars frame = new FrameStars(grid, fwhm, stars);
        if (frame.stars.isEmpty() || catalog.isEmpty()) {
            return Optional.empty();
        }
        PlateSolver solver = new PlateSolver(
                frame, new StarTree(catalog.stream().map(Direction::of).toList()));
        return claimed.isPresent()
                ? solver.check(claimed.get())
                : solver.search().map(fit -> solution(fit, true, Double.NaN));
    }

    private static PlateSolution solution(PlateFit fit, boolean needed, double staleBy) {
        return new PlateSolution(
                needed ? Optional.of(fit.plate()) : Optional.empty(),
                fit.agreeing().size(),
                fit.scatter(),
                fit.plate().cornerError(),
                staleBy);
    }

    private Optional<PlateSolution> check(Wcs claimed) {
        Guess guess = star -> claimed.toPixel(star.position());
        int[] witnesses = around(claimed, 1);
        Evidence evidence = Evidence.of(guess, catalog, witnesses, frame, 3 * WITNESSES, new int[0]);
        boolean near = evidence.logChance() < LOG_FALSE_CONFIRMATION;
        Optional<PlateSolution> seeded = near
                ? Spreading.from(evidence.ties(), frame, catalog).map(fit -> judge(fit, claimed))
                : Optional.empty();
        if (seeded.filter(solution -> solution.plate().isEmpty()).isPresent()) {
            return seeded;
        }
        // Only the search's far stronger proof may replace a system.
        return search().or(() -> shifted(claimed))
                .map(fit -> judge(fit, claimed))
                .or(() -> near ? confirmed(guess, evidence.ties()) : Optional.empty());
    }

    private PlateSolution judge(PlateFit fit, Wcs claimed) {
        double off = fit.plate().distanceTo(claimed, fit.agreeing());
        // A few stars cannot show a distortion, which the frame's own system may well have right.
        double own = 0;
        double fitted = 0;
        for (Tie tie : fit.ties()) {
            double miss = claimed.toSky(tie.x(), tie.y())
                    .map(sky -> Math.sqrt(Direction.of(sky).squaredDistance(tie.sky()))
                            / fit.plate().scale())
                    .orElse(Double.POSITIVE_INFINITY);
            own += Math.pow(miss / tie.error(), 2);
            fitted += Math.pow(fit.plate().miss(tie) / tie.error(), 2);
        }
        return solution(fit, off > Math.max(HARMLESS * frame.fwhm, fit.scatter()) && own > fitted, off);
    }

    /** Stars that are too few for a fit can still agree with a claim. */
    private Optional<PlateSolution> confirmed(Guess guess, List<Tie> ties) {
        double miss = Robust.median(ties.stream()
                .flatMap(tie ->
                        guess.place(tie.sky()).map(at -> Math.hypot(at.x() - tie.x(), at.y() - tie.y())).stream())
                .mapToDouble(Double::doubleValue)
                .toArray());
        return miss < frame.fwhm / 2
                ? Optional.of(new PlateSolution(Optional.empty(), ties.size(), miss, Double.NaN, miss))
                : Optional.empty();
    }

    /** The brightest stars within so many times the frame's radius of where a system puts it. */
    private int[] around(Wcs claimed, int radii) {
        double radius =
                Math.hypot(frame.grid.width(), frame.grid.height()) / 2 * Math.toRadians(claimed.pixelScale() / 3600);
        return claimed.toSky(frame.grid.width() / 2.0, frame.grid.height() / 2.0)
                .map(centre -> catalog.brightest(Direction.of(centre), radii * radius, radii * radii * WITNESSES))
                .orElse(new int[0]);
    }

    /** A stale system mostly has the right scale and turn. One star then makes a guess, which suits a frame with few. */
    private Optional<PlateFit> shifted(Wcs claimed) {
        guesses = 0;
        int[] witnesses = around(claimed, 2);
        Map<Direction, PixelPosition> places = new HashMap<>();
        for (int witness : witnesses) {
            claimed.toPixel(catalog.star(witness).position())
                    .ifPresent(place -> places.put(catalog.star(witness), place));
        }
        for (int witness : witnesses) {
            PixelPosition from = places.get(catalog.star(witness));
            for (int rank = 0; from != null && rank < Math.min(5, frame.stars.size()); rank++) {
                Star to = frame.stars.get(rank);
                Guess guess = star -> Optional.ofNullable(places.get(star))
                        .map(place -> new PixelPosition(place.x() - from.x() + to.x(), place.y() - from.y() + to.y()));
                Optional<PlateFit> fit = pursue(
                        List.of(new Tie(to.x(), to.y(), frame.error(to), catalog.star(witness))),
                        Evidence.of(guess, catalog, witnesses, frame, WITNESSES, new int[] {rank}));
                if (fit.isPresent()) {
                    return fit;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<PlateFit> search() {
        QuadIndex index = new QuadIndex(frame);
        Execution here = Execution.sequential();
        for (int rank = 3; rank < catalog.size(); rank++) {
            // A million unrelated stars take a minute, which an interrupt must end.
            here.checkCancelled();
            // Bright stars are few, so that more quads cost little, and they are all that a shallow catalogue has.
            int neighbours = rank < 1000 ? 9 : rank < 20_000 ? 7 : 5;
            int[] stars = catalog.nearest(catalog.star(rank), neighbours + 1, rank + 1);
            TangentPlane plane = TangentPlane.at(catalog.star(rank));
            double[] xi = new double[stars.length];
            double[] eta = new double[stars.length];
            for (int k = 0; k < stars.length; k++) {
                xi[k] = plane.xi(catalog.star(stars[k]));
                eta[k] = plane.eta(catalog.star(stars[k]));
            }
            int[] witnesses = {};
            for (Quad listed : Quad.around(stars, xi, eta)) {
                for (Quad seen : index.like(listed)) {
                    if (witnesses.length == 0) {
                        witnesses = catalog.nearest(catalog.star(rank), WITNESSES, 2 * rank + WITNESSES);
                    }
                    Optional<PlateFit> fit = pursue(listed, seen, witnesses);
                    if (fit.isPresent()) {
                        return fit;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<PlateFit> pursue(Quad listed, Quad seen, int[] witnesses) {
        List<Tie> corners = new ArrayList<>();
        for (int k = 0; k < seen.stars().length; k++) {
            Star star = frame.stars.get(seen.stars()[k]);
            corners.add(new Tie(star.x(), star.y(), frame.error(star), catalog.star(listed.stars()[k])));
        }
        int depth = 3 * seen.faintest() + WITNESSES / 2;
        return pursue(corners, Evidence.of(Guess.similarity(corners), catalog, witnesses, frame, depth, seen.stars()));
    }

    /** The n-th guess gets a share 6/(π n)² of the chance of a false match, and those shares add up to one. */
    private Optional<PlateFit> pursue(List<Tie> assumed, Evidence evidence) {
        guesses++;
        if (evidence.logChance() > LOG_FALSE_MATCH - 2 * Math.log((double) guesses)) {
            return Optional.empty();
        }
        List<Tie> seeds = new ArrayList<>(assumed);
        seeds.addAll(evidence.ties());
        return Spreading.from(seeds, frame, catalog);
    }
}
