package dia.core.run;

/** Hears how a computation is going. Calls may come from several threads at once. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Reports that {@code done} of a stage's {@code total} steps are finished.
     *
     * @param stage a few words for the user, such as "fitting"
     */
    void advanced(String stage, int done, int total);
}
