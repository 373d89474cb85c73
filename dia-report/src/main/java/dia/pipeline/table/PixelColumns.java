package dia.pipeline.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The two columns that give a table's positions on an image.
 *
 * @param origin what the first pixel is called
 */
record PixelColumns(int x, int y, int origin) {
    /** What follows x or y in FITS's way of counting, which SExtractor and IRAF keep. */
    private static final List<String> FROM_ONE = List.of(
            "", "winimage", "image", "psfimage", "modelimage", "peakimage", "pix", "pixel", "pos", "fits", "center");

    /** What follows them in photutils, which counts from 0 and writes in lower case. */
    private static final List<String> FROM_ZERO = List.of("centroid", "fit", "center", "peak", "0", "init");

    static Optional<PixelColumns> find(List<Column> columns) {
        for (String suffix : FROM_ONE) {
            Optional<PixelColumns> found =
                    pair(columns, suffix, 1).filter(pair -> !FROM_ZERO.contains(suffix) || !pair.isLowerCase(columns));
            if (found.isPresent()) {
                return found;
            }
        }
        return FROM_ZERO.stream()
                .flatMap(suffix -> pair(columns, suffix, 0).stream())
                .filter(pair -> pair.isLowerCase(columns))
                .findFirst();
    }

    private boolean isLowerCase(List<Column> columns) {
        String name = columns.get(x).name();
        return name.equals(name.toLowerCase(Locale.ROOT));
    }

    private static Optional<PixelColumns> pair(List<Column> columns, String suffix, int origin) {
        int x = place(columns, "x" + suffix);
        int y = place(columns, "y" + suffix);
        return x < 0 || y < 0 ? Optional.empty() : Optional.of(new PixelColumns(x, y, origin));
    }

    /** VizieR's _x and _y are offsets on the sky, and other catalogues have an x in parsecs or millimetres. */
    private static int place(List<Column> columns, String key) {
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.key().equals(key)
                    && !column.name().startsWith("_")
                    && !column.name().matches("(?i).*[(\\[] *(arc\\w+|deg\\w*|mas|mm|um|k?pc|\"|') *[)\\]].*")
                    && (column.unit().matches("-*|null") || PixelUnit.isOne(column.unit()))) {
                return i;
            }
        }
        return -1;
    }
}
