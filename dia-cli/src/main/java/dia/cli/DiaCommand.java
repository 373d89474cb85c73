package dia.cli;

import picocli.CommandLine;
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

    /** Fills in this command's fields. */
    void parse(CommandLine parser, String... arguments) {
        parser.parseArgs(arguments);
    }

    /** Does the work, and returns the {@link Exit} status. A refusal is thrown. */
    abstract int run(Session session);
}
