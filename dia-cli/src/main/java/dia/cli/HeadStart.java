package dia.cli;

import dia.core.compute.Processor;
import dia.core.wiring.Wiring;
import java.util.concurrent.CountDownLatch;

/** Loads the Vector API and the injector on a spare thread, while arguments are parsed and frames are read. */
final class HeadStart {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private final CountDownLatch moduleTried = new CountDownLatch(1);

    private HeadStart() {}

    /** @param needed whether the command will fit anything */
    static HeadStart begin(boolean needed) {
        HeadStart start = new HeadStart();
        if (needed) {
            Thread thread = new Thread(start::load, "dia-head-start");
            thread.setDaemon(true);
            thread.start();
        } else {
            start.moduleTried.countDown();
        }
        return start;
    }

    private void load() {
        try {
            loadVectorModule();
        } finally {
            moduleTried.countDown();
        }
        Processor.best().warmUp();
        Wiring.warmUp();
    }

    /**
     * Java warns on every start if this module is named in {@code --add-modules}, and has no switch to stop that. So it
     * is loaded as Java loads its own agents' modules, through a class that the jar's manifest exports.
     *
     * @return false if that failed; the fit then uses plain loops, and {@link Session} says so
     */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Returns once the fit may look for the Vector API. */
    void await() {
        try {
            moduleTried.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
