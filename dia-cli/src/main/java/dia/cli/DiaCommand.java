package dia.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A command. To add one, extend this class, annotate it with {@link Command}, and name it in {@link Dia}. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100, separator = " ")
abstract class DiaCommand {
    @Mixin
    private CommonFlags flags = new CommonFlags();

    CommonFlags flags() {
        return flags;
    }

    /** Does the work, and returns the {@link Exit} status. A refusal is thrown. */
    abstract int run(Session session);
}
