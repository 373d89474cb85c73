package dia.hotpants;

import dia.api.DataException;
import dia.api.PixelSet;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.solver.Solver;
import dia.core.Fit;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Term;
import dia.core.run.Execution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Fits one region's kernel with dia's {@link Subtractor}, on one box of each cell at a time. A box whose star changed,
 * or that fits badly, gives way to its cell's next one.
 *
 * <p>All pixels weigh the same, as in HOTPANTS. Weights would favour the sky, where the noise of the convolved frame is
 * all that there is to fit, and the kernel would then smooth that noise at the cost of the stars.
 */
final class BoxFit {
    /** A cut at two sigmas always finds a few more boxes by chance, so the rounds are counted. */
    private static final int ROUNDS = 3;

    private final Pair pair;
    private final Model model;
    private final Settings.Rejection rejection;
    private final Region region;
    private final Side convolved;
    private final BasisSet basis;
    private final ImagePair frames;
    private final List<Deque<Box>> cells = new ArrayList<>();
    private final List<Box> skipped = new ArrayList<>();

    BoxFit(Pair pair, Model model, Settings.Rejection rejection, Region region, Side convolved) {
        this.pair = pair;
        this.model = model;
        this.rejection = rejection;
        this.region = region;
        this.convolved = convolved;
        basis = model.basis().fitted();
        Input source = pair.get(convolved);
        Input target = pair.get(convolved.other());
        frames = ImagePair.offset(
                Frame.of(source.name(), source.unflagged(region.span().grown(model.radius()))),
                Frame.of(target.name(), target.unflagged(region.span())),
                model.radius(),
                model.radius());
    }

    /** @throws DataException if the boxes do not determine a kernel */
    Solved solve(List<List<Box>> candidates, Solver solver, Execution execution, Consumer<String> warnings) {
        candidates.forEach(boxes -> cells.add(new ArrayDeque<>(boxes)));
        keep(steadiness(), execution);
        RegionKernel kernel = fit(solver, execution);
        List<Residual> residuals = residuals(kernel, execution);
        for (int round = 0; round < ROUNDS && keep(fitness(kernel, residuals), execution); round++) {
            kernel = fit(solver, execution);
            residuals = residuals(kernel, execution);
        }
        if (!(kernel.sum() > 0)) {
            throw new DataException(String.format(
                    Locale.ROOT,
                    "the kernel of %s sums to %.3g, so the frames have no stars in common; check that they are aligned",
                    region.pixels(),
                    kernel.sum()));
        }
        Degrees degrees = degrees();
        if (degrees.shape() < model.shapeDegree() || degrees.background() < model.backgroundDegree()) {
            warnings.accept(region.pixels() + " has only " + cells.size() + " boxes, fewer than its polynomials have"
                    + " terms; using -ko " + degrees.shape() + " -bgo " + degrees.background() + " there");
        }
        return new Solved(
                kernel,
                residuals,
                List.copyOf(skipped),
                candidates.stream().flatMap(List::stream).toList());
    }

    private List<Box> boxes() {
        return cells.stream().map(Deque::getFirst).toList();
    }

    /** Skips each cell's boxes until one passes, and tells whether any was skipped. */
    private boolean keep(Predicate<Box> passes, Execution execution) {
        int before = skipped.size();
        execution
                .map(cells.size(), i -> {
                    Deque<Box> cell = cells.get(i);
                    List<Box> failed = new ArrayList<>();
                    while (!cell.isEmpty() && !passes.test(cell.getFirst())) {
                        failed.add(cell.removeFirst());
                    }
                    return failed;
                })
                .forEach(skipped::addAll);
        cells.removeIf(Deque::isEmpty);
        return skipped.size() > before;
    }

    /** A bright star that changed would pull the first fit to itself, so the ratio of its fluxes is tested before. */
    private Predicate<Box> steadiness() {
        List<Box> boxes = boxes();
        float[] ratios = new float[boxes.size()];
        for (int i = 0; i < ratios.length; i++) {
            double ratio = aperture(convolved.other(), boxes.get(i)).flux()
                    / aperture(convolved, boxes.get(i)).flux();
            ratios[i] = Double.isFinite(ratio) ? (float) ratio : 0;
        }
        Spread usual = Spread.robust(ratios);
        return box -> {
            Aperture source = aperture(convolved, box);
            Aperture target = aperture(convolved.other(), box);
            double error = Math.hypot(
                    Math.hypot(target.error(), usual.centre() * source.error()), usual.scatter() * source.flux());
            double sigmas = Math.max(rejection.sigmas(), rejection.clip());
            return error == 0 || Math.abs(target.flux() - usual.centre() * source.flux()) <= sigmas * error;
        };
    }

    private Aperture aperture(Side side, Box box) {
        return Aperture.of(pair.get(side), box, model.radius());
    }

    private Predicate<Box> fitness(RegionKernel kernel, List<Residual> residuals) {
        MeasuredNoise noise = MeasuredNoise.of(residuals);
        float[] merits = new float[residuals.size()];
        for (int i = 0; i < merits.length; i++) {
            merits[i] = merit(residuals.get(i), noise);
        }
        Spread usual = Spread.clipped(merits, rejection.clip());
        float worst = (float) (usual.centre() + rejection.sigmas() * usual.scatter());
        List<Box> judged = boxes();
        return box -> {
            int known = judged.indexOf(box);
            return !((known >= 0 ? merits[known] : merit(Residual.of(pair, kernel, box), noise)) > worst);
        };
    }

    private float merit(Residual residual, MeasuredNoise noise) {
        return residual.merit(rejection.merit(), i -> noise.variance(residual.model()[i]));
    }

    /** With fewer boxes than terms, a polynomial would be extrapolated from the gradients inside them. */
    private Degrees degrees() {
        int most = 0;
        while (Term.count(most + 1) <= cells.size()) {
            most++;
        }
        return new Degrees(0, Math.min(most, model.shapeDegree()), Math.min(most, model.backgroundDegree()));
    }

    private RegionKernel fit(Solver solver, Execution execution) {
        Box span = region.span();
        if (cells.isEmpty()) {
            throw new DataException("every box of " + region.pixels() + " was rejected; raise -ks and -ssig");
        }
        Input target = pair.get(convolved.other());
        Box first = boxes().get(0);
        double variance =
                MeasuredNoise.varianceOf(target.sky(span).scatter(), target.get(first.centreX(), first.centreY()));
        PixelSet.Builder pixels = PixelSet.builder(span.grid());
        boxes().forEach(box -> pixels.addBox(box.x0() - span.x0(), box.y0() - span.y0(), box.width(), box.height()));
        FitSettings settings =
                FitSettings.defaults().withDegrees(degrees()).withIterations(1).withoutClipping();
        Fit fit = new Subtractor(basis, (x, y, expected) -> variance, scene -> pixels.build(), solver, settings)
                .fit(frames, execution);
        return RegionKernel.of(fit, model, span, convolved);
    }

    private List<Residual> residuals(RegionKernel kernel, Execution execution) {
        List<Box> boxes = boxes();
        return execution.map(boxes.size(), i -> Residual.of(pair, kernel, boxes.get(i)));
    }
}
