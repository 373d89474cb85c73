package dia.pipeline.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.DataException;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Other programs' tables. In the texts, "/" stands for a line break, "~" for a tab and "%" for a hash. */
class CatalogueFormatsTest {
    private static final SkyPosition STAR = new SkyPosition(327.75, -0.5125);

    /** What make_catalogues.py had astropy write: the same two stars in each. */
    private static final List<String> FILES = List.of(
            "hours.ecsv",
            "fk4.ecsv",
            "radians.ipac",
            "rows.vot",
            "binary.vot",
            "binary2.vot",
            "binary.fits",
            "ascii.fits",
            "fk5.fits");

    private static SourceList parse(String text) {
        return SourceList.parse(
                "list", text.replace('/', '\n').replace('~', '\t').replace('%', '#'));
    }

    private static byte[] content(String name) throws IOException {
        try (InputStream in = CatalogueFormatsTest.class.getResourceAsStream(name + ".gz")) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void readsWhatAstropyWrites(String name, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("list"), content(name));
        SourceList list = SourceList.read(file);
        assertThat(list.sources()).extracting(ListedSource::id).containsExactly("4295806720038401537", "7");
        assertThat(list.sources().get(0).sky().orElseThrow().arcsecondsTo(STAR)).isLessThan(0.1);
        assertThat(list.sources().get(1).sky().orElseThrow().arcsecondsTo(new SkyPosition(10, 20)))
                .isLessThan(0.1);
        assertThat(list.notes()).isEmpty();

        Table table = TableFile.read(file, SourceColumns.HEADINGS);
        int magnitude = table.columns().stream().map(Column::key).toList().indexOf("gmag");
        assertThat(table.columns().get(magnitude).unit()).isEqualTo("mag");
        assertThat(table.number(0, magnitude)).isEmpty();
        assertThat(table.number(1, magnitude)).hasValue(12.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            RA_ICRS~DE_ICRS~Source/deg~deg~ /---~---~---/327.75~-0.5125~12                    ! 12
            _RAJ2000|_DEJ2000|HIP|RAJ2000|_x|_y/"h:m:s"|"d:m:s"| |deg|arcmin|arcmin/--|--|--|--|--|--/21 51 00|-00 30 45|9|1|2|3 ! source1
            %Column~HIP~(I6)~Identifier~[ucd=meta.id;meta.main]/ra;dec;HIP/rad;rad;/5.7203166234;-0.0089448;9 ! 9
            solution_id,source_id,ra,ra_error,dec,l,b,pmra/1,4295806720038401537,327.75,0.1,-0.5125,5,6,null ! 4295806720038401537
            objID,raMean,decMean/5,327.75,-0.5125                          ! 5
            2MASS,RAdeg,DEdeg/21510000-0030450,327.75,-0.5125              ! 21510000-0030450
            id,ra_hours,dec/a,21.85,-0.5125                                ! a
            id,RAh,DEd/a,21.85,-0.5125                                     ! a
            id,RArad,DErad/a,5.7203166234,-0.0089448                       ! a
            id,RA [arcsec],Dec [arcsec]/a,1179900,-1845                    ! a
            id,ra (dms),dec/a,327:45:00,-0:30:45                           ! a
            % id ra dec/% - hours deg/a 21.85 -0.5125                      ! a
            id   ra    dec/     h     deg/-- ----- -------/a  21.85 -0.5125 ! a
            id,RAh,RAm,RAs,DE-,DEd,DEm,DEs/a,21,51,0,-,0,30,45             ! a
            id ra_h ra_m ra_s dec_d dec_m dec_s/a 21 51 0 -00 30 45        ! a
            id,ra,min,sec,dec,min,sec/a,21,51,0,0,-30,45                   ! a
            id,RA1950,DE1950/a,327.107624,-0.747123                                       ! a
            id,RAB1950,DEB1950,_RAJ2000,_DEJ2000/a,1,2,327.75,-0.5125      ! a
            id,glon,glat/a,56.825627,-39.210144                                        ! a
            id,ra,dec,x,y,z/a,327.75,-0.5125,0.8,-0.5,0                    ! a
            id,name,ra,dec/,b,327.75,-0.5125                               ! b
            id,ra,dec/"%1",327.75,-0.5125                                  ! #1
            % 1 NUMBER/% 2 FLUX_APER [count]/% 5 ALPHA_J2000 Right ascension (J2000) [deg]/% 6 DELTA_J2000 [deg]/ 3 1 1 1 327.75 -0.5125 ! 3
            % Region file format: DS9/global color=green/fk5/circle(21:51:00.0,-0:30:45,3") % text={a;b} ! a;b
            icrs; diamond point 327.75d -0.5125d % text="a"                ! a
            fk4/% text(327.107624,-0.747123) text={a}                                     ! a
            galactic/box(56.825627,-39.210144,1',2',0)                                 ! source1
            """)
    void readsPositionsOnTheSky(String text, String name) {
        // The star's other coordinates are astropy's.
        SourceList list = parse(text);
        assertThat(list.sources()).singleElement().satisfies(source -> {
            assertThat(source.id()).isEqualTo(name);
            assertThat(source.pixel()).isEmpty();
            assertThat(source.sky().orElseThrow().arcsecondsTo(STAR)).isLessThan(0.05);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            % 1 NUMBER/% 2 XWIN_IMAGE [pixel]/% 3 YWIN_IMAGE [pixel]/ 1 11.5 21 !
            ID XCENTER YCENTER/1 11.5 21                                   !
            id,xcentroid,ycentroid,flux/1,10.5,20,3                        ! count from 0
            id,x_init,y_init,x_fit,y_fit/1,9,9,10.5,20                     ! x_fit and y_fit
            id xcenter ycenter/1 10.5 20                                   ! count from 0
            circle(11.5,21,3)                                              !
            image/point(11.5,21)/polygon(1,1,2,2,3,1)/-circle(5,5,1)       ! line 3 (and 1 more)
            id,x,y/a,11.5,21/%2,5,6                                        ! line 3 looks like a row
            b,5,6/id,x,y/a,11.5,21                                         ! above the header
            x,y,Bezeichnung/11.5,21,Wega                                   ! not named by Bezeichnung
            id,x,y,name/1,11.5,21,Wega                                     ! not named by name
            """)
    void readsPixelsAndSaysWhatItLeaves(String text, String note) {
        SourceList list = parse(text);
        assertThat(list.sources())
                .singleElement()
                .extracting(source -> source.pixel().orElseThrow())
                .isEqualTo(new PixelPosition(10.5, 20));
        assertThat(list.notes()).hasSize(note == null ? 0 : 1).allMatch(said -> said.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            id,ra (deg),dec/a,21:51:00,1                    ! hours or degrees
            id,ra (rad),dec/a,1,1                           ! radians
            id,ra (rad),dec (rad)/a,1:02:03,1               ! sexagesimal
            id,ra,dec/,turn,deg/a,0.5,1                     ! "turn"
            id,RA (2024.3),Dec (2024.3)/a,1,2               ! "2024.3"
            id,RA (JNow),Dec (JNow)/a,1,2                   ! of date
            id,RA1950,DEJ2000/a,1,2                         ! different frames
            id,RAh,RAm,RAs,DEd,DEm,DEs/a,21,51,0,0,30,45    ! sign of -0
            id,RA,,,Dec,,,mag/a,21,51,0,12,30,45,9          ! a number with no name
            id,x (arcsec),y (arcsec)/a,1,2                  ! no line names
            |id|  ra| dec|/  a 10.55  20                    ! line 2: it has text under
            % 1 X_IMAGE/% 2 Y_IMAGE/1 2/3                   ! line 4: it has 1 cells
            linear/circle(1,2,3)                            ! line 2: the coordinate system
            image/circle(1,2,3)/cirkel(4,5,6)               ! line 3
            """)
    void whatCouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(DataException.class).hasMessageContaining(message);
    }

    @Test
    void readsAByteByByteDescription() {
        String rule = "-".repeat(40) + "/";
        SourceList list = parse("Title: Stars/Byte-by-byte Description of file: t.dat/" + rule
                + "  1-  6 A6 --- Name Star/  8-  9 I2 h RAh Hour (J2000)/ 11- 12 I2 min RAm Minute/ 14- 17 F4.1 s RAs Second/"
                + "     19 A1 --- DE- Sign/ 20- 21 I2 deg DEd Degree/ 23- 24 I2 arcmin DEm/ 26- 27 I2 arcsec DEs/"
                + rule
                + "AG Peg 21 51 00.0 - 0 30 45");
        assertThat(list.sources().get(0).id()).isEqualTo("AG Peg");
        assertThat(list.sources().get(0).sky().orElseThrow().arcsecondsTo(STAR)).isLessThan(1e-6);
    }

    @Test
    void itsOwnRegionsComeBack() {
        String regions = new Ds9Regions()
                .circle(new PixelPosition(10.5, 20), 4, Ds9Regions.Colour.RED, "AG Peg")
                .text();
        assertThat(SourceList.parse("list", regions).sources()).singleElement().satisfies(source -> {
            assertThat(source.id()).isEqualTo("AG Peg");
            assertThat(source.pixel()).contains(new PixelPosition(10.5, 20));
        });
    }

    @Test
    void aVoTableIsReadOnlyFromItself() {
        String linked =
                "<VOTABLE><TABLE><FIELD name='ra'/><DATA><BINARY><STREAM href='rows.bin'/></BINARY></DATA></TABLE></VOTABLE>";
        assertThatThrownBy(() -> SourceList.parse("list", linked)).hasMessageContaining("not in it");
    }

    @Test
    void hoursOrRadiansWithNoUnitAreKnownByWhereTheyLand() {
        List<Card> cards = new ArrayList<>();
        for (String card :
                "CTYPE1=RA---TAN CTYPE2=DEC--TAN CRPIX1=51 CRPIX2=61 CRVAL1=150 CRVAL2=30 CDELT1=-1E-4 CDELT2=1E-4 NAXIS1=100 NAXIS2=100"
                        .split(" ")) {
            cards.add(Card.of(card.split("=")[0], card.split("=")[1], ""));
        }
        Header header = Header.of(cards);
        assertThatThrownBy(() -> parse("ra,dec/10.0,30.0").placeOn(header)).hasMessageContaining("ra (h)");
        assertThatThrownBy(() -> parse("ra,dec/2.617994,0.523599").placeOn(header))
                .hasMessageContaining("radians");
        assertThat(parse("ra,dec/10.0,30.0/150,30").placeOn(header)).hasSize(2);
        assertThat(parse("ra (deg),dec/10.0,30.0").placeOn(header)).hasSize(1);
    }

    @Property(seed = "6", tries = 600, shrinking = ShrinkingMode.OFF)
    void aDamagedFileIsReadOrRefusedByName(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes;
        try (InputStream in = new GZIPInputStream(
                CatalogueFormatsTest.class.getResourceAsStream(FILES.get(random.nextInt(FILES.size())) + ".gz"))) {
            bytes = in.readAllBytes();
        }
        for (int changes = 0; changes < 3; ) {
            int at = random.nextInt(bytes.length);
            if (bytes[at] != ' ' && bytes[at] != 0) {
                bytes[at] = (byte) "019-|#\" :x\n".charAt(random.nextInt(11));
                changes += 1 + random.nextInt(3);
            }
        }
        Path file = Files.createTempFile("list", "");
        try {
            Files.write(file, random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            assertThat(SourceList.read(file).sources())
                    .allMatch(
                            source -> source.sky().isPresent() || source.pixel().isPresent());
        } catch (DataException e) {
            assertThat(e).hasMessageStartingWith(file.toString());
        } finally {
            Files.delete(file);
        }
    }
}
