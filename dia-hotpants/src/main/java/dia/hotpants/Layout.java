package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.DataException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** How the frame is cut into regions, and those into cells. The edges are those that HOTPANTS 5.1.11 is seen to use. */
final class Layout {
    private final Box area;
    private final int regionsX;
    private final int regionsY;
    private final int cellsX;
    private final int cellsY;
    private final int margin;

    Layout(Arguments given, Settings.Search search, Pair pair, int radius, Consumer<String> warnings) {
        area = area(given, pair.common());
        if (!pair.template().grid().equals(pair.grid())) {
            warnings.accept(pair.image().name() + " has " + pair.grid() + " pixels and "
                    + pair.template().name() + " has " + pair.template().grid() + "; only " + area
                    + " of each is used");
        }
        if (area.grown(-radius).isEmpty()) {
            throw new DataException("the part " + area + " of " + pair.image().name()
                    + " leaves no pixel inside the border of a kernel of half-width " + radius + "; check -r and -gd");
        }
        regionsX = Arguments.whole(Flag.NRX, given.text(Flag.NRX), 1, area.width());
        regionsY = Arguments.whole(Flag.NRY, given.text(Flag.NRY), 1, area.height());
        int width = area.width() / regionsX;
        int height = area.height() / regionsY;
        int room = Math.min(width / search.cellsX(), height / search.cellsY()) - (2 * radius + 1);
        if (room > 2L * search.halfWidth()) {
            cellsX = search.cellsX();
            cellsY = search.cellsY();
            margin = (room - 1) / 2;
        } else {
            margin = Math.min(search.halfWidth(), width + height) + radius;
            cellsX = Math.max(1, width / (2 * margin + 1));
            cellsY = Math.max(1, height / (2 * margin + 1));
            if (cellsX != search.cellsX() || cellsY != search.cellsY()) {
                warnings.accept(search.cellsX() + " x " + search.cellsY() + " cells are too small for a box and the"
                        + " kernel; using -nsx " + cellsX + " -nsy " + cellsY);
            }
        }
    }

    private static Box area(Arguments given, Box frame) {
        if (!given.has(Flag.GD)) {
            return frame;
        }
        int[] ends = given.values(Flag.GD).stream()
                .mapToInt(word -> Arguments.whole(Flag.GD, word, 0, Integer.MAX_VALUE))
                .toArray();
        return new Box(ends[0], ends[2], ends[1], ends[3]).and(frame);
    }

    /** The part of the frame that is processed. */
    Box area() {
        return area;
    }

    /** What NREGION holds, however the regions were given. */
    int nominalRegions() {
        return regionsX * regionsY;
    }

    List<Box> cells(Region region) {
        Box span = region.span();
        return span.divided(Math.min(cellsX, span.width()), Math.min(cellsY, span.height()));
    }

    Region region(Box pixels) {
        Box inside = pixels.and(area);
        if (inside.isEmpty()) {
            throw new ConfigurationException("the region " + pixels + " has no pixel in " + area);
        }
        return new Region(inside, inside.grown(margin).and(area));
    }

    List<Region> regions(Arguments given, Pair pair, InputFiles files) {
        List<Box> boxes;
        if (given.has(Flag.RF)) {
            boxes = listed(given.text(Flag.RF), files);
        } else if (given.has(Flag.RKW)) {
            boxes = inHeaders(given.values(Flag.RKW), pair);
        } else {
            // Neighbours share their last column or row.
            boxes = new Box(area.x0(), area.y0(), area.x1() - 1, area.y1() - 1)
                    .divided(regionsX, regionsY).stream()
                            .map(box -> new Box(box.x0(), box.y0(), box.x1() + 1, box.y1() + 1))
                            .toList();
        }
        return boxes.stream().map(this::region).toList();
    }

    private static List<Box> listed(String name, InputFiles files) {
        List<Box> boxes = new ArrayList<>();
        for (String line : files.lines(name)) {
            if (!line.isBlank() && !line.strip().startsWith("#")) {
                boxes.add(Box.parse(line, 0)
                        .orElseThrow(() -> new ConfigurationException(
                                "-rf " + name + ": \"" + line + "\" is not a region; write x0:x1,y0:y1")));
            }
        }
        if (boxes.isEmpty()) {
            throw new ConfigurationException("-rf " + name + " lists no region; write x0:x1,y0:y1 on each line");
        }
        return boxes;
    }

    private static List<Box> inHeaders(List<String> stemAndCount, Pair pair) {
        int count = Arguments.whole(Flag.RKW, stemAndCount.get(1), 1, Integer.MAX_VALUE);
        List<Box> boxes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String keyword = stemAndCount.get(0) + i;
            boxes.add(section(pair.image(), keyword).and(section(pair.template(), keyword)));
        }
        return boxes;
    }

    private static Box section(Input input, String keyword) {
        return input.header()
                .text(keyword)
                .flatMap(text -> Box.parse(text, 0))
                .orElseThrow(() -> new FileException(
                        FileException.NO_SUCH_KEYWORD,
                        "-rkw: " + input.name() + " has no " + keyword + " of the form [x0:x1,y0:y1]"));
    }
}
