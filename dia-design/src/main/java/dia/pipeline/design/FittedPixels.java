package dia.pipeline.design;

import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.model.Term;
import dia.core.selection.Stars;
import dia.core.selection.Stars.Centre;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.plan.Exclusions;
import dia.pipeline.plan.FitPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stars and the sky that the final fit is given. */
final class FittedPixels {
    private static final double MOST_SKY = 0.12;

    /** The sky has a third as many pixels as the stars, within these limits for each term of the background. */
    private static final int LEAST_SKY = 600;

    private static final int MOST_SKY_A_TERM = 2500;

    /** Wide, because a clipped core would leave the kernel to the noise; the selector keeps the gross outliers out. */
    private static final double CLIP = 8;

    /**
     * Each fitted pixel brings the convolved frame's noise, which pulls the kernel towards a smoother one. So the fit has
     * no more stars than its degree needs, or twice as many if that frame is this much the quieter.
     */
    private static final double QUIET = 0.25;

    /** A star with this share of the mean signal brings more bias than it is worth. */
    private static final double NEGLIGIBLE = 0.05;

    private static final double DOMINANT = 0.4;
    private static final int AROUND_A_HOST = 6;
    private static final int LEAST_STARS = 60;
    private static final int STARS_A_TERM = 14;

    private final Arrangement frames;
    private final CommonStars common;
    private final int disc;
    private final List<Centre> avoided;
    private final List<Centre> hosted;
    private final List<Centre> hosts;
    private final List<Patch> stars;
    private final List<Prediction> predictions;

    FittedPixels(
            Arrangement frames,
            CommonStars common,
            StarSample sample,
            List<Patch> patches,
            ModelSearch search,
            Outcome outcome) {
        this.frames = frames;
        this.common = common;
        disc = sample.disc();
        List<Centre> misfits = new ArrayList<>(OutlyingStars.among(outcome.predictions()));
        InfluentialStars influential = InfluentialStars.among(
                worthFitting(outcome, misfits, frames.noiseRatio()), outcome.model(), search, common);
        misfits.addAll(influential.changed());
        avoided = new ArrayList<>(sample.avoided());
        avoided.addAll(misfits);
        hosts = influential.hosts();
        hosted = Stream.concat(sample.hosted().stream(), hosts.stream()).toList();
        misfits.addAll(hosts);
        predictions = worthFitting(outcome, misfits, frames.noiseRatio());
        stars = outcome.predictions().isEmpty()
                ? patches
                : predictions.stream().map(Prediction::patch).toList();
    }

    /** A star that outweighs the others cannot be told from a change of transparency. */
    Optional<String> warning() {
        double all = predictions.stream().mapToDouble(Prediction::power).sum();
        return predictions.stream()
                .filter(star -> star.power() > DOMINANT * all)
                .findFirst()
                .map(star -> warning(star.patch().centre(), star.power() / all));
    }

    private String warning(Centre centre, double share) {
        String holds = String.format(
                Locale.ROOT,
                " at (%d, %d) holds %.0f%% of the fit's weight",
                centre.x() + 1,
                centre.y() + 1,
                100 * share);
        return common.isHost(centre)
                ? "the extended source" + holds + ", as the stars are too faint to make a kernel, so the difference and"
                        + " its fluxes lose about as much of any change on it"
                : "the star" + holds + ", so the difference loses about as much of a small change in or beside it; its"
                        + " own measured flux allows for that";
    }

    private static List<Prediction> worthFitting(Outcome outcome, List<Centre> misfits, double noiseRatio) {
        int shape = outcome.model().shape();
        int needed = Math.max(LEAST_STARS, STARS_A_TERM * Term.count(shape));
        List<Prediction> first = outcome.predictions().stream()
                .filter(star -> !misfits.contains(star.patch().centre()))
                .limit(noiseRatio < QUIET ? 2L * needed : needed)
                .toList();
        double mean = first.stream().mapToDouble(Prediction::power).average().orElse(0);
        // A kernel that varies needs its faint stars, which alone may hold it in a corner.
        return first.stream()
                .filter(star -> shape > 0 || star.power() >= NEGLIGIBLE * mean)
                .toList();
    }

    List<Patch> stars() {
        return stars;
    }

    String summary() {
        return "to fit " + stars.size() + " stars and some sky, leaving out " + avoided.size()
                + " sources that changed or fit badly"
                + (hosts.isEmpty() ? "" : ", and the middle of " + hosts.size() + " bright extended ones");
    }

    /** The plan, which has its degrees, with a selector of these pixels and a clip to suit it. */
    FitPlan selectedIn(FitPlan plan) {
        int terms = Term.count(plan.degrees().background());
        double wanted = stars.stream().mapToInt(Patch::pixels).sum() / 3.0;
        double pixels = Math.max(LEAST_SKY * terms, Math.min(wanted, MOST_SKY_A_TERM * terms));
        double sky = Math.min(MOST_SKY, pixels / frames.grid().pixels());
        List<Centre> fitted =
                Stream.concat(stars.stream().map(Patch::centre), outskirts()).toList();
        Stars selector = Stars.of(fitted, disc)
                .withSky(Math.ceil(1e6 * sky) / 1e6)
                .avoiding(Stream.concat(avoided.stream(), hosted.stream()).toList());
        return plan.withSelector(new PartChoice("stars", selector.options())).withClip(CLIP);
    }

    /** The sources that changed or fit badly, which no selector should bring into the fit. */
    Exclusions exclusions() {
        return new Exclusions(avoided, disc);
    }

    /** Discs around each host. They are too smooth to bend the kernel, and hold the scale, whose error the host magnifies. */
    private Stream<Centre> outskirts() {
        return hosts.stream()
                .flatMap(host -> IntStream.range(0, AROUND_A_HOST)
                        .mapToObj(k -> new Centre(
                                host.x() + (int) Math.round(disc * Math.cos(2 * Math.PI * k / AROUND_A_HOST)),
                                host.y() + (int) Math.round(disc * Math.sin(2 * Math.PI * k / AROUND_A_HOST)))));
    }
}
