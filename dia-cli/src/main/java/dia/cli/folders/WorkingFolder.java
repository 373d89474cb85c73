package dia.cli.folders;

import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinWorkerThread;

/** The folder of the thread that entered it, and of the threads that that one starts, until it is closed. */
public final class WorkingFolder implements AutoCloseable {
    private static final InheritableThreadLocal<WorkingFolder> CURRENT = new InheritableThreadLocal<>();

    private final Path folder;
    private volatile boolean closed;

    private WorkingFolder(Path folder) {
        this.folder = folder;
    }

    /** Whether paths of this file system follow a working folder. */
    public static boolean worksOn(FileSystem files) {
        return files instanceof ThreadFileSystem;
    }

    /** @param folder an absolute path */
    public static WorkingFolder enter(Path folder) {
        WorkingFolder entered = new WorkingFolder(ThreadPath.inner(folder));
        CURRENT.set(entered);
        return entered;
    }

    /** A thread that commands share was started by any of them, so it is refused rather than sent to another's folder. */
    static Path resolve(Path path) {
        WorkingFolder current = path.isAbsolute() ? null : CURRENT.get();
        if (current == null) {
            return path;
        }
        if (current.closed || Thread.currentThread() instanceof ForkJoinWorkerThread) {
            throw new IllegalStateException("the relative path \"" + path
                    + "\" was used on a thread that belongs to no command; make it absolute first");
        }
        return current.folder.resolve(path);
    }

    @Override
    public void close() {
        closed = true;
        CURRENT.remove();
    }
}
