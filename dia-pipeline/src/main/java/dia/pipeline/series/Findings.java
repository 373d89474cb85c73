package dia.pipeline.series;

import dia.pipeline.detection.Sighting;
import dia.pipeline.photometry.Calibration;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The file in which a frame leaves what was sighted on its difference, and then how to measure on it. */
final class Findings {
    /** "DIA" and the version of the layout. */
    private static final int MAGIC = 0x44494101;

    private Findings() {}

    static byte[] bytes(List<Sighting> sightings, Calibration calibration) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(MAGIC);
            out.writeInt(sightings.size());
            for (Sighting sighting : sightings) {
                sighting.writeTo(out);
            }
            calibration.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static List<Sighting> sightings(Path file) {
        try (DataInputStream in = open(file)) {
            return sightings(in);
        } catch (IOException e) {
            throw SeriesFolder.failure(file, e);
        }
    }

    static Calibration calibration(Path file) {
        try (DataInputStream in = open(file)) {
            sightings(in);
            return Calibration.readFrom(in);
        } catch (IOException e) {
            throw SeriesFolder.failure(file, e);
        }
    }

    private static DataInputStream open(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    private static List<Sighting> sightings(DataInputStream in) throws IOException {
        if (in.readInt() != MAGIC) {
            throw new IOException("it is damaged, or from another release");
        }
        List<Sighting> sightings = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            sightings.add(Sighting.readFrom(in));
        }
        return sightings;
    }
}
