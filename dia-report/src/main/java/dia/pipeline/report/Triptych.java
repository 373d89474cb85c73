package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.core.run.Execution;
import dia.pipeline.plot.Palette;
import dia.pipeline.plot.Picture;
import dia.pipeline.plot.Stretch;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Shows a reference, a target and their difference side by side on one grid. The two frames get the same stretch, but
 * for their skies and the photometric scale, so that a constant star looks equally bright in both.
 *
 * @param scale target flux per reference flux
 * @param placing from the sources' positions to the grid
 */
record Triptych(
        Grid grid,
        Layer reference,
        Layer target,
        Layer difference,
        double scale,
        UnaryOperator<PixelPosition> placing) {
    /** The most pixels along a side of an overview. */
    private static final int OVERVIEW = 700;

    private static final int DETAIL = 160;
    private static final double DIFFERENCE_SIGMAS = 5;

    /** The side of the blocks that an overview averages. */
    int bin() {
        return 1 + (Math.max(grid.width(), grid.height()) - 1) / OVERVIEW;
    }

    List<Page.Panel> overview(Execution execution) {
        List<Layer> layers = List.of(reference, target, difference);
        return panels(execution.map(3, i -> layers.get(i).overview(grid, bin())), -1, execution);
    }

    /** The middle of the field, pixel for pixel; nothing if the overview already shows that. */
    List<Page.Panel> detail() {
        if (Math.max(grid.width(), grid.height()) <= 2 * DETAIL) {
            return List.of();
        }
        Grid size = new Grid(Math.min(DETAIL, grid.width()), Math.min(DETAIL, grid.height()));
        List<Image> images = cut((grid.width() - size.width()) / 2, (grid.height() - size.height()) / 2, size);
        return panels(images, -1, Execution.sequential());
    }

    /** Squares around a source, stretched for the source itself and not for its neighbours; none if it is off the grid. */
    List<Page.Panel> cutouts(PixelPosition source, int halfWidth) {
        if (!shows(source)) {
            return List.of();
        }
        PixelPosition centre = placing.apply(source);
        List<Image> images = cut(
                (int) Math.round(centre.x()) - halfWidth,
                (int) Math.round(centre.y()) - halfWidth,
                new Grid(2 * halfWidth + 1, 2 * halfWidth + 1));
        return panels(images, halfWidth, Execution.sequential());
    }

    boolean shows(PixelPosition source) {
        PixelPosition at = placing.apply(source);
        return at.x() >= -0.5 && at.y() >= -0.5 && at.x() < grid.width() - 0.5 && at.y() < grid.height() - 0.5;
    }

    private List<Image> cut(int left, int top, Grid size) {
        return List.of(reference.cut(left, top, size), target.cut(left, top, size), difference.cut(left, top, size));
    }

    /** @param centre the column and row of a source, or −1 */
    private List<Page.Panel> panels(List<Image> images, int centre, Execution execution) {
        List<Levels> levels = images.stream().map(Levels::of).toList();
        double ratio = scale > 0 && Double.isFinite(scale) ? scale : 1;
        double[] peaks = new double[3];
        for (int i = 0; i < 3; i++) {
            peaks[i] = centre < 0
                    ? levels.get(i).bright() - levels.get(i).median()
                    : peak(images.get(i), centre, i == 2 ? 0 : levels.get(i).median());
        }
        double noise = Math.max(ratio * levels.get(0).sigma(), levels.get(1).sigma());
        double span = Math.max(10 * noise, Math.max(ratio * peaks[0], peaks[1]));
        double softening = Math.max(Float.MIN_NORMAL, Math.max(3 * noise, span / 300));
        double limit = Math.max(DIFFERENCE_SIGMAS * levels.get(2).sigma(), centre < 0 ? 0 : 0.7 * peaks[2]);
        List<String> names = List.of("Reference", "Target", "Difference");
        return execution.map(3, i -> {
            double unit = i == 0 ? 1 / ratio : 1;
            double sky = levels.get(i).median();
            Stretch stretch = i == 2
                    ? Stretch.linear(-limit, limit)
                    : Stretch.asinh(sky - 2 * noise * unit, sky + span * unit, softening * unit);
            return new Page.Panel(
                    names.get(i),
                    i == 2 ? "±" + Numerals.significant(limit, 2) : "",
                    Picture.of(images.get(i), stretch, Palette.GREY, OVERVIEW).dataUri());
        });
    }

    /** The greatest departure from a level within two pixels of the centre. */
    private static double peak(Image image, int centre, double level) {
        double peak = 0;
        for (int y = centre - 2; y <= centre + 2; y++) {
            for (int x = centre - 2; x <= centre + 2; x++) {
                double size = Math.abs(image.get(x, y) - level);
                peak = Double.isFinite(size) ? Math.max(peak, size) : peak;
            }
        }
        return peak;
    }

    /** The mark of a source on the overview, whose last blocks may overhang the grid. */
    Page.Mark mark(Page.Heading source, PixelPosition at) {
        PixelPosition position = placing.apply(at);
        Grid blocks = Layer.blocks(grid, bin());
        return new Page.Mark(
                source,
                Numerals.fixed(100 * (position.x() + 0.5) / bin() / blocks.width(), 2),
                Numerals.fixed(100 * (position.y() + 0.5) / bin() / blocks.height(), 2));
    }
}
