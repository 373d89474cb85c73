package dia.pipeline.photometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlendsTest {
    private static final PixelPosition VARIABLE = new PixelPosition(110.2, 100.4);

    @ParameterizedTest(name = "{0} pixels apart")
    @ValueSource(doubles = {2.4, 3.3})
    void aConstantStarTakesNothingOfItsNeighboursChange(double apart) {
        PixelPosition neighbour = new PixelPosition(VARIABLE.x() + 0.8 * apart, VARIABLE.y() + 0.6 * apart);
        Sky sky = Sky.of(new Grid(220, 200), 3)
                .withStars(40, 5e3, 2e5)
                .with(
                        Source.variable(VARIABLE.x(), VARIABLE.y(), time -> 1e5 + 8e4 * time),
                        Source.star(neighbour.x(), neighbour.y(), 3e4));
        MatchedPair pair = Scenes.pair(
                Scenes.frame(sky, Exposure.of(Psf.moffat(3, 4), 300), 1),
                Scenes.frame(sky, Exposure.of(Psf.moffat(3.6, 4), 300).at(1), 2));
        ReferenceField field = ReferenceField.of(pair.reference(), 0, Scenes.HERE);
        DifferencePhotometry photometry =
                ScoreImage.of(pair, field, Scenes.HERE).photometry();
        // The third position is the first again, as a star list has it: towards the neighbour.
        List<PixelPosition> positions =
                List.of(VARIABLE, neighbour, new PixelPosition(VARIABLE.x() + 0.4, VARIABLE.y() + 0.3));

        List<Measurement> changes = photometry.measureFromReference(new PsfPhotometry(), positions, Scenes.HERE);
        List<Flux> fluxes = field.measure(new PsfPhotometry(), positions, Scenes.HERE);

        Measurement alone = Scenes.measure(photometry, neighbour);
        assertThat(alone.flux()).isGreaterThan(0.2 * 8e4);
        assertThat(changes.get(0).flux()).isCloseTo(8e4, within(2000.0));
        assertThat(changes.get(1).flux()).isCloseTo(0, within(1600.0));
        assertThat(changes.get(1).flags()).isEqualTo(Flags.NONE);
        assertThat(changes.get(1).noise()).isGreaterThan(alone.noise());
        assertThat(fluxes.get(0).value()).isCloseTo(1e5, within(4000.0));
        assertThat(fluxes.get(1).value()).isCloseTo(3e4, within(2500.0));
    }
}
