package dia.io.fits;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;

/** The bytes of a FITS file, after any gzip wrapping is taken off. For one thread. */
interface ByteSource extends Closeable {
    /** Fills the buffer from a position on, as far as the bytes go. */
    void read(long position, ByteBuffer into) throws IOException;

    /** The number of bytes, or {@code limit} if there are at least that many. */
    long lengthUpTo(long limit) throws IOException;

    /** Whether reaching a position takes time in proportion to it. */
    boolean isSequential();

    default void readFully(long position, ByteBuffer into) throws IOException {
        read(position, into);
        if (into.hasRemaining()) {
            throw UnreadableException.truncated("it ends within its data");
        }
    }

    static ByteSource open(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new UnreadableException(
                    "is " + (attributes.isDirectory() ? "a folder" : "a pipe or a device") + "; name a FITS file");
        }
        Plain plain = new Plain(FileChannel.open(file, StandardOpenOption.READ));
        try {
            ByteBuffer magic = ByteBuffer.allocate(2);
            plain.read(0, magic);
            return magic.getShort(0) == GzipSource.MAGIC ? new GzipSource(plain.channel()) : plain;
        } catch (IOException e) {
            plain.close();
            throw e;
        }
    }

    /** A file as it is. */
    record Plain(FileChannel channel) implements ByteSource {
        @Override
        public void read(long position, ByteBuffer into) throws IOException {
            long next = position;
            while (into.hasRemaining()) {
                int count = channel.read(into, next);
                if (count < 0) {
                    return;
                }
                next += count;
            }
        }

        @Override
        public long lengthUpTo(long limit) throws IOException {
            return Math.min(limit, channel.size());
        }

        @Override
        public boolean isSequential() {
            return false;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
