package example.observatory;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.output.Column;
import dia.pipeline.output.CsvTables;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Table;
import dia.pipeline.output.TableStage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes each table as CSV, and beside it as astropy's ECSV, which keeps the columns' types and units. */
public final class EcsvTables implements TableStage {
    @Override
    public void write(Table table, Path file, Draft draft) {
        new CsvTables().write(table, file, draft);
        draft.write(
                file.resolveSibling(file.getFileName().toString().replaceFirst("(\\.csv)?$", ".ecsv")), temporary -> {
                    try (Writer out = Files.newBufferedWriter(temporary)) {
                        write(table, out);
                    }
                });
    }

    private static void write(Table table, Writer out) throws IOException {
        List<Column> columns = table.columns();
        out.write("# %ECSV 1.0\n# ---\n# datatype:\n");
        for (Column column : columns) {
            String unit = column.unit().isEmpty() ? "" : ", unit: " + column.unit();
            out.write("# - {name: " + column.name() + unit + ", datatype: "
                    + (column.kind() == Column.Kind.TEXT ? "string" : "float64") + "}\n");
        }
        out.write(columns.stream().map(Column::name).collect(Collectors.joining(" ", "", "\n")));
        table.forEachRow(row -> out.write(IntStream.range(0, columns.size())
                .mapToObj(k -> cell(row, k, columns.get(k)))
                .collect(Collectors.joining(" ", "", "\n"))));
    }

    private static String cell(Table.Row row, int k, Column column) {
        if (column.kind() == Column.Kind.TEXT) {
            return '"' + row.text(k).replace("\"", "\"\"") + '"';
        }
        return Double.isFinite(row.number(k)) ? Double.toString(row.number(k)) : "\"\"";
    }

    /** Offers this as the stage {@code "with-ecsv"}. */
    public static final class Provider implements StageProvider<TableStage> {
        public Provider() {}

        @Override
        public PartKind<TableStage> kind() {
            return TableStage.KIND;
        }

        @Override
        public String name() {
            return "with-ecsv";
        }

        @Override
        public String description() {
            return "CSV, and ECSV beside it.";
        }

        @Override
        public TableStage create(Options options, Resources resources) {
            return new EcsvTables();
        }
    }
}
