package dia.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dia components}. */
@Command(description = "Lists the installed plug-ins and their options, and every other key.")
final class ComponentsCommand extends DiaCommand {
    @Option(names = "--markdown", description = "Print Markdown tables.")
    boolean markdown;

    @Override
    int run(Session session) {
        KeyReference reference = new KeyReference(session.vocabulary());
        session.out().print(markdown ? reference.markdown() : reference.text());
        return Exit.DONE;
    }
}
