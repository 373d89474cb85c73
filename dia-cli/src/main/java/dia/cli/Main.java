package dia.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its exit status, and what it loads ahead of need. */
public final class Main {
    private static final long PATIENCE_SECONDS = 3;

    private Main() {}

    public static void main(String[] arguments) {
        // Guice reads these once. It has nothing to generate here, and generating makes newer Javas print warnings.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        Console console =
                new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("dia.terminal"));
        HeadStart headStart = HeadStart.begin(arguments.length > 0 && Dia.fits(arguments[0]));
        CountDownLatch finished = new CountDownLatch(1);
        Thread worker = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished)));
        int status;
        try {
            status = new Dia(console, headStart::await).run(arguments);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** On Ctrl-C, gives the command time to delete its unfinished files. */
    private static void stop(Thread worker, CountDownLatch finished) {
        try {
            if (finished.getCount() > 0) {
                worker.interrupt();
                finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        String name = System.getProperty("native.encoding", "UTF-8");
        Charset charset = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
    }
}
