package dia.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ImageTest {
    private static final Image IMAGE = Image.copyOf(new float[][] {{1, 2, 3}, {4, 5, 6}});

    @Test
    void runsRowByRow() {
        assertThat(IMAGE.grid()).isEqualTo(new Grid(3, 2));
        assertThat(IMAGE.get(2, 0)).isEqualTo(3);
        assertThat(IMAGE.toDoubleArray()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void aColumnPastTheEndIsNotTheNextRow() {
        assertThatThrownBy(() -> IMAGE.get(3, 0)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> IMAGE.readRow(1, 0, 3, new float[9], 0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aCropIsMissingWhereItOverhangs() {
        assertThat(IMAGE.crop(2, 1, new Grid(2, 1)).toFloatArray()).containsExactly(6, Float.NaN);
    }

    @Test
    void keepsDoublePrecision() {
        Image precise = Image.copyOf(new double[][] {{1 + 1e-12}});
        assertThat(precise.with(precise::get).get(0, 0)).isEqualTo(1 + 1e-12);
    }

    @Test
    void refusesRaggedRows() {
        assertThatThrownBy(() -> Image.copyOf(new float[][] {{1, 2}, {3}})).hasMessageContaining("2 and 1");
    }
}
