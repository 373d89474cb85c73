package dia.pipeline.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.DataException;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceListTest {
    private static void assertUsualSources(SourceList list) {
        assertThat(list.sources()).extracting(ListedSource::id).containsExactly("Stern ä", "b");
        assertThat(list.sources())
                .extracting(source -> source.pixel().orElseThrow())
                .containsExactly(new PixelPosition(99.5, 1119.25), new PixelPosition(199, 1.125));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,x,y\nStern ä,100.5,1120.25\nb,200,2.125",
                "sep=;\r\nName;X;Y\r\nStern ä;100,5;1.120,25\r\nb;200;2,125\r\n",
                "x\ty\tid\tnote\r100.5\t1120.25\tStern ä\t\r2e2\t2.125\tb\t\"two\nlines\"",
                "X and Y of my targets,,\n,,\n ID, X (px), Y (px)\n\"Stern ä\", 100.5,\"1,120.25\"\n,,\nb,200,2.125,\n",
                "# id  x [px]  y [px]\n---- --- ---\n  Stern ä   100.5  1120.25\n# c 1 2\nb\t200 2.125",
                "| id | x | y |\n|---|---|---|\n| Stern ä | 100.5 | 1120.25 |\n| b | 200 | 2.125 |",
                "```\nid,x,y\nStern ä,100.5,1120.25\nb,200,2.125\n```",
                "id,x,y\n# x and y count from 1\nStern ä,100.5,1120.25\nid,x,y\nb,200,2.125"
            })
    void readsListsAsPeopleSaveThem(String text) {
        assertUsualSources(SourceList.parse("list", text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-32", "windows-1252"})
    void readsAnyEncoding(String encoding, @TempDir Path folder) throws IOException {
        byte[] bytes = "id,x,y\nStern ä,100.5,1120.25\nb,200,2.125\n".getBytes(encoding);
        SourceList list = SourceList.read(Files.write(folder.resolve("list.csv"), bytes));
        assertUsualSources(list);
        assertThat(list.notes()).hasSize(encoding.startsWith("windows") ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,ra,dec\na,327.75,-0.5125",
                "id,RAJ2000,DEJ2000\na,21:51:00.0,-00:30:45",
                "id;RA;Dec\na;21h 51m 00,0s;−0° 30′ 45″",
                "id ra dec\nAG Peg 21 51 00 -00 30 45.0",
                "id,ra (hours),dec\na,21.85,-0.5125",
                "id,ra,dec\na,327d45m,-0:30.75"
            })
    void readsDegreesAndSexagesimal(String text) {
        SkyPosition sky = SourceList.parse("list", text).sources().get(0).sky().orElseThrow();
        assertThat(sky.arcsecondsTo(new SkyPosition(327.75, -0.5125))).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1,2                           | no line names the columns
            id,x,y/                         | line 1: no source
            id,x,y,X/a,1,2,3                | line 1: two columns
            title//id,x,y/a,100,5,120,25    | line 4: it has 5 cells
            id,x,y/a,1,2//b,1               | line 4: y is ""
            id,x,y/a,NaN,2                  | line 2: x is "NaN"
            id,x,y/a;1;2                    | line 2: "a;1;2" has no position
            id;x;y/a;1.234;5,5              | line 2: x = 1.234 could be
            id x y/a 1,234 5.5              | line 2: x = 1,234 could be
            id x y/HD 123 4 5               | line 2: it has 4 cells
            id,x,y/a,1,2/a,3,4              | line 3: "a" is also on line 2
            id,x,y/a,1,2/"b,3,4             | line 3: a quote
            id,ra,dec/a,21.85,+12:37:32     | hours or degrees
            id,ra,dec/a,25:00:00,1          | 24 hours
            id,ra,dec/a,21:61:00,1          | ra is "21:61:00"
            id,ra,dec/a,12,327              | -90 to 90
            """)
    void whatIsAmbiguousGetsItsLine(String text, String message) {
        assertThatThrownBy(() -> SourceList.parse("list", text.replace('/', '\n')))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("list")
                .hasMessageContaining(message);
    }

    @Test
    void aStrayByteDoesNotSpoilTheOtherNames(@TempDir Path folder) throws IOException {
        byte[] bytes = "id,x,y,note\nStern ä,100.5,1120.25\nb,200,2.125,?".getBytes("UTF-8");
        bytes[bytes.length - 1] = (byte) 0xE9;
        SourceList list = SourceList.read(Files.write(folder.resolve("list.csv"), bytes));
        assertUsualSources(list);
        assertThat(list.notes()).singleElement().asString().contains("stray bytes");
    }

    @Test
    void skyPositionsNeedAWcsThatAgreesWithAnyPixels() {
        Header solved = Header.of(Stream.of(
                        "CTYPE1=RA---TAN",
                        "CTYPE2=DEC--TAN",
                        "CRPIX1=51",
                        "CRPIX2=61",
                        "CRVAL1=10",
                        "CRVAL2=20",
                        "CDELT1=-1E-4",
                        "CDELT2=1E-4")
                .map(card -> card.split("="))
                .map(card -> Card.of(card[0], card[1], ""))
                .toList());
        SourceList list = SourceList.parse("list", "id,x,y,ra,dec\na,,,10,20\nb,5,6,,\nc,,,190,-20");
        List<SourceList.Placed> placed = list.placeOn(solved);
        assertThat(placed.get(0).position().orElseThrow().x()).isCloseTo(50, within(1e-6));
        assertThat(placed.get(1).position()).contains(new PixelPosition(4, 5));
        assertThat(placed.get(2).position()).isEmpty();
        assertThatThrownBy(() -> list.placeOn(Header.empty())).hasMessageContainingAll("line 2", "no WCS");
        assertThatThrownBy(() ->
                        SourceList.parse("list", "x,y,ra,dec\n51,71,10,20").placeOn(solved))
                .hasMessageContaining("10.0 pixels apart");
    }

    @Property(seed = "4", tries = 200)
    void sexagesimalComesBack(
            @ForAll @DoubleRange(max = 360) double ra, @ForAll @DoubleRange(min = -90, max = 90) double dec) {
        SkyPosition sky = new SkyPosition(ra + 1e-4 / 7, dec * 0.999);
        ListedSource source = SourceList.parse("list", "ra dec\n" + sky.sexagesimal())
                .sources()
                .get(0);
        assertThat(source.sky().orElseThrow().arcsecondsTo(sky)).isLessThan(0.01);
    }

    @Property(seed = "5", tries = 500)
    void anyRowsAreReadOrRefusedByLine(
            @ForAll
                    @Chars({'1', '5', '0', ',', '.', ';', ' ', '"', '\n', ':', '-', 'h', 'e', '#'})
                    @StringLength(max = 16)
                    String rows) {
        for (String header : List.of("id,x,y\n", "ra dec\n", "x;y;name\n", "id ra dec\n")) {
            try {
                assertThat(SourceList.parse("list", header + rows).sources())
                        .allMatch(source ->
                                source.pixel().isPresent() || source.sky().isPresent());
            } catch (DataException e) {
                assertThat(e).hasMessageStartingWith("list, line ");
            }
        }
    }
}
