package dia.validation;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.plugin.Option;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.Preparation;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/** What the experiments share: their size, their seed, the paper's detector and the product's parts. Immutable. */
public final class Setup {
    /** The paper's sky, in ADU. */
    static final double SKY = 1000;

    /** The paper's detector: one electron an ADU, and a read noise of 5. */
    static final Ccd CCD = Ccd.of(1, 5);

    /** The paper's stars. */
    static final Exposure EXPOSURE = Exposure.of(Psf.gaussian(4), SKY);

    private static final int FEWEST_TRIALS = 30;
    private static final int PAPER_SIDE = 1000;
    private static final int PIXELS_PER_STAR = 200;

    private static final String FIT = """
            {"preset": "plain", "basis": %s, "solver": %s,
             "degrees": {"scale": %d, "shape": %d, "background": %d},
             "noise": {"type": "ccd", "gain": 1, "readNoise": 5},
             "fit": {"iterations": %d, "clip": null}}
            """;

    private final Configuration given;
    private final Wiring wiring;
    private final boolean full;
    private final OptionalInt trials;
    private final long seed;
    private final Execution execution;

    /**
     * @param given may choose the solver, and a basis to recover besides the paper's
     * @param full whether to use the paper's sizes and numbers of trials
     * @param trials how many noisy targets an experiment fits, in place of its own number
     * @throws ConfigurationException if anything else is given, since the paper fixes the rest
     */
    public Setup(Configuration given, boolean full, OptionalInt trials, long seed, Execution execution) {
        if (trials.orElse(FEWEST_TRIALS) < FEWEST_TRIALS) {
            throw new ConfigurationException(
                    "a scatter cannot be judged from " + trials.getAsInt() + " trials; give at least " + FEWEST_TRIALS);
        }
        List<String> fixed = new ArrayList<>();
        given.vocabulary().keys().stream()
                .filter(given.values()::isGiven)
                .map(Option::name)
                .forEach(fixed::add);
        for (PartKind<?> kind : List.of(PartKind.NOISE, PartKind.SELECTOR, PartKind.IO)) {
            if (given.isGiven(kind)
                    || given.vocabulary().sharedKeys(kind).stream().anyMatch(given.section(kind)::isGiven)) {
                fixed.add(kind.key());
            }
        }
        if (!fixed.isEmpty()) {
            throw new ConfigurationException(String.join(", ", fixed)
                    + ": cannot be given, because the paper fixes the experiments; give only basis and solver");
        }
        this.given = given;
        this.wiring = Wiring.of(given);
        this.full = full;
        this.trials = trials;
        this.seed = seed;
        this.execution = execution;
    }

    <T> T choose(T quick, T ofThePaper) {
        return full ? ofThePaper : quick;
    }

    int trialCount(int quick, int ofThePaper) {
        return trials.orElse(choose(quick, ofThePaper));
    }

    long seed() {
        return seed;
    }

    /** A seed for one trial's noise, which no other trial or nearby seed shares. */
    long seed(int trial) {
        return (seed << 32) + trial;
    }

    Wiring wiring() {
        return wiring;
    }

    /** All the threads, with no reports of progress. */
    Execution execution() {
        return execution.withListener((stage, done, total) -> {});
    }

    /** The basis that the user gave, as JSON. */
    Optional<String> ownBasis() {
        return given.isGiven(PartKind.BASIS) ? Optional.of(given.describe(PartKind.BASIS)) : Optional.empty();
    }

    String ownBasisName() {
        return given.plugin(PartKind.BASIS).name();
    }

    /** Section 4.1's noiseless reference, or a smaller one that is as crowded. */
    Image starField(int quickSide) {
        int side = choose(quickSide, PAPER_SIDE);
        return Sky.of(new Grid(side, side), seed)
                .withStars(side * side / PIXELS_PER_STAR, 1e2, 1e5)
                .draw(EXPOSURE);
    }

    /** The plain preset with the paper's detector and no clipping, and any further keys as {@code key=value}. */
    Configuration configuration(String basis, Degrees degrees, int passes, String... more) {
        String json = Finding.text(
                FIT,
                basis,
                given.describe(PartKind.SOLVER),
                degrees.scale(),
                degrees.shape(),
                degrees.background(),
                passes);
        ConfigurationReader reader =
                ConfigurationReader.of(given.vocabulary()).text(json, "the experiment", Path.of(""));
        for (String assignment : more) {
            reader = reader.set(assignment, Path.of(""));
        }
        return Keys.read(reader);
    }

    Subtractor subtractor(String basis, Degrees degrees, int passes) {
        return wiring.subtractor(configuration(basis, degrees, passes), Preparation.none());
    }

    List<BasisFunction> functions(String basis) {
        return wiring.basis(configuration(basis, Degrees.CONSTANT, 1)).functions();
    }

    static String squareOfPixels(int radius) {
        return "{\"type\": \"delta\", \"shape\": \"square\", \"radius\": " + radius + "}";
    }

    static String circleOfPixels(int radius) {
        return "{\"type\": \"delta\", \"shape\": \"circle\", \"radius\": " + radius + "}";
    }

    static String mixed(int radius, int innerRadius) {
        return "{\"type\": \"mixed\", \"radius\": " + radius + ", \"innerRadius\": " + innerRadius + "}";
    }

    static String gaussians() {
        return """
                {"type": "gaussian", "radius": 10, "components":
                 [{"sigma": 0.7, "degree": 6}, {"sigma": 2, "degree": 4}, {"sigma": 4, "degree": 3}]}""";
    }

    /** Runs trials side by side, each on one thread, and reports their progress. */
    <T> List<T> trials(String stage, int count, BiFunction<Integer, Execution, T> trial) {
        Execution alone = execution().withThreads(1);
        AtomicInteger done = new AtomicInteger();
        execution.report(stage, 0, count);
        return execution.map(count, number -> {
            T result = trial.apply(number, alone);
            execution.report(stage, done.incrementAndGet(), count);
            return result;
        });
    }
}
