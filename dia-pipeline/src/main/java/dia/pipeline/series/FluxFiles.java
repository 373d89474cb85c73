package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.photometry.Flag;
import dia.pipeline.photometry.Flags;
import dia.pipeline.photometry.Measurement;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.PixelPosition;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The fluxes of a list of positions in every frame, a file for each frame. They are written frame by frame and read
 * position by position, a block at a time, so that no table of all of them is ever in memory.
 */
final class FluxFiles {
    private static final int ENTRY_BYTES = 6 * Float.BYTES + Integer.BYTES;
    private static final int BLOCK_ENTRIES = 200_000;

    private final SeriesFolder folder;
    private final List<Epoch> epochs;
    private final List<PixelPosition> positions;
    /** Heads each file, to tell one for these positions from an older one. */
    private final long key;

    /** @param epochs those that have a difference */
    FluxFiles(SeriesFolder folder, List<Epoch> epochs, List<PixelPosition> positions) {
        this.folder = folder;
        this.epochs = epochs;
        this.positions = positions;
        long hash = positions.size();
        for (PixelPosition position : positions) {
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(position.x()), 23) * 0x9E3779B97F4A7C15L;
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(position.y()), 23) * 0x9E3779B97F4A7C15L;
        }
        key = hash;
    }

    /** The frames whose file is missing, or is for other positions. */
    List<Epoch> unmeasured() {
        return epochs.stream()
                .filter(epoch -> !isCurrent(folder.fluxes(epoch.record().name())))
                .toList();
    }

    private boolean isCurrent(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.size() == offset(positions.size())
                    && read(channel, 0, Long.BYTES).getLong() == key;
        } catch (IOException missing) {
            return false;
        }
    }

    private static long offset(int position) {
        return Long.BYTES + (long) ENTRY_BYTES * position;
    }

    /** Measures every position on one frame's difference. Like {@link FrameStep}, it is safe to repeat. */
    void measure(String name, ImageFormat format, ReferenceField reference, Execution execution) {
        DifferencePhotometry photometry = new DifferencePhotometry(
                format.read(ImageLocation.of(folder.difference(name))),
                Findings.calibration(folder.findings(name)),
                reference);
        ByteBuffer bytes = ByteBuffer.allocate((int) offset(positions.size())).putLong(key);
        for (Measurement measured :
                execution.map(positions.size(), k -> photometry.measureFromReference(positions.get(k)))) {
            bytes.putFloat((float) measured.flux())
                    .putFloat((float) measured.targetError())
                    .putFloat((float) measured.referenceError())
                    .putFloat((float) measured.modelError())
                    .putFloat((float) measured.noise())
                    .putFloat((float) measured.scale())
                    .putInt(measured.flags().bits());
        }
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(folder.fluxes(name), temporary -> Files.write(temporary, bytes.array()));
            draft.publish();
        }
    }

    /**
     * Hands over each wanted position's measurements, in the order of the epochs and the reference's units, with its
     * place in the list of wanted ones.
     */
    void forEach(List<Integer> wanted, ObjIntConsumer<List<Measurement>> action) {
        int block = Math.max(1, BLOCK_ENTRIES / Math.max(1, epochs.size()));
        for (int from = 0; from < wanted.size(); from += block) {
            List<Integer> part = wanted.subList(from, Math.min(wanted.size(), from + block));
            List<List<Measurement>> curves = new ArrayList<>();
            part.forEach(position -> curves.add(new ArrayList<>(epochs.size())));
            epochs.forEach(epoch -> append(epoch, part, curves));
            for (int k = 0; k < part.size(); k++) {
                action.accept(curves.get(k), from + k);
            }
        }
    }

    private void append(Epoch epoch, List<Integer> part, List<List<Measurement>> curves) {
        int first = part.stream().min(Integer::compare).orElseThrow();
        int last = part.stream().max(Integer::compare).orElseThrow();
        Path file = folder.fluxes(epoch.record().name());
        try (FileChannel channel = FileChannel.open(file)) {
            if (read(channel, 0, Long.BYTES).getLong() != key) {
                throw new IOException("a later run has replaced it");
            }
            ByteBuffer bytes = read(channel, offset(first), (last - first + 1) * ENTRY_BYTES);
            for (int k = 0; k < part.size(); k++) {
                bytes.position((part.get(k) - first) * ENTRY_BYTES);
                curves.get(k)
                        .add(new Measurement(
                                        bytes.getFloat(),
                                        bytes.getFloat(),
                                        bytes.getFloat(),
                                        bytes.getFloat(),
                                        bytes.getFloat(),
                                        bytes.getFloat(),
                                        new Flags(bytes.getInt())
                                                .with(Flag.POOR_FRAME, epoch.status() == Epoch.Status.POOR))
                                .inReferenceUnits());
            }
        } catch (IOException e) {
            throw SeriesFolder.failure(file, e);
        }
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
