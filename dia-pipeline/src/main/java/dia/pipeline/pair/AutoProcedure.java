package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.verdict.Verdict;
import java.util.List;

/** The default run: takes two inspected frames through its stages, each of which measures what the configuration leaves open. */
final class AutoProcedure {
    private final Configuration given;
    private final Wiring wiring;
    private final NoiseChoice noise;
    private final AlignmentStep alignment;
    private final DesignStage design;
    private final FitStep fitting;
    private final RunRecord record;
    private final AutoResults results;

    @Inject
    AutoProcedure(
            Configuration given,
            Wiring wiring,
            NoiseChoice noise,
            AlignmentStep alignment,
            DesignStage design,
            FitStep fitting,
            RunRecord record,
            AutoResults results) {
        this.given = given;
        this.wiring = wiring;
        this.noise = noise;
        this.alignment = alignment;
        this.design = design;
        this.fitting = fitting;
        this.record = record;
        this.results = results;
    }

    /** The fractions are each stage's usual share of the time. */
    PairResult subtract(Inspection reference, Inspection target, Execution execution) {
        AlignedPair pair = alignment.align(reference, target, execution.between(0, 0.1));
        GivenFit open = request(pair);
        FitPlan plan = open.imposedOn(design.design(open, execution.between(0.1, 0.5)));
        GivenFit request = open.forFitOf(plan);
        FitStep.Fitted fitted = fitting.fit(request, plan, execution.between(0.5, 0.9));
        Matched difference = difference(fitted, execution.between(0.9, 0.9));
        Verdict verdict = new Verdict(difference, fitted.stars());
        return results.of(
                        record.of(request, plan),
                        fitted,
                        difference,
                        verdict,
                        plan.choices(),
                        execution.between(0.9, 1))
                .warnings(plan.warnings())
                .build();
    }

    /** As {@link #subtract}, with a saved solution in place of the design and the fit. */
    PairResult apply(SavedSolution saved, Inspection reference, Inspection target, Execution execution) {
        GivenFit request = request(alignment.align(reference, target, execution.between(0, 0.2)));
        FitStep.Fitted fitted = FitStep.apply(request, saved, execution.between(0.2, 0.9));
        Matched difference = difference(fitted, execution.between(0.9, 0.9));
        Verdict verdict = new Verdict(difference, fitted.stars());
        return results.of(
                        record.of(request, fitted.frames().direction()),
                        fitted,
                        difference,
                        verdict,
                        List.of(),
                        execution.between(0.9, 1))
                .parameters(saved.parameters())
                .build();
    }

    /** Stops before the fit, and returns the configuration that would run it. */
    Configuration design(Inspection reference, Inspection target, Execution execution) {
        GivenFit request = request(alignment.align(reference, target, execution.between(0, 0.2)));
        FitPlan plan = request.imposedOn(design.design(request, execution.between(0.2, 1)));
        return record.of(request.forFitOf(plan), plan);
    }

    private GivenFit request(AlignedPair pair) {
        return new GivenFit(given, wiring, pair, noise.model(pair.target()));
    }

    private Matched difference(FitStep.Fitted fitted, Execution execution) {
        boolean rescale = !noise.isComplete(fitted.frames().target().inspection());
        return new Matched(fitted.frames(), fitted.fit().solved(), fitted.modelError(), rescale, execution);
    }
}
