package dia.pipeline.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.wcs.PixelPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportingTest {
    @Test
    void aPlainPairsReportEscapesItsNamesAndIsGuardedLikeAnyOutput(@TempDir Path folder) throws IOException {
        Header header = PlainPair.TARGET.header().with(Card.of("OBJECT", "<b>M31", ""));
        ImageLocation reference = ImageLocation.of(
                PlainPair.save(folder.resolve("r.fits"), Header.empty(), PlainPair.REFERENCE.pixels()));
        ImageLocation target =
                ImageLocation.of(PlainPair.save(folder.resolve("t&u.fits"), header, PlainPair.TARGET.pixels()));
        PairFiles files = PairFiles.of(PlainPair.job(), Destination.of(true));
        Path output = folder.resolve("d.fits");

        assertThatThrownBy(() ->
                        files.withReport(target.file()).subtract(reference, target, output, Execution.sequential()))
                .hasMessageContaining("also an input");
        files.withReport(folder.resolve("d.html")).subtract(reference, target, output, Execution.sequential());

        assertThat(Files.readString(folder.resolve("d.html")))
                .contains("&lt;b&gt;M31", "t&amp;u.fits", "What the reference was convolved with")
                .containsPattern("From 0\\.6[4-6]\\d* to 0\\.7[4-6]")
                .doesNotContain("<b>M31", "<h2>Candidates");
    }

    @Test
    void anOffsetReferenceIsShownInItsPlace() {
        Frame larger = Frame.of("reference", PlainPair.REFERENCE.pixels().crop(-4, -9, new Grid(110, 95)));
        PairResult result = PlainPair.subtract(larger, PlainPair.TARGET, "referenceOffset={\"x\": 4, \"y\": 9}");
        assertThat(Reporting.of(larger, PlainPair.TARGET, result).transform().toReference(0, 0))
                .isEqualTo(new PixelPosition(4, 9));
    }
}
