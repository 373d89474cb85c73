package dia.core.wiring;

import dia.api.plugin.Provider;

/**
 * Offers a stage of the default run, such as its alignment or its photometry. Providers of every stage are listed in the one
 * file {@code META-INF/services/dia.core.wiring.StageProvider}.
 *
 * @param <T> the stage's interface
 */
public interface StageProvider<T> extends Provider<T> {
    /** The constant {@code KIND} of the stage's interface. */
    PartKind<T> kind();
}
