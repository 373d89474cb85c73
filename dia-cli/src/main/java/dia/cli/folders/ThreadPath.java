package dia.cli.folders;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;

/** A path of the platform's, which is resolved against the {@link WorkingFolder} whenever it reaches a file. */
final class ThreadPath implements Path {
    private final ThreadFileSystem files;
    private final Path path;

    ThreadPath(ThreadFileSystem files, Path path) {
        this.files = files;
        this.path = path;
    }

    /** The platform's path of the same text. */
    static Path inner(Path path) {
        return path instanceof ThreadPath wrapped ? wrapped.path : path;
    }

    /** The platform's path of the same file. */
    static Path located(Path path) {
        return WorkingFolder.resolve(inner(path));
    }

    private @Nullable Path wrapIfAny(@Nullable Path other) {
        return other == null ? null : files.wrap(other);
    }

    @Override
    public FileSystem getFileSystem() {
        return files;
    }

    @Override
    public boolean isAbsolute() {
        return path.isAbsolute();
    }

    @Override
    public @Nullable Path getRoot() {
        return wrapIfAny(path.getRoot());
    }

    @Override
    public @Nullable Path getFileName() {
        return wrapIfAny(path.getFileName());
    }

    @Override
    public @Nullable Path getParent() {
        return wrapIfAny(path.getParent());
    }

    @Override
    public int getNameCount() {
        return path.getNameCount();
    }

    @Override
    public Path getName(int index) {
        return files.wrap(path.getName(index));
    }

    @Override
    public Path subpath(int from, int to) {
        return files.wrap(path.subpath(from, to));
    }

    @Override
    public boolean startsWith(Path other) {
        return path.startsWith(inner(other));
    }

    @Override
    public boolean endsWith(Path other) {
        return path.endsWith(inner(other));
    }

    @Override
    public Path normalize() {
        return files.wrap(path.normalize());
    }

    @Override
    public Path resolve(Path other) {
        return files.wrap(path.resolve(inner(other)));
    }

    @Override
    public Path relativize(Path other) {
        return files.wrap(path.relativize(inner(other)));
    }

    @Override
    public URI toUri() {
        return located(this).toUri();
    }

    @Override
    public Path toAbsolutePath() {
        return files.wrap(located(this).toAbsolutePath());
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        return files.wrap(located(this).toRealPath(options));
    }

    /** Absolute, because a {@link File} goes to the platform directly. */
    @Override
    public File toFile() {
        return new File(located(this).toString());
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers)
            throws IOException {
        return located(this).register(watcher, events, modifiers);
    }

    @Override
    public int compareTo(Path other) {
        return path.compareTo(inner(other));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ThreadPath that && path.equals(that.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
