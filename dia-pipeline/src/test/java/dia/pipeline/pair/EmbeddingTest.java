package dia.pipeline.pair;

import static dia.pipeline.pair.SmallField.GRID;
import static dia.pipeline.pair.SmallField.HERE;
import static dia.pipeline.pair.SmallField.REFERENCE;
import static dia.pipeline.pair.SmallField.TARGET;
import static dia.pipeline.pair.SmallField.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationModule;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugins;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.align.Transform;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.series.Epoch;
import dia.pipeline.series.LightCurve;
import dia.pipeline.series.SeriesFrames;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesRequest;
import dia.pipeline.series.SeriesResult;
import dia.pipeline.stack.StackJob;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** dia inside another program. */
class EmbeddingTest {
    private static final List<Frame> NIGHT = IntStream.range(0, 4)
            .mapToObj(k -> SmallField.frame(
                    "night/" + k + ": [a]",
                    Exposure.of(Psf.moffat(3 + 0.1 * k, 4), 500).shifted(k, 0).at(k),
                    20 + k))
            .toList();
    private static final PixelPosition VARIABLE = new PixelPosition(SmallField.VARIABLE.x(), SmallField.VARIABLE.y());

    @TempDir
    Path folder;

    @Test
    void aSeriesRunsInMemoryAndInspectsEachFrameOnce() {
        List<String> inspected = new CopyOnWriteArrayList<>();
        Overrides counting = Overrides.none().with(InspectionStage.class, (frame, settings, execution) -> {
            inspected.add(frame.name());
            return Inspector.inspect(frame, settings, execution);
        });

        SeriesResult result = SeriesJob.of(Keys.fromJson("{}"), counting)
                .run(SeriesFrames.of(NIGHT).withAnchor(NIGHT.get(0)).withSource("mine", VARIABLE), HERE);

        assertThat(inspected).hasSize(NIGHT.size() + 1).doesNotHaveDuplicates();
        List<LightCurve.Point> points = result.curve(result.listed().get(0)).points();
        assertThat(points.get(3).flux() - points.get(0).flux()).isCloseTo(3 * 24_000, withinPercentage(8));
        assertThat(result.epochs().stream()
                        .mapToDouble(Epoch::weightInReference)
                        .sum())
                .isCloseTo(1, within(1e-9));
        assertThat(result.difference(result.epochs().get(2))
                        .orElseThrow()
                        .pixels()
                        .grid())
                .isEqualTo(GRID);
        assertThatThrownBy(result::folder).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aStackedSeriesReadsEachSmallFrameOnce() throws IOException {
        ImageFormat fits = PairJob.fromJson("{}").format();
        List<ImageLocation> files = new ArrayList<>();
        for (Frame frame : NIGHT.subList(0, 3)) {
            files.add(ImageLocation.of(folder.resolve(files.size() + ".fits")));
            fits.write(
                    files.get(files.size() - 1).file(),
                    frame.header(),
                    List.of(new Plane.Values("SCI", frame.pixels())));
        }
        List<ImageLocation> read = new CopyOnWriteArrayList<>();
        ImageFormat counting = new ImageFormat() {
            @Override
            public Frame read(ImageLocation location) {
                read.add(location);
                return fits.read(location);
            }

            @Override
            public Image readImage(ImageLocation location) {
                return fits.readImage(location);
            }

            @Override
            public FrameOutline outline(ImageLocation location) {
                return fits.outline(location);
            }

            @Override
            public void write(Path file, Header header, List<Plane> planes) throws IOException {
                fits.write(file, header, planes);
            }

            @Override
            public String suffix() {
                return fits.suffix();
            }
        };

        SeriesJob.of(Keys.fromJson("{}"), Overrides.none().with(ImageFormat.class, counting))
                .run(SeriesRequest.of(files, folder.resolve("out")), HERE);

        assertThat(read).filteredOn(files::contains).containsExactlyInAnyOrderElementsOf(files);
    }

    @Test
    void framesInMemoryNeedNamesOfTheirOwn() {
        assertThatThrownBy(() -> StackJob.fromJson("{}").stack(List.of(TARGET, TARGET.withNote("again")), HERE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("two frames are named");
    }

    @Test
    void aProgramsOwnInjectorMakesAJob() {
        AlignmentStage known =
                (reference, target, execution) -> Alignment.of(reference, target, Transform.shift(GRID, -2.25, 1.5));
        Injector injector = Guice.createInjector(Modules.override(new ConfigurationModule(Keys.fromJson("{}")))
                .with(binder -> binder.bind(AlignmentStage.class).toInstance(known)));

        PairResult result = injector.getInstance(PairJob.class).subtract(REFERENCE, TARGET, HERE);

        assertThat(result.configuration().section(AlignOptions.GROUP).get(AlignOptions.DX))
                .containsExactly(-2.25);
    }

    @Test
    void aForeignContextLoaderHidesNoPlugin() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        try (URLClassLoader foreign = new URLClassLoader(new URL[0], null)) {
            thread.setContextClassLoader(foreign);
            assertThat(Plugins.installed().find(PartKind.BASIS, "delta")).isPresent();
            assertThatThrownBy(() -> Plugins.load(List.of(), foreign))
                    .hasMessageContaining("another copy of dia's classes, or none");
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    static Stream<Consumer<Execution>> jobs() {
        return Stream.of(
                execution -> PairJob.fromJson("{}").subtract(REFERENCE, TARGET, execution),
                execution -> PairJob.fromJson("{\"preset\": \"plain\", \"degrees\": {\"shape\": 1}}")
                        .subtract(REFERENCE, TARGET, execution),
                execution -> StackJob.fromJson("{}").stack(NIGHT, execution),
                execution -> SeriesJob.fromJson("{}").run(SeriesFrames.of(NIGHT.subList(0, 2)), execution));
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void progressRisesToOne(Consumer<Execution> job) {
        List<Double> fractions = new CopyOnWriteArrayList<>();

        job.accept(HERE.withProgress(fractions::add));

        assertThat(fractions)
                .isSorted()
                .doesNotHaveDuplicates()
                .hasSizeGreaterThan(3)
                .endsWith(1.0)
                .anyMatch(done -> done > 0.3 && done < 0.7);
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void anInterruptHalfWayCancels(Consumer<Execution> job) {
        Execution interrupting = HERE.withProgress(done -> {
            if (done > 0.3) {
                Thread.currentThread().interrupt();
            }
        });
        try {
            assertThatThrownBy(() -> job.accept(interrupting)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void whateverACancelledStageThrowsIsACancellation() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Overrides closing = Overrides.none().with(AlignmentStage.class, (reference, target, execution) -> {
            cancelled.set(true);
            throw new DataException("its file was closed");
        });

        assertThatThrownBy(() -> job("{}", closing).subtract(REFERENCE, TARGET, HERE.cancelledWhen(cancelled::get)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void anUnknownOutputFormatIsRefusedWithTheNames() {
        assertThatThrownBy(() -> PairJob.fromJson("{\"outputs\": {\"format\": \"tiff\"}}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("outputs.format", "fits");
    }
}
