package dia.pipeline.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.plugin.Options;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderFactsTest {
    private static HeaderFacts facts(String cards) {
        return HeaderFacts.of(Headers.of(cards));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GAIN=1.9                                     | 1.9  | GAIN
            GAIN=2                                       | 2    | GAIN
            GAIN=120;EGAIN=0.25                          | 0.25 | EGAIN
            EGAIN=0;GAIN=1.5                             | 1.5  | GAIN
            GAIN=200 // equivalent gain (e-/ADU)         | 200  | GAIN
            GAIN=0.5 // ADU per electron                 | 2    | 1 / GAIN
            ESO DET OUT1 CONAD=2.1                       | 2.1  | ESO DET OUT1 CONAD
            GAINA=3;GAINB=4                              | 3.5  | the mean of GAINA, GAINB
            BUNIT=ELECTRONS;GAIN=4                       | 1    | BUNIT
            BUNIT=electron / s;EXPTIME=300;GAIN=4        | 300  | BUNIT and EXPTIME
            """)
    void readsTheGain(String cards, double gain, String source) {
        Fact<Double> fact = facts(cards).gain().orElseThrow();
        assertThat(fact.value()).isEqualTo(gain);
        assertThat(fact.source()).startsWith(source);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GAIN=100",
                "GAIN=1;INSTRUME=ZWO ASI2600MM Pro",
                "GAIN=10;OFFSET=30",
                "GAIN=2.5 // Sensor gain",
                "GAIN=0",
                "GAIN=-1",
                "GAIN=high",
                "GAIN=NaN"
            })
    void aSettingOrMalformedGainIsMissingWithANote(String cards) {
        assertThat(facts(cards).gain()).isEmpty();
        assertThat(facts(cards).notes()).singleElement().asString().startsWith("GAIN = ");
    }

    @Test
    void convertsTheUnitsThatCommentsState() {
        assertThat(facts("GAIN=2;RON=3 // [ADU]").readNoise().orElseThrow().value())
                .isEqualTo(6);
        assertThat(facts("GAIN=2;READNOIS=3 // e- rms")
                        .readNoise()
                        .orElseThrow()
                        .value())
                .isEqualTo(3);
        assertThat(facts("RON=3 // [ADU]").readNoise()).isEmpty();
        assertThat(facts("EXPOSURE=70 // Exposure time minutes")
                        .exposure()
                        .orElseThrow()
                        .value())
                .isEqualTo(4200);
        assertThat(facts("EXPTIME=500 // [ms]").exposure().orElseThrow().value())
                .isEqualTo(0.5);
    }

    @Test
    void readsSaturationCountAndFilter() {
        HeaderFacts facts = facts("SATURATA=5E4;SATURATB=4E4;DATAMAX=9;STACKCNT=12;FILTER1=clear;FILTER2=V");
        assertThat(facts.saturation().orElseThrow().value()).isEqualTo(40000);
        assertThat(facts.combined()).contains(new Fact<>(12, "STACKCNT"));
        assertThat(facts.filter()).contains(new Fact<>("clear+V", "FILTER1, FILTER2"));
        assertThat(facts("DATAMAX=9;SATURATE=0").saturation()).isEmpty();
    }

    /** Each header describes 120 s from 06:00:00 UTC on MJD 61000. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "MJD-OBS=61000.25",
                "JD=2461000.75",
                "JULDAT=2461000.750694444 // Julian date at mid-exposure",
                "DATE-OBS=2025-11-21T06:00:00.000",
                "DATE-OBS=2025-11-21 06:00:00Z",
                "DATE-OBS=2025-11-20T22:30:00-07:30",
                "DATE-OBS=2025-11-21;TIME-OBS=06:00:00",
                "DATE-OBS=2025/11/21;UT=6:00:00.0",
                "MJD-OBS=61000.0;DATE-OBS=2025-11-21;UT=06:00:00",
                "DATE-OBS=2025-11-21T06:02:00 // end of exposure",
                "DATE-OBS=2025-11-21T05:59:58;DATE-AVG=2025-11-21T06:01:00",
                "DATE-OBS=2025-11-21T06:00:37;TIMESYS=TAI",
                "DATE-OBS=2025-11-21T06:01:09.184;TIMESYS=TT",
                "JD=2461000.755 // Heliocentric JD;HJD=2461000.755;MJD=61000.25",
                "DATE-OBS=2025-11-21T06:01:00 // UTC at mid-exposure;MJD-OBS=61000.250694444",
                "DATE-OBS=2025-11-21T06:00:00 // start of exposure;MJD-OBS=61000.250694444",
                "DATE-OBS=2025-11-21T06:02:00 // shutter closed;MJD-OBS=61000.251388889",
                "DATE-OBS=2025-11-21T06:00:00 // start, not the middle",
                "DATE-OBS=2025-11-21T06:00:00 // at the centre of the Earth",
                "DATE-OBS=2025-11-21 // date at mid-exposure;TIME-OBS=06:01:00",
                "DATE-OBS=2025-11-21T06:00:37;PSCAMERA=GPC1",
                "DATE-OBS=2025-11-21T06:00:37 // (TAI)",
                "DATE-OBS=2025-11-21T06:01:09.184;TIMESYS=TT(TAI)",
                "DATE-OBS=2025-11-21T06:01:09.184;TIMESYS=TDB;TREFPOS=TOPOCENTER",
                "MJDREFI=61000;MJDREFF=0.125;TSTART=10790;TIMEZERO=10",
                "DATE-OBS=2025-11-21T06:00:00;DATE-END=2025-11-21T06:02:40",
                "NCOMBINE=2;DATE-OBS=2025-11-21T05:00:00;DATE-END=2025-11-21T07:02:00"
            })
    void findsTheMiddleOfTheExposure(String cards) {
        double mjd = facts(cards + ";EXPTIME=120").midExposure().orElseThrow().value();
        assertThat((mjd - 61000.25) * 86400).isCloseTo(60, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HJD=2461000.75;BJD_TDB=2461000.75",
                "MJD-OBS=61000.25;TIMEREF=SOLARSYSTEM",
                "DATE-OBS=2025-11-21",
                "DATE-OBS=2025-02-30T01:00:00",
                "DATE-OBS=2025-11-21T25:00:00",
                "DATE-OBS=03/04/05;UT=01:00:00",
                "DATE-OBS=2025-11-21T06:00:00 // local time",
                "MJD-OBS=0",
                "DATE-OBS=2025-11-21T06:00:00;TIMESYS=UTC+2",
                "DATE-OBS=2025-11-21T06:00:00;TIMESYS=TDB",
                "BJDREFI=2457000;TSTART=4000.75;TIMEUNIT=d",
                "JD=61000.75"
            })
    void aDoubtfulTimeIsMissing(String cards) {
        assertThat(facts(cards).midExposure()).isEmpty();
    }

    @Test
    void saysWhenTimesDisagree() {
        assertThat(facts("MJD-OBS=61000.25001;DATE-OBS=2025-11-21T07:00:00;EXPTIME=1")
                        .notes())
                .singleElement()
                .asString()
                .contains("MJD-OBS", "DATE-OBS", "3599 s");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MJD-OBS=61000.250208333;DATE-OBS=2025-11-21T06:00:00            | differ by 18 s
            DATE-AVG=2025-11-21T06:00:00;DATE-OBS=2025-11-21T06:00:00       | differ by 60 s
            DATE-OBS=2025-11-21T06:00:00;DATE-END=2025-11-21T06:00:00       | differ by 120 s
            DATE-OBS=2025-11-21T06:00:00;DATE-END=2025-11-21T07:02:00       | differ by 3600 s
            DATE-OBS=2025-11-21T06:00:00;JD=2461001.75                      | differ by 86400 s
            DATE-OBS=2025-11-21T06:00:00;TIME-OBS=07:00:00                  | differ by 3600 s
            DATE-OBS=2025-11-21T06:00:00;DATE-END=2025-11-21T05:00:00;NCOMBINE=3 | differ by 3600 s
            DATE-OBS=2025-11-21T06:00:00;COADDS=4                           | total of all 4 COADDS
            DATE-OBS=2025-11-21T06:00:00;MJD-OBS=61000.0                    |
            DATE-OBS=2025-11-21T23:59:59;TIME-OBS=00:00:00.4                |
            DATE-OBS=2025-11-21T06:00:00;DATE-END=2025-11-21T06:02:50       |
            DATE-OBS=2025-11-21T06:01:00 // middle;MJD-OBS=61000.250694444  |
            """)
    void everyPairOfTimesIsCompared(String cards, String note) {
        List<String> notes = facts(cards + ";EXPTIME=120").notes();
        assertThat(notes).hasSize(note == null ? 0 : 1).allMatch(said -> said.contains(note));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EXPTIME=0.033333333333 // [h] exposure time in hours",
                "EXPTIME=0.033333333333 // exposure, hours",
                "EXPTIME=0.001388888889 // [d]",
                "EXPTIME=2 // exposure (min)",
                "EXPTIME=120 // min. exposure in seconds",
                "EXPTIME=120 // [s] not ms",
                "EXPTIME=120 // first exposure of the day",
                "EXPTIME=120 // exposure in H band",
                "EXPTIME=120 // (max 3600)",
                "EXPTIME=1.2E8 // [us]",
                "EXPTIME=1.2E11 // [ns]",
                "EXPTIME=120000 // milli-seconds",
                "EXPTIME=12000 // in 1/100 s",
                "EXPTIME=1200 // in units of 0.1 sec",
                "EXPTIME=2 min",
                "EXPTIME=00:02:00",
                "XPOSURE=0.001388888889;TIMEUNIT=d",
                "XPOSURE=2;TIMEUNIT=min",
                "EXPOSURE=0.001388888889;TIMEUNIT=d",
                "EXPTIME=120;TIMEUNIT=d",
                "EXPTIME=120;TIMEUNIT=min;DATE-END=2025-11-21T06:02:00",
                "XPOSURE=120 // [s];TIMEUNIT=d",
                "ITIME=10;COADDS=12",
                "ITIME=10000 // msec;COADDS=12",
                "EXPTIME=10 // Exposure time (s) for each frame;COADDS=12",
                "EXPTIME=120;ITIME=10;COADDS=12",
                "EXPTIME=10;ESO DET DIT=10;ESO DET NDIT=12",
                "EXPTIME=120 // Total exposure;NCOADDS=12",
                "EXPTIME=10;COADDS=12;DATE-END=2025-11-21T06:02:00"
            })
    void everyUnitAndCoaddGivesTheSameExposure(String cards) {
        HeaderFacts facts = facts(cards + ";DATE-OBS=2025-11-21T06:00:00");
        assertThat(facts.exposure().orElseThrow().value()).isCloseTo(120, within(1e-6));
        assertThat((facts.midExposure().orElseThrow().value() - 61000.25) * 86400)
                .isCloseTo(60, within(0.001));
    }

    @Test
    void deadTimeDoesNotMoveTheMiddle() {
        double mjd = facts("DATE-OBS=2025-11-21T06:00:00;XPOSURE=100;TELAPSE=120")
                .midExposure()
                .orElseThrow()
                .value();
        assertThat((mjd - 61000.25) * 86400).isCloseTo(60, within(0.001));
    }

    @Test
    void tessGivesTheSpacecraftsTimeOrSaysThatItCannot() {
        String cards = "TIMESYS=TDB;TIMEREF=SOLARSYSTEM;TIMEUNIT=d;BUNIT=e-/s;EXPOSURE=0.0165 // [d] time on source"
                + ";DATE-OBS=2025-11-21T06:00:00.000Z;DATE-END=2025-11-21T06:30:00.000Z";
        HeaderFacts bare = facts(cards);
        assertThat(bare.gain().orElseThrow().value()).isCloseTo(1425.6, within(1e-6));
        assertThat((bare.midExposure().orElseThrow().value() - 61000.25) * 86400)
                .isCloseTo(900, within(0.001));
        assertThat(bare.notes()).singleElement().asString().contains("500 s");
        HeaderFacts whole = facts(cards + ";BJDREFI=2457000;BJDREFF=0;BARYCORR=0.005"
                + ";TSTART=4000.75 // observation start time in BTJD;TSTOP=4000.770833333");
        assertThat((whole.midExposure().orElseThrow().value() - 61000.25) * 86400)
                .isCloseTo(900 - 432 - 69.184, within(0.001));
        assertThat(whole.notes()).isEmpty();
    }

    @Test
    void aNamedKeywordReplacesTheUsualOnes() {
        Header header = Headers.of("GAIN=100;RDNOISE=5;MY CLOCK=2461000.75;MJD-OBS=50000.1;EXPTIME=10;BJD=2461000.7");
        Options named = Options.of(HeaderKeywords.GAIN, "gain")
                .with(HeaderKeywords.READ_NOISE, "ABSENT")
                .with(HeaderKeywords.TIME, "hierarch my  clock")
                .with(HeaderKeywords.TIME_MARKS, HeaderKeywords.Moment.MIDDLE);
        HeaderFacts facts = HeaderFacts.of(header, named);
        assertThat(facts.gain()).contains(new Fact<>(100.0, "GAIN"));
        assertThat(facts.midExposure()).contains(new Fact<>(61000.25, "MY CLOCK"));
        assertThat(facts.readNoise()).isEmpty();
        assertThat(facts.notes()).singleElement().asString().contains("ABSENT", "keywords.readNoise");
        assertThat(HeaderFacts.of(header, Options.of(HeaderKeywords.TIME, "BJD"))
                        .midExposure())
                .isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void anyInstantInAnyZoneIsRead(
            @ForAll @IntRange(max = 2_000_000_000) int second, @ForAll @IntRange(min = -48, max = 56) int quarters) {
        String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochSecond(second).atOffset(ZoneOffset.ofTotalSeconds(900 * quarters)));
        assertThat(facts("DATE-OBS=" + text).midExposure().orElseThrow().value())
                .isCloseTo(40587 + second / 86400.0, within(1e-10));
    }

    @Property(seed = "2", tries = 300)
    void anyTextGivesAPlausibleTimeOrNone(
            @ForAll @NumericChars @Chars({'-', ':', 'T', '.', '/', 'E', ' '}) @StringLength(max = 22) String text) {
        for (String value : List.of(text, "2025-11-21T" + text)) {
            HeaderFacts facts = HeaderFacts.of(Header.of(List.of(Card.of("DATE-OBS", value, ""))));
            assertThat(facts.midExposure().map(Fact::value).orElse(5e4)).isBetween(1e4, 1e5);
        }
    }

    @Test
    void aColourMosaicGetsANote() {
        assertThat(facts("BAYERPAT=RGGB").notes()).singleElement().asString().contains("colour mosaic");
        assertThat(facts("BAYERPAT=INVALID").notes()).isEmpty();
    }
}
