package dia.testkit.contract;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Provider;
import dia.api.plugin.Resources;
import java.util.List;
import java.util.function.Supplier;

/** A provider of any part, which no service file lists. */
record Offer<T>(String name, String description, List<Option<?>> options, Supplier<T> part) implements Provider<T> {
    Offer(Supplier<T> part) {
        this("trial", "A part on trial.", List.of(), part);
    }

    @Override
    public T create(Options options, Resources resources) {
        return part.get();
    }
}
