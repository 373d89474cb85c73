package dia.pipeline.montage;

import dia.api.DataException;
import dia.api.MaskBit;
import dia.api.plugin.Options;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.Match;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.montage.Steps.Estimate;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Compares the chips of a mosaic, which share no star, through a frame that lies across them. Its own flux scale and the errors of
 * its WCS are smooth, so whatever jumps at a join belongs to the chips.
 */
public final class Witness {
    private static final int MOST_STARS = 300;
    private static final double LEAST_SIGNAL = 15;
    /** Of a ratio whose logarithm is still all but unbiased. */
    private static final double GREATEST_ERROR = 0.15;

    /** The apertures' sigma, in that of the widest PSF. */
    private static final double APERTURE = 2;

    /** What flat fields leave of a flux, and pixels' sizes of a position, however bright the star. */
    private static final double FLUX_FLOOR = 0.003;

    private static final double POSITION_FLOOR = 0.01;
    /** Of so many bright stars, a right WCS all but never leaves under a third to be found again. */
    private static final int ENOUGH_TO_JUDGE = 12;

    /** The flux scale and position of one chip against another's. */
    public static final class Tie {
        final int chip;
        final int other;
        /** The logarithm of the factor that puts the chip in the other's units. */
        final Optional<Estimate> scale;
        /** What must be added to its positions on the focal plane. */
        final Optional<Estimate> x;

        final Optional<Estimate> y;

        Tie(int chip, int other, Optional<Estimate> scale, Optional<Estimate> x, Optional<Estimate> y) {
            this.chip = chip;
            this.other = other;
            this.scale = scale;
            this.x = x;
            this.y = y;
        }
    }

    /** A piece's stars that the witness shows too, and whether most of the brightest are missing. */
    private record Found(List<Match> matches, boolean isAmiss) {}

    private final Inspection witness;
    private final Footprint claimed;
    private final PointIndex index;
    private final List<Tie> ties = new ArrayList<>();
    private final List<Piece> strangers = new ArrayList<>();

    /**
     * @param witness has a WCS, which need only be roughly right
     * @param pieces the one that it overlaps most comes first
     */
    public Witness(Inspection witness, List<Piece> pieces, FocalPlane plane) {
        this.witness = witness;
        Wcs wcs = Wcs.of(witness.frame().header()).orElseThrow();
        claimed = Footprint.of(witness.grid(), wcs);
        index = new PointIndex(
                witness.stars(), Star::x, Star::y, witness.grid(), witness.psf().fwhm());
        Footprint placed = aligned(pieces.get(0)).orElse(claimed);
        double sigma = Math.sqrt(witness.psf().moments().major()) * wcs.pixelScale();
        for (Piece piece : pieces) {
            sigma = Math.max(
                    sigma,
                    Math.sqrt(piece.seen().psf().moments().major())
                            * piece.wcs().pixelScale());
        }
        List<Steps> steps = Stream.generate(() -> new Steps(witness.grid(), pieces.size()))
                .limit(3)
                .toList();
        for (int k = 0; k < pieces.size(); k++) {
            Piece piece = pieces.get(k);
            Found found = find(piece, placed);
            found = found.isAmiss()
                    ? aligned(piece).map(own -> find(piece, own)).orElse(found)
                    : found;
            if (found.isAmiss()) {
                strangers.add(piece);
            } else {
                compare(
                        k,
                        piece,
                        found.matches(),
                        APERTURE * sigma / wcs.pixelScale(),
                        APERTURE * sigma / piece.wcs().pixelScale(),
                        plane.footprint(),
                        steps);
            }
        }
        List<List<Optional<Estimate>>> fitted = steps.stream().map(Steps::fit).toList();
        for (int k = 1; k < pieces.size(); k++) {
            ties.add(new Tie(
                    pieces.get(k).chip(),
                    pieces.get(0).chip(),
                    fitted.get(0).get(k),
                    fitted.get(1).get(k),
                    fitted.get(2).get(k)));
        }
    }

    /** Where the stars put the witness, in a piece's coordinates. Distortion is the headers' to tell, as it must hold beyond the piece. */
    private Optional<Footprint> aligned(Piece piece) {
        List<Match> matches;
        try {
            matches = Aligner.align(piece.seen(), witness, Options.none()).matches();
        } catch (DataException unaligned) {
            return Optional.empty();
        }
        Footprint own = piece.footprint();
        List<double[]> offsets = new ArrayList<>();
        for (Match match : matches) {
            own.on(claimed, match.reference().x(), match.reference().y())
                    .ifPresent(at -> offsets.add(new double[] {
                        at.x() - match.target().x(), at.y() - match.target().y()
                    }));
        }
        return offsets.size() < Steps.FEWEST
                ? Optional.empty()
                : Optional.of(claimed.ofTarget(Transform.shift(
                        witness.grid(),
                        Robust.median(offsets.stream()
                                .mapToDouble(offset -> offset[0])
                                .toArray()),
                        Robust.median(offsets.stream()
                                .mapToDouble(offset -> offset[1])
                                .toArray()))));
    }

    private Found find(Piece piece, Footprint placed) {
        Footprint own = piece.footprint();
        List<Match> matches = new ArrayList<>();
        int[] near = new int[2];
        int expected = 0;
        int seenAgain = 0;
        for (Star star : piece.seen().stars()) {
            if (matches.size() == MOST_STARS) {
                break;
            }
            if (star.signalToNoise() < LEAST_SIGNAL) {
                continue;
            }
            PixelPosition at = own.on(placed, star.x(), star.y()).orElse(new PixelPosition(-1, -1));
            if (isSound(star)
                    && witness.grid().contains((int) Math.floor(at.x()), (int) Math.floor(at.y()))
                    && (witness.mask().get((int) at.x(), (int) at.y()) & MaskBit.UNUSABLE) == 0) {
                int count = index.within(at.x(), at.y(), witness.psf().fwhm(), near);
                if (count == 1 && isSound(witness.stars().get(near[0]))) {
                    matches.add(new Match(star, witness.stars().get(near[0])));
                }
                // A shallow witness lacks the fainter ones.
                if (expected < 2 * ENOUGH_TO_JUDGE) {
                    expected++;
                    seenAgain += count > 0 ? 1 : 0;
                }
            }
        }
        return new Found(matches, expected >= ENOUGH_TO_JUDGE && 3 * seenAgain < expected);
    }

    private static boolean isSound(Star star) {
        return !star.is(Star.Flag.SATURATED) && !star.is(Star.Flag.INCOMPLETE) && !star.is(Star.Flag.SHARP);
    }

    private void compare(
            int k,
            Piece piece,
            List<Match> matches,
            double onWitness,
            double onPiece,
            Footprint plane,
            List<Steps> steps) {
        Footprint own = piece.footprint();
        for (Match match : matches) {
            Star star = match.reference();
            Star seen = match.target();
            PixelPosition at = new PixelPosition(seen.x(), seen.y());
            Aperture first = Aperture.of(witness, seen, onWitness);
            Aperture second = Aperture.of(piece.seen(), star, onPiece);
            double noise = first.relativeVariance() + second.relativeVariance();
            if (noise < GREATEST_ERROR * GREATEST_ERROR) {
                steps.get(0).add(k, at, Math.log(first.flux() / second.flux()), noise + FLUX_FLOOR * FLUX_FLOOR);
            }
            Optional<PixelPosition> from = own.on(plane, star.x(), star.y());
            Optional<PixelPosition> to = claimed.on(plane, seen.x(), seen.y());
            if (from.isPresent() && to.isPresent()) {
                double variance = centroidVariance(piece.seen(), star)
                        + centroidVariance(witness, seen)
                        + POSITION_FLOOR * POSITION_FLOOR;
                steps.get(1).add(k, at, to.get().x() - from.get().x(), variance);
                steps.get(2).add(k, at, to.get().y() - from.get().y(), variance);
            }
        }
    }

    private static double centroidVariance(Inspection frame, Star star) {
        return 2 * Math.pow(frame.psf().moments().sigma() / star.signalToNoise(), 2);
    }

    /** Each later piece's chip against the first's. */
    public List<Tie> ties() {
        return List.copyOf(ties);
    }

    /** The pieces whose bright stars are not on the witness, as if their WCS were wrong. */
    public List<Piece> strangers() {
        return List.copyOf(strangers);
    }
}
