package dia.core.wiring.json;

import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param source the file or argument, as messages name it
 * @param folder what a path in the value is relative to
 * @param line from 1; 0 if the source has no lines
 * @param column from 1
 */
public record Place(String source, Path folder, int line, int column) {
    /** The place of a value that code made. */
    public static final Place NOWHERE = of("", Path.of(""));

    /** A source as a whole. */
    public static Place of(String source, Path folder) {
        return new Place(source, folder, 0, 0);
    }

    public Place at(int line, int column) {
        return new Place(source, folder, line, column);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ", line " + line + ", column " + column;
    }
}
