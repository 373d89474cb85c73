package dia.pipeline.stack;

import com.google.inject.Inject;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.injection.Injection;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.project.FrameNames;
import dia.pipeline.ranking.Ranked;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Builds a reference from the best of some frames. Its memory grows with the frames that are chosen, and not with those
 * that are given. Safe to share between threads.
 *
 * <pre>{@code
 * Frame reference = StackJob.fromJson("{}").stack(frames, Execution.sequential()).frame();
 * }</pre>
 */
public final class StackJob {
    private static final int ANCHORS_TRIED = 4;
    /** The usual share of the time that ranking the frames takes. */
    private static final double RANKED = 0.5;

    private final SharedInputs shared;

    private final StackingStage stacking;
    private final Workers workers;
    /** Whether {@link #shared} belongs to one run, which goes on to use the same frames. */
    private final boolean inRun;

    @Inject
    StackJob(SharedInputs shared, StackingStage stacking) {
        this(shared, stacking, Workers.HERE, false);
    }

    private StackJob(SharedInputs shared, StackingStage stacking, Workers workers, boolean inRun) {
        this.shared = shared;

        this.stacking = stacking;
        this.workers = workers;
        this.inRun = inRun;
    }

    /** @throws dia.api.ConfigurationException unless the configuration has the auto preset */
    public static StackJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. */
    public static StackJob of(Configuration configuration, Overrides overrides) {
        StackJob job = Injection.make(StackJob.class, configuration, overrides);
        job.shared.job().requireAutomatic("a stack");
        return job;
    }

    /** A job from a configuration's text, as {@link Keys#fromJson} reads it. */
    public static StackJob fromJson(String json) {
        return of(Keys.fromJson(json));
    }

    /** For dia's own modules, which alone can see the argument's type: has the frames worked on elsewhere. */
    @SuppressWarnings("exports")
    public StackJob on(Workers workers) {
        return new StackJob(shared, stacking, workers, inRun);
    }

    /** For dia's own modules, which alone can see the argument's type: shares the frames of a longer run, and builds on the grid of its reference if it has one. */
    @SuppressWarnings("exports")
    public StackJob within(SharedInputs run) {
        return new StackJob(run, stacking, workers, true);
    }

    /** Builds the stack, and writes it. The output is checked first. */
    public Stack write(
            List<ImageLocation> frames,
            Optional<ImageLocation> anchor,
            Path output,
            Destination destination,
            Execution execution) {
        return execution.run(whole -> {
            Destination safe = destination
                    .protecting(shared.job().configuration().files())
                    .protecting(FrameNames.expand(frames).stream()
                            .map(ImageLocation::file)
                            .toList())
                    .protecting(anchor.stream().map(ImageLocation::file).toList());
            safe.check(List.of(output));
            ImageFormat format = shared.job().formatOf(output);
            Stack stack = build(frames, anchor, whole.between(0, 0.95));
            try (Draft draft = safe.draft()) {
                stack.write(format, output, draft);
                draft.publish();
            }
            return stack;
        });
    }

    /**
     * Builds the stack from frames in the anchor's filter, or else in the commonest.
     *
     * @param frames files or patterns; one that cannot be used gets a warning
     * @param anchor the frame whose grid and flux scale it takes, which need not go in; by default the best
     * @throws DataException if the anchor, or every frame, cannot be used
     */
    public Stack build(List<ImageLocation> frames, Optional<ImageLocation> anchor, Execution execution) {
        return execution.run(
                whole -> build(inRun ? shared : shared.forRun(Map.of()), FrameNames.expand(frames), anchor, whole));
    }

    /**
     * As {@link #build}, from frames in memory and on the best one's grid. The stack tells them by their names.
     *
     * @throws dia.api.ConfigurationException if two have one name
     */
    public Stack stack(List<Frame> frames, Execution execution) {
        Map<ImageLocation, Frame> located = FrameCache.locate(frames);
        return execution.run(
                whole -> build(shared.forRun(located), List.copyOf(located.keySet()), Optional.empty(), whole));
    }

    /** As {@link #stack(List, Execution)}, on the grid and flux scale of an anchor, which need not be among the frames. */
    public Stack stack(List<Frame> frames, Frame anchor, Execution execution) {
        List<ImageLocation> named = List.copyOf(FrameCache.locate(frames).keySet());
        Map<ImageLocation, Frame> all = FrameCache.locate(
                Stream.concat(frames.stream(), Stream.of(anchor)).distinct().toList());
        return execution.run(
                whole -> build(shared.forRun(all), named, Optional.of(FrameCache.locationOf(anchor)), whole));
    }

    private Stack build(
            SharedInputs run, List<ImageLocation> named, Optional<ImageLocation> anchor, Execution execution) {
        run.job().requireAutomatic("a stack");
        if (inRun) {
            return combine(run, named, anchor, execution);
        }
        Calibrating.Sorted sorted = run.sort(named, List.of(), execution);
        // One file holds one colour.
        UnaryOperator<ImageLocation> green =
                frame -> run.frames().stored().bands(frame).get(0);
        return combine(
                run.withCalibration(sorted.others()),
                sorted.lights().stream().map(green).toList(),
                anchor.map(green),
                execution);
    }

    private Stack combine(
            SharedInputs run, List<ImageLocation> named, Optional<ImageLocation> anchor, Execution execution) {
        Configuration configuration = run.job().configuration();
        Period period = Period.of(configuration.section(SeriesKeys.STACKING));
        Execution combining = execution.between(RANKED, 1);
        Optional<StackBuilder> given = anchor.map(location -> new StackBuilder(run, location, combining));
        Survey survey = new Survey(run, named, workers, execution.between(0, RANKED));
        String filter = given.map(builder -> Filters.of(builder.header(), configuration))
                .filter(name -> !name.isEmpty())
                .orElseGet(survey::commonestFilter);
        List<Survey.Look> usable = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Survey.Look look : survey.looks()) {
            String fault = Filters.objection(look.filter(), filter, configuration)
                    .map(objection -> look.location() + ": " + objection)
                    .orElse(look.fault());
            if (fault.isEmpty()) {
                usable.add(look);
            } else {
                faults.add(fault);
            }
        }
        if (usable.isEmpty()) {
            throw new DataException(
                    "none of the " + named.size() + " frames can go into a reference. " + faults.get(0));
        }
        run.frames().calibration().ifPresent(calibration -> faults.addAll(calibration.warnings()));
        List<Ranked<Survey.Look>> ranking = Ranked.order(within(period, usable), Survey.Look::quality);
        given.ifPresent(builder -> builder.take(ranking, false));
        return given.orElseGet(() -> aroundTheBest(run, ranking, combining)).combine(stacking, faults);
    }

    private static List<Survey.Look> within(Period period, List<Survey.Look> frames) {
        List<Survey.Look> timely =
                frames.stream().filter(look -> period.holds(look.mjd())).toList();
        if (timely.isEmpty()) {
            DoubleSummaryStatistics times = frames.stream()
                    .mapToDouble(Survey.Look::mjd)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            throw new DataException("stacking.before and stacking.after leave no frame for the reference: "
                    + (times.getCount() == 0
                            ? "no header gives a time"
                            : String.format(
                                    Locale.ROOT,
                                    "the frames run from MJD %.3f to %.3f",
                                    times.getMin(),
                                    times.getMax())));
        }
        return timely;
    }

    /** The best frame may show another field than the rest; then the next is tried. */
    private StackBuilder aroundTheBest(SharedInputs run, List<Ranked<Survey.Look>> ranking, Execution execution) {
        for (Ranked<Survey.Look> anchor : ranking.subList(0, Math.min(ANCHORS_TRIED, ranking.size()))) {
            try {
                StackBuilder builder = new StackBuilder(run, anchor.frame().location(), execution);
                builder.take(ranking, true);
                if (!builder.seemsAStranger()) {
                    return builder;
                }
            } catch (DataException offTheGrid) {
                FrameFaults.rethrowCancellation(offTheGrid);
            }
        }
        StackBuilder best = new StackBuilder(run, ranking.get(0).frame().location(), execution);
        best.take(ranking, false);
        return best;
    }
}
