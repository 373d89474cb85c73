package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.DataException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
    @TempDir
    Path folder;

    private void assertRefused(byte[] content, String... words) {
        assertThatThrownBy(() -> RawFits.read(RawFits.save(folder, content)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("frame.fits: ")
                .hasMessageContainingAll(words);
    }

    private static byte[] claiming(String bitpix, String width, String height) {
        List<String> cards = List.of(
                "SIMPLE  = T", "BITPIX  = " + bitpix, "NAXIS   = 2", "NAXIS1  = " + width, "NAXIS2  = " + height);
        return new RawFits().hdu(cards, new byte[100]).bytes();
    }

    @Test
    void whatIsNoImageIsRefusedByNameAndCause() throws IOException {
        byte[] good = new RawFits().image(16, new int[] {90, 90}, i -> i).bytes();
        assertRefused(new byte[0], "empty");
        assertRefused("<html>404".getBytes(StandardCharsets.US_ASCII), "not a FITS file", "<html>");
        assertRefused("BZh91AY".getBytes(StandardCharsets.US_ASCII), "unpack");
        assertRefused(Arrays.copyOf(good, 200), "truncated", "END");
        assertRefused(Arrays.copyOf(good, 10_000), "truncated", "16200", "7120");
        assertRefused(Arrays.copyOf(RawFits.gzip(good), 900), "truncated", "gzip");
        assertRefused(new RawFits().empty().bytes(), "no image");
        assertRefused(new RawFits().image(8, new int[] {4, 5, 3}, i -> i).bytes(), "cube", "4 x 5 x 3");
        assertRefused(
                new RawFits()
                        .image(16, new int[] {4, 5}, i -> i, "BZERO   = 32768,0")
                        .bytes(),
                "BZERO",
                "32768,0");
        assertRefused(claiming("12", "5", "5"), "BITPIX", "12");
        assertRefused(claiming("8", "-5", "5"), "NAXIS1", "-5");
        assertThatThrownBy(() -> RawFits.read(folder)).hasMessageContaining("a folder");
    }

    @Test
    void whatIsOverALimitIsRefusedBeforeItIsAllocated() throws IOException {
        assertRefused(claiming("-32", "2000000", "2000000"), "2000000 x 2000000", "limit");
        assertRefused(claiming("-32", "16384", "16384"), "truncated");
        assertRefused(RawFits.gzip(claiming("-64", "32768", "32768")), "heap", "-Xmx");
        RawFits many = new RawFits();
        for (int i = 0; i <= FitsFile.MAX_HDUS; i++) {
            many.empty();
        }
        assertRefused(many.bytes(), "10000 HDUs");
    }
}
