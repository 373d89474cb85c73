package dia.pipeline.injection;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import dia.api.ConfigurationException;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.Overrides;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes a job through the {@code @Inject} constructors of its classes. Left to call them itself, Guice would generate a class for each
 * through {@code sun.misc.Unsafe}, which slows the start and makes Java 25 print a warning that only a system property prevents.
 */
public final class Injection {
    private Injection() {}

    public static <T> T make(Class<T> job, Configuration configuration, Overrides overrides) {
        try {
            return Guice.createInjector(
                            overrides.over(configuration),
                            binder -> bind(job, binder.withSource(job.getName()), new HashSet<>()))
                    .getInstance(job);
        } catch (ProvisionException | CreationException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new ConfigurationException("the job's bindings are at fault: " + e.getMessage(), e);
        }
    }

    /** Binds a class, and those that it needs which have such a constructor too. */
    private static <T> void bind(Class<T> type, Binder binder, Set<Class<?>> bound) {
        if (!bound.add(type)) {
            return;
        }
        InjectionPoint point = InjectionPoint.forConstructorOf(type);
        List<Provider<?>> arguments = new ArrayList<>();
        for (Dependency<?> dependency : point.getDependencies()) {
            arguments.add(binder.getProvider(dependency.getKey()));
            Class<?> needed = dependency.getKey().getTypeLiteral().getRawType();
            if (Arrays.stream(needed.getDeclaredConstructors())
                    .anyMatch(one -> one.isAnnotationPresent(Inject.class))) {
                bind(needed, binder, bound);
            }
        }
        binder.bind(type)
                .toProvider(() -> type.cast(call((Constructor<?>) point.getMember(), arguments)))
                .in(Scopes.SINGLETON);
    }

    private static Object call(Constructor<?> constructor, List<Provider<?>> arguments) {
        constructor.setAccessible(true);
        try {
            return constructor.newInstance(arguments.stream().map(Provider::get).toArray());
        } catch (InvocationTargetException e) {
            throw new ProvisionException(constructor.getName() + " refused", e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(constructor + " cannot be called", e);
        }
    }
}
