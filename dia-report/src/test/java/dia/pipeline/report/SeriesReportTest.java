package dia.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.pipeline.wcs.PixelPosition;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReportTest {
    @TempDir
    Path folder;

    /** The brightness, from 0 to 255, of the middle pixel of each of the first source's cut-outs. */
    static int[] middles(String page) throws IOException {
        String article = page.substring(page.indexOf("<article"), page.indexOf("</article>"));
        List<String> pictures = Pattern.compile("base64,([^\"]+)")
                .matcher(article)
                .results()
                .map(match -> match.group(1).replace("&#x3D;", "="))
                .toList();
        int[] levels = new int[pictures.size()];
        for (int i = 0; i < levels.length; i++) {
            BufferedImage picture =
                    ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(pictures.get(i))));
            levels[i] = picture.getRGB(picture.getWidth() / 2, picture.getHeight() / 2) & 0xFF;
        }
        return levels;
    }

    @Test
    void textIsEscapedAndNothingIsFetched() throws IOException {
        String page = Files.readString(new MadeUpSeries(12, 4).reportIn(folder));
        assertThat(page)
                .doesNotContain("<u>")
                .containsOnlyOnce("</script>")
                .contains("s3&lt;u&gt;", "11 ok, 0 poor, 1 failed");
        assertThat(page).doesNotContainPattern("(src|href)=\"(?!data:|#)").doesNotContain("url(");
    }

    @Test
    void cutoutsShowTheSourceInAShiftedFrameWhereItChanged() throws IOException {
        String page = Files.readString(new MadeUpSeries(6, 1).reportIn(folder));
        int[] middles = middles(page);
        assertThat(middles[0]).isGreaterThan(200).isLessThan(middles[1]);
        assertThat(middles[2]).isEqualTo(255);
        assertThat(page).contains("31.00, 51.00", "left:31.77%;bottom:63.12%");
    }

    @Test
    void aConvolvedTargetsModelIsTurnedRound() throws IOException {
        assertThat(Files.readString(new MadeUpSeries(4, 0).reportIn(folder)))
                .contains("It is 0.5 everywhere", "It is -15 everywhere", "What the target was convolved with")
                .containsPattern("all pixels: σ = (0\\.9[6-9]|1\\.0[0-4])")
                .contains("scatters 1.25 times", "None was found");
    }

    @Test
    void aThousandFramesAddLittleAndFewAreRead() throws IOException {
        long few = Files.size(new MadeUpSeries(10, 100).reportIn(folder));
        MadeUpSeries many = new MadeUpSeries(1000, 100);
        assertThat(Files.size(many.reportIn(folder)) - few).isLessThan(1000 * (8 * 100 + 160));
        assertThat(many.framesRead).hasValueLessThan(4);
    }

    @Test
    void theReadersSourcesLeadAndEverySectionEscapesItsText() throws IOException {
        String page = Files.readString(new MadeUpCampaign(3, 8, 2).reportIn(folder));
        assertThat(page)
                .containsSubsequence(
                        "<h2>Your sources",
                        "<h2>Periodic",
                        "star1</h3>",
                        "star0</h3>",
                        "<h2>Candidates",
                        "<h2>Conditions",
                        "<h2>Focal plane",
                        "<h2>Zero points",
                        "<h2>Calibration",
                        "<h2>Images")
                .doesNotContain("<u>")
                .contains(
                        "25.0000 ± 0.0012",
                        "110 of 120",
                        "0.0800 ± 0.0040",
                        "Scatter against brightness in B",
                        "BJD 2461000.7240")
                .containsPattern("class=\"poor\"><td>dark[^,]*<td><details><summary>1</summary>light7<")
                .containsPattern("flat-V<td><details><summary>12<")
                .contains(
                        "<g class=\"good\"><title>east: 12 ok",
                        "<g class=\"fair\">",
                        "<g class=\"poor\"><title>dead: 0 ok")
                .contains("points=\"0.0,160.0 200.0,160.0 200.0,0.0 0.0,0.0\"");
    }

    @Test
    void cutoutsComeFromTheirOwnChannelsReferenceOneAtATime() throws IOException {
        MadeUpCampaign campaign = new MadeUpCampaign(3, 8, 20);
        String page = Files.readString(campaign.reportIn(folder));
        String inB = page.substring(page.lastIndexOf("<article", page.indexOf(" (B &lt;u")));
        assertThat(Arrays.stream(middles(inB))).hasSize(3).allMatch(level -> level > 200);
        assertThat(campaign.referencesRead).containsOnlyOnce("B").endsWith("B");
    }

    @Test
    void fiftyThousandStarsLeaveThePageSmall() throws IOException {
        Path page = new MadeUpCampaign(10, 20, 500).reportIn(folder);
        assertThat(Files.readString(page)).contains("first 100 of 500", "<dd>50000<");
        assertThat(Files.size(page)).isLessThan(1_500_000);
    }

    @Test
    void aCandidateAtAListedPlaceIsShownOnce() throws IOException {
        // The tenth source is listed, and lies where the first does.
        assertThat(Files.readString(new MadeUpSeries(4, 10).reportIn(folder)))
                .doesNotContain("<h3>s0")
                .containsOnlyOnce("Found as</dt><dd>s0")
                .contains("1, and 1 flagged", "(1) are shown above");
    }

    @Test
    void sourcesBeyondTheLimitAreCounted() throws IOException {
        assertThat(Files.readString(new MadeUpSeries(2, 505).reportIn(folder))).contains("first 500 of 503");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSeriesOfNextToNothingHasAReport(int frames) throws IOException {
        assertThat(Files.readString(new MadeUpSeries(frames, 3).reportIn(folder)))
                .contains("not in the field")
                .endsWith("</html>\n");
    }

    @Test
    void aTurnedImageIsShownUpright() {
        Image image = Image.floats(new Grid(90, 90), (x, y) -> x + 100 * y);
        Image cut = new Layer(image, (x, y) -> new PixelPosition(y, 89 - x)).cut(20, 5, new Grid(75, 3));
        assertThat(cut.get(0, 0)).isEqualTo(5 + 100 * 69);
        assertThat(cut.get(69, 2)).isEqualTo(7);
        assertThat(cut.get(70, 2)).isNaN();
    }

    @Test
    void anOverviewAveragesWhatIsThere() {
        Image image = Image.floats(new Grid(5, 4), (x, y) -> x == 0 || (x > 3 && y > 1) ? Double.NaN : x + 10 * y);
        assertThat(Layer.of(image).overview(image.grid(), 2).toDoubleArray())
                .containsExactly(6, 7.5, 9, 26, 27.5, Double.NaN);
    }
}
