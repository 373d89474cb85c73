package dia.io.fits;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A gzipped file, inflated page by page as far as it is asked for. The first pages are kept, up to an eighth of the
 * heap, so that a usual file is inflated once; going back to a later page starts the stream again.
 */
final class GzipSource implements ByteSource {
    static final short MAGIC = 0x1f8b;

    private static final int PAGE = 1 << 18;

    private final FileChannel channel;
    private final long pagesToKeep;
    private final List<byte[]> kept = new ArrayList<>();
    private InputStream stream;
    private byte[] latest = {};
    private long nextPage;
    private long inflated;
    private boolean ended;

    GzipSource(FileChannel channel) throws IOException {
        this(channel, Math.min(Runtime.getRuntime().maxMemory() / 8, 256L << 20) / PAGE);
    }

    GzipSource(FileChannel channel, long pagesToKeep) throws IOException {
        this.channel = channel;
        this.pagesToKeep = pagesToKeep;
        this.stream = start(channel);
    }

    private static InputStream start(FileChannel channel) throws IOException {
        InputStream unclosable = new BufferedInputStream(Channels.newInputStream(channel.position(0))) {
            @Override
            public void close() {
                // The channel outlives each pass over it.
            }
        };
        try {
            return new GZIPInputStream(unclosable, 1 << 16);
        } catch (EOFException | ZipException e) {
            throw UnreadableException.damaged("its gzip header is not valid");
        }
    }

    @Override
    public void read(long position, ByteBuffer into) throws IOException {
        long next = position;
        while (into.hasRemaining() && lengthUpTo(next + 1) > next) {
            byte[] page = page(next / PAGE);
            int offset = (int) (next % PAGE);
            int count = Math.min(page.length - offset, into.remaining());
            if (count <= 0) {
                return;
            }
            into.put(page, offset, count);
            next += count;
        }
    }

    @Override
    public long lengthUpTo(long limit) throws IOException {
        while (inflated < limit && !ended) {
            inflatePage();
        }
        return Math.min(limit, inflated);
    }

    private byte[] page(long index) throws IOException {
        if (index < kept.size()) {
            return kept.get((int) index);
        }
        if (index < nextPage - 1) {
            stream.close();
            stream = start(channel);
            nextPage = 0;
        }
        while (nextPage <= index) {
            inflatePage();
        }
        return latest;
    }

    private void inflatePage() throws IOException {
        byte[] page = new byte[PAGE];
        int length;
        try {
            length = stream.readNBytes(page, 0, PAGE);
        } catch (EOFException e) {
            throw UnreadableException.truncated("its gzip stream stops after " + channel.size() + " bytes");
        } catch (ZipException e) {
            throw UnreadableException.damaged("its gzip stream is not valid (" + e.getMessage() + ")");
        }
        latest = length == PAGE ? page : Arrays.copyOf(page, length);
        ended |= length < PAGE;
        inflated = Math.max(inflated, nextPage * PAGE + length);
        if (nextPage == kept.size() && nextPage < pagesToKeep) {
            kept.add(latest);
        }
        nextPage++;
    }

    @Override
    public boolean isSequential() {
        return true;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            stream.close();
        }
    }
}
