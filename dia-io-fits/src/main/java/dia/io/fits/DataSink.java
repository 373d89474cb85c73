package dia.io.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Writes a run of an HDU's data through one buffer, and sums it on the way. For one thread. */
final class DataSink {
    private final FileChannel channel;
    private final ByteBuffer buffer;
    private final Checksum checksum = new Checksum();
    private long position;

    /**
     * @param buffer of a capacity that eight divides
     * @param position where the run starts, a multiple of four
     */
    DataSink(FileChannel channel, ByteBuffer buffer, long position) {
        this.channel = channel;
        this.buffer = buffer.clear();
        this.position = position;
    }

    static void write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        long next = position;
        while (bytes.hasRemaining()) {
            next += channel.write(bytes, next);
        }
    }

    /** The buffer, with room for at least one more value. Whoever puts values through a view moves its position. */
    ByteBuffer room() throws IOException {
        if (!buffer.hasRemaining()) {
            flush();
        }
        return buffer;
    }

    void put(byte[] bytes) throws IOException {
        int done = 0;
        while (done < bytes.length) {
            int count = Math.min(room().remaining(), bytes.length - done);
            buffer.put(bytes, done, count);
            done += count;
        }
    }

    /** The place in the file of the next byte. */
    long position() {
        return position + buffer.position();
    }

    /** Pads to the end of the block, and gives the sum of all that was written. */
    long finish() throws IOException {
        put(new byte[(int) (Hdu.padded(position()) - position())]);
        flush();
        return checksum.value();
    }

    private void flush() throws IOException {
        checksum.add(buffer.flip());
        write(channel, buffer, position);
        position += buffer.limit();
        buffer.clear();
    }
}
