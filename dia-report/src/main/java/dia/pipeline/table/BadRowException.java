package dia.pipeline.table;

/** A row cannot be read, or could mean two things. The message gives the cause and the remedy, but not the line. */
final class BadRowException extends Exception {
    private static final long serialVersionUID = 1L;

    BadRowException(String message) {
        super(message);
    }
}
