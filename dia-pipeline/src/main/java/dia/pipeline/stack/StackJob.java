package dia.pipeline.stack;

import com.google.inject.Inject;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.frames.Workers;
import dia.pipeline.injection.Injection;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairJob;
import dia.pipeline.ranking.Ranked;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Builds a reference from the best of some frames. Its memory grows with the frames that are chosen, and not with those
 * that are given. Safe to share between threads.
 *
 * <pre>{@code
 * Frame reference = StackJob.of(settings).build(frames, Optional.empty(), Execution.sequential()).frame();
 * }</pre>
 */
public final class StackJob {
    private static final int ANCHORS_TRIED = 4;

    private final PairJob job;
    private final AlignmentStage aligner;
    private final StackingStage stacking;
    private final Workers workers;

    @Inject
    StackJob(PairJob job, AlignmentStage aligner, StackingStage stacking) {
        this(job, aligner, stacking, Workers.HERE);
    }

    private StackJob(PairJob job, AlignmentStage aligner, StackingStage stacking, Workers workers) {
        job.requireAutomatic("a stack");
        this.aligner = aligner;
        this.stacking = stacking;
        this.workers = workers;
        this.job = job;
    }

    /** @throws dia.api.ConfigurationException unless the configuration has the auto preset */
    public static StackJob of(Configuration configuration) {
        return of(configuration, Overrides.none());
    }

    /** A job that uses a program's own objects. */
    public static StackJob of(Configuration configuration, Overrides overrides) {
        return Injection.make(StackJob.class, configuration, overrides);
    }

    /** A job from a configuration's text, as {@link Keys#fromJson} reads it. */
    public static StackJob fromJson(String json) {
        return of(Keys.fromJson(json));
    }

    /** For dia's own modules, which alone can see the argument's type: has the frames worked on elsewhere. */
    @SuppressWarnings("exports")
    public StackJob on(Workers workers) {
        return new StackJob(job, aligner, stacking, workers);
    }

    /** Builds the stack, and writes it. The output is checked first. */
    public Stack write(
            List<ImageLocation> frames,
            Optional<ImageLocation> anchor,
            Path output,
            Destination destination,
            Execution execution) {
        Destination safe = destination
                .protecting(job.configuration().files())
                .protecting(FrameNames.expand(frames).stream()
                        .map(ImageLocation::file)
                        .toList())
                .protecting(anchor.stream().map(ImageLocation::file).toList());
        safe.check(List.of(output));
        ImageFormat format = job.formatOf(output);
        Stack stack = build(frames, anchor, execution);
        try (Draft draft = safe.draft()) {
            stack.write(format, output, draft);
            draft.publish();
        }
        return stack;
    }

    /**
     * Builds the stack from frames in the anchor's filter, or else in the commonest.
     *
     * @param frames files or patterns; one that cannot be used gets a warning
     * @param anchor the frame whose grid and flux scale it takes, which need not go in; by default the best
     * @throws DataException if the anchor, or every frame, cannot be used
     */
    public Stack build(List<ImageLocation> frames, Optional<ImageLocation> anchor, Execution execution) {
        Configuration configuration = job.configuration();
        List<ImageLocation> named = FrameNames.expand(frames);
        Optional<StackBuilder> given = anchor.map(location -> new StackBuilder(job, aligner, location, execution));
        Survey survey = new Survey(job, named, workers, execution);
        String filter = given.map(choice -> Filters.of(choice.header(), configuration))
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
        List<Ranked<Survey.Look>> ranking = Ranked.order(usable, Survey.Look::quality);
        given.ifPresent(choice -> choice.take(ranking, false));
        return given.orElseGet(() -> aroundTheBest(ranking, execution)).combine(stacking, faults);
    }

    /** The best frame may show another field than the rest; then the next is tried. */
    private StackBuilder aroundTheBest(List<Ranked<Survey.Look>> ranking, Execution execution) {
        for (Ranked<Survey.Look> anchor : ranking.subList(0, Math.min(ANCHORS_TRIED, ranking.size()))) {
            StackBuilder choice = new StackBuilder(job, aligner, anchor.frame().location(), execution);
            choice.take(ranking, true);
            if (!choice.seemsAStranger()) {
                return choice;
            }
        }
        StackBuilder best =
                new StackBuilder(job, aligner, ranking.get(0).frame().location(), execution);
        best.take(ranking, false);
        return best;
    }
}
