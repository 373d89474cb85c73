package dia.io.fits;

import java.io.IOException;

/** A file cannot be read rightly. The message gives the cause and the remedy, and follows the file's name. */
final class UnreadableException extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadableException(String message) {
        super(message);
    }

    /** The cause tells a caller that the file may be read when fewer others are. */
    UnreadableException after(OutOfMemoryError cause) {
        initCause(cause);
        return this;
    }

    static UnreadableException damaged(String cause) {
        return new UnreadableException("the file is damaged: " + cause + "; get a fresh copy");
    }

    static UnreadableException truncated(String cause) {
        return new UnreadableException("the file is truncated: " + cause + "; copy or download it again");
    }
}
