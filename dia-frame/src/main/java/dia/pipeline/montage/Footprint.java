package dia.pipeline.montage;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.io.Header;
import dia.api.io.Window;
import dia.pipeline.align.Transform;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The part of the sky that an image's pixels cover. Positions are in pixels from 0. Immutable. */
public final class Footprint {
    /** A border is followed in steps of so many pixels, up to {@link #MOST_STEPS} a side. */
    private static final int STEP = 4;

    private static final int MOST_STEPS = 256;
    private static final int LATTICE = 24;
    private static final double HALF_THE_SKY = 180 * 3600;

    private final Grid grid;
    private final Function<PixelPosition, Optional<SkyPosition>> toSky;
    private final Function<SkyPosition, Optional<PixelPosition>> toPixel;
    private final Optional<SkyPosition> centre;
    /** In arcseconds, to the farthest corner. */
    private final double radius;

    private Footprint(
            Grid grid,
            Function<PixelPosition, Optional<SkyPosition>> toSky,
            Function<SkyPosition, Optional<PixelPosition>> toPixel) {
        this.grid = grid;
        this.toSky = toSky;
        this.toPixel = toPixel;
        centre = toSky.apply(new PixelPosition((grid.width() - 1) / 2.0, (grid.height() - 1) / 2.0));
        double farthest = 0;
        for (int corner = 0; corner < 4; corner++) {
            Optional<SkyPosition> sky = toSky.apply(new PixelPosition(
                    corner % 2 == 0 ? -0.5 : grid.width() - 0.5, corner < 2 ? -0.5 : grid.height() - 0.5));
            farthest = Math.max(
                    farthest, sky.flatMap(at -> centre.map(at::arcsecondsTo)).orElse(HALF_THE_SKY));
        }
        radius = farthest;
    }

    public static Footprint of(Grid grid, Wcs wcs) {
        return new Footprint(grid, at -> wcs.toSky(at.x(), at.y()), wcs::toPixel);
    }

    /** Empty if the header has no usable WCS. */
    public static Optional<Footprint> of(Grid grid, Header header) {
        return Wcs.of(header).map(wcs -> of(grid, wcs));
    }

    /** That of a target which a transform places on this image, whatever its own header says. */
    public Footprint ofTarget(Transform transform) {
        return new Footprint(
                transform.targetGrid(),
                at -> toSky.apply(transform.toReference(at.x(), at.y())),
                sky -> toPixel.apply(sky).map(at -> transform.toTarget(at.x(), at.y())));
    }

    /** That of a window of this image, which may overhang it. */
    public Footprint ofWindow(Window window) {
        return new Footprint(
                window.size(),
                at -> toSky(at.x() + window.left(), at.y() + window.top()),
                sky -> toPixel(sky).map(at -> new PixelPosition(at.x() - window.left(), at.y() - window.top())));
    }

    /** With so many more pixels on every side, or fewer if that is negative. */
    public Footprint widened(int margin) {
        int most = Math.max(margin, -(Math.min(grid.width(), grid.height()) - 1) / 2);
        return ofWindow(new Window(-most, -most, new Grid(grid.width() + 2 * most, grid.height() + 2 * most)));
    }

    public Grid grid() {
        return grid;
    }

    public Optional<SkyPosition> centre() {
        return centre;
    }

    public Optional<SkyPosition> toSky(double x, double y) {
        return toSky.apply(new PixelPosition(x, y));
    }

    /** The position, which may lie outside the image. */
    public Optional<PixelPosition> toPixel(SkyPosition position) {
        return toPixel.apply(position);
    }

    /** Where a position of this image lies on another's grid. */
    public Optional<PixelPosition> on(Footprint other, double x, double y) {
        return toSky(x, y).flatMap(other::toPixel);
    }

    public boolean contains(SkyPosition position) {
        return toPixel(position).filter(this::holds).isPresent();
    }

    private boolean holds(PixelPosition at) {
        return at.x() >= -0.5 && at.y() >= -0.5 && at.x() <= grid.width() - 0.5 && at.y() <= grid.height() - 0.5;
    }

    /** A distortion means nothing far from its image, so it is never asked about places there. */
    private boolean isNear(Footprint other) {
        return centre.isEmpty()
                || other.centre.isEmpty()
                || centre.get().arcsecondsTo(other.centre.get()) <= radius + other.radius;
    }

    /** The share of this image's area that lies on another, to a few percent. */
    public double shareOn(Footprint other) {
        int inside = 0;
        for (int row = 0; row < LATTICE && isNear(other); row++) {
            for (int column = 0; column < LATTICE; column++) {
                inside += on(
                                        other,
                                        (column + 0.5) * grid.width() / LATTICE - 0.5,
                                        (row + 0.5) * grid.height() / LATTICE - 0.5)
                                .filter(other::holds)
                                .isPresent()
                        ? 1
                        : 0;
            }
        }
        return (double) inside / (LATTICE * LATTICE);
    }

    /** The smallest window of another image that holds what both cover; empty if they do not overlap. */
    public Optional<Window> windowOn(Footprint other) {
        if (!isNear(other)) {
            return Optional.empty();
        }
        // The outline of the overlap is made of parts of the two borders.
        List<PixelPosition> outline = new ArrayList<>(borderOn(other));
        outline.removeIf(at -> !other.holds(at));
        for (PixelPosition at : other.border()) {
            other.on(this, at.x(), at.y()).filter(this::holds).ifPresent(inside -> outline.add(at));
        }
        return around(outline).flatMap(Window.whole(other.grid)::intersection);
    }

    /** Points along this image's border, on another's grid, within that image or not. */
    public List<PixelPosition> borderOn(Footprint other) {
        return border().stream()
                .flatMap(at -> on(other, at.x(), at.y()).stream())
                .toList();
    }

    private List<PixelPosition> border() {
        int steps = Math.min(MOST_STEPS, Math.max(grid.width(), grid.height()) / STEP + 1);
        double right = grid.width() - 1;
        double bottom = grid.height() - 1;
        List<PixelPosition> points = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            double along = (double) k / steps;
            points.add(new PixelPosition(along * right, 0));
            points.add(new PixelPosition(right, along * bottom));
            points.add(new PixelPosition((1 - along) * right, bottom));
            points.add(new PixelPosition(0, (1 - along) * bottom));
        }
        return points;
    }

    /**
     * The smallest window that holds some positions; empty if there are none.
     *
     * @throws DataException if no image could be so large
     */
    public static Optional<Window> around(List<PixelPosition> points) {
        if (points.isEmpty()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics x =
                points.stream().mapToDouble(at -> Math.rint(at.x())).summaryStatistics();
        DoubleSummaryStatistics y =
                points.stream().mapToDouble(at -> Math.rint(at.y())).summaryStatistics();
        double width = x.getMax() - x.getMin() + 1;
        double height = y.getMax() - y.getMin() + 1;
        if (!(width * height <= Grid.MAX_PIXELS)) {
            throw new DataException(String.format(
                    Locale.ROOT,
                    "the chips' world coordinates spread them over %.0f x %.0f pixels, more than one image can hold; take one field at a time",
                    width,
                    height));
        }
        return Optional.of(new Window((int) x.getMin(), (int) y.getMin(), new Grid((int) width, (int) height)));
    }
}
