package dia.pipeline.folder;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.pipeline.frames.FrameFaults;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;

/**
 * What shows whether a file or an image is as it was. Each is an empty string for a file that cannot be read, and
 * stored files hold them, so they never change.
 */
final class Checksums {
    private static final int BUFFER_BYTES = 1 << 16;
    /** 2⁶⁴ over the golden ratio, as in multiplicative hashing (Knuth, TAOCP vol. 3, section 6.4). */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** The size, a CRC-32C and a CRC-32, since one sum alone would confuse two of a survey's frames. */
    private static final class Content {
        private final CRC32C first = new CRC32C();
        private final CRC32 second = new CRC32();
        private long size;

        void add(byte[] bytes, int count) {
            first.update(bytes, 0, count);
            second.update(bytes, 0, count);
            size += count;
        }

        String text() {
            return size + " " + Long.toHexString(first.getValue()) + " " + Long.toHexString(second.getValue());
        }
    }

    private Checksums() {}

    /** The size, the inode and the times of the last change. While it stands, the content need not be read again. */
    static String stamp(Path file) {
        try {
            // Frames that were unpacked together share a size and a time, and a program may put the time back.
            boolean numbered =
                    file.getFileSystem().supportedFileAttributeViews().contains("unix");
            String attributes =
                    numbered ? "unix:size,lastModifiedTime,ino,ctime" : "size,lastModifiedTime,creationTime";
            return new TreeMap<>(Files.readAttributes(file, attributes))
                    .values()
                    .toString();
        } catch (IOException unreadable) {
            return "";
        }
    }

    static String content(byte[] bytes) {
        Content content = new Content();
        content.add(bytes, bytes.length);
        return content.text();
    }

    static String content(Path file) {
        Content content = new Content();
        return scan(file, false, content::add) ? content.text() : "";
    }

    /** The {@link #content} that a gzipped file had before; empty for any other file. */
    static String gunzipped(Path file) {
        Content content = new Content();
        return scan(file, true, content::add) ? content.text() : "";
    }

    /** The content of a text, gzipped or not, without the spaces and line ends that an editor may change. */
    static String text(Path file) {
        Content content = new Content();
        boolean whole = scan(file, isGzipped(file), (bytes, count) -> {
            int kept = 0;
            for (int i = 0; i < count; i++) {
                byte letter = bytes[i];
                bytes[kept] = letter;
                kept += letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t' ? 0 : 1;
            }
            content.add(bytes, kept);
        });
        return whole ? content.text() : "";
    }

    /**
     * Whether a FITS file agrees with its own CHECKSUM cards. Each HDU's 32-bit words then have a ones' complement sum
     * of −0 (FITS standard 4.0, section 4.4.2.7), and so have the whole file's.
     */
    static boolean holdsFitsChecksums(Path file) {
        long[] sum = {0};
        boolean whole = scan(file, isGzipped(file), (bytes, count) -> {
            ByteBuffer words = ByteBuffer.wrap(bytes, 0, count);
            while (words.remaining() >= Integer.BYTES) {
                sum[0] += Integer.toUnsignedLong(words.getInt());
            }
            while (sum[0] >>> Integer.SIZE != 0) {
                sum[0] = (sum[0] & 0xFFFFFFFFL) + (sum[0] >>> Integer.SIZE);
            }
        });
        return whole && sum[0] == 0xFFFFFFFFL;
    }

    static boolean isFits(Path file) {
        try (InputStream in = open(file, isGzipped(file))) {
            return new String(in.readNBytes(9), StandardCharsets.US_ASCII).equals("SIMPLE  =");
        } catch (IOException unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return false;
        }
    }

    private static boolean isGzipped(Path file) {
        return String.valueOf(file.getFileName()).endsWith(".gz");
    }

    private static InputStream open(Path file, boolean gunzip) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return gunzip ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Hands over full buffers, but for the last. False if the file cannot be read to its end. */
    private static boolean scan(Path file, boolean gunzip, ObjIntConsumer<byte[]> action) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = open(file, gunzip)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            int count = buffer.length;
            while (count == buffer.length) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException();
                }
                count = in.readNBytes(buffer, 0, buffer.length);
                action.accept(buffer, count);
            }
            return true;
        } catch (IOException unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return false;
        }
    }

    /** Of a frame's values, variance and mask, to 32 bits: the same under any header and any lossless packing. */
    static String pixels(Frame frame) {
        return pixels(frame.pixels())
                + frame.variance().map(variance -> " " + pixels(variance)).orElse("")
                + frame.mask().map(mask -> " " + bits(mask)).orElse("");
    }

    static String pixels(Image image) {
        double[] row = new double[image.width()];
        long hash = image.width();
        for (int y = 0; y < image.height(); y++) {
            image.readRow(0, y, row.length, row, 0);
            long sum = 0;
            for (int x = 0; x < row.length; x++) {
                // The terms do not wait for each other, which makes this several times as quick as a chain.
                long term = (Float.floatToIntBits((float) row[x]) + ((long) x << Integer.SIZE)) * MULTIPLIER;
                sum += (term ^ (term >>> Integer.SIZE)) * MULTIPLIER;
            }
            hash = Long.rotateLeft(hash ^ sum, 23) * MULTIPLIER;
        }
        return Long.toHexString(hash);
    }

    private static String bits(Mask mask) {
        short[] row = new short[mask.grid().width()];
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * row.length);
        CRC32C sum = new CRC32C();
        for (int y = 0; y < mask.grid().height(); y++) {
            mask.readRow(0, y, row.length, row, 0);
            bytes.asShortBuffer().put(row);
            sum.update(bytes.array());
        }
        return Long.toHexString(sum.getValue());
    }
}
