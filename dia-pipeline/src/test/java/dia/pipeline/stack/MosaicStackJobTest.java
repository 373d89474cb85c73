package dia.pipeline.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.io.fits.FitsFormat;
import dia.pipeline.configuration.Keys;
import dia.pipeline.mosaic.Camera;
import dia.pipeline.mosaic.Camera.Shot;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MosaicStackJobTest {
    @TempDir
    Path folder;

    private final Camera camera = new Camera(3);

    /** The second chip's header has a wrong gain, and the third chip is dead. */
    private ImageLocation expose(int number, double dither, double fwhm) {
        return Camera.write(
                folder.resolve(number + ".fits"),
                List.of(
                        camera.frame(Shot.at("W", 10 + dither, 40, fwhm, 2), Camera.CHIP, number),
                        camera.frame(Shot.at("E", 245 + dither, 40, fwhm, 2.6).stating(2.3, 0), Camera.CHIP, number),
                        Frame.of("DEAD", Image.floats(Camera.CHIP, (x, y) -> 0)).withHeader(Camera.world(10, 900))));
    }

    @Test
    void chipsAreStackedOnOneFluxScaleThatAReferenceKeeps() {
        List<ImageLocation> frames = List.of(
                expose(1, 4.5, 3.3),
                expose(2, 0, 3),
                expose(3, 100.3, 3.2),
                ImageLocation.of(folder.resolve("absent.fits")));
        Path output = folder.resolve("stack.fits");
        MosaicStack stack = MosaicStackJob.of(Keys.fromJson("{}"))
                .write(frames, Optional.of(frames.get(1)), output, Destination.of(false), Execution.sequential());

        assertThat(stack.warnings()).singleElement().asString().contains("absent.fits");
        assertThat(stack.chips()).extracting(chip -> chip.failure().isPresent()).containsExactly(false, false, true);
        assertThat(stack.chips().get(1).members()).hasSizeGreaterThanOrEqualTo(2);
        assertThat(stack.chips().get(1).factor()).isCloseTo(1.3, within(0.01));
        Image east = new FitsFormat().readImage(ImageLocation.of(output, "REFERENCE,2"));
        Image inWestUnits =
                camera.frame(Shot.at("E", 245, 40, 3, 2), Camera.CHIP, 9).pixels();
        assertThat(Arrays.stream(east.toDoubleArray())
                        .filter(Double::isFinite)
                        .average()
                        .orElseThrow())
                .isCloseTo(Arrays.stream(inWestUnits.toDoubleArray()).average().orElseThrow(), withinPercentage(1.5));
        PairJob job = PairJob.fromJson("{}");
        MosaicReference reference = new MosaicReference(
                ImageLocation.of(output),
                new ChipReader(job.format(), job.configuration(), new ProjectPaths("")),
                job::inspectReference);
        assertThat(reference.chips()).extracting(Chip::name).containsExactly("W", "E");
        assertThat(reference.scaleOf(reference.chips().get(1))).isEqualTo(1);
    }

    @Test
    void theSharpestExposureIsTheAnchor() {
        List<ImageLocation> frames = List.of(expose(1, 4.5, 5), expose(2, 0, 3));
        assertThat(MosaicStackJob.of(Keys.fromJson("{}"))
                        .write(
                                frames,
                                Optional.empty(),
                                folder.resolve("stack.fits"),
                                Destination.of(false),
                                Execution.sequential())
                        .anchor())
                .isEqualTo(frames.get(1));
    }
}
