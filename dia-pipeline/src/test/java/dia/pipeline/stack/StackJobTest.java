package dia.pipeline.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Plane;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.Scenes;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackJobTest {
    private static final Grid GRID = new Grid(220, 200);
    private static final Grid INNER = new Grid(190, 170);
    private static final Sky SKY = Sky.of(GRID, 2).withMargin(15).withStars(90, 3000, 100_000);
    private static final Exposure CLEAR = Exposure.of(Psf.moffat(3.2, 4), 800);

    @TempDir
    Path folder;

    private final List<ImageLocation> frames = new ArrayList<>();

    private void save(String name, Sky sky, Exposure exposure, String filter) throws IOException {
        Frame frame = Scenes.frame(sky, exposure, frames.size());
        PairJob.of(Scenes.settings("{}"))
                .format()
                .write(
                        folder.resolve(name),
                        frame.header().with(Card.of("FILTER", filter, "")),
                        List.of(new Plane.Values("SCI", frame.pixels())));
        frames.add(ImageLocation.of(folder.resolve(name)));
    }

    private static List<String> names(Stack stack) {
        return stack.members().stream()
                .map(member -> member.location().file().getFileName().toString())
                .toList();
    }

    @Test
    void theStackIsTheAnchorsSkyWithLessNoiseAndWithoutAnAsteroid() throws IOException {
        save("a", SKY, CLEAR, "R");
        save("b", SKY.with(Source.star(100, 90, 900_000)), CLEAR.shifted(4.4, -3.2), "R");
        save("c", SKY, CLEAR.shifted(-6.3, 2.5).withTransparency(Surface.plane(0.75, 0.15, 0)), "R");
        save("d", SKY, CLEAR.rotated(180).withSky(Surface.plane(1100, 100, -60)), "R");

        Stack stack = StackJob.of(Scenes.settings("{}")).build(frames, Optional.of(frames.get(0)), Scenes.HERE);

        assertThat(names(stack)).containsExactlyInAnyOrder("a", "b", "c", "d");
        assertThat(stack.frame().header().number("NCOMBINE")).hasValue(4);
        Image truth = SKY.draw(CLEAR);
        Image pixels = stack.frame().pixels();
        Image variance = stack.frame().variance().orElseThrow();
        double[] pulls = pixels.with((x, y) -> (pixels.get(x, y) - truth.get(x, y)) / Math.sqrt(variance.get(x, y)))
                .crop(15, 15, INNER)
                .toDoubleArray();
        // Resampling smooths single pixels a little below the variance that holds for an aperture.
        assertThat(Scenes.rms(pulls)).isBetween(0.88, 1.02);
        assertThat(Math.abs(Robust.median(pulls))).isLessThan(0.1);
        assertThat(Robust.median(variance.toDoubleArray())).isCloseTo(409 / 3.3, within(12.0));
        Image left = pixels.with((x, y) -> pixels.get(x, y) - truth.get(x, y)).crop(85, 75, new Grid(31, 31));
        assertThat(Math.abs(Arrays.stream(left.toDoubleArray()).sum())).isLessThan(1500);
    }

    @Test
    void aStarThatOnlyTheSharperFrameShowsHasItsOtherShapeInItsVariance() throws IOException {
        Sky sky = SKY.with(Source.star(10, 100, 200_000), Source.star(110, 100, 200_000));
        save("sharp", sky, CLEAR, "R");
        save("wide", sky, Exposure.of(Psf.moffat(4, 4), 800).shifted(-25, 0), "R");

        Frame stack = StackJob.of(Scenes.settings("{}"))
                .build(frames, Optional.of(frames.get(0)), Scenes.HERE)
                .frame();

        double excess = stack.pixels().get(10, 100) - stack.pixels().get(110, 100);
        assertThat(Math.sqrt(stack.variance().orElseThrow().get(10, 100)) / excess)
                .isBetween(0.8, 1.6);
        assertThat(Math.sqrt(stack.variance().orElseThrow().get(110, 100))).isLessThan(70);
    }

    @Test
    void onlySharpDeepFramesOfOneFieldAndFilterAreChosen() throws IOException {
        save("stranger", Sky.of(GRID, 9).withStars(80, 3000, 100_000), Exposure.of(Psf.moffat(2.5, 4), 800), "R");
        save("blue", SKY, CLEAR, "B");
        save("blurred", SKY, Exposure.of(Psf.moffat(6, 4), 800), "R");
        save("clouded", SKY, CLEAR.withTransparency(Surface.plane(0.15, 0, 0)), "R");
        save("good", SKY, CLEAR.shifted(1.2, 2.2), "R");
        save("fair", SKY, Exposure.of(Psf.moffat(3.7, 4), 800), "R");
        frames.add(ImageLocation.of(Files.writeString(folder.resolve("notes"), "cloudy after midnight")));

        Stack stack = StackJob.of(Scenes.settings("{}")).build(frames, Optional.empty(), Scenes.HERE);

        assertThat(names(stack)).containsExactly("good", "fair");
        assertThat(stack.anchor()).isEqualTo(frames.get(4));
        assertThat(String.join("\n", stack.warnings())).contains("stranger", "its filter is B", "notes");
    }
}
