package dia.pipeline.photometry;

import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.flux.CalibratedReference;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.wcs.PixelPosition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A reference with its measured PSF. Positions and fluxes are its own. Immutable, and safe to share between threads. */
public final class ReferenceField implements CalibratedReference {
    /** The highest degree in position that the PSF can have. */
    public static final int MAX_PSF_DEGREE = VaryingPsf.MAX_DEGREE;

    private static final double UNLISTED_SIGMAS = 10;

    /** No fit can tell a source so near a star from that star. */
    private static final double SAME_IN_FWHM = 0.25;

    private static final double WELL_PLACED = 20;
    private static final double GLARE_IN_FWHM = 6;
    private static final double FIT_RADIUS_IN_FWHM = 3;

    private final Inspection inspection;
    private final PointIndex index;
    private final VaryingPsf psf;
    private final int psfStars;
    private final List<Star> wholeStars;

    private ReferenceField(Inspection inspection, int degree, Execution execution) {
        this.inspection = inspection;
        index = new PointIndex(
                inspection.stars(),
                Star::x,
                Star::y,
                inspection.grid(),
                4 * inspection.psf().fwhm());
        List<Star> stars = PsfStars.of(inspection);
        psfStars = stars.size();
        wholeStars = inspection.stars().stream()
                .filter(star -> PsfStars.isWhole(inspection, star))
                .toList();
        psf = inspection
                .psf()
                .image()
                .map(given -> VaryingPsf.given(inspection.grid(), given))
                .orElseGet(() -> new PsfFit(
                                inspection,
                                index,
                                degree == MAX_PSF_DEGREE ? SeeingMap.of(inspection, wholeStars) : SeeingMap.EVEN)
                        .fit(stars, degree, execution));
    }

    /** Measures the PSF, with at most this degree in position. At the highest, it also follows seeing that varies faster. */
    public static ReferenceField of(Inspection reference, int psfDegree, Execution execution) {
        return new ReferenceField(reference, psfDegree, execution);
    }

    @Override
    public Inspection inspection() {
        return inspection;
    }

    /** How many stars the PSF rests on. With none it is a Moffat profile of a guessed width. */
    public int psfStars() {
        return psfStars;
    }

    /** The point sources that no defect touches, brightest first. */
    public List<Star> wholeStars() {
        return wholeStars;
    }

    /** The PSF at the centre, with so many samples a pixel along a side, whose sum is one. */
    public Image psfImage(int sampling) {
        Profile middle =
                psf.at((inspection.grid().width() - 1) / 2.0, (inspection.grid().height() - 1) / 2.0);
        int half = sampling * psf.radius();
        Image image = Image.doubles(
                new Grid(2 * half + 1, 2 * half + 1),
                (i, j) -> middle.at((double) (i - half) / sampling, (double) (j - half) / sampling));
        double sum = Arrays.stream(image.toDoubleArray()).sum();
        return Image.floats(image.grid(), (i, j) -> image.get(i, j) / sum);
    }

    Profile psfAt(double x, double y) {
        return psf.at(x, y);
    }

    /** How many times the area of a star exceeds that which the PSF's polynomials give it. */
    double stretchAt(PixelPosition at) {
        return 1 / psf.seeing().at(at.x(), at.y()).area();
    }

    @Override
    public Kernel psfAt(PixelPosition at) {
        return psf.at(at.x(), at.y()).around(at, psf.radius());
    }

    /** Has a stage measure those positions that lie on the reference. The others have no flux. */
    public List<Flux> measure(PhotometryStage stage, List<PixelPosition> positions, Execution execution) {
        return StageResults.ofThose(
                this::contains, positions, inside -> stage.measureReference(this, inside, execution), Flux.NONE);
    }

    @Override
    public List<Flux> fitTogether(List<PixelPosition> positions, Execution execution) {
        PointIndex given =
                new PointIndex(positions, PixelPosition::x, PixelPosition::y, inspection.grid(), fitRadius());
        return execution.map(positions.size(), k -> {
            int[] near = new int[64];
            int count = given.within(positions.get(k).x(), positions.get(k).y(), fitRadius() / 2.0, near);
            return fitPsf(
                    positions.get(k),
                    Arrays.stream(near, 0, count)
                            .sorted()
                            .mapToObj(positions::get)
                            .toList());
        });
    }

    /**
     * The flux at a position, with the neighbours fitted too. There is none if the core is saturated or missing. A bright
     * star is fitted at its own centre, since one that was held a little off it would lose light to a false neighbour.
     */
    @Override
    public Flux fitPsf(PixelPosition position) {
        return fitPsf(position, List.of());
    }

    private Flux fitPsf(PixelPosition position, List<PixelPosition> others) {
        if (!contains(position)) {
            return Flux.NONE;
        }
        Box core = Box.around(position.x(), position.y(), 1);
        int lost = 0;
        for (short bits : core.read(inspection.mask())) {
            lost += (bits & MaskBit.UNUSABLE) == 0 ? 0 : 1;
        }
        return 2 * lost > core.size()
                ? Flux.NONE
                : starAt(position)
                        .filter(star -> star.signalToNoise() > WELL_PLACED)
                        .flatMap(star -> fit(new PixelPosition(star.x(), star.y()), true, others))
                        .filter(fit -> distance(position, fit.x(), fit.y())
                                < SAME_IN_FWHM * inspection.psf().fwhm())
                        .or(() -> fit(position, false, others))
                        .map(fit -> new Flux(fit.flux(), fit.error(), fit.leastError()))
                        .orElse(Flux.NONE);
    }

    /**
     * A listed star with the neighbours that show only once it is taken off.
     *
     * @param centre its own, which they no longer pull
     */
    public record Blend(Star star, PixelPosition centre, List<PixelPosition> hidden) {}

    /** The listed stars that hide others, each of those once. A galaxy leaves light on several sides, and is left whole. */
    public List<Blend> blends(Execution execution) {
        double fwhm = inspection.psf().fwhm();
        List<Blend> found = execution.map(inspection.stars().size(), k -> {
            Star star = inspection.stars().get(k);
            StarGroup group = StarGroup.around(
                    inspection, index, psf.at(star.x(), star.y()), star.x(), star.y(), fitRadius(), true);
            List<PixelPosition> hidden = star.is(Star.Flag.SATURATED) || star.signalToNoise() < WELL_PLACED
                    ? List.of()
                    : group.hiddenStars();
            // Each belongs to the listed star that is nearest, and so to only one.
            List<PixelPosition> own = hidden.stream()
                    .filter(at -> nearest(at, FIT_RADIUS_IN_FWHM * fwhm)
                            .filter(star::equals)
                            .isPresent())
                    .toList();
            return new Blend(star, group.centre(), star.is(Star.Flag.EXTENDED) && own.size() > 1 ? List.of() : own);
        });
        return found.stream().filter(blend -> !blend.hidden().isEmpty()).toList();
    }

    /** The point source that cannot be told from one at a position. */
    public Optional<Star> starAt(PixelPosition position) {
        return nearest(position, SAME_IN_FWHM * inspection.psf().fwhm()).filter(star -> !star.is(Star.Flag.EXTENDED));
    }

    private Optional<Star> nearest(PixelPosition position, double radius) {
        int[] near = new int[64];
        int count = index.within(position.x(), position.y(), radius, near);
        return Arrays.stream(near, 0, count)
                .mapToObj(inspection.stars()::get)
                .min(Comparator.comparingDouble(star -> distance(position, star.x(), star.y())));
    }

    /** Whether a position lies on the reference. */
    public boolean contains(PixelPosition position) {
        return Math.abs(inspection.grid().eta(position.x())) < 0.5
                && Math.abs(inspection.grid().xi(position.y())) < 0.5;
    }

    private int fitRadius() {
        return (int)
                Math.min(psf.radius(), 1 + FIT_RADIUS_IN_FWHM * inspection.psf().majorFwhm());
    }

    private Optional<StarGroup.Fit> fit(PixelPosition position, boolean free, List<PixelPosition> others) {
        StarGroup group = StarGroup.around(
                inspection, index, psf.at(position.x(), position.y()), position.x(), position.y(), fitRadius(), free);
        others.forEach(group::add);
        return group.solveWithHiddenStars();
    }

    /** The point sources within a radius that are brighter than a flux, but for the one at the position itself. */
    List<Star> neighbours(PixelPosition position, double radius, double least) {
        int[] near = new int[64];
        double same = Blends.SAME_IN_FWHM * inspection.psf().fwhm();
        return Arrays.stream(near, 0, index.within(position.x(), position.y(), radius, near))
                .mapToObj(inspection.stars()::get)
                .filter(star -> star.flux() > least
                        && !star.is(Star.Flag.EXTENDED)
                        && distance(position, star.x(), star.y()) > same)
                .toList();
    }

    /** The fitted centre of the nearest point source within a radius. There is none on a galaxy. */
    public Optional<PixelPosition> starNear(PixelPosition position, double radius) {
        if (!contains(position) || radius == 0) {
            return Optional.empty();
        }
        Optional<Star> nearest = nearest(position, radius + inspection.psf().fwhm());
        if (nearest.filter(star -> star.is(Star.Flag.EXTENDED)).isPresent()) {
            return Optional.empty();
        }
        Optional<PixelPosition> listed = nearest.filter(star -> distance(position, star.x(), star.y()) <= radius)
                .map(star -> new PixelPosition(star.x(), star.y()));
        // A star in the glare of a brighter one may be in no list, and is then believed only if it is plain.
        if (listed.isEmpty() && !isInGlare(position)) {
            return Optional.empty();
        }
        return fit(listed.orElse(position), true, List.of())
                .filter(fit -> listed.isPresent() || fit.flux() > UNLISTED_SIGMAS * fit.error())
                .filter(fit -> distance(position, fit.x(), fit.y()) <= radius)
                .map(fit -> new PixelPosition(fit.x(), fit.y()))
                .or(() -> listed);
    }

    /** Far from any star, light that a PSF fits is a galaxy's or a nebula's. */
    private boolean isInGlare(PixelPosition position) {
        return nearest(position, GLARE_IN_FWHM * inspection.psf().fwhm())
                .filter(star -> !star.is(Star.Flag.EXTENDED))
                .isPresent();
    }

    private static double distance(PixelPosition from, double x, double y) {
        return Math.hypot(x - from.x(), y - from.y());
    }

    /**
     * The flux of the star that would look as bright here, in seeing of the given FWHM, as all that the reference shows.
     * Errors of the kernel are in proportion to it.
     */
    double light(PixelPosition position, double fwhm) {
        return lightUnder(position, window(fwhm));
    }

    /** Under a window of twice the area, which takes the same of a point, and twice as much of an even surface. */
    double widerLight(PixelPosition position, double fwhm) {
        return lightUnder(position, 2 * window(fwhm) + ownVariance());
    }

    private double ownVariance() {
        return Math.pow(inspection.psf().fwhm() / SecondMoments.FWHM_PER_SIGMA, 2);
    }

    private double window(double fwhm) {
        return Math.max(ownVariance(), 2 * Math.pow(fwhm / SecondMoments.FWHM_PER_SIGMA, 2) - ownVariance());
    }

    /** @param variance of a Gaussian window */
    private double lightUnder(PixelPosition position, double variance) {
        Box box = Box.around(position.x(), position.y(), (int) Math.ceil(2.5 * Math.sqrt(variance)));
        Image image = inspection.repaired();
        double[] pixels = box.read(image);
        double sky = inspection.sky().at(position.x(), position.y());
        double[] across = new double[box.side()];
        for (int i = 0; i < across.length; i++) {
            double dx = box.left() + i - position.x();
            across[i] = Math.exp(-dx * dx / (2 * variance));
        }
        double sum = 0;
        for (int j = 0, at = 0; j < across.length; j++) {
            double dy = box.top() + j - position.y();
            double down = Math.exp(-dy * dy / (2 * variance));
            for (int i = 0; i < across.length; i++, at++) {
                sum += Double.isNaN(pixels[at]) ? 0 : down * across[i] * (pixels[at] - sky);
            }
        }
        return Math.max(0, sum * (variance + ownVariance()) / variance);
    }

    /** What the reference's own mask says of the middle of a source. */
    Flags defects(PixelPosition position) {
        int bits = 0;
        for (short pixel : Box.around(position.x(), position.y(), 0).read(inspection.mask())) {
            bits |= pixel;
        }
        return Flags.NONE
                .with(Flag.NEAR_SATURATION, MaskBit.NEAR_SATURATION.isIn(bits))
                .with(Flag.STREAK, MaskBit.STREAK.isIn(bits))
                .with(Flag.COSMIC_RAY, MaskBit.COSMIC_RAY.isIn(bits));
    }
}
