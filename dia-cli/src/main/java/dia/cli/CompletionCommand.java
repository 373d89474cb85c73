package dia.cli;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code dia completion}. */
@Command(description = "Prints a script that completes commands and flags in bash and zsh.")
final class CompletionCommand extends DiaCommand {
    @Override
    int run(Session session) {
        CommandLine all = new CommandLine(CommandSpec.create().name("dia"));
        for (String name : Dia.COMMANDS) {
            all.addSubcommand(name, Dia.command(name));
        }
        session.out().print(AutoComplete.bash("dia", all));
        return Exit.DONE;
    }
}
