package dia.pipeline.report;

import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Draws a mosaic's chips on the series' grid, each in the colour of how its frames fared. */
final class FocalPlane {
    /** The longer side of the drawing, in its own units. */
    private static final double SIDE = 600;

    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

    private FocalPlane(List<SeriesResults.Chip> chips) {
        chips.stream().flatMap(chip -> chip.corners().stream()).forEach(corner -> {
            xs.accept(corner.x());
            ys.accept(corner.y());
        });
    }

    /** Nothing unless it is a mosaic. */
    static List<Page.Plane> of(List<SeriesResults.Chip> chips, List<Conditions> epochs) {
        Map<String, List<Conditions>> frames = new LinkedHashMap<>();
        chips.forEach(chip -> frames.put(chip.name(), new ArrayList<>()));
        epochs.stream()
                .filter(epoch -> !epoch.setup().chip().isEmpty())
                .forEach(epoch -> frames.computeIfAbsent(epoch.setup().chip(), name -> new ArrayList<>())
                        .add(epoch));
        if (frames.isEmpty()) {
            return List.of();
        }
        Map<String, Page.ChipRow> rows = new LinkedHashMap<>();
        frames.forEach((name, own) -> rows.put(name, row(name, own)));
        List<SeriesResults.Chip> placed = chips.stream()
                .filter(chip -> chip.corners().stream().allMatch(corner -> Double.isFinite(corner.x() + corner.y())))
                .toList();
        FocalPlane plane = new FocalPlane(placed);
        List<Page.Outline> outlines = placed.stream()
                .map(chip -> plane.outline(chip, Objects.requireNonNull(rows.get(chip.name()))))
                .toList();
        String size = placed.isEmpty() ? "" : plane.across(plane.xs.getMax()) + " " + plane.down(plane.ys.getMin());
        return List.of(new Page.Plane(size, outlines, List.copyOf(rows.values())));
    }

    private static Page.ChipRow row(String name, List<Conditions> frames) {
        long ok = frames.stream().filter(Conditions::isOk).count();
        long failed = frames.stream().filter(Conditions::isFailed).count();
        return new Page.ChipRow(
                name,
                Page.grade(ok, frames.size()),
                ok,
                frames.size() - ok - failed,
                failed,
                Numerals.fixed(
                        Robust.median(
                                frames.stream().mapToDouble(Conditions::fwhm).toArray()),
                        1),
                frames.stream()
                        .map(Conditions::reason)
                        .filter(reason -> !reason.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    private Page.Outline outline(SeriesResults.Chip chip, Page.ChipRow row) {
        List<PixelPosition> corners = chip.corners();
        return new Page.Outline(
                row,
                corners.stream().map(at -> across(at.x()) + "," + down(at.y())).collect(Collectors.joining(" ")),
                across(corners.stream().mapToDouble(PixelPosition::x).average().orElse(0)),
                down(corners.stream().mapToDouble(PixelPosition::y).average().orElse(0)));
    }

    private String across(double x) {
        return Numerals.fixed((x - xs.getMin()) * scale(), 1);
    }

    private String down(double y) {
        return Numerals.fixed((ys.getMax() - y) * scale(), 1);
    }

    private double scale() {
        return SIDE / Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    }
}
