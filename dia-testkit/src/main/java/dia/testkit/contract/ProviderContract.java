package dia.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Provider;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * What every provider promises, whatever it makes. Extend one of the subclasses, and give it the provider:
 *
 * <pre>{@code
 * class SplineTest extends BasisContract {
 *     protected BasisProvider provider() {
 *         return new SplineProvider();
 *     }
 * }
 * }</pre>
 *
 * @param <T> the part that the provider makes
 */
public abstract class ProviderContract<T> {
    private static final int THREADS = 4;

    private final Class<? extends Provider<T>> service;

    ProviderContract(Class<? extends Provider<T>> service) {
        this.service = service;
    }

    /** The provider under test. */
    protected abstract Provider<T> provider();

    /** The options with which parts are made and tested: by default, once with none given. */
    protected List<Options> examples() {
        return List.of(Options.none());
    }

    /** Where the provider's image options are read from: by default, nowhere. */
    protected Resources resources() {
        return Resources.none();
    }

    /** A value for one of the provider's options, by its name. */
    protected final Options given(String name, Object value) {
        return given(Options.none(), name, value);
    }

    /** Some values, and one more for one of the provider's options, by its name. */
    protected final Options given(Options others, String name, Object value) {
        for (Option<?> option : provider().options()) {
            if (option.name().equals(name)) {
                return with(others, option, value);
            }
        }
        throw new IllegalArgumentException(
                "the provider has no option " + name + ", only " + provider().options());
    }

    private static <V> Options with(Options options, Option<V> option, Object value) {
        return options.with(option, option.check(value));
    }

    /** A new part for each of the examples. */
    final List<T> parts() {
        assertFalse(examples().isEmpty(), "examples() must give at least one set of options");
        return examples().stream()
                .map(options -> provider().create(options, resources()))
                .toList();
    }

    /** Asks that some tasks give the same results in turn as they do all at once, each on a thread of its own. */
    static void assertSameOnThreads(IntFunction<Object> task, String message) {
        List<Object> inTurn = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
            inTurn.add(task.apply(i));
        }
        Phaser together = new Phaser(THREADS);
        List<CompletableFuture<Object>> atOnce = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
            int number = i;
            atOnce.add(CompletableFuture.supplyAsync(
                    () -> {
                        together.arriveAndAwaitAdvance();
                        return task.apply(number);
                    },
                    work -> new Thread(work).start()));
        }
        assertTrue(inTurn.equals(atOnce.stream().map(CompletableFuture::join).toList()), message);
    }

    @Test
    final void hasANameThatUsersCanWrite() {
        String name = provider().name();
        assertTrue(name.matches("[a-z0-9-]+"), "a name has only lower-case letters, digits and hyphens: " + name);
        assertFalse(provider().description().isBlank(), "a provider needs a description");
    }

    @Test
    final void declaresEachOptionOnce() {
        assertTrue(
                provider().options().stream().noneMatch(option -> option.name().equals("type")),
                "\"type\" chooses the provider, and cannot be one of its options");
        assertDeclaredOnce(provider().options());
    }

    private static void assertDeclaredOnce(List<Option<?>> options) {
        Set<String> names = new HashSet<>();
        for (Option<?> option : options) {
            assertTrue(names.add(option.name()), "the option " + option + " is declared twice");
            assertFalse(option.description().isBlank(), "the option " + option + " needs a description");
            ValueType<?> type = option.type();
            while (type.element().isPresent()) {
                type = type.element().get();
            }
            assertDeclaredOnce(type.members());
        }
    }

    @Test
    final void isFoundByItsName() {
        Class<?> type = provider().getClass();
        List<Class<?>> found = new ArrayList<>();
        for (Provider<T> listed : ServiceLoader.load(service, type.getClassLoader())) {
            if (listed.name().equals(provider().name())) {
                found.add(listed.getClass());
            }
        }
        assertEquals(
                List.of(type),
                found,
                "list the provider in META-INF/services/" + service.getName() + ", under a name that no other has");
    }
}
