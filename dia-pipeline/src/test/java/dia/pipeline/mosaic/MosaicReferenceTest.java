package dia.pipeline.mosaic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.montage.FocalPlane;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Camera.Shot;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MosaicReferenceTest {
    private static final Execution HERE = Execution.sequential();
    private static final Shot WEST = Shot.at("W", 20, 40, 3, 2);
    private static final Shot EAST = Shot.at("E", 260.4, 40.3, 3, 2.5);
    private static final Shot ACROSS = Shot.at("T", 120.7, 45.2, 4.2, 1.7);

    @TempDir
    Path folder;

    private final Camera camera = new Camera(1);
    private final PairJob job = PairJob.fromJson("{}");

    private MosaicReference open(ImageLocation file, PairJob by) {
        return new MosaicReference(
                file, new ChipReader(by.format(), by.configuration(), new ProjectPaths("")), by::inspectReference);
    }

    private MosaicReference reference(Shot... shots) {
        return open(camera.expose(folder.resolve("r.fits"), 1, shots), job);
    }

    private static Footprint at(double x, double y) {
        return Footprint.of(Camera.CHIP, Camera.world(x, y)).orElseThrow();
    }

    @Test
    void aTemplateIsCutAndNotResampled() {
        ImageLocation file = camera.template(folder.resolve("t.fits"), 3);
        MosaicReference template = open(file, job);
        Cutout cutout = template.cutout(List.of(at(150, 110)), HERE).orElseThrow();
        assertThat(cutout.window()).isEqualTo(new Window(50, 10, new Grid(420, 310)));
        assertThat(cutout.frame().pixels().get(7, 9))
                .isEqualTo(job.format().readImage(file).get(57, 19));
        PixelPosition onPlane =
                cutout.footprint().on(template.plane().footprint(), 7, 9).orElseThrow();
        assertThat(onPlane.x()).isCloseTo(57, within(1e-6));
        assertThat(onPlane.y()).isCloseTo(19, within(1e-6));
        assertThat(template.cutout(new Window(-5, 300, new Grid(50, 50)), HERE)
                        .orElseThrow()
                        .window())
                .isEqualTo(new Window(0, 300, new Grid(45, 20)));
        assertThat(template.cutout(List.of(at(5000, 0)), HERE)).isEmpty();
    }

    @Test
    void thePlaneOfAMosaicHoldsEveryChip() {
        FocalPlane plane = reference(WEST, EAST).plane();
        assertThat(plane.grid()).isEqualTo(new Grid(460, 200));
        PixelPosition corner = at(260.4, 40.3).on(plane.footprint(), 0, 0).orElseThrow();
        assertThat(corner.x()).isCloseTo(240.4, within(0.05));
        assertThat(corner.y()).isCloseTo(0.3, within(0.05));
    }

    @Test
    void gainsGiveTheScaleUnlessTheSkyShowsThatTheyWereTakenOut() {
        MosaicReference raw = reference(WEST, EAST.withSky(WEST.sky()));
        assertThat(raw.scaleOf(raw.chips().get(1))).isCloseTo(1.25, within(1e-9));
        MosaicReference flattened =
                reference(WEST, Shot.at("E", 260, 40, 3, 2).withSky(WEST.sky()).stating(2.5, 0));
        assertThat(flattened.scaleOf(flattened.chips().get(1))).isEqualTo(1);
    }

    @Test
    void starsAcrossAJoinPutEveryCutoutOnOneScale() {
        List<Chip> targets = Chip.of(camera.expose(folder.resolve("t.fits"), 2, ACROSS), job.format());
        MosaicReference tied = reference(WEST, EAST.stating(2.2, 0)).tiedBy(targets, job::inspectTarget, HERE);
        assertThat(tied.scaleOf(tied.chips().get(1))).isCloseTo(1.25, within(0.012));
        Frame east = tied.cutout(List.of(at(260.4, 40.3)), HERE).orElseThrow().frame();
        Frame inWestUnits = camera.frame(Shot.at("E", 260.4, 40.3, 3, 2), Camera.CHIP, 1);
        assertThat(east.pixels().get(100, 100) / inWestUnits.pixels().get(100, 100))
                .isCloseTo(1, within(0.012));
    }

    @ParameterizedTest
    @CsvSource({"3, 2.0, 0.6", "3, 2.5, 9", "3.7, 2.5, 0", "2.4, 2.2, -0.4"})
    void aJoinLeavesNothingInTheDifference(double fwhm, double statedGain, double wcsError) {
        MosaicReference reference =
                reference(WEST, Shot.at("E", 260.4, 40.3, fwhm, 2.5).stating(statedGain, wcsError));
        Inspection target = job.inspectTarget(camera.frame(ACROSS.stating(1.7, 15), Camera.CHIP, 2), HERE);
        Cutout cutout = reference.cutoutFor(target, at(135.7, 45.2), HERE).orElseThrow();
        PairResult result = job.subtract(job.inspectReference(cutout.frame(), HERE), target, HERE)
                .searched(HERE);
        assertThat(result.candidates().orElseThrow())
                .noneMatch(found -> found.flags().isEmpty());
        assertThat(result.matched().orElseThrow().reference().variance().get(5, 5))
                .as("the sky's variance, blurred or not")
                .isGreaterThan(250);
        assertThat(result.image().get(130, 100)).as("the gap").isNaN();
        assertThat(scatter(result, target, 20, 100)).isBetween(0.85, 1.3);
        assertThat(scatter(result, target, 155, 210)).isBetween(0.85, 1.3);
    }

    /** On the stars, and against the target's own noise, so that no allowance in the variance hides a residual. */
    private static double scatter(PairResult result, Inspection target, int from, int to) {
        return Math.sqrt(IntStream.range(0, Camera.CHIP.pixels())
                .mapToDouble(i -> {
                    int x = i % Camera.CHIP.width();
                    int y = i / Camera.CHIP.width();
                    boolean star = x >= from && x < to && target.repaired().get(x, y) > 1.3 * target.skyLevel();
                    return star
                            ? Math.pow(result.image().get(x, y), 2)
                                    / target.variance().get(x, y)
                            : Double.NaN;
                })
                .filter(Double::isFinite)
                .average()
                .orElseThrow());
    }

    @Test
    void aChipWhoseStarsAreOthersIsLeftOut() {
        Frame stranger = new Camera(7).frame(EAST, Camera.CHIP, 1);
        MosaicReference reference = open(
                Camera.write(folder.resolve("r.fits"), List.of(camera.frame(WEST, Camera.CHIP, 1), stranger)), job);
        Cutout cutout = reference
                .cutoutFor(job.inspectTarget(camera.frame(ACROSS, Camera.CHIP, 2), HERE), at(120.7, 45.2), HERE)
                .orElseThrow();
        assertThat(cutout.chips()).extracting(Chip::name).containsExactly("W");
        assertThat(cutout.frame().notes()).anyMatch(note -> note.contains("r.fits[E] was left out"));
    }

    @Test
    void eachChipTakesItsOwnImageOfAMaskFile() {
        List<Frame> masks = List.of(
                Frame.of("E", Image.floats(Camera.CHIP, (x, y) -> x == 30 ? 1 : 0)),
                Frame.of("W", Image.floats(Camera.CHIP, (x, y) -> x == 60 ? 1 : 0)));
        PairJob masking = PairJob.of(job.configuration()
                .with(Keys.MASKS, Keys.REFERENCE_MASK, Camera.write(folder.resolve("m.fits"), masks)));
        MosaicReference reference = open(camera.expose(folder.resolve("r.fits"), 1, WEST, EAST), masking);
        Frame east =
                reference.cutout(List.of(at(260.4, 40.3)), HERE).orElseThrow().frame();
        Mask mask = masking.inspectReference(east, HERE).mask();
        assertThat(IntStream.range(0, 200)).allMatch(y -> mask.get(30, y) != 0).anyMatch(y -> mask.get(60, y) == 0);
    }
}
