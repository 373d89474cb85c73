package dia.pipeline.align;

import dia.pipeline.align.Growth.Grown;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the transform between two star lists. Guesses are tried from the cheapest to the most general: a plain shift,
 * the world coordinates and a shift, then triangles from ever longer lists. Each is grown over the whole overlap, and
 * believed only if unrelated fields would hardly ever match as well, given how many guesses there were to make.
 */
final class StarMatcher {
    /** The expected number of matches as good between unrelated fields, above which a match is refused. */
    private static final double FALSE_ALARMS = 1e-5;
    /** The same, for a match that merely confirms two headers' claim to within a few FWHM. */
    private static final double FALSE_CONFIRMATIONS = 1e-3;

    private static final double LEAST_COMPLETENESS = 0.3;
    /** With this share of the bright stars matched, no other guess is tried. */
    private static final double CONVINCING = 0.7;

    private static final int[] DEPTHS = {12, 35, 100, 300, 900};

    private final Field reference;
    private final Field target;
    private final @Nullable Transform world;
    private @Nullable Pairing best;

    StarMatcher(Field reference, Field target, @Nullable Transform world) {
        this.reference = reference;
        this.target = target;
        this.world = world;
    }

    Optional<Pairing> match() {
        double pairs = (double) reference.brightest(ShiftVote.STARS).size()
                * target.brightest(ShiftVote.STARS).size();
        Transform unmoved = Transform.shift(target.grid(), 0, 0);
        boolean done = world != null && tries(ShiftVote.propose(reference, target, world), 2 * pairs, 1);
        done = done || tries(ShiftVote.propose(reference, target, unmoved), 2 * pairs, 1);
        // When the frames share only a corner, their brightest stars lie elsewhere.
        done = done || (world != null && tries(List.of(world), 2 * pairs, 1));
        if (!done && Math.min(reference.stars().size(), target.stars().size()) >= 3) {
            searchTriangles();
        }
        return Optional.ofNullable(best);
    }

    private void searchTriangles() {
        List<Triangles> references = new ArrayList<>();
        List<Triangles> targets = new ArrayList<>();
        for (int level = 0; level < DEPTHS.length; level++) {
            if (level == 0 || reference.stars().size() > DEPTHS[level - 1]) {
                references.add(new Triangles(reference, DEPTHS[level]));
            }
            if (level == 0 || target.stars().size() > DEPTHS[level - 1]) {
                targets.add(new Triangles(target, DEPTHS[level]));
            }
            for (int other = level; other >= 0; other--) {
                if (tries(references, level, targets, other)
                        || (other < level && tries(references, other, targets, level))) {
                    return;
                }
            }
        }
    }

    private boolean tries(List<Triangles> references, int referenceLevel, List<Triangles> targets, int targetLevel) {
        if (referenceLevel >= references.size() || targetLevel >= targets.size()) {
            return false;
        }
        Triangles from = references.get(referenceLevel);
        Triangles to = targets.get(targetLevel);
        double r = from.stars.size();
        double t = to.stars.size();
        // Any two stars of one list might be any two of the other, mirrored or not.
        return tries(TriangleSearch.propose(from, to, target.grid()), r * (r - 1) * t * (t - 1), 2);
    }

    /** Says whether one of the guesses is convincing. Each used up so many stars, and is one of so many possible. */
    private boolean tries(List<Transform> guesses, double possible, int used) {
        for (Transform guess : guesses) {
            Pairing pairing = new Pairing(reference, target, guess);
            // Growing costs far more than pairing, and is for guesses that might be true.
            boolean hopeful = pairing.possible() < 30 || pairing.logChance(used) < -4;
            if (pairing.matches.isEmpty() || !hopeful) {
                continue;
            }
            Grown grown = new Growth(reference, target, world).from(pairing);
            pairing = grown.pairing();
            boolean unlikely =
                    pairing.logChance(Math.max(used, grown.parameters() / 2)) < Math.log(FALSE_ALARMS / possible);
            boolean believed = (unlikely || confirmsClaim(grown)) && pairing.completeness() >= LEAST_COMPLETENESS;
            if (believed && (best == null || pairing.matches.size() > best.matches.size())) {
                best = pairing;
                if (pairing.completeness() >= CONVINCING && pairing.misalignedShare() == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * One or two stars cannot prove a match, but they can confirm world coordinates that put them so close. Without those,
     * frames of one size may be cut-outs on one grid.
     */
    private boolean confirmsClaim(Grown grown) {
        Pairing pairing = grown.pairing();
        if ((world == null && !reference.grid().equals(target.grid()))
                || pairing.matches.isEmpty()
                || pairing.possible() > 10) {
            return false;
        }
        Transform claim = world == null ? Transform.shift(target.grid(), 0, 0) : world;
        double farthest = 0;
        for (Match match : pairing.matches) {
            PixelPosition claimed =
                    claim.toReference(match.target().x(), match.target().y());
            farthest = Math.max(
                    farthest,
                    Math.hypot(
                            claimed.x() - match.reference().x(),
                            claimed.y() - match.reference().y()));
        }
        double pairs = (double) reference.stars().size() * target.stars().size();
        double near = Math.PI
                * Math.pow(farthest + 0.1 * reference.fwhm(), 2)
                * pairs
                / reference.grid().pixels();
        return farthest < 5 * reference.fwhm()
                && Math.log(near) + pairing.logChance(grown.parameters() / 2) < Math.log(FALSE_CONFIRMATIONS);
    }
}
