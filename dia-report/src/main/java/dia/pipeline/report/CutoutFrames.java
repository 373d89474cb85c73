package dia.pipeline.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the frame that each source's cut-outs come from. Each frame costs reading two images, so one that is chosen
 * already serves if it shows most of the source's greatest change. For one thread.
 */
final class CutoutFrames {
    private static final double ENOUGH = 0.7;
    private static final double VISIBLE_SIGMAS = 5;

    /** Beyond so many frames, only a source that none of them shows adds one. */
    private static final int USUAL_MOST = 12;

    private static final int MOST = 100;

    private final List<Integer> chosen = new ArrayList<>();

    /** @param first a frame that is read in any case */
    CutoutFrames(int first) {
        chosen.add(first);
    }

    int choose(Curve curve) {
        int best = -1;
        for (int frame : curve.usable()) {
            best = best < 0 || change(curve, frame) > change(curve, best) ? frame : best;
        }
        int known = chosen.get(0);
        for (int frame : chosen) {
            known = change(curve, frame) > change(curve, known) ? frame : known;
        }
        if (best < 0 || chosen.size() == MOST) {
            return known;
        }
        double needed = change(curve, best) < VISIBLE_SIGMAS
                ? 0
                : ENOUGH * (chosen.size() < USUAL_MOST ? change(curve, best) : VISIBLE_SIGMAS);
        if (change(curve, known) >= needed) {
            return known;
        }
        chosen.add(best);
        return best;
    }

    /** In standard deviations; negative for a frame that should not be shown. */
    private static double change(Curve curve, int frame) {
        return curve.isUsable(frame)
                ? Math.abs(curve.at(frame).difference().flux())
                        / curve.at(frame).difference().error()
                : -1;
    }

    List<Integer> chosen() {
        return chosen;
    }
}
