package dia.pipeline.output;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.table.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes CSV in UTF-8. A missing value is an empty cell, and text that a spreadsheet would run gets an apostrophe before it. Immutable. */
public final class CsvTables implements TableStage {
    public CsvTables() {}

    @Override
    public void write(Table table, Path file, Draft draft) {
        List<Column> columns = table.columns();
        draft.write(file, temporary -> {
            try (CsvWriter csv = CsvWriter.create(
                    temporary, columns.stream().map(Column::name).toList())) {
                table.forEachRow(row -> write(row, columns, csv));
            }
        });
    }

    private static void write(Table.Row row, List<Column> columns, CsvWriter csv) throws IOException {
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            if (column.kind() == Column.Kind.TEXT) {
                csv.text(row.text(k));
            } else if (column.decimals().isPresent()) {
                csv.fixed(row.number(k), column.decimals().getAsInt());
            } else {
                csv.number(row.number(k));
            }
        }
        csv.endRow();
    }

    /** Offers this as the stage {@code "csv"}. */
    public static final class Provider implements StageProvider<TableStage> {
        public Provider() {}

        @Override
        public PartKind<TableStage> kind() {
            return TableStage.KIND;
        }

        @Override
        public String name() {
            return "csv";
        }

        @Override
        public String description() {
            return "Comma-separated values, in UTF-8.";
        }

        @Override
        public TableStage create(Options options, Resources resources) {
            return new CsvTables();
        }
    }
}
