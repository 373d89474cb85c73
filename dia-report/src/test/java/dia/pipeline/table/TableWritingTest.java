package dia.pipeline.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dia.pipeline.wcs.PixelPosition;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableWritingTest {
    @Test
    void textStaysTextAndNumbersStayNumbers() throws IOException {
        StringWriter out = new StringWriter();
        try (CsvWriter csv = CsvWriter.on(out, List.of("id", "x", "y", "flux"))) {
            csv.text("=1+1").fixed(-1.23456, 3).whole(-7).number(-12000.0).endRow();
            csv.text("a, \"b\"")
                    .fixed(-1e-9, 2)
                    .number(1 / 3e12)
                    .number(Double.NaN)
                    .endRow();
            assertThatIllegalStateException().isThrownBy(csv::endRow);
        }
        assertThat(out).hasToString("id,x,y,flux\n'=1+1,-1.235,-7,-12000\n\"a, \"\"b\"\"\",0.00,3.3333333E-13,\n");
        assertThat(SourceList.parse("list", out.toString()).sources())
                .extracting(ListedSource::id)
                .containsExactly("=1+1", "a, \"b\"");
    }

    @Test
    void regionsCountFromOneAndALabelCannotEndOne() {
        String text = new Ds9Regions()
                .circle(new PixelPosition(0, 9.5), 4, Ds9Regions.Colour.RED, "a};\nb")
                .text();
        assertThat(text).endsWith("\nimage\ncircle(1.000,10.500,4.00) # color=red text={a), b}\n");
    }
}
