package dia.cli;

import dia.cli.daemon.Address;
import dia.cli.daemon.Caller;
import dia.cli.daemon.Client;
import dia.cli.daemon.Worker;
import dia.cli.folders.WorkingFolder;
import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process: its streams, its exit status, and whether it runs a command, hands it to the daemon, or serves others. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Guice reads these once. It has nothing to generate here, and generating makes newer Javas print warnings.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        Console console =
                new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("dia.terminal"));
        List<String> words = List.of(arguments);
        if (words.equals(DaemonCommand.SERVE)) {
            System.exit(serve(console));
        }
        OptionalInt served = words.isEmpty() || words.get(0).equals("daemon")
                ? OptionalInt.empty()
                : Client.run(Address.ofUser(), words, console.out(), console.err(), console.isTerminal());
        System.exit(served.isPresent() ? console.afterFlushing(served.getAsInt()) : run(console, arguments));
    }

    private static int run(Console console, String[] arguments) {
        HeadStart headStart = HeadStart.begin(arguments.length > 0 && Dia.fits(arguments[0]));
        CountDownLatch finished = new CountDownLatch(1);
        Thread worker = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished)));
        try {
            return new Dia(console, headStart::await).run(arguments);
        } finally {
            finished.countDown();
        }
    }

    /** Runs the commands that arrive on standard input, until that ends. */
    private static int serve(Console console) {
        if (!WorkingFolder.worksOn(FileSystems.getDefault())) {
            console.err().println("error: a worker must be started by dia's launcher, which sets its file system");
            return Exit.BAD_REQUEST;
        }
        HeadStart headStart = HeadStart.begin(true);
        Worker worker = new Worker(
                new FileOutputStream(FileDescriptor.out),
                (caller, arguments) -> new Dia(Console.of(caller), headStart::await).run(arguments));
        System.setIn(InputStream.nullInputStream());
        System.setOut(worker.routed(Caller::out, System.err));
        System.setErr(worker.routed(Caller::err, System.err));
        Runtime.getRuntime().addShutdownHook(new Thread(worker::end));
        worker.serve(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
        return Exit.DONE;
    }

    /** On Ctrl-C, gives the command time to delete its unfinished files. */
    private static void stop(Thread worker, CountDownLatch finished) {
        try {
            if (finished.getCount() > 0) {
                worker.interrupt();
                finished.await(Worker.PATIENCE_SECONDS, TimeUnit.SECONDS);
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
