package dia.pipeline.design;

import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.design.ModelSearch.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The sources that would lead the fit, and are kept out of it. The kernel bends to whatever changes within such a one's disc,
 * which takes that change out of the difference.
 *
 * @param changed stars that did
 * @param hosts galaxies, on which a change would be too small a share of the light to notice
 */
record InfluentialStars(List<Centre> changed, List<Centre> hosts) {
    /** An influential source has this share of all the signal. */
    private static final double LEADING = 0.1;

    private static final int MOST = 4;

    /** The others must have this signal-to-noise ratio together, to make a kernel by themselves. */
    private static final double ENOUGH = 50;

    private static final int LEAST_STARS_LEFT = 5;
    private static final double SIGMAS = 4;

    static InfluentialStars among(List<Prediction> stars, Model model, ModelSearch search, CommonStars common) {
        List<Prediction> kept = new ArrayList<>(stars);
        InfluentialStars influential = new InfluentialStars(new ArrayList<>(), new ArrayList<>());
        List<Prediction> strongest = stars.stream()
                .sorted(Comparator.comparingDouble(star -> -star.power()))
                .limit(MOST)
                .toList();
        for (Prediction star : strongest) {
            double all = kept.stream().mapToDouble(Prediction::power).sum();
            if (star.power() < LEADING * all || all - star.power() < ENOUGH * ENOUGH) {
                break;
            }
            Centre centre = star.patch().centre();
            List<Patch> patches = kept.stream().map(Prediction::patch).toList();
            if (common.isHost(centre)) {
                influential.hosts.add(centre);
                kept.remove(star);
            } else if (kept.size() > LEAST_STARS_LEFT && search.tension(model, patches, star.patch()) > SIGMAS) {
                influential.changed.add(centre);
                kept.remove(star);
            }
        }
        return influential;
    }
}
