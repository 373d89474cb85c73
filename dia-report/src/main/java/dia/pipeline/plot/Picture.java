package dia.pipeline.plot;

import dia.api.Image;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** An image as a PNG of 255 levels, with its first row at the bottom, as FITS viewers show it. Immutable. */
public final class Picture {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int MISSING = 255;
    private static final byte BITS = 8;
    private static final byte INDEXED = 3;

    private final byte[] png;

    private Picture(byte[] png) {
        this.png = png;
    }

    /**
     * Draws an image.
     *
     * @param maxSide a larger image is shrunk by a whole factor to fit, by averaging the finite pixels of each block
     */
    public static Picture of(Image image, Stretch stretch, Palette palette, int maxSide) {
        if (maxSide < 1) {
            throw new IllegalArgumentException("a picture cannot be " + maxSide + " pixels wide");
        }
        int bin = 1 + (Math.max(image.width(), image.height()) - 1) / maxSide;
        int width = 1 + (image.width() - 1) / bin;
        int height = 1 + (image.height() - 1) / bin;
        // Each row begins with the number of its filter, which stays 0 for none.
        byte[] rows = new byte[(width + 1) * height];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double level = stretch.level(blockMean(image, x * bin, y * bin, bin));
                rows[(height - 1 - y) * (width + 1) + 1 + x] =
                        (byte) (Double.isNaN(level) ? MISSING : Math.round(level * (MISSING - 1)));
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header =
                ByteBuffer.allocate(13).putInt(width).putInt(height).put(BITS).put(INDEXED);
        chunk(file, "IHDR", header.array());
        chunk(file, "PLTE", colours(palette));
        chunk(file, "IDAT", deflate(rows));
        chunk(file, "IEND", new byte[0]);
        return new Picture(file.toByteArray());
    }

    private static double blockMean(Image image, int left, int top, int bin) {
        double sum = 0;
        int count = 0;
        for (int y = top; y < Math.min(top + bin, image.height()); y++) {
            for (int x = left; x < Math.min(left + bin, image.width()); x++) {
                double value = image.get(x, y);
                if (Double.isFinite(value)) {
                    sum += value;
                    count++;
                }
            }
        }
        return sum / count;
    }

    private static byte[] colours(Palette palette) {
        ByteBuffer table = ByteBuffer.allocate(3 * (MISSING + 1));
        for (int index = 0; index <= MISSING; index++) {
            int colour = palette.colour(index == MISSING ? Double.NaN : index / (MISSING - 1.0));
            table.put((byte) (colour >> 16)).putShort((short) colour);
        }
        return table.array();
    }

    private static byte[] deflate(byte[] data) {
        Deflater deflater = new Deflater();
        deflater.setInput(data);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 14];
        while (!deflater.finished()) {
            packed.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 sum = new CRC32();
        sum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) sum.getValue()).array());
    }

    public byte[] png() {
        return png.clone();
    }

    /** The PNG as a {@code data:} address, for an HTML or SVG file that needs no others. */
    public String dataUri() {
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
    }
}
