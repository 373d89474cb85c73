package dia.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's tables of commands and flags, from their declarations. */
final class CommandTables {
    private CommandTables() {}

    static String markdown() {
        List<ArgSpec> common = CommandSpec.forAnnotatedObject(new CommonFlags()).args();
        List<String> commonNames = common.stream().map(CommandTables::name).toList();
        StringBuilder text = new StringBuilder("\n## Flags of every command\n").append(table(common));
        for (String command : Dia.COMMANDS) {
            CommandSpec spec = new CommandLine(Dia.command(command)).getCommandSpec();
            text.append("\n## dia ").append(command).append("\n\n");
            text.append(String.join(" ", spec.usageMessage().description())).append('\n');
            text.append(table(spec.args().stream()
                    .filter(argument -> !commonNames.contains(name(argument)))
                    .toList()));
        }
        return text.toString();
    }

    private static String table(List<ArgSpec> arguments) {
        StringBuilder text = new StringBuilder(arguments.isEmpty() ? "" : "\n| Argument | Meaning |\n| --- | --- |\n");
        for (ArgSpec argument : arguments) {
            text.append("| `").append(name(argument)).append("` | ").append(String.join(" ", argument.description()));
            text.append(argument.isOption() && argument.required() ? " Required. |\n" : " |\n");
        }
        return text.toString();
    }

    private static String name(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    }
}
