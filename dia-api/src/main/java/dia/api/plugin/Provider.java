package dia.api.plugin;

import java.util.List;

/**
 * Makes one kind of part from its options. A plug-in implements one of the sub-interfaces, such as {@code
 * BasisProvider}, with a public constructor that takes no arguments, and lists it for {@link java.util.ServiceLoader}.
 *
 * <p>A provider holds no state, and may be called from several threads at once.
 *
 * @param <T> the part that it makes
 */
public interface Provider<T> {
    /** What users write as {@code "type"}: lower-case letters, digits and hyphens, unique for its kind of part. */
    String name();

    /** One sentence for {@code dia components}. */
    String description();

    /** Every option that {@link #create} reads. Validation, the schema and the help all come from these. */
    default List<Option<?>> options() {
        return List.of();
    }

    /**
     * Makes the part. Each value is already known to have its option's type and range.
     *
     * @throws dia.api.ConfigurationException if the values do not fit together
     */
    T create(Options options, Resources resources);
}
