package dia.pipeline.align;

import dia.pipeline.inspect.Star;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries a guess, which holds near the stars that it came from, over the whole overlap. */
final class Growth {
    private static final int ROUNDS = 15;
    /** The stars that a patient growth starts from. */
    private static final int SEED = 10;

    /** The stars that a fitted transform pairs, and its number of free parameters. */
    record Grown(Pairing pairing, int parameters) {}

    private final Field reference;
    private final Field target;
    private final @Nullable Transform world;

    Growth(Field reference, Field target, @Nullable Transform world) {
        this.reference = reference;
        this.target = target;
        this.world = world;
    }

    Grown from(Pairing start) {
        Grown quick = settle(start);
        if (quick.pairing().misalignedShare() == 0 || start.matches.size() < SEED) {
            return quick;
        }
        Grown patient = settle(spread(start));
        double gain = quick.pairing().misalignedShare() - patient.pairing().misalignedShare();
        return gain >= 0
                        && patient.pairing().matches.size()
                                > quick.pairing().matches.size()
                ? patient
                : quick;
    }

    /** Fits every pair, and pairs again, until no more stars are gained. */
    private Grown settle(Pairing start) {
        Grown grown = new Grown(start, 2);
        for (int round = 0; round < ROUNDS && !grown.pairing().matches.isEmpty(); round++) {
            Pairing last = grown.pairing();
            TransformFit.Result fit = new TransformFit(reference, target, last).best(world);
            grown = new Grown(new Pairing(reference, target, fit.transform()), fit.parameters());
            boolean settled = grown.pairing().medianDistance() > 0.7 * last.medianDistance() || round > 0;
            if (settled && grown.pairing().matches.size() <= 1.005 * last.matches.size()) {
                break;
            }
        }
        return grown;
    }

    /**
     * Under a strong distortion, chance pairs far from the guess hold a fit in the wrong place. So only the pairs within
     * a widening circle are fitted, starting where they lie thickest.
     */
    private Pairing spread(Pairing start) {
        double diagonal = Math.hypot(target.grid().width(), target.grid().height());
        double radius = Math.sqrt(SEED * start.overlap.share() * target.grid().pixels() / (Math.PI * start.possible()));
        Star centre = start.matches.get(0).target();
        int most = 0;
        for (Match match : start.matches) {
            int count = within(start, match.target(), 1.5 * radius).size();
            centre = count > most ? match.target() : centre;
            most = Math.max(most, count);
        }
        Pairing pairing = start;
        for (; radius < diagonal; radius *= 1.2) {
            List<Match> near = within(pairing, centre, radius);
            if (near.size() >= 4) {
                pairing = new Pairing(reference, target, new TransformFit(reference, target, pairing, near).local());
            }
        }
        return pairing;
    }

    private static List<Match> within(Pairing pairing, Star centre, double radius) {
        List<Match> near = new ArrayList<>();
        for (Match match : pairing.matches) {
            double dx = match.target().x() - centre.x();
            double dy = match.target().y() - centre.y();
            if (dx * dx + dy * dy < radius * radius) {
                near.add(match);
            }
        }
        return near;
    }
}
