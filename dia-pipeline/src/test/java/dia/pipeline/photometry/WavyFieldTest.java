package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A field whose seeing and cloud go up and down twice across it. */
class WavyFieldTest {
    private static final Grid GRID = new Grid(640, 640);
    private static final double NEW_FLUX = 40_000;
    private static final List<Source> NEW = IntStream.range(0, 25)
            .mapToObj(k -> Source.appearing(70.3 + k % 5 * 124.4, 68.2 + Math.floorDiv(k, 5) * 125.7, NEW_FLUX, 1))
            .toList();
    private static final Sky SKY =
            Sky.of(GRID, 4).withStars(1000, 5000, 100_000).with(NEW.toArray(Source[]::new));

    private static List<Measurement> measure(DifferencePhotometry photometry, List<Source> sources) {
        return photometry
                .measureFromReference(
                        new PsfPhotometry(),
                        sources.stream()
                                .map(one -> new PixelPosition(one.x(), one.y()))
                                .toList(),
                        Scenes.HERE)
                .stream()
                .map(Measurement::inReferenceUnits)
                .toList();
    }

    @Test
    void fluxesAndTheirErrorsAreRightEverywhereAndOnceStored() throws IOException {
        Psf seeing = Psf.moffat(4, 4.5).varying((eta, xi) -> 1 + 0.15 * Math.sin(13 * eta + 1) * Math.cos(11 * xi));
        Exposure later = Exposure.of(seeing, 1200)
                .withTransparency((eta, xi) -> 0.75 + 0.1 * Math.sin(10 * eta) * Math.cos(12 * xi + 2))
                .at(1);
        MatchedPair pair =
                Scenes.pair(Scenes.frame(SKY, Exposure.of(Psf.moffat(2.7, 4.5), 100), 1), Scenes.frame(SKY, later, 2));
        ReferenceField field = ReferenceField.of(pair.reference(), 2, Scenes.HERE);
        DifferencePhotometry photometry =
                ScoreImage.of(pair, field, Scenes.HERE).photometry();

        List<Measurement> fresh = measure(photometry, NEW);
        List<Measurement> constant = measure(
                photometry,
                SKY.sources().stream().filter(star -> star.flux(0) > 30_000).toList());

        assertThat(Scenes.rms(fresh.stream()
                        .mapToDouble(row -> row.flux() / NEW_FLUX - 1)
                        .toArray()))
                .isLessThan(0.015);
        assertThat(Scenes.rms(fresh.stream()
                        .mapToDouble(row -> (row.flux() - NEW_FLUX) / row.error())
                        .toArray()))
                .isBetween(0.6, 1.5);
        assertThat(Scenes.rms(constant.stream()
                        .mapToDouble(row -> row.flux() / row.error())
                        .toArray()))
                .isBetween(0.75, 1.25);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        photometry.response().writeTo(new DataOutputStream(bytes));
        DifferenceResponse stored =
                DifferenceResponse.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        assertThat(measure(new DifferencePhotometry(photometry.frame(), stored, field), NEW))
                .isEqualTo(fresh);
    }
}
