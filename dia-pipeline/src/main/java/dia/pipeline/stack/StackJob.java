package dia.pipeline.stack;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.frames.Workers;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairJob;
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
    private final Workers workers;

    private StackJob(PairJob job, Workers workers) {
        this.workers = workers;
        this.job = job;
    }

    /** @throws dia.api.ConfigurationException unless the configuration has the auto preset */
    public static StackJob of(Configuration configuration) {
        PairJob job = PairJob.of(configuration);
        job.requireAutomatic("a stack");
        return new StackJob(job, Workers.HERE);
    }

    /** For dia's own modules, which alone can see the argument's type: has the frames worked on elsewhere. */
    @SuppressWarnings("exports")
    public StackJob on(Workers workers) {
        return new StackJob(job, workers);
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
        Stack stack = build(frames, anchor, execution);
        try (Draft draft = safe.draft()) {
            stack.write(job.format(), output, draft);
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
        Optional<Choice> given = anchor.map(location -> new Choice(job, location, execution));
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
        List<Survey.Ranked> ranking = Survey.rank(usable);
        given.ifPresent(choice -> choice.take(ranking, false));
        return given.orElseGet(() -> aroundTheBest(ranking, execution)).combine(faults);
    }

    /** The best frame may show another field than the rest; then the next is tried. */
    private Choice aroundTheBest(List<Survey.Ranked> ranking, Execution execution) {
        for (Survey.Ranked anchor : ranking.subList(0, Math.min(ANCHORS_TRIED, ranking.size()))) {
            Choice choice = new Choice(job, anchor.look().location(), execution);
            choice.take(ranking, true);
            if (!choice.seemsAStranger()) {
                return choice;
            }
        }
        Choice best = new Choice(job, ranking.get(0).look().location(), execution);
        best.take(ranking, false);
        return best;
    }
}
