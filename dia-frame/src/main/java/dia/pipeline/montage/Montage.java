package dia.pipeline.montage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.pipeline.align.Registration;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Joins pieces of a mosaic's chips into one frame, on which a smoothly varying kernel finds no step: not in the flux scale, the
 * sky, the PSF or the positions. What is not known of those steps goes into the variance. The first piece keeps its pixels, and the
 * others are resampled onto its grid.
 */
public final class Montage {
    /** The card that marks a montage, with the number of its pieces. */
    private static final String KEYWORD = "DIAJOINS";

    private static final int MISSING = MaskBit.UNUSABLE & ~MaskBit.SATURATED.value();
    private static final int LATTICE = 32;

    private final Window canvas;
    private final Header header;
    private final List<Placed> placed = new ArrayList<>();
    private final float[] pixels;
    private final float[] variance;
    private final short[] bits;
    private final List<String> remarks = new ArrayList<>();

    /**
     * @param wanted the parts of the sky that it should cover, as far as the pieces do
     * @param adjustment of the chips that the pieces are from
     * @param unit the chip whose units it takes
     */
    public Montage(
            List<Piece> pieces,
            List<Footprint> wanted,
            Adjustment adjustment,
            int unit,
            FocalPlane plane,
            Execution execution) {
        Piece first = pieces.get(0);
        canvas = canvas(pieces, wanted);
        Header whole = canvas.describe(first.seen().frame().header());
        for (Piece piece : pieces) {
            place(piece, first, adjustment.shift(piece.chip(), first.chip()), plane.footprint())
                    .ifPresent(placed::add);
        }
        pixels = new float[canvas.size().pixels()];
        variance = new float[pixels.length];
        bits = new short[pixels.length];
        Arrays.fill(pixels, Float.NaN);
        Arrays.fill(variance, Float.NaN);
        Arrays.fill(bits, (short) MaskBit.EDGE.value());
        SeeingSteps seeing = new SeeingSteps(canvas.size(), placed);
        double[] factors = placed.stream()
                .mapToDouble(one -> adjustment.factor(one.piece().chip(), unit))
                .toArray();
        double[] offsets = skyOffsets(factors);
        // An error that all of a star's pixels share counts for more than their own: by the root of their number,
        // within a sigma.
        double shared = Math.sqrt(Math.PI) * seeing.common().sigma();
        for (int k = 0; k < placed.size(); k++) {
            Placed one = placed.get(k);
            Frame own = one.piece().seen().frame();
            Frame moved = k == 0
                    ? new Window(
                                    one.box().left() + canvas.left(),
                                    one.box().top() + canvas.top(),
                                    one.box().size())
                            .cut(own)
                    : Registration.resample(own, one.transform(), 0, execution).frame();
            double doubt = Math.hypot(adjustment.error(one.piece().chip(), first.chip()), seeing.mismatch(k));
            paste(
                    one,
                    Diffusion.blur(moved, seeing.blur(k), one.piece().chip(), execution),
                    factors[k],
                    offsets[k],
                    shared * doubt,
                    execution);
            remark(one, seeing.blur(k), adjustment.shift(one.piece().chip(), first.chip()));
        }
        header = FluxCards.scaled(whole, factors[0], first.seen().noise().gain(), saturation(factors, offsets))
                .with(Card.of(KEYWORD, placed.size(), "chips that were joined"));
    }

    /** Whether a frame is one, and so has been searched for defects piece by piece. */
    public static boolean isMontage(Frame frame) {
        return frame.header().card(KEYWORD).isPresent();
    }

    private static Window canvas(List<Piece> pieces, List<Footprint> wanted) {
        Footprint first = pieces.get(0).footprint();
        Window covered = Footprint.around(pieces.stream()
                        .flatMap(piece -> piece.footprint().borderOn(first).stream())
                        .toList())
                .orElseThrow();
        return Footprint.around(wanted.stream()
                        .flatMap(part -> part.borderOn(first).stream())
                        .toList())
                .flatMap(covered::intersection)
                .orElse(covered);
    }

    /** Each WCS is asked only about its own piece's part of the sky. */
    private Optional<Placed> place(Piece piece, Piece first, PixelPosition shift, Footprint plane) {
        Footprint own = piece.footprint();
        Optional<Window> reach =
                Footprint.around(own.borderOn(first.footprint())).flatMap(canvas::intersection);
        if (reach.isEmpty()) {
            return Optional.empty();
        }
        Window box = new Window(
                reach.get().left() - canvas.left(),
                reach.get().top() - canvas.top(),
                reach.get().size());
        if (piece.chip() == first.chip()) {
            return Optional.of(new Placed(
                    piece,
                    box,
                    Transform.shift(box.size(), reach.get().left(), reach.get().top())));
        }
        double x = own.grid().width() / 2.0;
        double y = own.grid().height() / 2.0;
        PixelPosition truly = own.on(plane, x, y)
                .flatMap(at -> plane.on(own, at.x() + shift.x(), at.y() + shift.y()))
                .orElse(new PixelPosition(x, y));
        return Wcs.of(reach.get().describe(first.seen().frame().header()))
                .flatMap(wcs -> Transform.between(piece.wcs(), wcs, box.size()))
                .map(claimed -> new Placed(
                        piece,
                        box,
                        Transform.of(
                                box.size(), moved(claimed.dx(), x - truly.x()), moved(claimed.dy(), y - truly.y()))));
    }

    private static List<Double> moved(List<Double> coefficients, double shift) {
        List<Double> changed = new ArrayList<>(coefficients);
        changed.set(0, changed.get(0) + shift);
        return changed;
    }

    /**
     * What each piece needs to meet those before it. The two skies are compared half-way across the gap, where a gradient or a
     * nebula is the same in both. A constant leaves a galaxy as it is, which a map of each sky would not.
     */
    private double[] skyOffsets(double[] factors) {
        double[] offsets = new double[placed.size()];
        for (int k = 1; k < offsets.length; k++) {
            Window box = placed.get(k).box();
            List<double[]> steps = new ArrayList<>();
            for (int n = 0; n < (LATTICE + 1) * (LATTICE + 1) * k; n++) {
                int earlier = n % k;
                int row = n / k / (LATTICE + 1);
                Window other = placed.get(earlier).box();
                double x = box.left() + (box.size().width() - 1.0) * (n / k % (LATTICE + 1)) / LATTICE;
                double y = box.top() + (box.size().height() - 1.0) * row / LATTICE;
                double dx = Math.max(other.left(), Math.min(other.right() - 1, x)) - x;
                double dy = Math.max(other.top(), Math.min(other.bottom() - 1, y)) - y;
                double theirs = factors[earlier] * placed.get(earlier).skyAt(x + dx / 2, y + dy / 2) + offsets[earlier];
                steps.add(new double[] {
                    Math.hypot(dx, dy), theirs - factors[k] * placed.get(k).skyAt(x + dx / 2, y + dy / 2)
                });
            }
            double[] distances =
                    steps.stream().mapToDouble(step -> step[0]).sorted().toArray();
            offsets[k] = Robust.median(steps.stream()
                    .filter(step -> step[0] <= distances[2 * LATTICE])
                    .mapToDouble(step -> step[1])
                    .toArray());
        }
        return offsets;
    }

    /** A pixel that an earlier piece has given is kept. */
    private void paste(Placed one, Frame moved, double factor, double offset, double doubt, Execution execution) {
        Window box = one.box();
        int width = box.size().width();
        execution.forEach(box.size().height(), () -> new double[2][width], (rows, y) -> {
            short[] marks = new short[width];
            moved.pixels().readRow(0, y, width, rows[0], 0);
            moved.variance().orElseThrow().readRow(0, y, width, rows[1], 0);
            moved.mask().orElseThrow().readRow(0, y, width, marks, 0);
            double sky = 0;
            for (int x = 0, i = (box.top() + y) * canvas.size().width() + box.left(); x < width; x++, i++) {
                sky = x % LATTICE == 0 ? one.skyAt(box.left() + x + LATTICE / 2.0, box.top() + y) : sky;
                if ((bits[i] & MISSING) != 0 && !MaskBit.EDGE.isIn(marks[x])) {
                    double unsure = doubt * (rows[0][x] - sky);
                    pixels[i] = (float) (factor * rows[0][x] + offset);
                    variance[i] = (float) (factor * factor * (rows[1][x] + unsure * unsure));
                    bits[i] = marks[x];
                }
            }
        });
    }

    private void remark(Placed one, SecondMoments blur, PixelPosition shift) {
        String name = one.piece().seen().name();
        double fwhm = SecondMoments.FWHM_PER_SIGMA * Math.sqrt((blur.xx() + blur.yy()) / 2);
        if (fwhm > 0) {
            remarks.add(String.format(
                    Locale.ROOT, "%s was blurred by a FWHM of %.1f pixels, to match its neighbours", name, fwhm));
        }
        if (Math.hypot(shift.x(), shift.y()) >= 0.005) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "%s was moved by %.2f pixels from where its WCS puts it",
                    name,
                    Math.hypot(shift.x(), shift.y())));
        }
    }

    /** The highest of the pieces', since the mask already marks what reaches a lower one. */
    private OptionalDouble saturation(double[] factors, double[] offsets) {
        return IntStream.range(0, factors.length)
                .mapToDouble(k ->
                        factors[k] * placed.get(k).piece().seen().saturation().orElse(Double.NaN) + offsets[k])
                .filter(Double::isFinite)
                .max();
    }

    /** With a variance, a mask in which the gaps are {@link MaskBit#EDGE}, and the first piece's header. */
    public Frame frame(String name) {
        Grid grid = canvas.size();
        return Frame.of(name, Image.wrap(grid, pixels))
                .withHeader(header)
                .withVariance(Image.wrap(grid, variance))
                .withMask(Mask.wrap(grid, bits));
    }

    /** Where it lies on the first piece, which it may overhang. */
    public Window window() {
        return canvas;
    }

    /** What was done to the pieces besides scaling them. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }
}
