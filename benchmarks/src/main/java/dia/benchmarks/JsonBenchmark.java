package dia.benchmarks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.Place;
import java.util.Random;
import java.util.StringJoiner;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Reads a document of a solution's size into dia's tree and into Jackson's. Both are fed by Jackson's parser. */
@State(Scope.Benchmark)
public class JsonBenchmark {
    private static final int PIXELS = 200;
    private static final int TERMS = 6;

    private final String text;

    /** Made at its first use, so that a first call pays for it. */
    private static final class Databind {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }

    public JsonBenchmark() {
        Random random = new Random(1);
        StringJoiner rows = new StringJoiner(",\n", "{\"kernel\": [", "]}");
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            StringJoiner row = new StringJoiner(", ", "[", "]");
            random.doubles(TERMS).forEach(value -> row.add(Double.toString(value)));
            rows.add(row.toString());
        }
        text = rows.toString();
    }

    @Benchmark
    public Json dia() {
        return JsonReader.parse(text, Place.NOWHERE);
    }

    @Benchmark
    public JsonNode jacksonDatabind() throws JsonProcessingException {
        return Databind.MAPPER.readTree(text);
    }
}
