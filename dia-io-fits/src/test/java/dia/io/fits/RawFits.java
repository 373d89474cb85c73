package dia.io.fits;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Lays out a FITS file byte by byte, valid or not, with no help from the code under test. */
final class RawFits {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Adds an HDU with no data. */
    RawFits empty(String... cards) {
        return image(8, new int[0], i -> 0, cards);
    }

    /** Adds an image whose stored values are a function of the pixel's index. */
    RawFits image(int bitpix, int[] axes, IntToDoubleFunction stored, String... cards) {
        List<String> records = new ArrayList<>();
        records.add(bytes.size() == 0 ? "SIMPLE  = T" : "XTENSION= 'IMAGE'");
        records.add("BITPIX  = " + bitpix);
        records.add("NAXIS   = " + axes.length);
        int count = axes.length == 0 ? 0 : 1;
        for (int i = 0; i < axes.length; i++) {
            records.add("NAXIS" + (i + 1) + "  = " + axes[i]);
            count *= axes[i];
        }
        records.addAll(List.of(cards));
        ByteBuffer data = ByteBuffer.allocate(count * Math.abs(bitpix) / 8);
        for (int i = 0; i < count; i++) {
            double value = stored.applyAsDouble(i);
            switch (bitpix) {
                case 8 -> data.put((byte) (int) value);
                case 16 -> data.putShort((short) value);
                case 32 -> data.putInt((int) value);
                case 64 -> data.putLong((long) value);
                case -32 -> data.putFloat((float) value);
                default -> data.putDouble(value);
            }
        }
        return hdu(records, data.array());
    }

    RawFits hdu(List<String> records, byte[] data) {
        for (String record : records) {
            byte[] text = record.getBytes(StandardCharsets.UTF_8);
            bytes.writeBytes(text);
            bytes.writeBytes(" ".repeat(80 - text.length).getBytes(StandardCharsets.US_ASCII));
        }
        bytes.writeBytes("END".getBytes(StandardCharsets.US_ASCII));
        pad(' ');
        bytes.writeBytes(data);
        pad(0);
        return this;
    }

    private void pad(int filler) {
        while (bytes.size() % 2880 != 0) {
            bytes.write(filler);
        }
    }

    byte[] bytes() {
        return bytes.toByteArray();
    }

    Path in(Path folder) {
        return save(folder, bytes());
    }

    Frame readIn(Path folder) {
        return read(in(folder));
    }

    static Path save(Path folder, byte[] content) {
        try {
            return Files.write(folder.resolve("frame.fits"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Frame read(Path file) {
        return new FitsFormat().read(ImageLocation.of(file));
    }

    static Frame read(Path file, String part) {
        return new FitsFormat().read(ImageLocation.of(file, part));
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    /** What make_tiles.py made: compressed images in the odd HDUs, each followed by CFITSIO's reading of it. */
    static byte[] tiles() {
        try (InputStream in = new GZIPInputStream(RawFits.class.getResourceAsStream("tiles.fits.gz"))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
