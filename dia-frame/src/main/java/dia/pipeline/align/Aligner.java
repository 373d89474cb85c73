package dia.pipeline.align;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.align.AlignOptions.Method;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds where a reference lies on a target, from their stars. The world coordinates in the frames' headers are a first
 * guess and are never believed without the stars. Any number of threads may align at once.
 *
 * <pre>{@code
 * Alignment alignment = Aligner.align(reference, target, Options.none());
 * ImagePair pair = alignment.register(reference.frame(), 10, execution).pairWith(target.frame());
 * }</pre>
 */
public final class Aligner {
    /**
     * A kernel whose shape varies to the second degree follows a displacement that varies by this share of the FWHM to
     * about 0.2% of a star's peak, which is also what resampling a well-sampled frame costs.
     */
    private static final double ABSORBED = 0.15;

    /** A displacement of this share of the FWHM leaves under 1% of a star's peak. */
    private static final double NEGLIGIBLE = 0.006;

    private static final double MOST_MISALIGNED = 0.2;

    private final Inspection reference;
    private final Inspection target;
    private final Field referenceField;
    private final Field targetField;
    private final Options options;
    private final List<String> warnings = new ArrayList<>();

    private Aligner(Inspection reference, Inspection target, Options options) {
        this.reference = reference;
        this.target = target;
        this.referenceField = Field.of(reference);
        this.targetField = Field.of(target);
        this.options = options;
    }

    /**
     * Aligns two frames of any shift, turn, mirror, size, pixel scale and distortion.
     *
     * @param options values for the members of {@link AlignOptions#GROUP}
     * @throws DataException if the frames have no stars in common, or do not overlap
     * @throws ConfigurationException if the options give an impossible transform
     */
    public static Alignment align(Inspection reference, Inspection target, Options options) {
        return new Aligner(reference, target, options).run();
    }

    private Alignment run() {
        boolean given = options.isGiven(AlignOptions.DX) || options.isGiven(AlignOptions.DY);
        Pairing pairing = given
                ? unverified(given())
                : switch (options.get(AlignOptions.FROM)) {
                    case STARS -> fromStars();
                    case WCS -> unverified(world().orElseThrow(this::noWorld));
                    case PIXELS -> unverified(Transform.shift(target.grid(), 0, 0));
                };
        double fwhm = Math.max(
                target.psf().fwhm(),
                reference.psf().fwhm() / pairing.transform.jacobian().scale());
        Remainder remainder = Remainder.of(pairing.transform, pairing.overlap, NEGLIGIBLE * fwhm);
        boolean absorbed = remainder.variation() <= ABSORBED * fwhm && remainder.degree() <= 2;
        if (pairing.overlap.share() < 0.5) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s covers only %.0f%% of %s",
                    reference.name(),
                    100 * pairing.overlap.share(),
                    target.name()));
        }
        Alignment found =
                new Alignment(pairing, remainder, absorbed, absorbed ? Method.WHOLE_PIXELS : Method.LANCZOS, warnings);
        return options.find(AlignOptions.METHOD).map(found::withMethod).orElse(found);
    }

    private Transform given() {
        Transform transform;
        try {
            transform = Transform.of(
                    target.grid(),
                    options.find(AlignOptions.DX).orElse(List.of()),
                    options.find(AlignOptions.DY).orElse(List.of()));
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException("align.dx and align.dy: " + e.getMessage(), e);
        }
        double scale = transform.jacobian().scale();
        if (!(scale > 1e-2 && scale < 1e2)) {
            throw new ConfigurationException(String.format(
                    Locale.ROOT,
                    "align.dx and align.dy: they make a target pixel %.3g reference pixels wide; give the offset of"
                            + " the reference position from the target position, not the position itself",
                    scale));
        }
        return transform;
    }

    /** A transform that the user chose is used as it is, with a warning if the stars speak against it. */
    private Pairing unverified(Transform transform) {
        Pairing pairing = new Pairing(referenceField, targetField, transform);
        if (pairing.overlap.points().isEmpty()) {
            throw new DataException(names() + " do not overlap under the transform that the align settings give;"
                    + " remove them to align by the stars");
        }
        double fwhm = Math.max(
                reference.psf().fwhm(),
                target.psf().fwhm() * transform.jacobian().scale());
        if (pairing.possible() >= 5 && (pairing.completeness() < 0.3 || pairing.medianDistance() > 0.3 * fwhm)) {
            warnings.add("the stars of " + names() + " do not line up under the transform that the align settings"
                    + " give; remove them to align by the stars");
        }
        return pairing;
    }

    private Pairing fromStars() {
        Optional<Transform> world = world();
        Pairing pairing = new StarMatcher(referenceField, targetField, world.orElse(null))
                .match()
                .orElseThrow(() -> noMatch(world));
        Optional<Integer> degree = options.find(AlignOptions.DEGREE);
        if (degree.isPresent()) {
            TransformFit.Result fit = new TransformFit(referenceField, targetField, pairing).ofDegree(degree.get());
            if (Double.isInfinite(fit.criterion())) {
                throw new DataException(names() + " share " + pairing.matches.size() + " stars, which do not fix a"
                        + " transform of degree " + degree.get()
                        + " across the frame; lower align.degree or remove it");
            }
            pairing = unverified(fit.transform());
        }
        if (degree.isEmpty()) {
            requireWhole(pairing.misalignedShare());
        }
        if (pairing.matches.size() < 5) {
            warnings.add("the alignment rests on " + pairing.matches.size()
                    + (pairing.matches.size() == 1 ? " star" : " stars"));
        } else if (pairing.completeness() < 0.5) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "only %.0f%% of the bright stars of %s match; part of the frame may be clouded or misaligned",
                    100 * pairing.completeness(),
                    names()));
        }
        if (world.isPresent()) {
            compare(world.get(), pairing);
        }
        return pairing;
    }

    private void requireWhole(double misaligned) {
        if (misaligned == 0) {
            return;
        }
        String fault = String.format(
                Locale.ROOT, "the stars of %s do not line up over %.0f%% of their overlap", names(), 100 * misaligned);
        if (misaligned > MOST_MISALIGNED) {
            throw new DataException(
                    fault
                            + ", though they do elsewhere. A mosaic must be subtracted one detector at a time, as --mosaic does with the chips of a file; otherwise cut out the part that you need, or set align.degree to go on regardless");
        }
        warnings.add(fault);
    }

    private void compare(Transform world, Pairing pairing) {
        double farthest = 0;
        for (PixelPosition point : pairing.overlap.points()) {
            PixelPosition claimed = world.toReference(point.x(), point.y());
            PixelPosition found = pairing.transform.toReference(point.x(), point.y());
            farthest = Math.max(farthest, Math.hypot(claimed.x() - found.x(), claimed.y() - found.y()));
        }
        if (farthest > Math.max(2, reference.psf().fwhm())) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the world coordinates of %s disagree with their stars by up to %.1f pixels; the stars are"
                            + " followed, but sky positions may be out by as much",
                    names(),
                    farthest));
        }
    }

    private Optional<Transform> world() {
        Optional<Wcs> from = Wcs.of(reference.frame().header());
        Optional<Wcs> to = from.isPresent() ? Wcs.of(target.frame().header()) : Optional.empty();
        return to.isPresent() ? WorldTransform.between(from.get(), to.get(), target.grid()) : Optional.empty();
    }

    private DataException noWorld() {
        for (Inspection frame : List.of(reference, target)) {
            if (Wcs.of(frame.frame().header()).isEmpty()) {
                String why = Wcs.problem(frame.frame().header())
                        .map(problem -> " (" + problem + ")")
                        .orElse("");
                return new DataException(frame.name() + " has no usable world coordinates" + why
                        + "; remove align.from to align by the stars");
            }
        }
        return new DataException(names() + " do not overlap: " + separation());
    }

    private DataException noMatch(Optional<Transform> world) {
        int inReference = referenceField.stars().size();
        int inTarget = targetField.stars().size();
        String remedy = "set align.from to \"pixels\" if they share a grid"
                + (world.isPresent() ? " or to \"wcs\" if their headers are right" : "")
                + ", or give align.dx and align.dy";
        if (Math.min(inReference, inTarget) < 3) {
            return new DataException(names() + " have too few stars to align: " + inReference + " and " + inTarget
                    + " were found, and 3 in common are needed. For frames that are not clouded out, " + remedy);
        }
        String separation = separation();
        return new DataException(names() + " seem to show different fields: no pattern among their " + inReference
                + " and " + inTarget + " stars matches" + (separation.isEmpty() ? "" : ", and " + separation)
                + ". Check the files; if they are right, " + remedy);
    }

    /** In words, or nothing if a header does not say. */
    private String separation() {
        Optional<SkyPosition> first = centre(reference);
        Optional<SkyPosition> second = centre(target);
        return first.isEmpty() || second.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "their headers put their centres %.1f arcminutes apart",
                        first.get().arcsecondsTo(second.get()) / 60);
    }

    private static Optional<SkyPosition> centre(Inspection frame) {
        return Wcs.of(frame.frame().header())
                .flatMap(wcs -> wcs.toSky(
                        (frame.grid().width() - 1) / 2.0, (frame.grid().height() - 1) / 2.0));
    }

    private String names() {
        return reference.name() + " and " + target.name();
    }

    /** Offers this as the stage {@code "stars"}. */
    public static final class Provider implements StageProvider<AlignmentStage> {
        public Provider() {}

        @Override
        public PartKind<AlignmentStage> kind() {
            return AlignmentStage.KIND;
        }

        @Override
        public String name() {
            return "stars";
        }

        @Override
        public String description() {
            return "Matches the stars, at any shift, turn, mirror, scale and distortion.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(AlignOptions.FROM, AlignOptions.DEGREE);
        }

        @Override
        public AlignmentStage create(Options options, Resources resources) {
            Options from = Options.of(AlignOptions.FROM, options.get(AlignOptions.FROM));
            Options search = options.find(AlignOptions.DEGREE)
                    .map(degree -> from.with(AlignOptions.DEGREE, degree))
                    .orElse(from);
            return (reference, target, execution) -> align(reference, target, search);
        }
    }
}
