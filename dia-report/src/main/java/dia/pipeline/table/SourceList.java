package dia.pipeline.table;

import dia.api.DataException;
import dia.api.io.Header;
import dia.core.wiring.json.UnicodeText;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Positions that a user wants measured: {@code id} with {@code x, y} (from 1) or {@code ra, dec}. Any usual delimiter,
 * decimal mark and encoding is read, and titles above the header are skipped. Immutable.
 */
public final class SourceList {
    private static final int MAX_CHARACTERS = 1 << 26;

    /** How far apart, in pixels, a row's two positions may be. */
    private static final double AGREEMENT = 2;

    /**
     * A source on a pixel grid.
     *
     * @param position counted from 0, and perhaps outside the frame; empty if it is too far away on the sky to have one
     */
    public record Placed(ListedSource source, Optional<PixelPosition> position) {}

    private final String name;
    private final List<ListedSource> sources;
    private final List<String> notes;

    private SourceList(String name, String text, List<String> notes) {
        this.name = name;
        this.sources = List.copyOf(new SourceListParser(name, Normalizer.normalize(text, Normalizer.Form.NFC)).parse());
        this.notes = notes;
    }

    /** @throws DataException naming the line, if the file cannot be read or could mean two things */
    public static SourceList read(Path file) {
        try {
            String text = unicode(file);
            if (text.indexOf('\0') >= 0) {
                throw new DataException(file + ": is not a text file; save the list as CSV");
            }
            if (text.indexOf(0xFFFD) < 0 || !Files.isRegularFile(file)) {
                return parse(file.toString(), text);
            }
            if (text.chars()
                            .filter(c -> c > 0x7F)
                            .map(c -> c == 0xFFFD ? -1 : 1)
                            .sum()
                    >= 0) {
                return new SourceList(
                        file.toString(),
                        text,
                        List.of(file
                                + " has stray bytes among its Unicode text; if a name looks wrong, type it again"));
            }
            return new SourceList(
                    file.toString(),
                    new String(Files.readAllBytes(file), Charset.forName("windows-1252")),
                    List.of(
                            file
                                    + " is not in Unicode, and was read as Windows-1252; if names look wrong, save it as UTF-8"));
        } catch (NoSuchFileException e) {
            throw new DataException(file + ": no such file; check the name and the folder", e);
        } catch (IOException e) {
            throw new DataException(file + ": cannot be read; name a text file that you may read", e);
        }
    }

    private static String unicode(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 13];
        try (Reader in = UnicodeText.open(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (text.append(buffer, 0, count).length() > MAX_CHARACTERS) {
                    throw new DataException(
                            file + ": is over the limit of " + MAX_CHARACTERS + " characters; split the list");
                }
            }
        }
        return text.toString();
    }

    /** Reads a list that is already text. Messages call it by the given name. */
    public static SourceList parse(String name, String text) {
        return new SourceList(name, text, List.of());
    }

    /** In the file's order, each with an id of its own. */
    public List<ListedSource> sources() {
        return sources;
    }

    /** What the user should be told about how the file was read. */
    public List<String> notes() {
        return notes;
    }

    /**
     * Puts each source on the pixel grid of the frame that has this header.
     *
     * @throws DataException if one needs a WCS and the header has none, or its two positions disagree
     */
    public List<Placed> placeOn(Header header) {
        Optional<Wcs> wcs = Wcs.of(header);
        List<Placed> placed = new ArrayList<>();
        for (ListedSource source : sources) {
            if (source.pixel().isEmpty() && wcs.isEmpty()) {
                String lack = Wcs.problem(header)
                        .map(why -> "an unusable WCS (" + why + ")")
                        .orElse("no WCS");
                throw SourceListParser.refusal(
                        name,
                        source.line(),
                        source.id() + " has ra and dec, but the reference has " + lack
                                + "; give x and y, or use a plate-solved reference");
            }
            Optional<PixelPosition> projected =
                    wcs.flatMap(system -> source.sky().flatMap(system::toPixel));
            if (source.pixel().isPresent() && projected.isPresent()) {
                requireAgreement(source, source.pixel().get(), projected.get());
            }
            placed.add(new Placed(source, source.pixel().or(() -> projected)));
        }
        return placed;
    }

    private void requireAgreement(ListedSource source, PixelPosition given, PixelPosition projected) {
        double apart = Math.hypot(given.x() - projected.x(), given.y() - projected.y());
        if (apart > AGREEMENT) {
            throw SourceListParser.refusal(
                    name,
                    source.line(),
                    String.format(
                            Locale.ROOT,
                            "x, y and ra, dec are %.1f pixels apart on the reference; keep one pair of columns",
                            apart));
        }
    }
}
