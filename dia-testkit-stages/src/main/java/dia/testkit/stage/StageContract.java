package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugins;
import dia.core.wiring.StageProvider;
import dia.pipeline.configuration.Keys;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What every stage promises. Extend one of the subclasses, and give it the provider:
 *
 * <pre>{@code
 * class MedianTest extends StackingContract {
 *     protected StageProvider<StackingStage> provider() {
 *         return new MedianProvider();
 *     }
 * }
 * }</pre>
 *
 * <p>The stages are tried on an easy simulated field, with tolerances that a simple method meets.
 *
 * @param <T> the stage's interface
 */
public abstract class StageContract<T> {
    private static final int THREADS = 3;

    private final PartKind<T> kind;

    StageContract(PartKind<T> kind) {
        this.kind = kind;
    }

    /** The provider under test. */
    protected abstract StageProvider<T> provider();

    /** The options with which the stage is made: by default, none. */
    protected Options options() {
        return Options.none();
    }

    final T stage() {
        return provider().create(options(), Resources.none());
    }

    /** Runs a stage on the usual input, and returns something of the result that can be compared. */
    abstract Object outcome(T stage);

    @Test
    final void isFoundByItsName() {
        assertEquals(kind, provider().kind(), "kind() must be the KIND of the stage's interface");
        try (Plugins plugins = Plugins.load(List.of(), provider().getClass().getClassLoader())) {
            assertTrue(
                    Keys.vocabulary(plugins)
                            .plugins()
                            .find(kind, provider().name())
                            .isPresent(),
                    "list the provider in META-INF/services/" + StageProvider.class.getName());
        }
        assertFalse(provider().description().isBlank(), "a provider needs a description");
    }

    @Test
    final void dependsOnItsInputAlone() {
        T stage = stage();
        Object first = outcome(stage);
        List<CompletableFuture<Object>> atOnce = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> outcome(stage), work -> new Thread(work).start()))
                .limit(THREADS)
                .toList();
        for (CompletableFuture<Object> later : atOnce) {
            assertEquals(
                    first,
                    later.join(),
                    "the same input must give the same result, again and on several threads at once");
        }
    }
}
