package dia.pipeline.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Charts in rows and columns, as one SVG element that can be a file or go inside HTML. Not thread-safe. */
public final class Figure {
    private static final int GAP = 8;

    private record Cell(int column, int row, Chart chart) {}

    private final String description;
    private final List<Cell> cells = new ArrayList<>();

    /** @param description what the figure shows, for those who cannot see it */
    public Figure(String description) {
        this.description = description;
    }

    /** Puts a chart in a column and row, each from 0. Cells may stay empty. */
    public Figure add(int column, int row, Chart chart) {
        cells.add(new Cell(column, row, chart));
        return this;
    }

    public String svg() {
        int[] lefts = largest(Cell::column, chart -> chart.hasYLabel() ? Chart.LEFT : GAP);
        int[] widths = largest(Cell::column, chart -> chart.width() + Chart.RIGHT);
        int[] tops = largest(Cell::row, chart -> Chart.TOP);
        int[] heights = largest(Cell::row, chart -> chart.height() + (chart.hasXLabel() ? Chart.BOTTOM : GAP));
        int width = start(lefts, widths, lefts.length);
        int height = start(tops, heights, tops.length);
        StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"" + width
                + "\" height=\"" + height + "\" viewBox=\"0 0 " + width + " " + height
                + "\" font-family=\"sans-serif\" font-size=\"11\" fill=\"" + Ink.BLACK.code() + "\">\n");
        svg.append("<title>" + Svg.escape(description) + "</title>\n");
        svg.append("<rect " + Svg.rectangle(0, 0, width, height) + " fill=\"#fff\"/>\n");
        for (Cell cell : cells) {
            svg.append(cell.chart()
                    .draw(
                            start(lefts, widths, cell.column()) + lefts[cell.column()],
                            start(tops, heights, cell.row()) + tops[cell.row()]));
        }
        return svg.append("</svg>\n").toString();
    }

    /** For each column or row, the most that any of its charts needs. */
    private int[] largest(ToIntFunction<Cell> place, ToIntFunction<Chart> need) {
        int[] sizes = new int[cells.stream().mapToInt(place).max().orElse(-1) + 1];
        for (Cell cell : cells) {
            int index = place.applyAsInt(cell);
            sizes[index] = Math.max(sizes[index], need.applyAsInt(cell.chart()));
        }
        return sizes;
    }

    private static int start(int[] margins, int[] sizes, int index) {
        int start = 0;
        for (int i = 0; i < index; i++) {
            start += margins[i] + sizes[i];
        }
        return start;
    }
}
