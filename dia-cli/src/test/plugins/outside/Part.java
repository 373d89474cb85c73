package outside;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Provider;
import dia.api.plugin.Resources;
import java.util.ArrayList;
import java.util.List;

/** A provider named "outside", whose part misbehaves on request. */
abstract class Part<T> implements Provider<T> {
    enum Fault {
        NONE,
        CREATE,
        THROW,
        NULL,
        NAN,
        DEPENDENT,
        WRONG;

        void strikeIf(Fault moment) {
            if (this == moment) {
                throw new IllegalStateException("out of order");
            }
        }
    }

    private static final Option<Fault> FAULT =
            Option.choice("fault", "How to misbehave.", Fault.class).withDefault(Fault.NONE);

    private final List<Option<?>> options = new ArrayList<>(List.of(FAULT));

    Part(Option<?>... more) {
        options.addAll(List.of(more));
    }

    abstract T create(Options options, Fault fault);

    @Override
    public T create(Options options, Resources resources) {
        options.get(FAULT).strikeIf(Fault.CREATE);
        return create(options, options.get(FAULT));
    }

    @Override
    public String name() {
        return "outside";
    }

    @Override
    public String description() {
        return "A stranger's part.";
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }
}
