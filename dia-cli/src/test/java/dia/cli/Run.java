package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.Place;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
    /** An argument that is a collection stands for its items. */
    static Run dia(Object... arguments) {
        List<String> words = new ArrayList<>();
        for (Object argument : arguments) {
            (argument instanceof Collection<?> many ? many : List.of(argument))
                    .forEach(word -> words.add(word.toString()));
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
        int status = new Dia(console, () -> {}).run(words.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** A refusal is one last line on standard error, with no stack trace. */
    void wasRefused(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("\tat ", "Exception", "a fault in dia itself");
        assertThat(err.strip().substring(err.strip().lastIndexOf('\n') + 1))
                .startsWith("error: ")
                .contains(words);
    }

    /** The value at a path of names and list indices in a JSON document. */
    static Json at(String document, String... path) {
        Json json = JsonReader.parse(document, Place.NOWHERE);
        for (String step : path) {
            json = json instanceof Json.Items list
                    ? list.items().get(Integer.parseInt(step))
                    : ((Json.Members) json).find(step).orElseThrow(() -> new AssertionError("no " + step));
        }
        return json;
    }

    static double number(String document, String... path) {
        return ((Json.Numeral) at(document, path)).value();
    }
}
