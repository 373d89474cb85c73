package dia.pipeline.photometry;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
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
        psf = new PsfFit(inspection, index).fit(stars, degree, execution);
        wholeStars = inspection.stars().stream()
                .filter(star -> PsfStars.isWhole(inspection, star))
                .toList();
    }

    /** Measures the PSF, with at most this degree in position. */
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

    Profile psfAt(double x, double y) {
        return psf.at(x, y);
    }

    @Override
    public Kernel psfAt(PixelPosition at) {
        return psf.at(at.x(), at.y()).around(at, psf.radius());
    }

    /** Has a stage measure those positions that lie on the reference. The others have no flux. */
    public List<Flux> measure(PhotometryStage stage, List<PixelPosition> positions, Execution execution) {
        List<PixelPosition> inside = positions.stream().filter(this::contains).toList();
        Iterator<Flux> measured = StageResults.oneEach(stage.measureReference(this, inside, execution), inside)
                .iterator();
        List<Flux> all = new ArrayList<>();
        for (PixelPosition at : positions) {
            all.add(contains(at) ? measured.next() : Flux.NONE);
        }
        return all;
    }

    /**
     * The flux at a position, with the neighbours fitted too. There is none if the core is saturated or missing. A bright
     * star is fitted at its own centre, since one that was held a little off it would lose light to a false neighbour.
     */
    @Override
    public Flux fitPsf(PixelPosition position) {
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
                        .flatMap(star -> fit(new PixelPosition(star.x(), star.y()), true))
                        .filter(fit -> distance(position, fit.x(), fit.y())
                                < SAME_IN_FWHM * inspection.psf().fwhm())
                        .or(() -> fit(position, false))
                        .map(fit -> new Flux(fit.flux(), fit.error()))
                        .orElse(Flux.NONE);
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

    private Optional<StarGroup.Fit> fit(PixelPosition position, boolean free) {
        int radius = (int)
                Math.min(psf.radius(), 1 + FIT_RADIUS_IN_FWHM * inspection.psf().majorFwhm());
        return StarGroup.around(
                        inspection, index, psf.at(position.x(), position.y()), position.x(), position.y(), radius, free)
                .solveWithHiddenStars();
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
        return fit(listed.orElse(position), true)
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

    /** The part of the {@link #light} that is not smooth, whose image depends on the kernel's shape. */
    double sharpLight(PixelPosition position, double fwhm) {
        // A window of twice the area takes the same of a point, and twice as much of an even surface.
        double wider = 2 * window(fwhm) + ownVariance();
        return Math.abs(2 * light(position, fwhm) - lightUnder(position, wider));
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
