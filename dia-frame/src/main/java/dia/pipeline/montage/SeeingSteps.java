package dia.pipeline.montage;

import dia.api.Grid;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.montage.Steps.Estimate;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the blurs that take out the jumps of the PSF between pieces, which no smoothly varying kernel could follow. All are
 * brought to the widest, unless that is a mere strip, for which the rest are not degraded.
 */
final class SeeingSteps {
    private static final int MOST_STARS = 200;
    private static final double LEAST_SIGNAL = 20;
    /** A step counts from so many errors. */
    private static final double SIGNIFICANT = 3;
    /** A change of the moments by this share leaves about as much of a star's peak. */
    private static final double NEGLIGIBLE = 0.01;
    /** Of the montage's area, the least for whose sake the other pieces are blurred. */
    private static final double LEAST_SHARE = 0.1;
    /** A Gaussian that matches the moments of two Moffat profiles of index 3 leaves about this share of their difference. */
    private static final double UNMATCHED = 0.15;

    private static final SecondMoments NONE = new SecondMoments(0, 0, 0);

    private final List<SecondMoments> steps = new ArrayList<>();
    private final SecondMoments widest;
    private final SecondMoments common;

    SeeingSteps(Grid grid, List<Placed> pieces) {
        SecondMoments first =
                pieces.get(0).moments(pieces.get(0).piece().seen().psf().moments());
        List<Steps> parts =
                Stream.generate(() -> new Steps(grid, pieces.size())).limit(3).toList();
        for (int k = 0; k < pieces.size(); k++) {
            addStars(k, pieces.get(k), trace(first) / 2, parts);
        }
        List<List<Optional<Estimate>>> fitted = parts.stream().map(Steps::fit).toList();
        double area = pieces.stream()
                .mapToDouble(piece -> piece.box().size().pixels())
                .sum();
        SecondMoments chosen = NONE;
        for (int k = 0; k < pieces.size(); k++) {
            int piece = k;
            List<Estimate> step =
                    fitted.stream().flatMap(part -> part.get(piece).stream()).toList();
            boolean jumps = step.size() == 3
                    && step.stream()
                            .anyMatch(part -> part.differsFrom(0, SIGNIFICANT)
                                    && Math.abs(part.value()) > NEGLIGIBLE * trace(first) / 2);
            steps.add(
                    jumps
                            ? new SecondMoments(
                                    step.get(0).value() + step.get(1).value(),
                                    step.get(2).value(),
                                    step.get(0).value() - step.get(1).value())
                            : NONE);
            if (pieces.get(k).box().size().pixels() >= LEAST_SHARE * area) {
                chosen = chosen.plus(positive(steps.get(k).minus(chosen)));
            }
        }
        widest = chosen;
        common = first.plus(widest);
    }

    /** The three parts are a star's size and its two ellipticities, whose errors are independent. */
    private static void addStars(int k, Placed piece, double size, List<Steps> parts) {
        piece.piece().seen().stars().stream()
                .filter(star -> star.isClean() && star.signalToNoise() >= LEAST_SIGNAL)
                .limit(MOST_STARS)
                .forEach(star -> {
                    PixelPosition at = piece.onMontage(star.x(), star.y());
                    SecondMoments shape = piece.moments(star.shape());
                    double variance = size * size * (4 / Math.pow(star.signalToNoise(), 2) + NEGLIGIBLE * NEGLIGIBLE);
                    parts.get(0).add(k, at, trace(shape) / 2, variance);
                    parts.get(1).add(k, at, (shape.xx() - shape.yy()) / 2, variance);
                    parts.get(2).add(k, at, shape.xy(), variance);
                });
    }

    private static double trace(SecondMoments moments) {
        return moments.xx() + moments.yy();
    }

    /** With negative eigenvalues set to zero, since no blur can take anything away. */
    private static SecondMoments positive(SecondMoments moments) {
        if (moments.minor() >= 0 || moments.major() <= 0) {
            return moments.minor() >= 0 ? moments : NONE;
        }
        return moments.minus(new SecondMoments(moments.minor(), 0, moments.minor()))
                .times(moments.major() / (moments.major() - moments.minor()));
    }

    /** The moments of the Gaussian with which a piece is to be blurred. */
    SecondMoments blur(int piece) {
        return positive(widest.minus(steps.get(piece)));
    }

    /** The share of a star's peak by which it will still differ from one on the first piece. */
    double mismatch(int piece) {
        double left = trace(steps.get(piece).plus(blur(piece)).minus(widest));
        return (Math.abs(left) + UNMATCHED * Math.abs(trace(blur(piece)) - trace(blur(0)))) / trace(common);
    }

    /** Of a star, once blurred. */
    SecondMoments common() {
        return common;
    }
}
