package dia.cli;

/** The exit statuses. */
final class Exit {
    static final int DONE = 0;

    /** The data cannot be used. */
    static final int BAD_DATA = 1;

    /** The arguments, the configuration, a plug-in or an output's name is at fault. */
    static final int BAD_REQUEST = 2;

    /** A series finished, but some of its frames failed. */
    static final int SOME_FAILED = 3;

    /** What a shell reports after Ctrl-C. */
    static final int INTERRUPTED = 130;

    private Exit() {}
}
