package dia.pipeline.output;

import dia.core.wiring.PartKind;
import java.nio.file.Path;

/**
 * Writes a job's tables. It is immutable, and may be called from several threads at once. {@link CsvTables} is the built-in one.
 */
@FunctionalInterface
public interface TableStage {
    PartKind<TableStage> KIND = PartKind.stage("tables", "How tables are written.", TableStage.class);

    /**
     * Adds a table's files to a draft, and writes nothing in any other way.
     *
     * @param file where scripts and users look for the table. It must be among those written; others may go beside it
     */
    void write(Table table, Path file, Draft draft);
}
