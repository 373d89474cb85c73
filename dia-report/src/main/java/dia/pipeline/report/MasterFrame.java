package dia.pipeline.report;

import dia.api.Image;
import dia.api.io.Header;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A master bias, dark or flat.
 *
 * @param name as {@link Conditions.Setup#masters} gives it
 * @param pixels reads them; empty if they are gone
 */
public record MasterFrame(String name, Header header, Supplier<Optional<Image>> pixels) {}
