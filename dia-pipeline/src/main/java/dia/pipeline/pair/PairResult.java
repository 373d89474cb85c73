package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.Mask;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.model.ImagePair;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.Wiring;
import dia.core.wiring.json.Json;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.check.Agreement;
import dia.pipeline.check.CheckKeys;
import dia.pipeline.check.CrossCheck;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.match.Grade;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.measuring.PairAstrometry;
import dia.pipeline.measuring.PairCandidates;
import dia.pipeline.measuring.PairSearch;
import dia.pipeline.verdict.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Target minus reference, in the target's units and on its grid, with how it was made. Immutable, and safe to share
 * between threads.
 */
public final class PairResult {
    private final Configuration configuration;
    private final String referenceName;
    private final String targetName;
    private final Header header;
    private final Solution solution;
    private final double photometricScale;
    private final int parameters;
    private final double reducedChiSquared;
    private final Image image;
    private final Image variance;
    private final Mask mask;
    private final Map<ExtraPlane, Supplier<Image>> planes;
    private final Json.Members sections;
    private final List<String> choices;
    private final List<String> warnings;
    private final Optional<String> crossCheck;
    private final Optional<Verdict> verdict;
    private final Optional<MatchedPair> matched;

    private final Builder origin;
    private final Optional<PairCandidates> candidates;

    private final Optional<FakeRecovery> fakes;

    private PairResult(Builder from, Optional<PairCandidates> candidates, Optional<FakeRecovery> fakes) {
        this.fakes = fakes;
        origin = from;
        this.candidates = candidates;
        configuration = from.configuration;
        referenceName = from.reference.name();
        targetName = from.target.name();
        header = from.header;
        solution = from.solution;
        photometricScale = from.photometricScale;
        parameters = from.parameters;
        reducedChiSquared = from.reducedChiSquared;
        image = from.image;
        variance = from.variance;
        mask = from.mask;
        planes = new EnumMap<>(from.planes);
        sections = fakes.map(tried -> from.sections.with(Keys.FAKES.name(), tried.toJson()))
                .orElse(from.sections);
        choices = List.copyOf(from.choices);
        warnings = Stream.concat(
                        from.warnings.stream(), candidates.stream().flatMap(found -> found.warnings().stream()))
                .toList();
        verdict = from.verdict;
        crossCheck = from.crossCheck;
        matched = from.matched;
    }

    /** Starts from a difference in which the reference was convolved. */
    static Builder builder(Configuration configuration, ImagePair pair, Solution solution, Difference difference) {
        return new Builder(
                        configuration,
                        pair.reference(),
                        pair.target(),
                        solution,
                        difference.image(),
                        difference.variance(),
                        difference.mask())
                .plane(ExtraPlane.MODEL, difference::model)
                .plane(ExtraPlane.NORMALISED, difference::normalised)
                .plane(ExtraPlane.SCALE, solution.scaleField()::toImage)
                .plane(ExtraPlane.BACKGROUND, solution.backgroundField()::toImage);
    }

    /** The difference; NaN where there is none. */
    public Image image() {
        return image;
    }

    /** The variance of each pixel of the difference. */
    public Image variance() {
        return variance;
    }

    /** Why a pixel is bad, suspect or was clipped. */
    public Mask mask() {
        return mask;
    }

    /**
     * Computes a further image.
     *
     * @throws ConfigurationException if the preset does not make it
     */
    public Image plane(ExtraPlane plane) {
        Supplier<Image> maker = planes.get(plane);
        if (maker == null) {
            throw new ConfigurationException("outputs.planes: the "
                    + ValueType.nameOf(configuration.values().get(Keys.PRESET)) + " preset makes no \""
                    + ValueType.nameOf(plane) + "\"; drop it, or choose another preset");
        }
        return maker.get();
    }

    /** The kernel, scale and background. */
    public Solution solution() {
        return solution;
    }

    /** Target flux per reference flux at the centre of the frame. */
    public double photometricScale() {
        return photometricScale;
    }

    /** The number of fitted coefficients. */
    public int parameters() {
        return parameters;
    }

    /** χ² per degree of freedom over the fitted pixels; empty if a saved solution was applied. */
    public OptionalDouble reducedChiSquared() {
        return Double.isFinite(reducedChiSquared) ? OptionalDouble.of(reducedChiSquared) : OptionalDouble.empty();
    }

    /** The configuration with every choice filled in, which repeats the run. */
    public Configuration configuration() {
        return configuration;
    }

    /** What was chosen on the user's behalf and why, a line for each. */
    public List<String> choices() {
        return choices;
    }

    /** Whatever a careful observer would want to be told. */
    public List<String> warnings() {
        return warnings;
    }

    /** How good the subtraction is, in a sentence, if the preset judges that. */
    public Optional<String> verdict() {
        return verdict.map(Verdict::sentence);
    }

    /** The {@link #verdict} in a word. */
    public Optional<Grade> grade() {
        return verdict.map(Verdict::grade);
    }

    /** The difference with the frames and kernels that made it, if the preset inspects them. */
    public Optional<MatchedPair> matched() {
        return matched;
    }

    /** How independent fits on stamps agree with the solution, in a line, if the configuration asks for them. */
    public Optional<String> crossCheck() {
        return crossCheck;
    }

    /**
     * This result with its {@link #candidates}.
     *
     * @throws ConfigurationException unless the auto preset made it
     */
    public PairResult searched(Execution execution) {
        PairSearch search = searcher();
        return execution.run(whole -> {
            whole.report("searching", 0, 1);
            return new PairResult(origin, Optional.of(search.candidates(whole)), fakes);
        });
    }

    /** What changed, most significant first, if the difference has been {@link #searched}. */
    public Optional<List<Candidate>> candidates() {
        return candidates.map(PairCandidates::candidates);
    }

    /** How well fake sources were recovered, if the key {@code fakes} asks for them. */
    public Optional<FakeRecovery> fakes() {
        return fakes;
    }

    PairResult with(FakeRecovery recovery) {
        return new PairResult(origin, candidates, Optional.of(recovery));
    }

    /** A copy that is written with this header in place of the target's own, as when a catalogue has given it a WCS. */
    public PairResult withHeader(Header ofDifference) {
        return amended(copy -> copy.header(ofDifference));
    }

    /** A copy with one more warning. */
    PairResult withWarning(String warning) {
        return amended(copy -> copy.warnings(List.of(warning)));
    }

    /** A copy with what the steps around the subtraction have to add. */
    PairResult amended(UnaryOperator<Builder> change) {
        return new PairResult(change.apply(origin.copy()), candidates, fakes);
    }

    /** A copy whose candidates are put on the sky by other means. */
    PairResult with(PairAstrometry astrometry) {
        return new PairResult(origin, candidates.map(found -> found.with(astrometry)), fakes);
    }

    PairSearch searcher() {
        return origin.search.orElseThrow(
                () -> new ConfigurationException("preset: only the auto preset can search for candidates"));
    }

    Optional<PairCandidates> search() {
        return candidates;
    }

    String referenceName() {
        return referenceName;
    }

    String targetName() {
        return targetName;
    }

    /** The target's header. */
    Header header() {
        return header;
    }

    /** Further members of the solution file. */
    Json.Members sections() {
        return sections;
    }

    /** Gathers a result. The configuration's and the frames' notes are its first warnings. */
    static final class Builder {
        private Configuration configuration;
        private Header header;
        private final Frame reference;
        private final Frame target;
        private final Solution solution;
        private final Image image;
        private final Image variance;
        private final Mask mask;
        private final Map<ExtraPlane, Supplier<Image>> planes = new EnumMap<>(ExtraPlane.class);
        private final List<String> choices = new ArrayList<>();
        private final Set<String> warnings = new LinkedHashSet<>();
        private Json.Members sections = Json.object();
        private Optional<String> crossCheck = Optional.empty();
        private Optional<Verdict> verdict = Optional.empty();
        private Optional<MatchedPair> matched = Optional.empty();
        private Optional<PairSearch> search = Optional.empty();
        private double photometricScale;
        private double reducedChiSquared = Double.NaN;
        private int parameters;

        Builder(
                Configuration configuration,
                Frame reference,
                Frame target,
                Solution solution,
                Image image,
                Image variance,
                Mask mask) {
            this.configuration = configuration;
            this.reference = reference;
            this.target = target;
            header = target.header();
            this.solution = solution;
            this.image = image;
            this.variance = variance;
            this.mask = mask;
            photometricScale = solution.photometricScale();
            warnings.addAll(configuration.notes());
            warnings.addAll(reference.notes());
            warnings.addAll(target.notes());
        }

        private Builder copy() {
            Builder copy = new Builder(configuration, reference, target, solution, image, variance, mask);
            copy.planes.putAll(planes);
            copy.header = header;
            copy.sections = sections;
            copy.crossCheck = crossCheck;
            copy.verdict = verdict;
            copy.matched = matched;
            copy.search = search;
            copy.reducedChiSquared = reducedChiSquared;
            return copy.choices(choices)
                    .warnings(List.copyOf(warnings))
                    .photometricScale(photometricScale)
                    .parameters(parameters);
        }

        Builder configuration(Configuration recorded) {
            configuration = recorded;
            return this;
        }

        /** In place of the target's own. */
        Builder header(Header ofDifference) {
            header = ofDifference;
            return this;
        }

        /** Takes a fit's figures and warnings, and its covariance if the configuration asks for that. */
        Builder fit(Fit fit, Execution execution) {
            reducedChiSquared = fit.chiSquared() / (fit.fittedPixels() - fit.parameterCount());
            section("fit", SolutionFile.figures(fit));
            if (configuration.section(Keys.OUTPUTS).get(Keys.COVARIANCE)) {
                section("coefficients", SolutionFile.coefficients(fit));
                section(SolutionFile.COVARIANCE, SolutionFile.rows(fit.covariance(execution)));
            }
            return parameters(fit.parameterCount());
        }

        /** Checks the solution on stamps of the pair that it was fitted to, if the configuration asks for that. */
        Builder crossCheck(
                ImagePair pair,
                Optional<BasisSet> fitted,
                Wiring wiring,
                Supplier<NoiseModel> noise,
                Execution execution) {
            Options asked = configuration.section(CheckKeys.GROUP);
            if (asked.get(CheckKeys.GRID) == 0) {
                return this;
            }
            BasisSet basis = fitted.orElseGet(() -> CrossCheck.pixelsOf(solution));
            double smoothness = configuration.section(FitKeys.FIT).get(FitKeys.SMOOTHNESS);
            Agreement agreement = new CrossCheck(basis, noise.get(), wiring.solver(configuration), smoothness)
                    .compare(pair, solution, mask, asked, execution);
            crossCheck = Optional.of(agreement.summary());
            return section(CheckKeys.GROUP.name(), agreement.toJson()).warnings(agreement.warnings());
        }

        Builder parameters(int count) {
            parameters = count;
            return this;
        }

        /** For a solution whose own scale is not target flux per reference flux. */
        Builder photometricScale(double scale) {
            photometricScale = scale;
            return this;
        }

        Builder plane(ExtraPlane plane, Supplier<Image> maker) {
            planes.put(plane, maker);
            return this;
        }

        /** Adds a member to the solution file. */
        Builder section(String name, Json content) {
            sections = sections.with(name, content);
            return this;
        }

        Builder choices(List<String> more) {
            choices.addAll(more);
            return this;
        }

        Builder warnings(List<String> more) {
            warnings.addAll(more);
            return this;
        }

        Builder matched(MatchedPair pair) {
            matched = Optional.of(pair);
            return this;
        }

        Builder search(PairSearch ofDifference) {
            search = Optional.of(ofDifference);
            return this;
        }

        Builder verdict(Verdict judged) {
            verdict = Optional.of(judged);
            return this;
        }

        PairResult build() {
            return new PairResult(this, Optional.empty(), Optional.empty());
        }
    }
}
