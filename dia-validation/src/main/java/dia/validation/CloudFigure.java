package dia.validation;

import dia.api.Grid;
import dia.api.Image;
import dia.core.model.ImagePair;
import dia.pipeline.check.Agreement;
import dia.pipeline.check.StampFit;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.pair.PairResult;
import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import dia.pipeline.plot.Palette;
import dia.pipeline.plot.Picture;
import dia.pipeline.plot.Stretch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/** The paper's figure 3: the pair, the four differences, and the best model's scale and background. */
final class CloudFigure {
    private static final int SIDE = 260;
    private static final int STAMP_REACH = 12;
    private static final int STAMPS = 3;
    private static final Stretch FRAME = Stretch.linear(Setup.SKY - 50, Setup.SKY + 650);
    private static final Stretch DIFFERENCE = Stretch.linear(-100, 100);
    private static final Axis BARE = new Axis("", 0, 1);

    private final Figure figure = new Figure("A pair through cloud, subtracted with four models");
    private final Agreement agreement;
    private final List<StampFit> shown;

    private CloudFigure(Agreement agreement) {
        this.agreement = agreement;
        List<StampFit> all = agreement.stamps();
        shown = all.size() < STAMPS ? all : List.of(all.get(all.size() - 1), all.get(all.size() / 2), all.get(0));
    }

    static String svg(ImagePair pair, List<PairResult> results, Agreement agreement) {
        CloudFigure drawing = new CloudFigure(agreement);
        drawing.frame(0, "Reference", pair.reference().pixels(), FRAME, Palette.GREY);
        drawing.frame(1, "Target", pair.target().pixels(), FRAME, Palette.GREY);
        for (int i = 0; i < results.size(); i++) {
            String title = "Difference, " + Cloud.name(Cloud.MODELS.get(i));
            drawing.frame(2 + i, title, results.get(i).image(), DIFFERENCE, Palette.SIGNED);
        }
        PairResult best = results.get(results.size() - 1);
        drawing.map(6, "Scale", "%.3f", best.plane(ExtraPlane.SCALE), StampFit::scale);
        drawing.map(7, "Background", "%.0f", best.plane(ExtraPlane.BACKGROUND), StampFit::background);
        return drawing.figure.svg();
    }

    private static Chart chart(String title, Image image, Stretch stretch, Palette palette) {
        Axis x = new Axis("", -0.5, image.width() - 0.5);
        Axis y = new Axis("", -0.5, image.height() - 0.5);
        return new Chart(title, x, y, SIDE, SIDE).picture(Picture.of(image, stretch, palette, SIDE));
    }

    /** An image, with three of its stars enlarged beside it. */
    private void frame(int place, String title, Image image, Stretch stretch, Palette palette) {
        Chart whole = chart(title, image, stretch, palette);
        for (StampFit star : shown) {
            whole.box(
                    star.x() - STAMP_REACH,
                    star.y() - STAMP_REACH,
                    star.x() + STAMP_REACH,
                    star.y() + STAMP_REACH,
                    Ink.GREEN);
        }
        int side = 2 * STAMP_REACH + 1;
        Image strip = Image.floats(new Grid(side, STAMPS * (side + 1) - 1), (x, y) -> {
            int index = STAMPS - 1 - y / (side + 1);
            if (index >= shown.size() || y % (side + 1) == side) {
                return Double.NaN;
            }
            int column = shown.get(index).x() - STAMP_REACH + x;
            int row = shown.get(index).y() - STAMP_REACH + y % (side + 1);
            return image.grid().contains(column, row) ? image.get(column, row) : Double.NaN;
        });
        Chart stars = new Chart("", BARE, BARE, SIDE * side / strip.height(), SIDE)
                .picture(Picture.of(strip, stretch, palette, SIDE));
        figure.add(2 * (place % 2), place / 2, whole).add(2 * (place % 2) + 1, place / 2, stars);
    }

    /** A fitted surface, with each stamp's own value written at its place. */
    private void map(
            int place, String title, String format, Image surface, Function<StampFit, StampFit.Estimate> quantity) {
        DoubleSummaryStatistics range = Arrays.stream(surface.toDoubleArray()).summaryStatistics();
        Stretch stretch = Stretch.linear(range.getMin(), range.getMax());
        Chart chart = chart(title + ", and the stamps' values", surface, stretch, Palette.RISING);
        double edge = 0.08 * surface.width();
        for (StampFit stamp : agreement.stamps()) {
            double local = quantity.apply(stamp).local();
            Ink ink = local > (range.getMin() + range.getMax()) / 2 ? Ink.BLACK : Ink.WHITE;
            chart.label(
                    Math.max(edge, Math.min(surface.width() - edge, stamp.x())),
                    stamp.y(),
                    Finding.text(format, local),
                    ink);
        }
        Image ramp = Image.floats(new Grid(1, SIDE), (x, y) -> y);
        Chart key = new Chart("", BARE, BARE, 44, SIDE)
                .picture(Picture.of(ramp, Stretch.linear(0, SIDE - 1), Palette.RISING, SIDE))
                .label(0.5, 0.03, Finding.text(format, range.getMin()), Ink.WHITE)
                .label(0.5, 0.97, Finding.text(format, range.getMax()), Ink.BLACK);
        figure.add(2 * (place % 2), place / 2, chart).add(2 * (place % 2) + 1, place / 2, key);
    }
}
