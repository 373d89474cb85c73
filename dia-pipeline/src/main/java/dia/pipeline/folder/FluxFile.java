package dia.pipeline.folder;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.store.Positions;
import dia.pipeline.wcs.PixelPosition;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * One frame's fluxes: the positions' hash, an entry for each position, the positions, and a CRC-32C. Release 0.1.0
 * wrote only the first two, with no error of the scale in an entry, and either release measures again on finding the other's file.
 *
 * @param owner the checksum of the findings with which they were measured, which the CRC covers as well
 */
record FluxFile(Path file, String owner) {
    private static final int FIRST_ENTRY_BYTES = 6 * Float.BYTES + Integer.BYTES;
    private static final int ENTRY_BYTES = FIRST_ENTRY_BYTES + Float.BYTES;
    private static final int POSITION_BYTES = 2 * Double.BYTES;
    private static final Flags UNVERIFIED = Flags.of(Flag.UNVERIFIED);

    private static int offset(int entry) {
        return Long.BYTES + ENTRY_BYTES * entry;
    }

    void write(Positions positions, List<Measurement> fluxes) {
        byte[] content = new byte[offset(fluxes.size()) + POSITION_BYTES * fluxes.size() + Integer.BYTES];
        ByteBuffer bytes = ByteBuffer.wrap(content).putLong(positions.hash());
        for (Measurement measured : fluxes) {
            bytes.putFloat((float) measured.flux())
                    .putFloat((float) measured.targetError())
                    .putFloat((float) measured.referenceError())
                    .putFloat((float) measured.modelError())
                    .putFloat((float) measured.noise())
                    .putFloat((float) measured.scale())
                    .putInt(measured.flags().bits())
                    .putFloat((float) measured.scaleError());
        }
        positions.list().forEach(at -> bytes.putDouble(at.x()).putDouble(at.y()));
        bytes.putInt(checksum(content));
        FolderFiles.write(file, temporary -> Files.write(temporary, content));
    }

    private int checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        // So a file of another layout is never sound.
        sum.update(ENTRY_BYTES);
        sum.update(owner.getBytes(StandardCharsets.UTF_8));
        sum.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) sum.getValue();
    }

    private boolean isSound(byte[] bytes) {
        return bytes.length >= Long.BYTES + Integer.BYTES
                && ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) == checksum(bytes);
    }

    /** Whether the file is sound, and is for these very positions. */
    boolean holds(Positions positions) {
        return FolderFiles.bytes(file)
                .filter(bytes -> isSound(bytes) && ByteBuffer.wrap(bytes).getLong(0) == positions.hash())
                .isPresent();
    }

    /** Reads only the stretch of a file that {@link #holds} the positions in which the wanted ones lie. */
    List<Measurement> read(Positions positions, List<Integer> indices) {
        int first = Collections.min(indices);
        try (FileChannel channel = FileChannel.open(file)) {
            if (read(channel, 0, Long.BYTES).getLong() != positions.hash()) {
                throw new IOException("a later run has replaced it");
            }
            ByteBuffer bytes = read(channel, offset(first), (Collections.max(indices) - first + 1) * ENTRY_BYTES);
            return indices.stream()
                    .map(index -> entry(bytes.position((index - first) * ENTRY_BYTES), Flags.NONE)
                            .withScaleError(bytes.getFloat()))
                    .toList();
        } catch (IOException e) {
            throw FolderFiles.failure(file, e);
        }
    }

    /**
     * For a frame that cannot be measured again: what was last measured within a distance of each wanted position, or
     * else no value. Each is flagged.
     */
    List<Measurement> salvage(Positions positions, List<Integer> indices, double reach) {
        byte[] content = FolderFiles.bytes(file).orElse(new byte[0]);
        ByteBuffer bytes = ByteBuffer.wrap(content);
        List<PixelPosition> measured = positionsIn(content, positions);
        Measurement missing = Measurement.none(UNVERIFIED);
        boolean current = isSound(content);
        return indices.stream()
                .map(index -> nearest(measured, positions.list().get(index), reach)
                        .map(old -> current
                                ? entry(bytes.position(offset(old)), UNVERIFIED).withScaleError(bytes.getFloat())
                                : entry(bytes.position(Long.BYTES + FIRST_ENTRY_BYTES * old), UNVERIFIED))
                        .filter(flux -> Math.abs(flux.scale()) > 0)
                        .orElse(missing))
                .toList();
    }

    private List<PixelPosition> positionsIn(byte[] content, Positions current) {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        if (!isSound(content)) {
            boolean ofFirstRelease = bytes.capacity()
                            == Long.BYTES + FIRST_ENTRY_BYTES * current.list().size()
                    && bytes.getLong(0) == current.hash();
            return ofFirstRelease ? current.list() : List.of();
        }
        int count = (bytes.capacity() - Long.BYTES - Integer.BYTES) / (ENTRY_BYTES + POSITION_BYTES);
        List<PixelPosition> positions = new ArrayList<>();
        bytes.position(offset(count));
        while (positions.size() < count) {
            positions.add(new PixelPosition(bytes.getDouble(), bytes.getDouble()));
        }
        return positions;
    }

    private static Optional<Integer> nearest(List<PixelPosition> positions, PixelPosition wanted, double reach) {
        int nearest = -1;
        double least = reach * reach;
        for (int k = 0; k < positions.size(); k++) {
            double dx = positions.get(k).x() - wanted.x();
            double dy = positions.get(k).y() - wanted.y();
            if (dx * dx + dy * dy < least) {
                least = dx * dx + dy * dy;
                nearest = k;
            }
        }
        return nearest < 0 ? Optional.empty() : Optional.of(nearest);
    }

    private static Measurement entry(ByteBuffer bytes, Flags more) {
        return new Measurement(
                bytes.getFloat(),
                bytes.getFloat(),
                bytes.getFloat(),
                bytes.getFloat(),
                bytes.getFloat(),
                bytes.getFloat(),
                new Flags(bytes.getInt()).with(more));
    }

    private static ByteBuffer read(FileChannel channel, long from, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, from + bytes.position()) < 0) {
                throw new EOFException("it is cut short");
            }
        }
        return bytes.flip();
    }
}
