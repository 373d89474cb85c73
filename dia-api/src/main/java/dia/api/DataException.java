package dia.api;

/**
 * The data cannot be used: a file is unreadable, the frames do not overlap, there is nothing to fit. The message is
 * written for the user, and names the cause and the remedy.
 */
public class DataException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DataException(String message) {
        super(message);
    }

    public DataException(String message, Throwable cause) {
        super(message, cause);
    }
}
