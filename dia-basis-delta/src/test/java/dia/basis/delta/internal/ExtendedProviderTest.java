package dia.basis.delta.internal;

import static dia.basis.delta.internal.ExtendedProvider.ARCS;
import static dia.basis.delta.internal.ExtendedProvider.BOXES;
import static dia.basis.delta.internal.ExtendedProvider.DEGREE;
import static dia.basis.delta.internal.ExtendedProvider.FROM;
import static dia.basis.delta.internal.ExtendedProvider.INNER;
import static dia.basis.delta.internal.ExtendedProvider.OUTER;
import static dia.basis.delta.internal.ExtendedProvider.PIXELS;
import static dia.basis.delta.internal.ExtendedProvider.PIXEL_RADIUS;
import static dia.basis.delta.internal.ExtendedProvider.RINGS;
import static dia.basis.delta.internal.ExtendedProvider.SECTORS;
import static dia.basis.delta.internal.ExtendedProvider.SETS;
import static dia.basis.delta.internal.ExtendedProvider.TO;
import static dia.basis.delta.internal.ExtendedProvider.X_MAX;
import static dia.basis.delta.internal.ExtendedProvider.X_MIN;
import static dia.basis.delta.internal.ExtendedProvider.Y_MAX;
import static dia.basis.delta.internal.ExtendedProvider.Y_MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.KernelPixel;
import dia.api.plugin.Options;
import dia.testkit.contract.BasisContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExtendedProviderTest extends BasisContract {
    private static final Options RING = Options.of(INNER, 1).with(OUTER, 2);
    private static final Options EVERYTHING = set(List.of(List.of(0, 0), List.of(1, -1)))
            .off(PIXEL_RADIUS)
            .with(
                    BOXES,
                    List.of(Options.of(X_MIN, 3).with(X_MAX, 5).with(Y_MIN, 0).with(Y_MAX, 1)))
            .with(RINGS, List.of(RING.with(SECTORS, 4).with(DEGREE, 1)))
            .with(ARCS, List.of(RING.with(FROM, 80.0).with(TO, 100.0)));

    private static Options set(List<List<Integer>> pixels) {
        return Options.of(SETS, List.of(Options.of(PIXELS, pixels)));
    }

    @Override
    protected BasisProvider provider() {
        return new ExtendedProvider();
    }

    @Override
    protected List<Options> examples() {
        return List.of(Options.none(), Options.of(PIXEL_RADIUS, 0), EVERYTHING);
    }

    @Test
    void makesSetsBoxesRingsAndArcsInThatOrder() {
        List<BasisFunction> functions =
                provider().create(EVERYTHING, resources()).functions();
        assertThat(functions).extracting(function -> function.pixels().size()).containsExactly(2, 6, 3, 3, 3, 3, 1);
        assertThat(functions)
                .extracting(function -> function.degree().orElse(-1))
                .containsExactly(-1, -1, 1, 1, 1, 1, -1);
        assertThat(functions.get(0).pixels()).containsExactly(KernelPixel.CENTRE, new KernelPixel(1, -1));
        assertThat(functions.get(1).values()).containsOnly(1 / 6.0);
        assertThat(functions.get(6).pixels()).containsExactly(new KernelPixel(0, 2));
    }

    @Test
    void namesTheEntryAtFault() {
        assertRefused(set(List.of(List.of(1, 2, 3))), "sets[0]: a pixel is two offsets");
        assertRefused(set(List.of(List.of(1, 2), List.of(1, 2))), "sets[0]: the pixel [1, 2] is listed twice");
        assertRefused(set(List.of()), "sets[0]: holds no pixels");
        assertRefused(Options.of(RINGS, List.of(RING, RING.with(INNER, 2))), "rings[1]: a ring from radius 2 to 2");
        assertRefused(Options.of(ARCS, List.of(RING.with(FROM, 5.0).with(TO, 6.0))), "arcs[0]: the arc");
        assertRefused(Options.none().off(PIXEL_RADIUS), "at least one set");
    }

    private void assertRefused(Options options, String message) {
        assertThatThrownBy(() -> provider().create(options, resources()))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
    }
}
