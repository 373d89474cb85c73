package dia.cli;

import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.hotpants.Hotpants;
import dia.pipeline.configuration.Keys;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** {@code dia hotpants}. */
@Command(
        description = {
            "Takes the command line of HOTPANTS, and writes its files.",
            "Of a configuration, only the solver is used."
        })
final class HotpantsCommand extends DiaCommand {
    @Parameters(paramLabel = "FLAG", description = "HOTPANTS's flags and their values; give none for a list.")
    List<String> words = new ArrayList<>();

    /** Only a word that begins with two dashes is a flag of dia's, with its value. The others are HOTPANTS's. */
    @Override
    void parse(CommandLine parser, String... arguments) {
        List<String> own = new ArrayList<>();
        List<String> others = new ArrayList<>(List.of("--"));
        boolean awaitsValue = false;
        for (String word : arguments) {
            boolean isFlag = !awaitsValue && word.startsWith("--");
            (isFlag || awaitsValue ? own : others).add(word);
            OptionSpec option = parser.getCommandSpec().optionsMap().get(word);
            awaitsValue = isFlag && option != null && option.arity().min() > 0;
        }
        own.addAll(others);
        super.parse(parser, own.toArray(String[]::new));
    }

    @Override
    int run(Session session) {
        Wiring plain = Wiring.of(Keys.read(session.reader()));
        Configuration configuration = session.configuration();
        return new Hotpants(plain.format(), plain.solver(configuration))
                .run(words, Session.HERE, session.execution(), session::log);
    }
}
