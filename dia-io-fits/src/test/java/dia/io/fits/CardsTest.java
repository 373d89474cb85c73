package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.io.Card;
import dia.api.io.Header;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CardsTest {
    /** The cards of some records, each of which may be short. */
    static Header parse(String... records) {
        CardParser parser = new CardParser();
        for (String record : records) {
            parser.accept(record.concat(" ".repeat(80)).getBytes(StandardCharsets.UTF_8), 0);
        }
        parser.accept("END".concat(" ".repeat(77)).getBytes(StandardCharsets.UTF_8), 0);
        return Header.of(parser.cards());
    }

    private static Header writtenAndRead(List<Card> cards) {
        String records = CardFormatter.records(cards);
        assertThat(records).matches("([ -~]{80})*+");
        return parse(records.split("(?<=\\G.{80})"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gain    = 1.5 / e/ADU                  | GAIN            | NUMBER    | 1.5
            GAIN=1.5D0                             | GAIN            | NUMBER    | 1.5D0
            READNOISE = 5                          | READNOISE       | NUMBER    | 5
            HIERARCH ESO  DET RON= 3. / noise      | ESO DET RON     | NUMBER    | 3.
            GAIN    = 1,5                          | GAIN            | TEXT      | 1,5
            GAIN    = NaN                          | GAIN            | TEXT      | NaN
            EXPTIME = 1/250 / s                    | EXPTIME         | TEXT      | 1/250
            OBJECT  = 'Barnard's star' / name      | OBJECT          | TEXT      | Barnard's star
            OBJECT  = 'a/b '' c                    | OBJECT          | TEXT      | a/b ' c
            OBSERVER= "Muñoz"                      | OBSERVER        | TEXT      | Muñoz
            FLIP    = t                            | FLIP            | LOGICAL   | T
            GAIN    =   / unknown                  | GAIN            | UNDEFINED | ``
            COMMENT GAIN = 3                       | COMMENT         | COMMENTARY | GAIN = 3
            """)
    void sloppyCardsAreReadAndNeverPassForAnotherNumber(String record, String keyword, Card.Kind kind, String value) {
        Card card = parse(record).cards().get(0);
        assertThat(List.of(card.keyword(), card.kind(), card.value())).containsExactly(keyword, kind, value);
    }

    @Property(seed = "1", tries = 300)
    void anyTextComesBack(
            @ForAll @Chars({'a', 'b', '\'', '"', '/', '&', '=', ' '}) @StringLength(max = 200) String text) {
        for (String keyword : List.of("OBJECT", "A LONG KEYWORD")) {
            Header header = writtenAndRead(List.of(Card.of(keyword, text, "it's / a remark")));
            assertThat(header.card(keyword).orElseThrow().value()).isEqualTo(text.stripTrailing());
        }
    }

    @Property(seed = "2", tries = 300)
    void anyRecordCanBeWrittenAsAValidOne(
            @ForAll @Chars({'A', '1', '\'', '/', '=', ' ', '.', 'é', '\t', '星'}) @StringLength(max = 26)
                    String record) {
        List<Card> cards = HeaderRepair.repair(parse("GAIN    = 2", record));
        assertThat(writtenAndRead(cards).number("GAIN")).hasValue(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DATE-OBS= '2024/3/9 23:05:07.25-03:00' | DATE-OBS | 2024-03-10T02:05:07.25
            DATE-OBS= '21/03/98'                   | DATE-OBS | 1998-03-21
            DATE-OBS= '01/02/24'                   | COMMENT  | DATE-OBS = '01/02/24'
            EPOCH   = 'J2000'                      | EQUINOX  | 2000
            MJD-OBS = '57000.5'                    | MJD-OBS  | 57000.5
            CRVAL3  = 1                            | COMMENT  | CRVAL3 = 1
            RADESYS = 'fk5'                        | RADESYS  | FK5
            OBSERVER= 'Muñoz'                      | OBSERVER | Munoz
            """)
    void invalidCardsAreMendedOrKeptAsComments(String record, String keyword, String value) {
        assertThat(writtenAndRead(HeaderRepair.repair(parse(record))).cards())
                .singleElement()
                .extracting(Card::keyword, Card::value)
                .containsExactly(keyword, value);
    }

    @Test
    void cardsOfTheOldArrayGo() {
        Header old =
                parse("BZERO   = 32768", "BLANK   = 0", "ZTILE1  = 9", "CHECKSUM= 'x'", "DATAMAX = 5", "ZD      = 31");
        assertThat(HeaderRepair.repair(old)).extracting(Card::keyword).containsExactly("ZD");
    }
}
