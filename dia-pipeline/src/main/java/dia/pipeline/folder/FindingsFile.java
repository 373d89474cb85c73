package dia.pipeline.folder;

import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.store.Findings;
import dia.pipeline.variability.Sighting;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The file of a frame's {@link Findings}. */
final class FindingsFile {
    /** "DIA" and the version of the layout. */
    private static final int MAGIC = 0x44494102;

    private static final int FIRST_MAGIC = 0x44494101;

    /** What a file system loses at a time. The tables in a sound file have only far shorter runs of zeros. */
    private static final int BLOCK_BYTES = 4096;

    private FindingsFile() {}

    static byte[] bytes(Findings findings) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(MAGIC);
            out.writeInt(findings.sightings().size());
            for (Sighting sighting : findings.sightings()) {
                sighting.writeTo(out);
            }
            findings.response().writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** For a file that has no checksum: whether it has no block of zeros, and its layout holds to the last byte. */
    static boolean isPlausible(byte[] bytes) {
        int zeros = 0;
        for (int i = 0; i < bytes.length && zeros < BLOCK_BYTES; i++) {
            zeros = bytes[i] == 0 ? zeros + 1 : 0;
        }
        if (zeros == BLOCK_BYTES) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            sightings(in);
            return DifferenceResponse.readFrom(in).noiseFactor() >= 1 && in.read() < 0;
        } catch (IOException | RuntimeException | OutOfMemoryError damaged) {
            // A damaged count may ask for an array of any size.
            return false;
        }
    }

    static List<Sighting> sightings(Path file) {
        try (DataInputStream in = open(file)) {
            return sightings(in);
        } catch (IOException e) {
            throw FolderFiles.failure(file, e);
        }
    }

    static DifferenceResponse response(Path file) {
        try (DataInputStream in = open(file)) {
            sightings(in);
            return DifferenceResponse.readFrom(in);
        } catch (IOException e) {
            throw FolderFiles.failure(file, e);
        }
    }

    private static DataInputStream open(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    private static List<Sighting> sightings(DataInputStream in) throws IOException {
        int magic = in.readInt();
        if (magic != MAGIC && magic != FIRST_MAGIC) {
            throw new IOException("it is damaged, or from another release");
        }
        List<Sighting> sightings = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            sightings.add(Sighting.readFrom(in));
        }
        return sightings;
    }
}
