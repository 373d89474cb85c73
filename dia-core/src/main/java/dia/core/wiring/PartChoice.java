package dia.core.wiring;

import dia.api.plugin.Option;
import dia.api.plugin.Options;

/**
 * An installed part by its name, with values for its options: what one section of a configuration says.
 *
 * @param type the plug-in's name
 * @param options told apart by their names, so the plug-in's own {@link Option}s are not needed to give them
 */
public record PartChoice(String type, Options options) {
    /** The part with its default options. */
    public static PartChoice of(String type) {
        return new PartChoice(type, Options.none());
    }

    public <T> PartChoice with(Option<T> option, T value) {
        return new PartChoice(type, options.with(option, value));
    }
}
