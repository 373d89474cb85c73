package dia.core.wiring.json;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens text that starts with an ASCII character, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class UnicodeText {
    /** What stands for bytes that the encoding does not allow. */
    static final char UNREADABLE = (char) 0xFFFD;

    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private UnicodeText() {}

    /** Bytes that the encoding does not allow are read as U+FFFD. */
    public static Reader open(Path file) throws IOException {
        return open(Files.newInputStream(file));
    }

    /** As {@link #open(Path)}. Closing the reader closes the stream. */
    public static Reader open(InputStream in) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in, 4);
        try {
            byte[] start = bytes.readNBytes(4);
            bytes.unread(start);
            PushbackReader text = new PushbackReader(new InputStreamReader(bytes, encoding(start)));
            int first = text.read();
            while (first == BYTE_ORDER_MARK) {
                first = text.read();
            }
            if (first >= 0) {
                text.unread(first);
            }
            return text;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** The mark tells the encoding, and so do the zero bytes around an ASCII character. */
    private static Charset encoding(byte[] start) {
        if (start.length == 4 && start[0] == 0 && start[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (start.length == 4 && start[2] == 0 && start[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start.length >= 2 && (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF))) {
            return StandardCharsets.UTF_16BE;
        }
        if (start.length >= 2 && (start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE))) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
