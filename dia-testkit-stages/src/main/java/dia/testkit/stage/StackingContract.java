package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.Image;
import dia.api.MaskBit;
import dia.api.plugin.Options;
import dia.pipeline.align.Aligner;
import dia.pipeline.coadd.Coadd;
import dia.pipeline.coadd.Layer;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.inspect.Inspection;
import dia.testkit.sky.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link StackingStage} and its provider. */
public abstract class StackingContract extends StageContract<StackingStage> {
    protected StackingContract() {
        super(StackingStage.KIND);
    }

    private static final int FRAMES = 5;
    private static final Inspection ANCHOR = Field.inspected(Field.REFERENCE);

    /** Frames that lie to one side of the anchor, and so leave its edge bare. */
    private static List<Layer> layers() {
        return IntStream.range(0, FRAMES)
                .mapToObj(k -> {
                    Inspection frame = Field.inspected(Field.frame(
                            Field.BEFORE.shifted(12 + k, k).withTransparency(Surface.constant(0.9)), 10 + k));
                    return Layer.of(
                            ANCHOR, frame, Aligner.align(frame, ANCHOR, Options.none()), Optional.empty(), Field.HERE);
                })
                .toList();
    }

    @Override
    final Object outcome(StackingStage stage) {
        return Arrays.hashCode(
                stage.combine(ANCHOR, layers(), Field.HERE).pixels().toFloatArray());
    }

    @Test
    final void givesTheAnchorsSceneWithATrueVariance() {
        Coadd sum = stage().combine(ANCHOR, layers(), Field.HERE);
        Image truth = Field.SKY.draw(Field.BEFORE);
        double squares = 0;
        double light = 0;
        double trueLight = 0;
        int count = 0;
        for (int y = 20; y < Field.GRID.height() - 20; y++) {
            for (int x = 30; x < Field.GRID.width() - 30; x++) {
                light += sum.pixels().get(x, y) - 500;
                trueLight += truth.get(x, y) - 500;
                if (truth.get(x, y) < 505) {
                    squares += Math.pow(sum.pixels().get(x, y) - truth.get(x, y), 2)
                            / sum.variance().get(x, y);
                    count++;
                }
            }
        }
        assertEquals(1, light / trueLight, 0.03, "the light above the anchor's sky, over the true one");
        assertEquals(1, squares / count, 0.25, "the sky's scatter over its variance");
    }

    @Test
    final void sharesOutTheWeight() {
        List<Double> weights = stage().combine(ANCHOR, layers(), Field.HERE).weights();
        assertEquals(FRAMES, weights.size());
        assertEquals(1, weights.stream().mapToDouble(Double::doubleValue).sum(), 1e-9);
    }

    @Test
    final void marksWhatNoLayerCovers() {
        Coadd sum = stage().combine(ANCHOR, layers(), Field.HERE);
        assertTrue(
                (sum.mask().get(Field.GRID.width() - 1, 90) & MaskBit.UNUSABLE) != 0,
                "a pixel beyond every layer is not marked");
    }

    @Test
    final void passesOneLayerThrough() {
        Coadd sum = stage().combine(ANCHOR, List.of(Layer.of(ANCHOR, Optional.empty(), Field.HERE)), Field.HERE);
        assertEquals(ANCHOR.repaired().get(70, 60), sum.pixels().get(70, 60), 0.1);
    }
}
