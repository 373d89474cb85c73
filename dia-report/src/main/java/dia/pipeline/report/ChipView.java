package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.montage.Footprint;
import dia.pipeline.plot.Palette;
import dia.pipeline.plot.Picture;
import dia.pipeline.plot.Stretch;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a mosaic's report shows of one chip: small pictures and figures, so that the chip's pixels can be let go. Immutable. */
public final class ChipView {
    /** The pixels across a picture of the whole focal plane, */
    private static final int PLANE = 1400;
    /** and the sources with pictures on it, which the chips share out. */
    private static final int PICTURED = 600;

    private static final int FEWEST_PICTURED = 10;
    private static final double DIFFERENCE_SIGMAS = 5;

    /** A candidate or a listed source, with its pictures if it is among the first. */
    record Shown(Entry entry, String sky, List<Page.Panel> cutouts) {}

    final Grid grid;
    /** The size that the pictures stand for, whose last blocks may overhang the chip. */
    final Grid pictured;
    /** The addresses of the target's picture and of the difference's. */
    final List<String> pictures;

    final PairReport.Figures figures;
    final PairReport.Remarks remarks;
    final List<Shown> sources = new ArrayList<>();
    private final Optional<Footprint> footprint;

    /** @param chips how many share the page */
    public ChipView(PairReport pair, int chips) {
        grid = pair.target().pixels().grid();
        figures = pair.figures();
        remarks = pair.remarks();
        footprint = Footprint.of(grid, pair.target().header());
        int bin = (int) Math.ceil(Math.sqrt((double) grid.pixels() * Math.max(4, chips)) / PLANE);
        Grid blocks = Layer.blocks(grid, bin);
        pictured = new Grid(blocks.width() * bin, blocks.height() * bin);
        Layer target = Layer.of(pair.target().pixels());
        Layer difference = Layer.of(pair.subtraction().difference());
        pictures = List.of(picture(target.overview(grid, bin), false), picture(difference.overview(grid, bin), true));
        Triptych view = new Triptych(
                grid,
                new Layer(pair.reference().pixels(), pair.transform()::toReference),
                target,
                difference,
                figures.scale(),
                UnaryOperator.identity());
        int halfWidth = Entries.halfWidth(Math.max(figures.referenceFwhm(), figures.targetFwhm()));
        int[] counts = new int[2];
        for (Entry entry : pair.candidates().orElse(List.of())) {
            boolean early = counts[entry.isListed() ? 1 : 0]++ < Math.max(FEWEST_PICTURED, PICTURED / chips);
            sources.add(new Shown(
                    entry,
                    footprint
                            .flatMap(known -> known.toSky(
                                    entry.position().x(), entry.position().y()))
                            .map(SkyPosition::sexagesimal)
                            .orElse(""),
                    early ? view.cutouts(entry.position(), halfWidth) : List.of()));
        }
    }

    private static String picture(Image image, boolean isDifference) {
        Levels levels = Levels.of(image);
        double noise = Math.max(Float.MIN_NORMAL, levels.sigma());
        Stretch stretch = isDifference
                ? Stretch.linear(-DIFFERENCE_SIGMAS * noise, DIFFERENCE_SIGMAS * noise)
                : Stretch.asinh(levels.median() - 2 * noise, levels.median() + 200 * noise, 3 * noise);
        return Picture.of(image, stretch, Palette.GREY, Integer.MAX_VALUE).dataUri();
    }

    /** By the WCS that its difference has. */
    public Optional<Footprint> footprint() {
        return footprint;
    }
}
