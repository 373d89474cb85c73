package dia.pipeline.report;

import dia.api.Grid;
import dia.pipeline.montage.FocalPlane;
import dia.pipeline.montage.Footprint;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out a mosaic's chips for drawing, as they lie on the sky and with the first one upright. Immutable. */
final class FocalPlaneMap {
    /** The longer side of the drawing, in its own units. */
    private static final double SIDE = 1000;

    private static final double BORDER = 6;

    private final Footprint plane;
    private final double left;
    private final double top;
    private final double width;
    private final double height;
    private final double scale;

    /** @param failed chips that widen the drawing only if they lie beside the others, since a wrong WCS may put one anywhere */
    FocalPlaneMap(List<Footprint> subtracted, List<Footprint> failed) {
        plane = FocalPlane.around(subtracted).footprint();
        List<PixelPosition> points = new ArrayList<>();
        subtracted.forEach(chip -> points.addAll(chip.borderOn(plane)));
        double reach = 2.0 * Math.max(plane.grid().width(), plane.grid().height());
        for (Footprint chip : failed) {
            List<PixelPosition> border = chip.borderOn(plane);
            if (border.stream()
                    .allMatch(at -> Math.hypot(
                                    at.x() - plane.grid().width() / 2.0,
                                    at.y() - plane.grid().height() / 2.0)
                            < reach)) {
                points.addAll(border);
            }
        }
        left = points.stream().mapToDouble(PixelPosition::x).min().orElse(0);
        top = points.stream().mapToDouble(PixelPosition::y).max().orElse(0);
        width = points.stream().mapToDouble(PixelPosition::x).max().orElse(0) - left + 1;
        height = top - points.stream().mapToDouble(PixelPosition::y).min().orElse(0) + 1;
        scale = SIDE / Math.max(width, height);
    }

    /** As SVG's {@code viewBox}. */
    String viewBox() {
        return numbers(-BORDER, -BORDER, scale * width + 2 * BORDER, scale * height + 2 * BORDER);
    }

    /** Where a position of a chip is drawn, with y downwards; NaN if nowhere. */
    PixelPosition at(Footprint chip, double x, double y) {
        return chip.on(plane, x, y)
                .map(on -> new PixelPosition(scale * (on.x() - left), scale * (top - on.y())))
                .orElse(new PixelPosition(Double.NaN, Double.NaN));
    }

    boolean shows(Footprint chip) {
        PixelPosition middle = at(chip, chip.grid().width() / 2.0, chip.grid().height() / 2.0);
        return middle.x() >= 0 && middle.y() >= 0 && middle.x() <= scale * width && middle.y() <= scale * height;
    }

    /** As the {@code points} of a polygon. */
    String outline(Footprint chip) {
        double right = chip.grid().width() - 0.5;
        double last = chip.grid().height() - 0.5;
        return Stream.of(at(chip, -0.5, -0.5), at(chip, right, -0.5), at(chip, right, last), at(chip, -0.5, last))
                .map(corner -> numbers(corner.x(), corner.y()))
                .collect(Collectors.joining(" "));
    }

    /** The {@code matrix} that takes the unit square to a picture of so many of a chip's pixels, whose last row is on top. */
    String placement(Footprint chip, Grid pictured) {
        PixelPosition origin = at(chip, -0.5, pictured.height() - 0.5);
        PixelPosition across = at(chip, pictured.width() - 0.5, pictured.height() - 0.5);
        PixelPosition down = at(chip, -0.5, -0.5);
        return numbers(
                across.x() - origin.x(),
                across.y() - origin.y(),
                down.x() - origin.x(),
                down.y() - origin.y(),
                origin.x(),
                origin.y());
    }

    private static String numbers(double... values) {
        return Arrays.stream(values).mapToObj(value -> Numerals.fixed(value, 2)).collect(Collectors.joining(" "));
    }
}
