package dia.pipeline.montage;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.align.Jacobian;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * One pixel grid for a whole field: a single image's own, or for several chips a gnomonic projection about their centre. That has the
 * first chip's pixel size and directions, and its first row and column touch the outermost chips. Immutable.
 */
public final class FocalPlane {
    /** A plane too large for a {@link Grid} is still a system of coordinates, and its grid is cut to this side. */
    private static final int LONGEST_SIDE = 1 << 15;

    private final Header header;
    private final Footprint footprint;
    private final Wcs wcs;

    private FocalPlane(Grid grid, Header header) {
        this.header = header;
        wcs = Wcs.of(header).orElseThrow();
        footprint = Footprint.of(grid, wcs);
    }

    /** @param header must have a usable WCS */
    public static FocalPlane of(Grid grid, Header header) {
        return new FocalPlane(
                grid,
                header.without(card -> !Wcs.describes(card) && !card.keyword().equals("NDRIZIM")));
    }

    /** @throws DataException if the chips do not lie on one side of the sky */
    public static FocalPlane around(List<Footprint> chips) {
        SkyPosition middle = middle(chips);
        Footprint degrees = Footprint.of(
                new Grid(1, 1),
                Wcs.of(tangent(middle, new Jacobian(1e-3, 0, 0, 1e-3), 1, 1)).orElseThrow());
        Footprint first = chips.get(0);
        double x = first.grid().width() / 2.0;
        double y = first.grid().height() / 2.0;
        PixelPosition at = first.on(degrees, x, y).orElseThrow(FocalPlane::scattered);
        PixelPosition alongX = first.on(degrees, x + 1, y).orElseThrow(FocalPlane::scattered);
        PixelPosition alongY = first.on(degrees, x, y + 1).orElseThrow(FocalPlane::scattered);
        Jacobian matrix = new Jacobian(
                1e-3 * (alongX.x() - at.x()),
                1e-3 * (alongY.x() - at.x()),
                1e-3 * (alongX.y() - at.y()),
                1e-3 * (alongY.y() - at.y()));
        Footprint centred = Footprint.of(
                new Grid(1, 1), Wcs.of(tangent(middle, matrix, 1, 1)).orElseThrow(FocalPlane::scattered));
        List<PixelPosition> borders =
                chips.stream().flatMap(chip -> chip.borderOn(centred).stream()).toList();
        DoubleSummaryStatistics xs =
                borders.stream().mapToDouble(PixelPosition::x).summaryStatistics();
        DoubleSummaryStatistics ys =
                borders.stream().mapToDouble(PixelPosition::y).summaryStatistics();
        double width = Math.rint(xs.getMax() - xs.getMin()) + 1;
        double height = Math.rint(ys.getMax() - ys.getMin()) + 1;
        double longest = width * height > Grid.MAX_PIXELS ? LONGEST_SIDE : Grid.MAX_PIXELS;
        return new FocalPlane(
                new Grid((int) Math.min(longest, width), (int) Math.min(longest, height)),
                tangent(middle, matrix, 1 - xs.getMin(), 1 - ys.getMin()));
    }

    private static DataException scattered() {
        return new DataException(
                "the chips' world coordinates scatter them over the whole sky; mend them, or choose one image with FILE[name]");
    }

    private static SkyPosition middle(List<Footprint> chips) {
        double[] sum = new double[3];
        for (Footprint chip : chips) {
            SkyPosition centre = chip.centre().orElseThrow(FocalPlane::scattered);
            double ra = Math.toRadians(centre.ra());
            double dec = Math.toRadians(centre.dec());
            sum[0] += Math.cos(dec) * Math.cos(ra);
            sum[1] += Math.cos(dec) * Math.sin(ra);
            sum[2] += Math.sin(dec);
        }
        return new SkyPosition(
                Math.toDegrees(Math.atan2(sum[1], sum[0])),
                Math.toDegrees(Math.atan2(sum[2], Math.hypot(sum[0], sum[1]))));
    }

    private static Header tangent(SkyPosition point, Jacobian matrix, double x, double y) {
        return Header.of(List.of(
                Card.of("CTYPE1", "RA---TAN", ""),
                Card.of("CTYPE2", "DEC--TAN", ""),
                Card.of("RADESYS", "ICRS", ""),
                Card.of("CRVAL1", point.ra(), ""),
                Card.of("CRVAL2", point.dec(), ""),
                Card.of("CRPIX1", x, ""),
                Card.of("CRPIX2", y, ""),
                Card.of("CD1_1", matrix.xx(), ""),
                Card.of("CD1_2", matrix.xy(), ""),
                Card.of("CD2_1", matrix.yx(), ""),
                Card.of("CD2_2", matrix.yy(), "")));
    }

    /** The cards of its WCS, and no others. */
    public Header header() {
        return header;
    }

    public Grid grid() {
        return footprint.grid();
    }

    public Wcs wcs() {
        return wcs;
    }

    public Footprint footprint() {
        return footprint;
    }
}
