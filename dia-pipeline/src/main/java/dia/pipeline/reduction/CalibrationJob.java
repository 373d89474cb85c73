package dia.pipeline.reduction;

import com.google.inject.Inject;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.folder.ResultNames;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.FrameFiles;
import dia.pipeline.frames.MasterFiles;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.injection.Injection;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Version;
import dia.pipeline.project.FrameNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Sorts frames by their kinds, makes masters, and calibrates the lights. Safe to share between threads.
 *
 * <pre>{@code
 * List<Frame> lights = CalibrationJob.fromJson("{}").calibrate(everything, Execution.sequential());
 * }</pre>
 */
public final class CalibrationJob {
    /** A light as it was read, as it is calibrated and as it is written, with room for the collector. */
    private static final long BYTES_PER_PIXEL = 50;
    /** The usual share of the time that the masters take. */
    private static final double MASTERS = 0.4;

    private final SharedInputs stages;

    @Inject
    CalibrationJob(SharedInputs stages) {
        this.stages = stages;
    }

    public static CalibrationJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. */
    public static CalibrationJob of(Configuration configuration, Overrides overrides) {
        return Injection.make(CalibrationJob.class, configuration, overrides);
    }

    /** A job from a configuration's text, as {@link Keys#fromJson} reads it. */
    public static CalibrationJob fromJson(String json) {
        return of(Keys.fromJson(json));
    }

    /**
     * Returns the lights among some frames in memory, in order, each with a variance, a mask, and notes of what could not be done.
     *
     * @throws DataException if one of them cannot be used
     */
    public List<Frame> calibrate(List<Frame> frames, Execution execution) {
        return execution.run(whole -> {
            Map<ImageLocation, Frame> located = FrameCache.locate(frames);
            SharedInputs raw = stages.forRun(located);
            Calibrating.Sorted sorted = raw.sort(List.copyOf(located.keySet()), List.of(), whole);
            SharedInputs run = raw.alwaysCalibrating(sorted.others());
            List<Frame> lights = new ArrayList<>();
            for (ImageLocation light : sorted.lights()) {
                whole.report("calibrating", lights.size(), sorted.lights().size());
                Frame frame = calibrated(light, run, whole.silent());
                for (String warning : run.frames().calibration().orElseThrow().warnings()) {
                    frame = frame.withNote(warning);
                }
                lights.add(frame);
            }
            return List.copyOf(lights);
        });
    }

    /** A frame that needed no calibration gets the variance that its inspection finds. */
    private static Frame calibrated(ImageLocation light, SharedInputs run, Execution execution) {
        Frame frame = run.frames().calibrated(run.frames().read(light), execution);
        Image pixels = frame.pixels();
        Frame masked = frame.withMask(frame.mask()
                .orElseGet(() -> Mask.whereNonZero(pixels.with((x, y) -> Double.isFinite(pixels.get(x, y)) ? 0 : 1))));
        return frame.variance().isPresent()
                ? masked
                : masked.withVariance(run.job().inspectTarget(frame, execution).variance());
    }

    /**
     * Writes each light under its own name in a folder, and the masters in {@code masters} there. The outputs are checked first. A light
     * that cannot be used does not stop the others, but has its reason in the result.
     *
     * @param frames files, folders or patterns
     * @throws DataException if no light can be used
     */
    public CalibrationResult run(
            List<ImageLocation> frames, Path folder, Destination destination, Execution execution) {
        return execution.run(whole -> {
            SharedInputs raw = stages.forRun(Map.of());
            Calibrating.Sorted sorted = raw.sort(FrameNames.expand(frames), List.of(), whole);
            List<Path> outputs = outputs(sorted.lights(), folder);
            Destination safe = destination
                    .protecting(stages.job().configuration().files())
                    .protecting(Stream.concat(
                                    sorted.lights().stream(),
                                    sorted.others().stream().map(Calibrating.Located::location))
                            .map(ImageLocation::file)
                            .toList());
            safe.check(outputs);
            SharedInputs run = raw.alwaysCalibrating(sorted.others());
            Calibration calibration = run.frames().calibration().orElseThrow();
            ImageFormat format = run.job().format();
            List<Path> masters = MasterFiles.in(folder, format)
                    .write(calibration, sorted.outlines(), format, whole.between(0, MASTERS));
            List<Outcome> outcomes = writeLights(sorted, outputs, safe, run, whole.between(MASTERS, 1));
            if (outcomes.stream().allMatch(outcome -> outcome.light().output().isEmpty())) {
                throw new DataException("none of the " + outcomes.size() + " lights could be calibrated. The first: "
                        + outcomes.get(0).light().reason());
            }
            List<String> warnings = new ArrayList<>(run.job().configuration().notes());
            if (sorted.others().isEmpty()) {
                warnings.add(
                        "no bias, dark or flat frame was found by its header; name them in calibration.bias, calibration.darks and calibration.flats");
            }
            warnings.addAll(calibration.warnings());
            warnings.addAll(summarised(outcomes));
            return new CalibrationResult(outcomes.stream().map(Outcome::light).toList(), masters, warnings);
        });
    }

    /** A second light of one name gets a number after it. */
    private List<Path> outputs(List<ImageLocation> lights, Path folder) {
        Set<String> taken = new HashSet<>();
        List<Path> outputs = new ArrayList<>();
        for (ImageLocation light : lights) {
            String name = ResultNames.stem(light);
            for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
                name = ResultNames.stem(light) + "-" + number;
            }
            outputs.add(folder.resolve(name + stages.job().format().suffix()));
        }
        return outputs;
    }

    /** @param notes without the light's name */
    private record Outcome(CalibrationResult.Light light, List<String> notes) {}

    private static List<Outcome> writeLights(
            Calibrating.Sorted sorted,
            List<Path> outputs,
            Destination destination,
            SharedInputs run,
            Execution execution) {
        long pixels = sorted.outlines().stream()
                .mapToLong(outline -> outline.grid().pixels())
                .max()
                .orElse(1);
        int atOnce = (int) Math.max(
                1, Math.min(execution.threads(), Runtime.getRuntime().maxMemory() / (BYTES_PER_PIXEL * pixels)));
        AtomicInteger finished = new AtomicInteger();
        return execution.withThreads(atOnce).map(outputs.size(), k -> {
            Outcome outcome = write(
                    sorted.lights().get(k),
                    outputs.get(k),
                    destination,
                    run,
                    execution.withThreads(1).silent());
            execution.report("calibrating", finished.incrementAndGet(), outputs.size());
            return outcome;
        });
    }

    private static Outcome write(
            ImageLocation light, Path output, Destination destination, SharedInputs run, Execution execution) {
        Frame frame;
        try {
            frame = calibrated(light, run, execution);
        } catch (DataException unusable) {
            FrameFaults.rethrowCancellation(unusable);
            return new Outcome(
                    new CalibrationResult.Light(
                            light, Optional.empty(), List.of(), String.valueOf(unusable.getMessage())),
                    List.of());
        }
        try (Draft draft = destination.draft()) {
            FrameFiles.write(
                    frame.withHeader(frame.header().with(Card.of("DIAVERS", Version.current(), "version of dia"))),
                    "SCI",
                    run.job().format(),
                    output,
                    draft);
            draft.publish();
        }
        List<String> masters = Stream.of("DIABIAS", "DIADARK", "DIAFLAT")
                .flatMap(keyword -> frame.header().text(keyword).stream())
                .toList();
        return new Outcome(
                new CalibrationResult.Light(light, Optional.of(output), masters, ""),
                frame.notes().stream()
                        .map(note -> note.replace(frame.name() + ": ", ""))
                        .toList());
    }

    /** Each note once, with the lights that have it. */
    private static List<String> summarised(List<Outcome> outcomes) {
        Map<String, List<ImageLocation>> lights = new LinkedHashMap<>();
        outcomes.forEach(outcome -> outcome.notes()
                .forEach(note -> lights.computeIfAbsent(note, any -> new ArrayList<>())
                        .add(outcome.light().location())));
        return lights.entrySet().stream()
                .map(one -> one.getValue().get(0)
                        + (one.getValue().size() == 1
                                ? ""
                                : " and " + (one.getValue().size() - 1) + " more") + ": " + one.getKey())
                .toList();
    }
}
