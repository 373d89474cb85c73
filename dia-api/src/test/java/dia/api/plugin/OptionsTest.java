package dia.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import org.junit.jupiter.api.Test;

class OptionsTest {
    private static final Option<Integer> RADIUS =
            Option.integer("radius", "Radius.", 1, 50).withDefault(7);
    private static final Option<Double> CLIP =
            Option.positive("clip", "Clip.").withDefault(4.0).switchable();

    @Test
    void aGivenValueWinsOverTheDefault() {
        assertThat(Options.none().get(RADIUS)).isEqualTo(7);
        assertThat(Options.of(RADIUS, 3).get(RADIUS)).isEqualTo(3);
        assertThat(Options.none().isGiven(RADIUS)).isFalse();
    }

    @Test
    void aWholeNumberMayHaveAPoint() {
        assertThat(RADIUS.check(3.0)).isEqualTo(3);
        assertThatThrownBy(() -> RADIUS.check(3.5)).hasMessage("radius: must be a whole number from 1 to 50, not 3.5");
    }

    @Test
    void refusesValuesOutOfRange() {
        assertThatThrownBy(() -> Options.of(RADIUS, 51)).isInstanceOf(ConfigurationException.class);
        assertThatThrownBy(() -> Options.of(CLIP, 0.0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> Options.of(CLIP, Double.NaN)).isInstanceOf(ConfigurationException.class);
    }

    @Test
    void onlyASwitchableOptionCanBeTurnedOff() {
        assertThat(Options.none().off(CLIP).find(CLIP)).isEmpty();
        assertThatThrownBy(() -> Options.none().off(RADIUS)).hasMessageContaining("cannot be turned off");
    }
}
