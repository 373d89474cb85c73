package dia.pipeline.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dia.api.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class PlotTest {
    private static final double NAN = Double.NaN;

    private static BufferedImage decode(double[][] rows, int maxSide) throws IOException {
        Picture picture = Picture.of(Image.copyOf(rows), Stretch.linear(0, 254), Palette.GREY, maxSide);
        return ImageIO.read(new ByteArrayInputStream(picture.png()));
    }

    private static Document parse(Chart chart, String description) throws Exception {
        byte[] svg = new Figure(description).add(1, 2, chart).svg().getBytes(StandardCharsets.UTF_8);
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
    }

    private static String path(Chart chart) throws Exception {
        return ((Element) parse(chart, "").getElementsByTagName("path").item(0)).getAttribute("d");
    }

    private static Chart chart(Axis y) {
        return new Chart("", new Axis("x", 0, 10), y, 100, 100);
    }

    @Test
    void aPictureHasItsFirstRowAtTheBottom() throws IOException {
        BufferedImage read = decode(new double[][] {{-5, 100, 900}, {NAN, 254, 0}}, 10);
        assertThat(read.getRGB(0, 0, 3, 2, null, 0, 3))
                .containsExactly(0xff33496b, 0xffffffff, 0xff000000, 0xff000000, 0xff646464, 0xffffffff);
    }

    @Test
    void aShrunkPictureAveragesTheFinitePixels() throws IOException {
        BufferedImage read = decode(new double[][] {{10, 20, 40}, {NAN, 30, 60}}, 2);
        assertThat(read.getRGB(0, 0, 2, read.getHeight(), null, 0, 2)).containsExactly(0xff141414, 0xff323232);
    }

    @Test
    void longNumbersAlongTheBottomDoNotTouch() throws Exception {
        Axis bare = new Axis("", 0, 1);
        String text = parse(new Chart("", new Axis("x", 0.299_51, 0.300_51), bare, 80, 100), "")
                .getDocumentElement()
                .getTextContent();
        assertThat(text).contains("0.3000").doesNotContain("0.3005");
    }

    @Test
    void anAsinhStretchLiftsFaintValues() {
        Stretch stretch = Stretch.asinh(0, 1000, 1);
        assertThat(stretch.level(10)).isBetween(0.394, 0.395);
        assertThat(stretch.level(1e300)).isEqualTo(1);
        assertThat(Stretch.linear(3, 3).level(7)).isEqualTo(0.5);
    }

    @Test
    void aLineBreaksAtAMissingPointAndFollowsAReversedAxis() throws Exception {
        Chart chart = chart(new Axis("magnitude", 10, 20).reversed())
                .line(new double[] {0, 1, 2, 3, 4}, new double[] {10, 12, NAN, 20, 15}, Ink.BLACK);
        assertThat(path(chart)).isEqualTo("M0 0L10 20M30 100L40 50");
    }

    @Test
    void aHistogramCountsOnlyWhatIsOnItsAxis() throws Exception {
        Chart chart = chart(new Axis("n", 0, 4)).histogram(new double[] {-1, 0, 4.9, 5, NAN, 10}, 2, Ink.RED);
        assertThat(path(chart)).isEqualTo("M0 100L0 50L50 50L50 75L100 75L100 100");
    }

    @Test
    void anyTextIsSafe() throws Exception {
        String text = "</text><b>\"a\" & 'b'";
        Document svg = parse(chart(new Axis(text, 0, 1)).note(text + "\0\ud800", Ink.RED), text);
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(text);
        assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(text + "\ufffd\ufffd");
    }

    @Test
    void anAxisFitsDegenerateData() {
        assertThat(Axis.around("", new double[] {NAN})).isEqualTo(new Axis("", 0, 1));
        assertThat(Axis.around("", new double[] {5, 5})).isEqualTo(new Axis("", 4, 6));
        assertThatIllegalArgumentException().isThrownBy(() -> new Axis("", 2, 2));
    }

    @Property(tries = 200, seed = "1")
    void ticksLieOnTheAxis(
            @ForAll @IntRange(min = -100_000, max = 100_000) int from,
            @ForAll @IntRange(min = 1, max = 1000) int span,
            @ForAll @IntRange(min = -20, max = 20) int power) {
        Axis axis = new Axis("", from * Math.pow(10, power), (from + span) * Math.pow(10, power));
        assertThat(axis.ticks(4).stream().map(BigDecimal::doubleValue).map(axis::share))
                .hasSizeBetween(2, 6)
                .allSatisfy(share -> assertThat(share).isBetween(-1e-6, 1 + 1e-6));
    }
}
