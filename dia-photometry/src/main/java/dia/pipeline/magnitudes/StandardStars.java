package dia.pipeline.magnitudes;

import dia.core.run.Execution;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Pairs a reference's clean stars with a catalogue's, and measures them as a light curve's source is measured. */
public final class StandardStars {
    private static final int MOST = 500;

    /** Below this, the stars that noise made brighter are the ones that get chosen. */
    private static final double LEAST_SIGNAL_TO_NOISE = 10;

    private static final double PAIRED_IN_FWHM = 0.6;

    /** The share of a star's flux that its neighbours may add. */
    private static final double BLENDED = 0.02;

    /** Pairs that a false WCS would give with this chance or more prove nothing. */
    private static final double LOG_CHANCE = Math.log(0.01);

    /**
     * A catalogue's star on the reference.
     *
     * @param star its place in the catalogue
     * @param magnitude a rough one, which every star has
     */
    public record Listed(int star, PixelPosition position, double magnitude) {}

    /** One that was measured, at the reference's own position for it. */
    public record Measured(int star, PixelPosition position, Flux flux) {}

    private StandardStars() {}

    /**
     * Empty if no more stars pair up than chance would have it.
     *
     * @param listed the catalogue's stars on the reference, brightest first
     * @param wanted whether a star of the catalogue has the magnitude that is needed
     */
    public static List<Measured> of(
            ReferenceField field,
            List<Listed> listed,
            IntPredicate wanted,
            PhotometryStage stage,
            Execution execution) {
        Inspection frame = field.inspection();
        double fwhm = frame.psf().fwhm();
        PointIndex index = new PointIndex(
                listed, one -> one.position().x(), one -> one.position().y(), frame.grid(), 2 * fwhm);
        // A far deeper catalogue has some star near any place.
        int depth = Math.min(listed.size(), 3 * frame.stars().size() + 20);
        List<Star> clean = field.wholeStars().stream()
                .filter(star -> star.isClean() && star.signalToNoise() >= LEAST_SIGNAL_TO_NOISE)
                .toList();
        List<Integer> stars = new ArrayList<>();
        List<PixelPosition> positions = new ArrayList<>();
        int paired = 0;
        int[] near = new int[256];
        for (Star star : clean) {
            int partner = Arrays.stream(near, 0, index.within(star.x(), star.y(), PAIRED_IN_FWHM * fwhm, near))
                    .min()
                    .orElse(depth);
            paired += partner < depth ? 1 : 0;
            if (partner < depth
                    && stars.size() < MOST
                    && wanted.test(listed.get(partner).star())) {
                double added = Arrays.stream(near, 0, index.within(star.x(), star.y(), 2 * fwhm, near))
                        .filter(other -> other != partner)
                        .mapToDouble(other -> share(listed.get(other), listed.get(partner), fwhm))
                        .sum();
                if (added < BLENDED) {
                    stars.add(listed.get(partner).star());
                    positions.add(new PixelPosition(star.x(), star.y()));
                }
            }
        }
        double expected = clean.size()
                * -Math.expm1(-Math.PI
                        * Math.pow(PAIRED_IN_FWHM * fwhm, 2)
                        * depth
                        / frame.grid().pixels());
        // Chernoff's bound on Poisson's tail.
        if (paired <= expected || paired * (1 + Math.log(expected / paired)) - expected > LOG_CHANCE) {
            return List.of();
        }
        List<Flux> fluxes = field.measure(stage, positions, execution);
        return IntStream.range(0, stars.size())
                .filter(k -> fluxes.get(k).value() > 0 && fluxes.get(k).error() >= 0)
                .mapToObj(k -> new Measured(stars.get(k), positions.get(k), fluxes.get(k)))
                .toList();
    }

    /** What a neighbour adds to the fit of a Gaussian. */
    private static double share(Listed neighbour, Listed star, double fwhm) {
        double apart = Math.hypot(
                neighbour.position().x() - star.position().x(),
                neighbour.position().y() - star.position().y());
        double ratio = Math.pow(10, -0.4 * (neighbour.magnitude() - star.magnitude()));
        return Double.isNaN(ratio) ? 0 : ratio * Math.pow(0.25, apart * apart / (fwhm * fwhm));
    }
}
