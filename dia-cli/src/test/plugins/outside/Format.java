package outside;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.FormatProvider;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.api.plugin.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The main image alone, as rows of numbers in a text file. */
public final class Format extends Part<ImageFormat> implements FormatProvider {
    @Override
    ImageFormat create(Options options, Fault fault) {
        return new ImageFormat() {
            @Override
            public Frame read(ImageLocation location) {
                fault.strikeIf(Fault.THROW);
                try {
                    double[][] rows = Files.readAllLines(location.file()).stream()
                            .map(row -> Arrays.stream(row.split(" "))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray())
                            .toArray(double[][]::new);
                    return Frame.of(location.toString(), Image.copyOf(rows));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void write(Path file, Header header, List<Plane> planes) throws IOException {
                Image image = ((Plane.Values) planes.get(0)).image();
                StringBuilder text = new StringBuilder();
                for (int y = 0; y < image.height(); y++) {
                    for (int x = 0; x < image.width(); x++) {
                        text.append(image.get(x, y)).append(x + 1 < image.width() ? ' ' : '\n');
                    }
                }
                Files.writeString(file, text);
            }

            @Override
            public String suffix() {
                return ".txt";
            }
        };
    }
}
