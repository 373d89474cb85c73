package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link PhotometryStage} and its provider. */
public abstract class PhotometryContract extends StageContract<PhotometryStage> {
    protected PhotometryContract() {
        super(PhotometryStage.KIND);
    }

    private static List<Measurement> measure(PhotometryStage stage, List<PixelPosition> positions) {
        return stage.measure(Handed.difference().difference(), positions, Field.HERE);
    }

    @Override
    final Object outcome(PhotometryStage stage) {
        return measure(stage, List.of(Field.NEW_AT, new PixelPosition(50, 60)));
    }

    @Test
    final void measuresAllOfANewSourcesFlux() {
        Measurement found = measure(stage(), List.of(new PixelPosition(50, 60), Field.NEW_AT))
                .get(1);
        assertEquals(1, found.flux() / Field.SKY.flux(Field.NEW, Field.AFTER), 0.05, "the flux over the true one");
        assertEquals(Field.SCALE, found.scale(), 0.03, "the scale");
        assertEquals(Flags.NONE, found.flags());
    }

    @Test
    final void givesErrorsThatFluxesScatterBy() {
        List<PixelPosition> places = IntStream.range(0, 120)
                .mapToObj(k -> new PixelPosition(30 + 12.3 * (k % 12), 30 + 13.1 * Math.floorDiv(k, 12)))
                .filter(at -> Field.distance(at, Field.NEW_AT.x(), Field.NEW_AT.y()) > 20)
                .toList();
        double variance = measure(stage(), places).stream()
                .mapToDouble(one -> Math.pow(one.flux() / one.error(), 2))
                .average()
                .orElseThrow();
        assertEquals(1, Math.sqrt(variance), 0.35, "the scatter where nothing changed, in errors");
    }

    @Test
    final void flagsAPlaceWithoutPixels() {
        assertTrue(
                measure(stage(), List.of(new PixelPosition(0, 0)))
                        .get(0)
                        .flags()
                        .has(Flag.NO_DATA),
                "the corner of the difference has no values");
    }

    @Test
    final void takesAnEmptyList() {
        assertEquals(List.of(), measure(stage(), List.of()));
        assertEquals(List.of(), stage().measureReference(Handed.reference(), List.of(), Field.HERE));
    }

    @Test
    final void measuresTheReferencesStarsOnTheSameScale() {
        List<Source> stars = Field.SKY.sources().stream()
                .filter(star -> star.flux(0) > 20_000 && Math.abs(star.x() - 100) < 80 && Math.abs(star.y() - 90) < 70)
                .toList();
        List<Flux> fluxes = stage().measureReference(
                        Handed.reference(),
                        stars.stream()
                                .map(star -> new PixelPosition(star.x(), star.y()))
                                .toList(),
                        Field.HERE);
        double[] ratios = IntStream.range(0, stars.size())
                .mapToDouble(k -> fluxes.get(k).value() / stars.get(k).flux(0))
                .sorted()
                .toArray();
        assertEquals(1, ratios[ratios.length / 2], 0.05, "the median flux over the true one");
    }
}
