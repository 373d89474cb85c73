package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferencePhotometryTest {
    private static final Grid GRID = new Grid(340, 320);
    private static final double NEW_FLUX = 40_000;
    private static final List<Source> NEW = IntStream.range(0, 9)
            .mapToObj(k -> Source.appearing(80.3 + k % 3 * 90.4, 70.2 + k / 3 * 88.7, NEW_FLUX, 1))
            .toList();
    private static final Sky SKY =
            Sky.of(GRID, 4).withMargin(40).withStars(220, 3000, 100_000).with(NEW.toArray(Source[]::new));

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "the reference is convolved, 3.0, 4.2, 0",
        "the target is convolved, 4.4, 3.0, 0",
        "the reference is resampled, 3.0, 4.0, 12"
    })
    void fluxesAreUnbiasedAndTheirErrorsHonest(String name, double referenceFwhm, double targetFwhm, double turn)
            throws IOException {
        Exposure exposure = Exposure.of(Psf.moffat(targetFwhm, 4), 1200)
                .withTransparency(Surface.plane(0.7, 0.15, 0))
                .rotated(turn)
                .shifted(3.4, -2.6)
                .at(1);
        MatchedPair pair = Scenes.pair(
                Scenes.frame(SKY, Exposure.of(Psf.moffat(referenceFwhm, 4), 1000), 1), Scenes.frame(SKY, exposure, 2));
        ReferenceField field = ReferenceField.of(pair.reference(), 2, Scenes.HERE);

        ScoreImage scored = ScoreImage.of(pair, field, Scenes.HERE);

        DifferencePhotometry photometry = scored.photometry();
        assertThat(Robust.median(NEW.stream()
                        .mapToDouble(star -> Scenes.measure(photometry, at(star))
                                .inReferenceUnits()
                                .flux())
                        .toArray()))
                .isCloseTo(NEW_FLUX, within(0.015 * NEW_FLUX));
        assertThat(photometry.response().noiseFactor())
                .as("the prediction needs no help")
                .isLessThan(1.06);
        assertThat(pulls(photometry, emptySky())).isBetween(0.92, 1.08);
        assertThat(pulls(
                        photometry,
                        SKY.sources().stream()
                                .filter(star -> star.flux(0) > 0)
                                .map(DifferencePhotometryTest::at)
                                .toList()))
                .isBetween(0.8, 1.2);
        Source first = NEW.get(0);
        PixelPosition centre =
                photometry.centre(new PixelPosition(SKY.x(first, exposure) + 0.8, SKY.y(first, exposure) - 0.6));
        assertThat(Math.hypot(centre.x() - SKY.x(first, exposure), centre.y() - SKY.y(first, exposure)))
                .isLessThan(0.08);
        assertThat(Robust.sigma(scored.score().toDoubleArray())).isBetween(0.93, 1.07);
        assertThat(stored(pair, photometry, field).fitPsf(centre)).isEqualTo(photometry.fitPsf(centre));
        isWhite(Decorrelation.of(pair, Scenes.HERE), pair.image(), centre, exposure);
    }

    @Test
    void aFrameIsNoSurerForBeingPartOfItsReference() {
        Exposure exposure = Exposure.of(Psf.moffat(3.2, 4), 1000);
        Frame member = Scenes.frame(SKY, exposure, 1);
        Image other = Scenes.frame(SKY, exposure, 2).pixels();
        Frame mean = Frame.of(
                "mean", other.with((x, y) -> (other.get(x, y) + member.pixels().get(x, y)) / 2));
        double[] errors = Stream.of(member, Scenes.frame(SKY, exposure, 3))
                .map(frame -> Scenes.pair(mean, frame))
                .map(pair -> ScoreImage.of(pair, ReferenceField.of(pair.reference(), 0, Scenes.HERE), Scenes.HERE))
                .mapToDouble(scored -> Robust.median(emptySky().stream()
                        .mapToDouble(at -> scored.photometry().fitPsf(at).targetError())
                        .filter(Double::isFinite)
                        .toArray()))
                .toArray();

        assertThat(errors[0] / errors[1]).isCloseTo(1, within(0.07));
    }

    @Test
    void aFluxOnAShortTrailOrAPlateauIsFlaggedAndANewStarIsNot() {
        Sky sky = Sky.of(new Grid(260, 200), 3).withStars(40, 5e3, 1e5);
        Sky changed = sky.with(Source.star(130, 160, 3000))
                .with(IntStream.range(-15, 15)
                        .mapToObj(t -> Source.star(70 + 0.8 * t, 70 + 0.6 * t, 400))
                        .toArray(Source[]::new));
        Image target =
                Scenes.frame(changed, Exposure.of(Psf.moffat(3.5, 4), 1500), 2).pixels();
        MatchedPair pair = Scenes.pair(
                Scenes.frame(sky, Exposure.of(Psf.moffat(2.8, 4), 300), 1),
                Scenes.frame(target.with((x, y) ->
                        target.get(x, y) + 60 / (1 + Math.pow(Math.hypot(x - 190, y - 70) / 18, 8)))));
        DifferencePhotometry photometry = ScoreImage.of(
                        pair, ReferenceField.of(pair.reference(), 0, Scenes.HERE), Scenes.HERE)
                .photometry();

        assertThat(photometry.fitPsf(new PixelPosition(70, 70)).flags().has(Flag.STREAK))
                .isTrue();
        assertThat(photometry.fitPsf(new PixelPosition(190, 70)).flags().has(Flag.STREAK))
                .isTrue();
        assertThat(photometry.fitPsf(new PixelPosition(130, 160)).flags()).isEqualTo(Flags.NONE);
    }

    private static PixelPosition at(Source source) {
        return new PixelPosition(source.x(), source.y());
    }

    private static List<PixelPosition> emptySky() {
        List<PixelPosition> lattice = new ArrayList<>();
        for (double y = 25; y < GRID.height() - 25; y += 9.3) {
            for (double x = 25; x < GRID.width() - 25; x += 9.3) {
                lattice.add(new PixelPosition(x, y));
            }
        }
        return lattice;
    }

    private static double pulls(DifferencePhotometry photometry, List<PixelPosition> positions) {
        return Scenes.rms(positions.stream()
                .filter(at -> NEW.stream().allMatch(star -> Math.hypot(star.x() - at.x(), star.y() - at.y()) > 14))
                .map(at -> Scenes.measure(photometry, at))
                .mapToDouble(measured -> measured.flux() / measured.error())
                .toArray());
    }

    private static DifferencePhotometry stored(MatchedPair pair, DifferencePhotometry photometry, ReferenceField field)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        photometry.response().writeTo(new DataOutputStream(bytes));
        return new DifferencePhotometry(
                Frame.of("d", pair.image()).withVariance(pair.variance()).withMask(pair.mask()),
                DifferenceResponse.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))),
                field);
    }

    private static void isWhite(Image whitened, Image difference, PixelPosition source, Exposure exposure) {
        assertThat(neighbourCorrelation(withoutNewStars(difference, exposure))).isGreaterThan(0.018);
        assertThat(Math.abs(neighbourCorrelation(withoutNewStars(whitened, exposure))))
                .isLessThan(0.012);
        assertThat(aperture(whitened, source) / aperture(difference, source)).isCloseTo(1, within(0.03));
    }

    private static Image withoutNewStars(Image image, Exposure exposure) {
        List<Box> boxes = NEW.stream()
                .map(star -> Box.around(SKY.x(star, exposure), SKY.y(star, exposure), 14))
                .toList();
        return image.with((x, y) ->
                boxes.stream().anyMatch(box -> Math.max(Math.abs(x - box.x()), Math.abs(y - box.y())) <= box.radius())
                        ? Double.NaN
                        : image.get(x, y));
    }

    /** Over the pixels within four standard deviations. */
    private static double neighbourCorrelation(Image image) {
        double[] pixels = image.toDoubleArray();
        double limit = 4 * Robust.sigma(pixels);
        double products = 0;
        double squares = 0;
        for (int i = 1; i < pixels.length; i++) {
            if (Math.abs(pixels[i]) < limit && Math.abs(pixels[i - 1]) < limit) {
                products += pixels[i] * pixels[i - 1];
                squares += pixels[i] * pixels[i];
            }
        }
        return products / squares;
    }

    private static double aperture(Image image, PixelPosition centre) {
        return Arrays.stream(Box.around(centre.x(), centre.y(), 10).read(image)).sum();
    }
}
