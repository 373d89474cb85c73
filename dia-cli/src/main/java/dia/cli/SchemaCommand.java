package dia.cli;

import picocli.CommandLine.Command;

/** {@code dia schema}. */
@Command(description = "Prints the configuration's JSON Schema, plug-ins included.")
final class SchemaCommand extends DiaCommand {
    @Override
    int run(Session session) {
        session.out().print(session.vocabulary().toJsonSchema());
        return Exit.DONE;
    }
}
