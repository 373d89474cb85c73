package dia.pipeline.inspect;

import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Measures the PSF from the brightest peaks. Stars share one shape, while galaxies and blends are wider and each
 * different, so the stars are the narrowest well-filled clump among the shapes. The clump is then followed across the
 * frame, as the focus changes. Nothing in the sky is sharper than a star, so a loose clump gives way to a few like sources
 * that are sharper than its members beside them: it was one of small galaxies.
 */
final class StellarLocus {
    /** The width taken when a frame has no star. */
    private static final double GUESSED_SIGMA = 1.5;

    private static final int SOURCES = 100;
    /** Shapes that differ by less than this share belong to one clump; a faint source is allowed more. */
    private static final double CLUMP = 0.12;

    /** Neighbouring stars agree to this share, and a source that is narrower by twice as much is of another kind. */
    private static final double TIGHT = CLUMP / 3;
    /** A clump narrower than this FWHM might be made of particle hits. */
    private static final double HIT_FWHM = 1.6;
    /** It is, if it holds less than this share of the sources that are as thin. */
    private static final double MOTLEY = 0.3;

    private static final double LEAST_BESIDE = 0.02;

    /** A peak's own shape, with its height above its surroundings. */
    record Source(double x, double y, SecondMoments shape, double wings, double peak, double signalToNoise) {
        double weight() {
            return Math.min(signalToNoise, 100);
        }
    }

    /** The PSF, the stars that gave it, brightest first, and the least width of a star anywhere in the frame. */
    record Result(Psf psf, List<Source> stars, double narrowestFwhm) {}

    private final MaskedImage image;
    private final List<Source> sources;

    private StellarLocus(MaskedImage image, List<Source> sources) {
        this.image = image;
        this.sources = sources;
    }

    /** Measures the sources at these pixels, which come brightest first. */
    static Result measure(MaskedImage image, Background background, int[] peaks) {
        List<Source> sources = new ShapeFit(image, background)
                .measure(peaks, SOURCES, 0).stream()
                        .filter(source -> !isSpike(image, source))
                        .toList();
        if (sources.isEmpty()) {
            return new Result(new Psf(SecondMoments.round(GUESSED_SIGMA), 0, 0, 0), List.of(), 0);
        }
        Result narrow = new StellarLocus(image, sources).result();
        if (narrow.psf().minorFwhm() > HIT_FWHM) {
            return narrow;
        }
        // Hits can outnumber the stars of a long exposure. Then the wider sources share one shape, as galaxies never
        // do, and are not merely the brightest, as bloated stars are.
        double least = Math.max(0.9, 1.5 * Math.sqrt(narrow.psf().moments().minor()));
        List<Source> others = new ShapeFit(image, background).measure(peaks, SOURCES, least);
        if (others.size() < 2) {
            return narrow;
        }
        StellarLocus locus = new StellarLocus(image, others);
        List<Source> clump = locus.clump();
        boolean alike = clump.size() >= Math.max(5, 0.4 * others.size())
                && clump.get(clump.size() - 1).peak()
                        < 0.3 * narrow.stars().get(0).peak();
        // In a sparse field the stars are too few for that. But hits, unlike stars, mostly differ from each other.
        long thin = sources.stream()
                .filter(source -> source.shape().minor() < least * least)
                .count();
        boolean motley = clump.size() >= Math.max(2, 0.6 * others.size())
                && narrow.stars().size() < MOTLEY * thin;
        return (alike || motley) && typical(clump).minor() > 1.2 * least * least ? locus.result() : narrow;
    }

    /** However sharp a star is, some of its light falls beside its brightest pixel along both axes. */
    private static boolean isSpike(MaskedImage image, Source source) {
        int x = (int) Math.round(source.x());
        int y = (int) Math.round(source.y());
        return image.at(x, y) - image.beside(x, y) > (1 - LEAST_BESIDE) * source.peak();
    }

    private Result result() {
        List<Source> stars = clump();
        for (int round = 0, last = 0; round < 8 && stars.size() > last && stars.size() >= 8; round++) {
            last = stars.size();
            stars = follow(stars);
        }
        stars = withoutGalaxies(stars);
        double[] wings = new double[stars.size()];
        double[] weights = new double[stars.size()];
        double[] widths = new double[stars.size()];
        double[] minors = new double[stars.size()];
        for (int k = 0; k < wings.length; k++) {
            wings[k] = stars.get(k).wings();
            weights[k] = stars.get(k).weight();
            widths[k] = Math.log(stars.get(k).shape().sigma());
            minors[k] = Math.sqrt(stars.get(k).shape().minor());
        }
        Psf psf = new Psf(
                typical(stars),
                Robust.weightedMedian(wings, weights, wings.length),
                Robust.sigma(widths),
                stars.size());
        return new Result(psf, stars, psf.fwhmOf(Math.min(Robust.quantile(minors, 0.05), narrowestRound())));
    }

    private List<Source> withoutGalaxies(List<Source> clump) {
        SecondMoments middle = typical(clump);
        if (2 * support(clump, middle, TIGHT)
                > clump.stream().mapToDouble(Source::weight).sum()) {
            return clump;
        }
        List<Source> sharper = sources.stream()
                .filter(source -> isSound(source) && isSharper(source, clump))
                .toList();
        return sharper.stream()
                .map(Source::shape)
                .filter(shape -> like(sharper, shape, TIGHT).size() > 1)
                .min(Comparator.comparingDouble(SecondMoments::determinant))
                .map(shape -> like(sources, typical(like(sharper, shape, TIGHT)), TIGHT))
                .filter(stars -> !stars.isEmpty())
                .orElse(clump);
    }

    /** Than the five nearest of some others, which have the same focus. */
    private static boolean isSharper(Source source, List<Source> others) {
        SecondMoments around = typical(others.stream()
                .sorted(Comparator.comparingDouble(other -> Math.hypot(other.x() - source.x(), other.y() - source.y())))
                .limit(5)
                .toList());
        return source.shape().sigma() * (1 + Math.max(2 * TIGHT, 3 / source.signalToNoise())) < around.sigma();
    }

    /** Whether it is well measured, and too wide for a hit. */
    private static boolean isSound(Source source) {
        return source.signalToNoise() > 20
                && Math.sqrt(source.shape().minor()) * SecondMoments.FWHM_PER_SIGMA > 1.15 * HIT_FWHM;
    }

    /** Should the clump be one of like galaxies, a lone round source that is too wide for a hit is the true star. */
    private double narrowestRound() {
        double least = Double.POSITIVE_INFINITY;
        for (Source source : sources) {
            if (isSound(source) && source.shape().elongation() < 1.25) {
                least = Math.min(least, Math.sqrt(source.shape().minor()));
            }
        }
        return least;
    }

    private List<Source> clump() {
        double[] support = new double[sources.size()];
        double most = 0;
        for (int k = 0; k < support.length; k++) {
            support[k] = support(sources, sources.get(k).shape(), CLUMP);
            most = Math.max(most, support[k]);
        }
        SecondMoments centre = SecondMoments.round(1e3);
        for (int k = 0; k < support.length; k++) {
            if (support[k] >= 0.6 * most && sources.get(k).shape().determinant() < centre.determinant()) {
                centre = sources.get(k).shape();
            }
        }
        List<Source> stars = like(sources, centre, CLUMP);
        for (int round = 0; round < 3; round++) {
            List<Source> next = like(sources, typical(stars), CLUMP);
            stars = next.isEmpty() ? stars : next;
        }
        return stars;
    }

    /** Fits a surface to the stars' widths, and takes the sources that lie on it if they are more. */
    private List<Source> follow(List<Source> stars) {
        LeastSquares equations = new LeastSquares(stars.size() < 25 ? 3 : 6);
        for (Source star : stars) {
            equations.add(terms(star), Math.log(star.shape().sigma()), 1);
        }
        Optional<LeastSquares.Fit> surface = equations.solve();
        SecondMoments shape = typical(stars);
        List<Source> followed = new ArrayList<>();
        for (int k = 0; surface.isPresent() && k < sources.size(); k++) {
            double growth = Math.exp(surface.get().at(terms(sources.get(k)))) / shape.sigma();
            if (isAlike(shape.times(growth * growth), sources.get(k), CLUMP)) {
                followed.add(sources.get(k));
            }
        }
        return followed.size() > stars.size() ? followed : stars;
    }

    private double[] terms(Source source) {
        double eta = image.grid.eta(source.x());
        double xi = image.grid.xi(source.y());
        return new double[] {1, eta, xi, eta * eta, eta * xi, xi * xi};
    }

    private static double support(List<Source> among, SecondMoments shape, double share) {
        double sum = 0;
        for (Source source : among) {
            sum += isAlike(shape, source, share) ? source.weight() : 0;
        }
        return sum;
    }

    /** The sources whose width is that of the given shape in every direction, to within a share. */
    private static List<Source> like(List<Source> among, SecondMoments shape, double share) {
        return among.stream().filter(source -> isAlike(shape, source, share)).toList();
    }

    /** The ratios of the variances along the two extreme directions are the eigenvalues of one over the other. */
    private static boolean isAlike(SecondMoments a, Source source, double share) {
        SecondMoments b = source.shape();
        double tolerance = Math.max(share, 3 / source.signalToNoise());
        double mean = (a.yy() * b.xx() + a.xx() * b.yy() - 2 * a.xy() * b.xy()) / (2 * a.determinant());
        double spread = Math.sqrt(Math.max(0, mean * mean - b.determinant() / a.determinant()));
        double limit = (1 + tolerance) * (1 + tolerance);
        return mean + spread < limit && mean - spread > 1 / limit;
    }

    private static SecondMoments typical(List<Source> stars) {
        int count = stars.size();
        double[][] moments = new double[3][count];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            moments[0][k] = stars.get(k).shape().xx();
            moments[1][k] = stars.get(k).shape().xy();
            moments[2][k] = stars.get(k).shape().yy();
            weights[k] = stars.get(k).weight();
        }
        SecondMoments median = new SecondMoments(
                Robust.weightedMedian(moments[0], weights, count),
                Robust.weightedMedian(moments[1], weights, count),
                Robust.weightedMedian(moments[2], weights, count));
        return median.minor() > 0 ? median : stars.get(0).shape();
    }
}
