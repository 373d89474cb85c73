package dia.hotpants;

import dia.api.DataException;
import dia.api.solver.Solver;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes a pair through its regions: the boxes, the direction, the kernel, the difference and its figures. */
final class Job {
    private final Settings settings;
    private final Pair pair;
    private final Optional<KernelTable> saved;
    private final Model model;
    private final Layout layout;
    private final List<Region> regions;
    private final BoxSearch search;
    private final Consumer<String> warnings;

    /** Reads every input. */
    Job(Arguments given, Settings settings, InputFiles files, Consumer<String> warnings) {
        this.settings = settings;
        this.warnings = warnings;
        List<Basis.Gaussian> gaussians = Basis.gaussians(given);
        pair = new Pair(
                new Input(Side.TEMPLATE, given, files, warnings), new Input(Side.IMAGE, given, files, warnings));
        Optional<Basis> images = given.has(Flag.PCA)
                ? Optional.of(Basis.of(given.values(Flag.PCA).stream().skip(1).toList(), files))
                : Optional.empty();
        images.ifPresent(basis -> settings.requireBoxFor(basis.radius()));
        saved = given.find(Flag.KI)
                .map(name -> KernelTable.read(files.locate(name).file(), images));
        model = saved.map(KernelTable::model)
                .orElseGet(() -> new Model(
                        images.orElseGet(() -> Basis.of(settings.radius(), gaussians)),
                        settings.shapeDegree(),
                        settings.backgroundDegree()));
        layout = new Layout(given, settings.search(), pair, model.radius(), warnings);
        regions = saved.map(table -> table.regions(layout, pair)).orElseGet(() -> layout.regions(given, pair, files));
        search = new BoxSearch(pair, layout, settings.search(), BoxSearch.listed(given, files), model.radius());
    }

    /**
     * A region that cannot be fitted is left bad, with a warning.
     *
     * @throws DataException if that leaves nothing
     */
    Outcome run(Solver solver, Execution execution, Consumer<String> log) {
        char units = saved.flatMap(KernelTable::units).orElse(settings.units());
        Planes planes = new Planes(pair, settings.masking());
        List<Outcome.Part> parts = new ArrayList<>();
        List<DataException> failures = new ArrayList<>();
        Optional<Side> direction = settings.convolved();
        for (Region region : regions) {
            Optional<Outcome.Result> result = Optional.empty();
            try {
                Solved solved = saved.isPresent()
                        ? restore(saved.get().kernel(parts.size(), region), region, execution)
                        : fit(region, direction, solver, execution);
                direction =
                        settings.oneDirection() ? Optional.of(solved.kernel().convolved()) : direction;
                result = Optional.of(subtract(planes, region, solved, units, execution));
                describe(parts.size(), region, result.get(), log);
            } catch (DataException e) {
                failures.add(e);
            }
            parts.add(new Outcome.Part(region, result));
        }
        if (failures.size() == regions.size()) {
            throw failures.get(0);
        }
        if (parts.stream()
                .flatMap(part -> part.result().stream())
                .allMatch(result -> result.quality().good().count()
                                + result.quality().suspect().count()
                        == 0)) {
            throw new DataException(
                    "every pixel of the difference is bad; check -tl, -tu, -il, -iu, -kfm and the masks");
        }
        failures.forEach(e -> warnings.accept("a region is filled as bad: " + e.getMessage()));
        return new Outcome(pair, model, units, layout.nominalRegions(), List.copyOf(parts), planes);
    }

    private Solved fit(Region region, Optional<Side> asked, Solver solver, Execution execution) {
        Side side = asked.orElse(Side.TEMPLATE);
        List<List<Box>> candidates = search.find(region, side, execution);
        if (asked.isEmpty()) {
            List<List<Box>> inImage = search.find(region, Side.IMAGE, execution);
            if (!inImage.isEmpty()
                    && (candidates.isEmpty()
                            || Aperture.sharper(pair, firsts(candidates), model.radius()) == Side.IMAGE)) {
                side = Side.IMAGE;
                candidates = inImage;
            }
        }
        if (candidates.isEmpty()) {
            throw new DataException(search.explainNone(region, side));
        }
        return new BoxFit(pair, model, settings.rejection(), region, side)
                .solve(candidates, solver, execution, warnings);
    }

    /** The boxes serve only for the header's figures. */
    private Solved restore(RegionKernel kernel, Region region, Execution execution) {
        List<List<Box>> candidates = search.find(region, kernel.convolved(), execution);
        List<Box> boxes = firsts(candidates);
        return new Solved(
                kernel,
                execution.map(boxes.size(), i -> Residual.of(pair, kernel, boxes.get(i))),
                List.of(),
                candidates.stream().flatMap(List::stream).toList());
    }

    private static List<Box> firsts(List<List<Box>> candidates) {
        return candidates.stream().map(boxes -> boxes.get(0)).toList();
    }

    private Outcome.Result subtract(Planes planes, Region region, Solved solved, char units, Execution execution) {
        RegionKernel kernel = solved.kernel();
        double scale = units == kernel.convolved().letter() ? 1 / kernel.sum() : 1;
        planes.subtract(region.pixels(), layout.area().grown(-model.radius()), kernel, scale, execution);
        Quality quality = Quality.of(pair, planes, region.pixels(), solved.used(), settings.rejection());
        if (settings.masking().rescalesSuspect() && quality.suspectExcess() > 1) {
            planes.rescaleSuspect(region.pixels(), quality.suspectExcess());
        }
        return new Outcome.Result(solved, quality);
    }

    private void describe(int number, Region region, Outcome.Result result, Consumer<String> log) {
        Solved solved = result.solved();
        Quality.Pixels good = result.quality().good();
        if (settings.verbosity() > 1) {
            solved.used()
                    .forEach(residual -> log.accept(String.format(
                            Locale.ROOT,
                            "  Box %s: %.3f",
                            residual.box(),
                            residual.statedMerit(settings.rejection().merit(), pair))));
        }
        if (settings.verbosity() > 0) {
            log.accept(String.format(
                    Locale.ROOT,
                    "Region %d %s: convolved %s; %d boxes, %d rejected; kernel sum %.4f; scatter %.4g, expected %.4g",
                    number,
                    region.pixels(),
                    solved.kernel().convolved().noun(),
                    solved.used().size(),
                    solved.skipped().size(),
                    solved.kernel().sum(),
                    good.difference().scatter(),
                    good.noise()));
        }
    }
}
