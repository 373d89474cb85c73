package dia.pipeline.export;

import java.util.List;

/** What an export wrote. Immutable. */
public final class ExportResult {
    private final String text;
    private final int rows;
    private final List<String> warnings;

    ExportResult(String text, int rows, List<String> warnings) {
        this.text = text;
        this.rows = rows;
        this.warnings = List.copyOf(warnings);
    }

    /** The whole file. */
    public String text() {
        return text;
    }

    /** The number of observations. */
    public int rows() {
        return rows;
    }

    /** What was left out, and what should be known before the file is sent. */
    public List<String> warnings() {
        return warnings;
    }
}
