package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Table;
import dia.pipeline.output.TableStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link TableStage} and its provider. */
public abstract class TableContract extends StageContract<TableStage> {
    protected TableContract() {
        super(TableStage.KIND);
    }

    private static Table table(List<Double> fluxes) {
        return Table.<Double>of("summary", fluxes::forEach)
                .text("id", flux -> "Müller, \"A\"")
                .whole("epochs", flux -> 12)
                .number("flux", flux -> flux)
                .fixed("ra", "deg", 7, flux -> 10.5)
                .build();
    }

    /** Writes a table in a new folder, and returns what its own file holds, a character to a byte. */
    private static String written(TableStage stage, Table table) {
        try {
            Path folder = Files.createTempDirectory("dia-tables");
            Path file = folder.resolve("summary.csv");
            try (Draft draft = Destination.of(false).draft()) {
                stage.write(table, file, draft);
                assertFalse(Files.exists(file), "a file must appear only when the draft is published");
                draft.publish();
                assertTrue(Files.exists(file), "the file that was asked for is not among those written");
                return Files.readString(file, StandardCharsets.ISO_8859_1);
            } finally {
                delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Override
    final Object outcome(TableStage stage) {
        return written(stage, table(List.of(1.5, Double.NaN)));
    }

    @Test
    final void writesEveryRow() {
        assertFalse(
                written(stage(), table(List.of(1.5, 2.5))).equals(written(stage(), table(List.of(1.5, 2.500001)))),
                "the last row's seventh digit is lost");
    }

    @Test
    final void tellsAMissingValueFromZero() {
        assertFalse(
                written(stage(), table(List.of(Double.NaN))).equals(written(stage(), table(List.of(0.0)))),
                "a missing value is written as 0");
    }

    @Test
    final void namesTheColumnsOfAnEmptyTable() {
        assertTrue(written(stage(), table(List.of())).contains("epochs"), "a column's name is missing");
    }
}
