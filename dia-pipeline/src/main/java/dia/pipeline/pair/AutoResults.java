package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.Image;
import dia.core.Difference;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.arrangement.PairFit;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.measuring.PairSearch;
import dia.pipeline.photometry.Decorrelation;
import dia.pipeline.verdict.Verdict;
import java.util.List;

/** Gathers what the default run's stages gave into a {@link PairResult}. */
final class AutoResults {
    private final Wiring wiring;
    private final NoiseChoice noise;
    private final Measuring measuring;

    @Inject
    AutoResults(Wiring wiring, NoiseChoice noise, Measuring measuring) {
        this.measuring = measuring;
        this.wiring = wiring;
        this.noise = noise;
    }

    /** @param designed what the design chose, in words */
    PairResult.Builder of(
            Configuration planned,
            FitStep.Fitted fitted,
            Matched matched,
            Verdict verdict,
            List<String> designed,
            Execution execution) {
        Arrangement frames = fitted.frames();
        PairFit fit = fitted.fit();
        Inspection target = matched.target();
        boolean mapped = fit.skyCell() > 0 && !planned.section(Keys.PREPARE).isGiven(Keys.SKY_CELL);
        Configuration record = mapped ? planned.with(Keys.PREPARE, Keys.SKY_CELL, fit.skyCell()) : planned;
        Image image = matched.image();
        PairResult.Builder result = new PairResult.Builder(
                        record,
                        matched.reference().frame(),
                        target.frame(),
                        fit.solved().solution(),
                        image,
                        matched.variance(),
                        matched.mask())
                .matched(matched)
                .plane(
                        ExtraPlane.PSF,
                        () -> measuring
                                .field(matched.reference(), execution.silent())
                                .psfImage(planned.section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_SAMPLING)))
                .photometricScale(matched.scaleAt((image.width() - 1) / 2.0, (image.height() - 1) / 2.0))
                .choices(AutoRecord.choices(matched.reference(), target))
                .choices(List.of(
                        "an alignment in which " + frames.alignment().summary(),
                        frames.direction().reason()))
                .choices(designed)
                .choices(
                        mapped
                                ? List.of("to take off a map of the sky in cells of " + fit.skyCell()
                                        + " pixels, as it is patchy; any change that is wider goes with it")
                                : List.of())
                .warnings(matched.reference().warnings())
                .warnings(target.warnings())
                .warnings(noise.warnings(target.name(), !noise.usesModel(target)))
                .warnings(frames.alignment().warnings())
                .warnings(verdict.warnings())
                .verdict(verdict)
                .crossCheck(fit.pair(), fitted.basis(), wiring, () -> frames.noise(fitted.modelError()), execution)
                .section("frames", AutoRecord.frames(matched))
                .section("quality", AutoRecord.quality(matched, verdict));
        addPlanes(result, matched, fit.solved().difference(), execution.silent());
        fit.solved().patches().ifPresent(maps -> result.section(SolutionFile.SKY_MAPS, SolutionFile.maps(maps)));
        fit.fit().ifPresent(figures -> result.fit(figures, execution));
        result.warnings(fitted.warnings());
        return result;
    }

    private void addPlanes(PairResult.Builder result, Matched matched, Difference left, Execution execution) {
        PairSearch search = new PairSearch(matched, measuring);
        Image image = matched.image();
        result.search(search)
                .plane(ExtraPlane.MODEL, () -> matched.model(left))
                .plane(
                        ExtraPlane.NORMALISED,
                        () -> image.with((x, y) ->
                                image.get(x, y) / Math.sqrt(matched.variance().get(x, y))))
                .plane(ExtraPlane.SCALE, () -> Image.floats(image.grid(), matched::scaleAt))
                .plane(ExtraPlane.BACKGROUND, () -> Image.floats(image.grid(), matched::backgroundAt))
                .plane(ExtraPlane.DECORRELATED, () -> Decorrelation.of(matched, execution))
                .plane(ExtraPlane.SCORE, () -> search.scored(execution).score());
    }
}
