package dia.pipeline.design;

import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.selection.PixelSelector;
import dia.core.FitSettings;
import dia.core.selection.AllPixels;
import dia.core.selection.Stars;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Aligner;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.arrangement.PairFit;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.FitPlan;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.util.Optional;

/** Small simulated pairs, and their way from a design to a verdict. */
final class SimulatedPair {
    static final Grid GRID = new Grid(220, 220);
    static final double SCALE = 0.8;
    static final Sky STARS = Sky.of(GRID, 2).withStars(50, 5e3, 3e5);
    static final Psf SHARP = Psf.moffat(2.8, 4.5);
    static final Psf WIDE = Psf.moffat(3.4, 4.5);
    static final Ccd CCD = Ccd.of(2, 6);

    private SimulatedPair() {}

    static Image reference(Sky sky, Psf psf) {
        return sky.observe(Exposure.of(psf, 900), CCD, 1).image();
    }

    static Exposure later(Psf psf) {
        return Exposure.of(psf, 1200).withTransparency(Surface.constant(SCALE)).at(1);
    }

    static AlignedPair of(Sky sky, Psf before, Psf after) {
        return of(reference(sky, before), sky.observe(later(after), CCD, 2).image());
    }

    static AlignedPair of(Image before, Image after) {
        InspectionSettings settings = InspectionSettings.defaults().withGain(2);
        Inspection reference = Inspector.inspect(Frame.of("reference", before), settings, Requests.HERE);
        Inspection target = Inspector.inspect(Frame.of("target", after), settings, Requests.HERE);
        return AlignedPair.of(reference, target, Aligner.align(reference, target, Options.none()));
    }

    static FitPlan plan(DesignRequest request) {
        return new CrossValidatedDesign().design(request, Requests.HERE);
    }

    static Matched fitted(DesignRequest request, FitPlan plan) {
        BasisSet basis = request.basis()
                .orElseGet(() -> request.make(plan.basis().orElseThrow()).orElseThrow());
        PixelSelector selector = plan.selector()
                .map(stars -> new Stars.Provider().create(stars.options(), Resources.none()))
                .orElseGet(AllPixels::new);
        Arrangement frames = new Arrangement(request, plan.direction(), 20, Requests.HERE);
        FitSettings settings = FitSettings.defaults()
                .withDegrees(plan.degrees())
                .withClip(plan.clip().orElse(4))
                .withErrorsInVariables(plan.allowsForErrorsInVariables())
                .withPreparation(frames.preparation());
        PairFit fit = PairFit.of(
                new PairFit.Problem(frames, basis, selector, request.solver(), settings, plan, plan.stars()),
                Optional.empty(),
                Requests.HERE);
        return new Matched(frames, fit.solved(), plan.modelError(), true, Requests.HERE);
    }

    static Matched fitted(DesignRequest request) {
        return fitted(request, plan(request));
    }

    /** The fitted scale over the true one. */
    static double recovered(Matched matched) {
        return matched.scaleAt(110, 110) / SCALE;
    }
}
