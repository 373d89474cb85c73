package dia.pipeline.pair;

import dia.api.plugin.ValueType;
import dia.core.wiring.json.Json;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.verdict.Verdict;
import java.util.List;
import java.util.Locale;

/** What the auto preset measured, for the summary and the solution file. */
final class AutoRecord {
    private AutoRecord() {}

    static List<String> choices(Inspection reference, Inspection target) {
        return List.of(detector("reference", reference), detector("target", target));
    }

    private static String detector(String role, Inspection frame) {
        String source =
                switch (frame.noise().gainSource()) {
                    case GIVEN -> "as given";
                    case HEADER -> "from the header";
                    case SKY -> "from the sky's noise";
                    case STARS -> "from the noise on stars";
                    case VARIANCE_PLANE -> "from its variance";
                    case ASSUMED -> "a guess";
                };
        return String.format(
                Locale.ROOT,
                "for the %s a sky of %.5g +- %.3g, a gain of %.3g (%s) and %s",
                role,
                frame.skyLevel(),
                frame.noise().skySigma(),
                frame.noise().gain(),
                source,
                frame.saturation().isPresent()
                        ? String.format(
                                Locale.ROOT,
                                "saturation at %.5g",
                                frame.saturation().getAsDouble())
                        : "no saturation");
    }

    static Json frames(Matched matched) {
        return Json.object().with("reference", frame(matched.reference())).with("target", frame(matched.target()));
    }

    private static Json frame(Inspection frame) {
        return Json.object()
                .with("sky", frame.skyLevel())
                .with("skySigma", frame.noise().skySigma())
                .with("gain", frame.noise().gain())
                .with("fwhm", frame.psf().fwhm())
                .with("elongation", frame.psf().elongation())
                .with("sources", frame.stars().size())
                .with("saturatedStars", frame.saturatedStars())
                .with("cosmicRayPixels", frame.cosmicRayPixels());
    }

    static Json quality(Matched matched, Verdict verdict) {
        return Json.object()
                .with("grade", ValueType.nameOf(verdict.grade()))
                .with("stars", verdict.stars())
                .with("starResidual", verdict.residual())
                .with("starChiSquared", verdict.chiSquared())
                .with("scaleOverApertures", verdict.apertureRatio())
                .with("scatter", matched.scatter())
                .with("varianceFactor", matched.varianceFactor());
    }
}
