package dia.pipeline.arrangement;

import dia.api.PixelSet;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SceneStar;
import dia.core.selection.Stars;
import dia.pipeline.plan.SourceWeights;
import java.util.List;

/** A selector that sees a plan's stars, and is kept from the sources that have no weight. */
record PlannedSelector(PixelSelector selector, List<SceneStar> stars, SourceWeights weights) implements PixelSelector {
    @Override
    public PixelSet select(Scene scene) {
        if (weights.excluded().isEmpty()) {
            return selector.select(new Seen(scene, scene.usable(), stars));
        }
        PixelSet left = scene.usable()
                .without(Stars.of(weights.excluded(), weights.radius()).select(scene));
        return selector.select(new Seen(scene, left, stars)).and(left);
    }

    @Override
    public String toString() {
        return selector.toString();
    }

    private record Seen(Scene scene, PixelSet usable, List<SceneStar> stars) implements Scene {
        @Override
        public double target(int x, int y) {
            return scene.target(x, y);
        }

        @Override
        public double reference(int x, int y) {
            return scene.reference(x, y);
        }

        @Override
        public double variance(int x, int y) {
            return scene.variance(x, y);
        }

        @Override
        public int kernelRadius() {
            return scene.kernelRadius();
        }
    }
}
