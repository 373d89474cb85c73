package dia.core.wiring.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dia.api.ConfigurationException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as people save it: in any Unicode encoding, with comments and trailing commas. Every fault is a {@link
 * ConfigurationException} that gives its line and column.
 */
public final class JsonReader {
    /** The deepest nesting of objects and lists. */
    public static final int MAX_DEPTH = 32;

    /** The most values in one document: over twice those of the largest kernel at the highest degree. */
    public static final int MAX_VALUES = 4_000_000;

    /** What to tell someone who pasted a Windows path. */
    public static final String BACKSLASH_REMEDY = "write a path's backslashes as / or \\\\";

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
            .enable(JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private final JsonParser parser;
    private final Place source;
    private final Set<String> skipped;
    private int values;

    private JsonReader(JsonParser parser, Place source, Set<String> skipped) {
        this.parser = parser;
        this.source = source;
        this.skipped = skipped;
    }

    /**
     * Reads a file, whose paths are relative to its folder.
     *
     * @param skipped top-level members that may be large, and whose values are passed over and read as null
     */
    public static Json read(Path file, Set<String> skipped) {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        if (Files.isDirectory(file)) {
            throw new ConfigurationException(file + " is a folder; give a JSON file");
        }
        try (Reader text = UnicodeText.open(file)) {
            return read(text, Place.of(file.toString(), folder), skipped);
        } catch (NoSuchFileException e) {
            throw new ConfigurationException(file + ": no such file; check the path", e);
        } catch (AccessDeniedException e) {
            throw new ConfigurationException(file + ": permission to read it is denied", e);
        } catch (IOException e) {
            throw new ConfigurationException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    public static Json parse(String text, Place source) {
        try {
            return read(new StringReader(text), source, Set.of());
        } catch (IOException e) {
            throw new ConfigurationException(source + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static Json read(Reader text, Place source, Set<String> skipped) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return new JsonReader(parser, source, skipped).document();
        }
    }

    private Json document() throws IOException {
        try {
            JsonToken first = parser.nextToken();
            if (first == null) {
                throw new ConfigurationException(source + " is empty; the least that it can hold is {}");
            }
            Json document = value(first, 0);
            if (parser.nextToken() != null) {
                throw fault("more follows the end of the document; look for a stray or missing brace");
            }
            return document;
        } catch (JsonProcessingException e) {
            JsonLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
            throw new ConfigurationException(place(at) + ": not valid JSON: " + plainWords(e), e);
        }
    }

    /** Jackson's own words, less the parts that speak to programmers. */
    private static String plainWords(JsonProcessingException e) {
        String words = e.getOriginalMessage();
        if (words.startsWith("Unexpected end-of-input")) {
            return "it ends too soon; close every brace, bracket, quote and comment";
        }
        if (words.contains("character escape")) {
            return words + "; " + BACKSLASH_REMEDY;
        }
        return words.replaceAll("(?s)( \\(for \\w+ starting at| \\(consider enabling|: enable `|, from `).*", "");
    }

    private Json value(@Nullable JsonToken token, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw fault("objects and lists are nested more than " + MAX_DEPTH + " deep");
        }
        if (++values > MAX_VALUES) {
            throw fault("there are more than " + MAX_VALUES + " values");
        }
        Place place = here();
        return switch (Objects.requireNonNullElse(token, JsonToken.NOT_AVAILABLE)) {
            case START_OBJECT -> object(place, depth);
            case START_ARRAY -> array(place, depth);
            case VALUE_STRING -> new Json.Text(text(), place);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Json.Numeral(parser.getDoubleValue(), place);
            case VALUE_TRUE, VALUE_FALSE -> new Json.Flag(parser.getBooleanValue(), place);
            case VALUE_NULL -> new Json.Null(place);
            default -> throw fault("not valid JSON: a value is missing");
        };
    }

    private Json object(Place place, int depth) throws IOException {
        List<Json.Member> members = new ArrayList<>();
        Map<String, Place> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = text();
            Place at = here();
            Place earlier = seen.put(name, at);
            if (earlier != null) {
                throw fault("\"" + name + "\" is given twice, first on line " + earlier.line() + "; keep one of them");
            }
            JsonToken token = parser.nextToken();
            if (depth == 0 && skipped.contains(name)) {
                parser.skipChildren();
                members.add(new Json.Member(name, new Json.Null(at), at));
            } else {
                members.add(new Json.Member(name, value(token, depth + 1), at));
            }
        }
        return new Json.Members(members, place);
    }

    private Json array(Place place, int depth) throws IOException {
        List<Json> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(value(token, depth + 1));
        }
        return new Json.Items(items, place);
    }

    /** Bytes that are not Unicode do no harm in a comment, but a name or path must not be guessed. */
    private String text() throws IOException {
        String text = parser.getText();
        if (text.indexOf(UnicodeText.UNREADABLE) >= 0) {
            throw fault("\"" + text + "\" is not in a Unicode encoding; save the file as UTF-8");
        }
        return text;
    }

    private Place here() {
        return place(parser.currentTokenLocation());
    }

    private Place place(JsonLocation at) {
        return source.at(Math.max(1, at.getLineNr()), Math.max(1, at.getColumnNr()));
    }

    private ConfigurationException fault(String cause) {
        return new ConfigurationException(here() + ": " + cause);
    }
}
