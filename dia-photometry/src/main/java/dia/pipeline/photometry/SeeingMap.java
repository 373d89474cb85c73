package dia.pipeline.photometry;

import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Mesh;
import dia.pipeline.statistics.Smoother;
import dia.pipeline.statistics.Smoother.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How the stars' width and elongation go up and down across a frame. A PSF's table needs bright stars and so can have only a few
 * terms, but three moments can be followed on every star. It is even unless they vary faster than a polynomial. Immutable.
 */
final class SeeingMap {
    static final SeeingMap EVEN = new SeeingMap(List.of());

    /** Enough for 19 cells a side. */
    private static final int MOST_STARS = 2000;

    /** Takes an offset from a star to the offset in the frame's typical PSF that shows the same. */
    record Stretch(double xx, double xy, double yy) {
        static final Stretch NONE = new Stretch(1, 0, 1);

        double area() {
            return xx * yy - xy * xy;
        }

        double x(double dx, double dy) {
            return xx * dx + xy * dy;
        }

        double y(double dx, double dy) {
            return xy * dx + yy * dy;
        }

        Stretch inverse() {
            return new Stretch(yy / area(), -xy / area(), xx / area());
        }

        /** The typical PSF as it is here, with the same flux. */
        Profile of(Profile typical) {
            return equals(NONE)
                    ? typical
                    : Profile.of(typical.radius(), (dx, dy) -> area() * typical.at(x(dx, dy), y(dx, dy)));
        }
    }

    /** The logarithm of the width and the two shears, each less the typical star's; or none. */
    private final List<Mesh> fields;

    private SeeingMap(List<Mesh> fields) {
        this.fields = fields;
    }

    /** @param whole the frame's point sources that no defect touches, brightest first */
    static SeeingMap of(Inspection frame, List<Star> whole) {
        List<Star> stars = whole.stream()
                .filter(star ->
                        star.signalToNoise() > PsfStars.BRIGHT && star.shape().minor() > 0)
                .limit(MOST_STARS)
                .toList();
        List<List<Point>> points = Stream.<ToDoubleFunction<SecondMoments>>of(
                        shape -> Math.log(shape.sigma()),
                        shape -> (shape.xx() - shape.yy()) / (2 * (shape.xx() + shape.yy())),
                        shape -> shape.xy() / (shape.xx() + shape.yy()))
                .map(figure -> stars.stream()
                        .map(star -> new Point(
                                star.x(),
                                star.y(),
                                figure.applyAsDouble(star.shape())
                                        - figure.applyAsDouble(frame.psf().moments()),
                                Math.hypot(1 / star.signalToNoise(), StarGroup.PSF_ERROR * (star.isClean() ? 0.5 : 2))))
                        .toList())
                .toList();
        return Smoother.cells(points.get(0), frame.grid())
                .map(cells -> new SeeingMap(points.stream()
                        .map(field -> Smoother.fit(field, frame.grid(), cells))
                        .toList()))
                .orElse(EVEN);
    }

    Stretch at(double x, double y) {
        if (fields.isEmpty()) {
            return Stretch.NONE;
        }
        double size = Math.exp(-fields.get(0).at(x, y));
        double shear = fields.get(1).at(x, y);
        return new Stretch(size * (1 - shear), -size * fields.get(2).at(x, y), size * (1 + shear));
    }
}
