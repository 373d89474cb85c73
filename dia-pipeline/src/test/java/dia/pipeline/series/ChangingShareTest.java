package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ChangingShareTest {
    @Property(tries = 20, seed = "1")
    void onlyWhatChangesFromEpochToEpochCounts(
            @ForAll @DoubleRange(min = 0.05, max = 1) double truth, @ForAll long seed) {
        Random random = new Random(seed);
        ChangingShare share = new ChangingShare();
        for (int star = 0; star < 100; star++) {
            double lasting = 100 * Math.sqrt(1 - truth) * random.nextGaussian();
            double scatter = star < 3 ? 1000 : Math.hypot(10, 100 * Math.sqrt(truth));
            share.add(Stream.generate(() ->
                            new Measurement(lasting + scatter * random.nextGaussian(), 10, 5, 100, 11, 1, Flags.NONE))
                    .limit(20)
                    .toList());
        }

        assertThat(share.value() / truth).isCloseTo(1, within(0.2));
    }

    @Test
    void theErrorsFromEpochToEpochGiveTheChiSquaredAndTheWeight() {
        List<Measurement> rows =
                List.of(new Measurement(5, 3, 1, 8, 3, 1, Flags.NONE), new Measurement(-5, 3, 1, 8, 3, 1, Flags.NONE));

        assertThat(ChangingShare.reducedChiSquared(rows, 0.25)).isCloseTo(2, within(1e-9));
        assertThat(ChangingShare.varianceRatio(rows, 0.25)).isCloseTo(25.0 / 73, within(1e-9));
    }

    @Test
    void oneEpochTellsNothing() {
        ChangingShare share = new ChangingShare();
        share.add(List.of(new Measurement(3, 10, 5, 100, 11, 1, Flags.NONE)));

        assertThat(share.value()).isEqualTo(1);
    }
}
