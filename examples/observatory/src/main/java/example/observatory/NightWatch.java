package example.observatory;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import dia.api.Grid;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.core.noise.CcdNoise;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationModule;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.configuration.Keys;
import dia.pipeline.series.LightCurve;
import dia.pipeline.series.SeriesFrames;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesResult;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The observatory's own program. Its injector makes dia's job, with its camera's noise and its mount's alignment, and no file is touched. */
public final class NightWatch {
    private static final Source NOVA = Source.appearing(120.4, 90.7, 30_000, 3);

    private final SeriesJob job;

    @Inject
    NightWatch(SeriesJob job) {
        this.job = job;
    }

    /** What the observatory knows of its equipment. */
    private static final class Equipment extends AbstractModule {
        @Override
        protected void configure() {
            bind(NoiseModel.class).toInstance(CcdNoise.of(2, 6));
            bind(AlignmentStage.class).toInstance(new GuidedAlignment());
        }
    }

    /** Returns the flux by which the best candidate has risen at the end of a simulated night. */
    static double watchOneNight() {
        Configuration settings = Keys.fromJson("{\"candidates\": {\"threshold\": 6}}");
        Injector injector = Guice.createInjector(
                Modules.override(new ConfigurationModule(settings)).with(new Equipment()));
        Sky sky = Sky.of(new Grid(240, 200), 1).withStars(150, 1000, 100_000).with(NOVA);
        List<Frame> frames = IntStream.range(0, 6)
                .mapToObj(k -> Frame.of(
                        "frame-" + k,
                        sky.observe(
                                        Exposure.of(Psf.moffat(3 + 0.1 * k, 4), 800)
                                                .shifted(k, -0.5 * k)
                                                .at(k),
                                        Ccd.of(2, 6),
                                        k)
                                .image()))
                .toList();
        return injector.getInstance(NightWatch.class).watch(frames);
    }

    private double watch(List<Frame> frames) {
        Execution execution =
                Execution.sequential().withProgress(done -> System.out.printf(Locale.ROOT, "\r%3.0f%%", 100 * done));
        SeriesResult result = job.run(SeriesFrames.of(frames).withReference(frames.get(0)), execution);
        List<LightCurve.Point> points = result.curve(result.candidates().get(0)).points();
        return points.get(points.size() - 1).differenceFlux();
    }

    public static void main(String[] arguments) {
        System.out.printf(
                Locale.ROOT, "%nA source rose by %.0f ADU; the truth is %.0f.%n", watchOneNight(), NOVA.flux(5));
    }
}
