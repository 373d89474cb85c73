package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.core.wiring.json.Json;
import dia.pipeline.frames.FrameNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * An input as it was when it was used. Its content decides whether it is still the same, so a file may be copied, moved,
 * renamed or touched.
 *
 * @param location absolute
 * @param stamp the size, the time of the last change and the inode; while that stands, the content is not read again
 * @param content the size, a CRC-32C and a CRC-32, since one sum alone would confuse two of a survey's frames; empty
 *     if the file could not be read
 */
record Fingerprint(ImageLocation location, String stamp, String content) {
    static Fingerprint of(ImageLocation named) {
        ImageLocation location = FrameNames.identity(named);
        return new Fingerprint(location, stamp(location.file()), content(location.file()));
    }

    private static String stamp(Path file) {
        try {
            // Frames that were unpacked together share a size and a time.
            boolean numbered =
                    file.getFileSystem().supportedFileAttributeViews().contains("unix");
            return Files.size(file) + " " + Files.getLastModifiedTime(file) + " "
                    + Files.getAttribute(file, numbered ? "unix:ino" : "creationTime");
        } catch (IOException unreadable) {
            return "";
        }
    }

    private static String content(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (FileChannel channel = FileChannel.open(file)) {
            CRC32C first = new CRC32C();
            CRC32 second = new CRC32();
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
            while (channel.read(buffer) >= 0) {
                first.update(buffer.flip());
                second.update(buffer.rewind());
                buffer.clear();
            }
            return channel.size() + " " + Long.toHexString(first.getValue()) + " "
                    + Long.toHexString(second.getValue());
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

    /** Whether both are of one image, wherever each lay. */
    boolean isSameImage(Fingerprint other) {
        return !content.isEmpty()
                && content.equals(other.content)
                && location.part().equals(other.location.part());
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
