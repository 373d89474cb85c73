package dia.hotpants;

import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds each cell's candidate boxes, best first: the listed centres, and then the brightest clean peaks. */
final class BoxSearch {
    /** A position that a user listed. */
    record Centre(int x, int y) {}

    private record Peak(int x, int y, double light) {}

    private final Pair pair;
    private final Layout layout;
    private final Settings.Search settings;
    private final List<Centre> listed;
    private final int radius;

    BoxSearch(Pair pair, Layout layout, Settings.Search settings, List<Centre> listed, int radius) {
        this.pair = pair;
        this.layout = layout;
        this.settings = settings;
        this.listed = List.copyOf(listed);
        this.radius = radius;
    }

    /** The centres of {@code -ssf} or {@code -cmp}. Lines that do not begin with two numbers are passed over. */
    static List<Centre> listed(Arguments given, InputFiles files) {
        List<Centre> centres = new ArrayList<>();
        for (Flag flag : List.of(Flag.SSF, Flag.CMP)) {
            given.find(flag).map(files::lines).orElse(List.of()).stream()
                    .skip(flag == Flag.CMP ? 1 : 0)
                    .map(line -> line.strip().split("[\\s,]+", -1))
                    .filter(words -> words.length >= 2 && Arguments.isNumber(words[0]) && Arguments.isNumber(words[1]))
                    .forEach(words -> centres.add(new Centre(pixel(words[0]), pixel(words[1]))));
        }
        return centres;
    }

    private static int pixel(String fromOne) {
        return (int) Math.floor(Double.parseDouble(fromOne) - 0.5);
    }

    /** The candidates of each cell that has any. */
    List<List<Box>> find(Region region, Side convolved, Execution execution) {
        List<List<Box>> found = find(region, convolved, settings.threshold(), execution);
        return found.size()
                        < Math.max(
                                1, settings.leastShare() * layout.cells(region).size())
                ? find(region, convolved, settings.secondThreshold(), execution)
                : found;
    }

    private List<List<Box>> find(Region region, Side convolved, double threshold, Execution execution) {
        List<Box> cells = layout.cells(region);
        Box allowed = region.span().and(layout.area().grown(-radius)).grown(-settings.halfWidth());
        List<List<Box>> ranked = execution.map(
                cells.size(), i -> inCell(cells.get(i), cells.get(i).and(allowed), pair.get(convolved), threshold));
        return ranked.stream().filter(boxes -> !boxes.isEmpty()).toList();
    }

    private List<Box> inCell(Box cell, Box centres, Input source, double threshold) {
        List<Box> boxes = new ArrayList<>();
        for (Centre centre : listed) {
            if (centres.contains(centre.x(), centre.y())) {
                offer(centre.x(), centre.y(), source, boxes);
            }
        }
        if (settings.automatic() && boxes.size() < settings.candidates() && !centres.isEmpty()) {
            Spread sky = source.sky(cell);
            for (Peak peak : peaks(source, centres, sky.centre() + threshold * sky.scatter())) {
                if (boxes.stream().noneMatch(box -> box.contains(peak.x(), peak.y()))) {
                    offer(peak.x(), peak.y(), source, boxes);
                }
            }
        }
        return boxes;
    }

    private void offer(int x, int y, Input source, List<Box> boxes) {
        Box box = Box.around(x, y, settings.halfWidth());
        if (boxes.size() < settings.candidates() && isClean(box, source)) {
            boxes.add(box);
        }
    }

    /** Ranked by the light of nine pixels, which puts stars before cosmic rays of the same height. */
    private static List<Peak> peaks(Input source, Box centres, double least) {
        List<Peak> peaks = new ArrayList<>();
        for (int y = centres.y0(); y < centres.y1(); y++) {
            for (int x = centres.x0(); x < centres.x1(); x++) {
                if (source.get(x, y) > least && source.bits(x, y) == 0) {
                    addIfHighest(source, x, y, peaks);
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(Peak::light).reversed());
        return peaks;
    }

    private static void addIfHighest(Input source, int x, int y, List<Peak> peaks) {
        double light = 0;
        for (int row = y - 1; row <= y + 1; row++) {
            for (int column = x - 1; column <= x + 1; column++) {
                if (!(source.get(column, row) <= source.get(x, y))) {
                    return;
                }
                light += source.get(column, row);
            }
        }
        peaks.add(new Peak(x, y, light));
    }

    private boolean isClean(Box box, Input source) {
        int spread = (int) Math.min(settings.spread() * radius / 2, Short.MAX_VALUE);
        Box near = box.grown(spread).and(pair.common());
        for (int y = near.y0(); y < near.y1(); y++) {
            for (int x = near.x0(); x < near.x1(); x++) {
                boolean flagged = (pair.template().bits(x, y) | pair.image().bits(x, y)) != 0;
                if (flagged || (source.get(x, y) >= source.boxLimit() && box.contains(x, y))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Why a region has no box, with the figures that show which flag to change. */
    String explainNone(Region region, Side convolved) {
        if (!settings.automatic()) {
            return "none of the " + listed.size() + " listed centres has a box of unflagged pixels in "
                    + region.pixels() + "; check the list, or give -afssc 1";
        }
        Box span = region.span();
        if (span.and(layout.area().grown(-radius)).grown(-settings.halfWidth()).isEmpty()) {
            return region.pixels() + " is too small for a box of half-width " + settings.halfWidth()
                    + " and the kernel's border of " + radius + "; lower -rss or -r, or use fewer regions";
        }
        return String.format(
                Locale.ROOT,
                "no stars to fit in %s: %s has no peak %.3g sigma above the sky (-ft, -sft) in a box that is unflagged"
                        + " and below %s %.6g. Flagged are %s, and %s",
                region.pixels(),
                pair.get(convolved).name(),
                settings.secondThreshold(),
                convolved.flag(Flag.TUK),
                pair.get(convolved).boxLimit(),
                flagged(Side.TEMPLATE, span),
                flagged(Side.IMAGE, span));
    }

    private String flagged(Side side, Box span) {
        long count = 0;
        for (int y = span.y0(); y < span.y1(); y++) {
            for (int x = span.x0(); x < span.x1(); x++) {
                count += pair.get(side).bits(x, y) == 0 ? 0 : 1;
            }
        }
        return String.format(
                Locale.ROOT,
                "%.1f%% of %s (%s, %s, %s)",
                100.0 * count / span.grid().pixels(),
                side.noun(),
                side.flag(Flag.TL),
                side.flag(Flag.TU),
                side.flag(Flag.TMI));
    }
}
