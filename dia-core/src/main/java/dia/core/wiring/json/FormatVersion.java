package dia.core.wiring.json;

import dia.api.ConfigurationException;
import java.util.Optional;

/** The version that every stored JSON file carries. It rises only when an older release would misread the file. */
public final class FormatVersion {
    public static final String KEY = "formatVersion";
    public static final int CURRENT = 1;

    /** The version of a solution file that has the member {@link #SPLINES}, which a reader of polynomials must refuse. */
    public static final int WITH_SPLINES = 2;

    public static final String SPLINES = "splines";

    private FormatVersion() {}

    /**
     * Whether a document has a version at all.
     *
     * @throws ConfigurationException if it has one that this release cannot read
     */
    public static boolean isIn(Json.Members document) {
        Optional<Json> found = document.find(KEY);
        if (found.isEmpty()) {
            return false;
        }
        int known = document.find(SPLINES).isPresent() ? WITH_SPLINES : CURRENT;
        if (found.get() instanceof Json.Numeral version && version.value() == known) {
            return true;
        }
        throw new ConfigurationException(
                found.get().place() + ": " + KEY + " is " + found.get().describe() + ", and this release reads only "
                        + known + "; use the newer release of dia that wrote the file");
    }
}
