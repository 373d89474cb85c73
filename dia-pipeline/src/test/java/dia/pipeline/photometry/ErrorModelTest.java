package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.core.wiring.Wiring;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorModelTest {
    private static final Grid GRID = new Grid(300, 300);

    /** 49 lone stars, each scattered in flux by a share and in place by some pixels. */
    private static Sky lattice(DoubleUnaryOperator shareAtColumn, double jitter) {
        Random random = new Random(5);
        return Sky.of(GRID, 1)
                .with(IntStream.range(0, 49)
                        .mapToObj(k -> Source.star(
                                36.3 * (1 + k % 7) + jitter * random.nextGaussian(),
                                36.6 * (1 + Math.floorDiv(k, 7)) + jitter * random.nextGaussian(),
                                3e5 * (1 + shareAtColumn.applyAsDouble(k % 7) * random.nextGaussian())))
                        .toArray(Source[]::new));
    }

    private static final Sky STILL = lattice(column -> 0, 0);

    private static DifferencePhotometry photometry(Frame reference, Frame target) {
        MatchedPair pair = Scenes.pair(reference, target);
        return ScoreImage.of(pair, ReferenceField.of(pair.reference(), 0, Scenes.HERE), Scenes.HERE)
                .photometry();
    }

    private static Frame frame(Sky sky, double fwhm, long seed) {
        return Scenes.frame(sky, Exposure.of(Psf.moffat(fwhm, 3), 400), seed);
    }

    private static List<Measurement> stars(DifferencePhotometry photometry, PhotometryStage stage) {
        return photometry.measureFromReference(
                stage,
                STILL.sources().stream()
                        .map(star -> new PixelPosition(star.x(), star.y()))
                        .toList(),
                Scenes.HERE);
    }

    private static double rms(List<Measurement> rows, ToDoubleFunction<Measurement> figure) {
        return Scenes.rms(rows.stream().mapToDouble(figure).toArray());
    }

    @ParameterizedTest
    @CsvSource({"1.7, 0.03", "3.4, 0.1"})
    void brightStarsThatWanderScatterAsInTheBestApertureAndByTheirErrors(double fwhm, double jitter) {
        DifferencePhotometry photometry =
                photometry(frame(STILL, fwhm, 1), frame(lattice(column -> 0, jitter), 1.15 * fwhm, 2));

        List<Measurement> fitted = stars(photometry, new PsfPhotometry());

        double best = DoubleStream.of(1, 1.5, 2, 2.5, 3)
                .mapToObj(radius -> Wiring.of(Scenes.settings("{}"))
                        .part(
                                PhotometryStage.KIND,
                                Scenes.settings("{\"photometry\": {\"type\": \"aperture\", \"radius\": "
                                        + radius * photometry.fwhm() + "}}")))
                .mapToDouble(aperture -> rms(stars(photometry, aperture), Measurement::flux))
                .min()
                .orElseThrow();
        assertThat(rms(fitted, Measurement::flux)).isLessThan(1.08 * best);
        assertThat(rms(fitted, row -> row.flux() / row.error())).isBetween(0.75, 1.25);
    }

    @Test
    void coloursRaiseTheErrorsOfStarsWhereTheyScatterAndNotOfANewSource() {
        Sky coloured = lattice(column -> column < 3 ? 0.02 : 0.1, 0).with(Source.star(127, 165, 3e4));
        DifferencePhotometry photometry = photometry(frame(STILL, 3, 1), frame(coloured, 3.6, 2));

        List<Measurement> stars = stars(photometry, new PsfPhotometry());
        Measurement fresh = Scenes.measure(photometry, new PixelPosition(127, 165));

        assertThat(rms(stars, row -> row.flux() / row.error())).isBetween(0.7, 1.25);
        assertThat(stars.get(27).error()).isGreaterThan(1.5 * stars.get(21).error());
        assertThat(fresh.significance())
                .isGreaterThan(0.9 * fresh.signalToNoise())
                .isGreaterThan(120);
        assertThat(fresh.error()).isLessThan(0.01 * 3e4);
        assertThat(fresh.inReferenceUnits().error() * fresh.scale()).isGreaterThan(fresh.error());
    }

    @Test
    void theSkysScatterIsFollowedAcrossTheFrame() {
        Random random = new Random(1);
        float[] score = new float[600 * 400];
        for (int i = 0; i < score.length; i++) {
            score[i] = (float) (random.nextGaussian() * (i % 600 < 300 ? 1 : 2));
        }

        SkyScatter scatter = SkyScatter.of(score, 1, new Grid(600, 400), 3);

        assertThat(scatter.at(100, 200)).isCloseTo(1, within(0.1));
        assertThat(scatter.at(500, 200)).isCloseTo(2, within(0.2));
    }

    @Test
    void aNoisyReferencesNoiseIsInAChangeAndLargelyCancelsInATotal() {
        Sky sky = Sky.of(GRID, 2).withStars(20, 2e4, 2e5);
        DifferencePhotometry photometry = photometry(
                Scenes.frame(sky, Exposure.of(Psf.moffat(3.6, 4), 2000), 1),
                Scenes.frame(sky, Exposure.of(Psf.moffat(3.1, 4), 300), 2));
        List<PixelPosition> blank = IntStream.range(0, 289)
                .mapToObj(k -> new PixelPosition(30 + 15 * (k % 17), 30 + 15 * Math.floorDiv(k, 17)))
                .filter(at ->
                        sky.sources().stream().allMatch(star -> Math.hypot(star.x() - at.x(), star.y() - at.y()) > 14))
                .toList();

        List<Measurement> changes = photometry.measureFromReference(new PsfPhotometry(), blank, Scenes.HERE).stream()
                .map(Measurement::inReferenceUnits)
                .toList();
        List<Flux> fluxes = photometry.reference().measure(new PsfPhotometry(), blank, Scenes.HERE);

        assertThat(rms(changes, row -> row.flux() / row.error())).isBetween(0.85, 1.15);
        assertThat(Scenes.rms(IntStream.range(0, blank.size())
                        .mapToDouble(
                                k -> (fluxes.get(k).value() + changes.get(k).flux())
                                        / fluxes.get(k).errorWith(changes.get(k)))
                        .toArray()))
                .isBetween(0.8, 1.2);
    }
}
