package dia.hotpants;

/** A file that cannot be used, with the status that CFITSIO gives for it, which becomes the exit status. */
final class FileException extends RuntimeException {
    static final int NOT_OPENED = 104;
    static final int NOT_CREATED = 105;
    static final int NOT_WRITTEN = 106;
    static final int NO_SUCH_HDU = 107;
    static final int NOT_READ = 108;
    static final int NO_SUCH_KEYWORD = 202;

    private static final long serialVersionUID = 1L;

    private final int status;

    FileException(int status, String message) {
        super(message);
        this.status = status;
    }

    FileException(int status, RuntimeException cause) {
        super(cause.getMessage(), cause);
        this.status = status;
    }

    int status() {
        return status;
    }
}
