package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.PixelSet;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SelectorProvider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract of a {@link PixelSelector} and its provider. */
public abstract class SelectorContract extends ProviderContract<PixelSelector> {
    protected SelectorContract() {
        super(SelectorProvider.class);
    }

    /** The size of the simulated star field from which pixels are selected: by default, 200 × 150. */
    protected Grid grid() {
        return new Grid(200, 150);
    }

    /** The runs of pixels that the fit would take. */
    private static List<List<Integer>> fitted(PixelSelector selector, Scene scene) {
        PixelSet selected = selector.select(scene);
        assertEquals(scene.grid(), selected.grid(), "the pixels must lie on the scene's grid");
        List<List<Integer>> runs = new ArrayList<>();
        selected.and(scene.usable()).forEachRun((y, from, to) -> runs.add(List.of(y, from, to)));
        return runs;
    }

    @Test
    final void selectsUsablePixelsOfAStarField() {
        Scene scene = SimulatedScene.of(grid(), 1);
        for (PixelSelector selector : parts()) {
            assertFalse(fitted(selector, scene).isEmpty(), "no usable pixel was selected");
        }
    }

    @Test
    final void dependsOnTheSceneAlone() {
        List<Scene> scenes = List.of(SimulatedScene.of(grid(), 1), SimulatedScene.of(grid(), 2));
        List<PixelSelector> selectors = parts();
        List<PixelSelector> fresh = parts();
        for (int i = 0; i < selectors.size(); i++) {
            PixelSelector selector = selectors.get(i);
            assertSameOnThreads(
                    thread -> fitted(selector, scenes.get(thread % 2)), "a scene must always give the same pixels");
            assertTrue(
                    fitted(selector, scenes.get(1)).equals(fitted(fresh.get(i), scenes.get(1))),
                    "a selector must not remember earlier scenes");
        }
    }

    @Test
    final void ignoresTheValuesOfUnusablePixels() {
        SimulatedScene scene = SimulatedScene.of(grid(), 1);
        for (PixelSelector selector : parts()) {
            assertTrue(
                    fitted(selector, scene).equals(fitted(selector, scene.withJunk(1e7))),
                    "a scene's values are defined on its usable pixels only");
        }
    }

    @Test
    final void copesWithATinyFrame() {
        Scene scene = SimulatedScene.of(new Grid(13, 12), 1);
        for (PixelSelector selector : parts()) {
            try {
                fitted(selector, scene);
            } catch (DataException refused) {
                assertFalse(String.valueOf(refused.getMessage()).isBlank(), "a refusal must give its cause");
            }
        }
    }
}
