package dia.pipeline.table;

import dia.api.DataException;
import dia.core.wiring.json.UnicodeText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * Reads a {@link Table} from a file that is known by its content, gzipped or not: FITS, VOTable, ECSV, IPAC, CDS,
 * SExtractor, DS9 regions, or text with any usual delimiter and encoding.
 */
public final class TableFile {
    private static final int MAX_BYTES = 1 << 28;
    private static final int MAX_CHARACTERS = 1 << 26;
    private static final char UNREADABLE = (char) 0xFFFD;

    private TableFile() {}

    /** @throws DataException naming the line or row, if the file cannot be read or could mean two things */
    public static Table read(Path file, Headings headings) {
        String name = file.toString();
        byte[] bytes = bytes(file);
        if (new String(bytes, 0, Math.min(bytes.length, 9), StandardCharsets.ISO_8859_1).equals("SIMPLE  =")) {
            return Table.choose(name, FitsTables.read(name, bytes), headings);
        }
        String text = unicode(bytes);
        if (text.length() > MAX_CHARACTERS) {
            throw new DataException(file + ": is over the limit of " + MAX_CHARACTERS + " characters; split the list");
        }
        if (text.indexOf('\0') >= 0) {
            throw new DataException(file + ": is not a text file or a FITS table; save the list as CSV");
        }
        if (text.indexOf(UNREADABLE) < 0) {
            return parse(name, text, headings);
        }
        if (text.chars()
                        .filter(c -> c > 0x7F)
                        .map(c -> c == UNREADABLE ? -1 : 1)
                        .sum()
                >= 0) {
            return parse(name, text, headings)
                    .withNote(file + " has stray bytes among its Unicode text; if a name looks wrong, type it again");
        }
        return parse(name, new String(bytes, Charset.forName("windows-1252")), headings)
                .withNote(file
                        + " is not in Unicode, and was read as Windows-1252; if names look wrong, save it as UTF-8");
    }

    /** Reads a table that is already text. Messages call it by the given name. */
    public static Table parse(String name, String text, Headings headings) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\ufeff", "")
                .replace("\032", "");
        if (VoTables.isOne(plain)) {
            return Table.choose(name, VoTables.read(name, plain), headings);
        }
        List<String> lines = plain.lines().toList();
        return EcsvTable.read(name, lines)
                .or(() -> RegionTable.read(name, lines))
                .or(() -> IpacTable.read(name, lines))
                .or(() -> CdsTable.read(name, lines))
                .or(() -> SextractorTable.read(name, lines, headings))
                .orElseGet(() -> new DelimitedTable(name, lines, headings).read());
    }

    private static byte[] bytes(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = limited(file, in);
        } catch (NoSuchFileException e) {
            throw new DataException(file + ": no such file; check the name and the folder", e);
        } catch (IOException e) {
            throw new DataException(file + ": cannot be read; name a file that you may read", e);
        }
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return limited(file, in);
        } catch (IOException e) {
            throw new DataException(file + ": its gzip stream is damaged or cut short; get a fresh copy", e);
        }
    }

    private static byte[] limited(Path file, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() >= 0) {
            throw new DataException(file + ": is over the limit of " + MAX_BYTES + " bytes; split the list");
        }
        return bytes;
    }

    private static String unicode(byte[] bytes) {
        try (Reader in = UnicodeText.open(new ByteArrayInputStream(bytes))) {
            StringWriter text = new StringWriter();
            in.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw new IllegalStateException("bytes in memory cannot be read", e);
        }
    }
}
