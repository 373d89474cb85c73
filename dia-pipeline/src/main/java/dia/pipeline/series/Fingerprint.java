package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.core.wiring.json.Json;
import dia.pipeline.frames.FrameNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * An input as it was when it was used. Its content decides whether it is still the same, so a file may be copied, moved
 * or touched.
 *
 * @param location absolute
 * @param stamp the size and the time of the last change; while that stands, the content is not read again
 * @param content the size and a CRC-32C; empty if the file could not be read
 */
record Fingerprint(ImageLocation location, String stamp, String content) {
    static Fingerprint of(ImageLocation named) {
        ImageLocation location = FrameNames.identity(named);
        return new Fingerprint(location, stamp(location.file()), content(location.file()));
    }

    private static String stamp(Path file) {
        try {
            return Files.size(file) + " " + Files.getLastModifiedTime(file);
        } catch (IOException unreadable) {
            return "";
        }
    }

    private static String content(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (FileChannel channel = FileChannel.open(file)) {
            CRC32C sum = new CRC32C();
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
            while (channel.read(buffer) >= 0) {
                sum.update(buffer.flip());
                buffer.clear();
            }
            return channel.size() + " " + Long.toHexString(sum.getValue());
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** Whether an image is this one, wherever it now lies. */
    boolean matches(ImageLocation named) {
        ImageLocation now = FrameNames.identity(named);
        return !content.isEmpty()
                && now.part().equals(location.part())
                && ((now.equals(location) && stamp.equals(stamp(now.file()))) || content.equals(content(now.file())));
    }

    /** Whether something else now lies in its place. */
    boolean isReplaced() {
        return Files.exists(location.file()) && !matches(location);
    }

    Json.Members toJson() {
        return Fields.of(location).with("stamp", stamp).with("content", content);
    }

    static Fingerprint from(Fields fields) {
        return new Fingerprint(fields.location(), fields.text("stamp"), fields.text("content"));
    }
}
