package dia.pipeline.table;

import java.util.List;
import java.util.Optional;

/**
 * Recognises the table that a caller wants by its columns. A file may hold several, and plain text does not say which
 * of its lines is the header.
 */
@FunctionalInterface
public interface Headings {
    /**
     * What helps to read plain text, as places among the columns.
     *
     * @param name the column whose cells may have spaces in them, or −1
     * @param numeric those in which every row has figures
     * @param sexagesimal those whose cells may be three numbers with spaces between them
     */
    record Layout(int name, List<Integer> numeric, List<Integer> sexagesimal) {}

    /** Empty unless these are the columns of a wanted table. */
    Optional<Layout> recognise(List<Column> columns);

    /** The headers that would be recognised, for a message. */
    default String examples() {
        return "their names";
    }
}
