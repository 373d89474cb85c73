package dia.pipeline.wcs;

/** A header has a world coordinate system that is broken or not supported. The message is for users. */
final class UnusableWcsException extends Exception {
    private static final long serialVersionUID = 1L;

    UnusableWcsException(String reason) {
        super(reason);
    }
}
