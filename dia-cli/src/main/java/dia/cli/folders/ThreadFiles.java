package dia.cli.folders;

import static dia.cli.folders.ThreadPath.inner;
import static dia.cli.folders.ThreadPath.located;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.stream.StreamSupport;

/** Hands each operation to the platform, after resolving its paths against the {@link WorkingFolder}. */
public final class ThreadFiles extends FileSystemProvider {
    private final FileSystemProvider platform;
    private final ThreadFileSystem files;

    /** Java calls this, if the property {@code java.nio.file.spi.DefaultFileSystemProvider} names the class. */
    public ThreadFiles(FileSystemProvider platform) {
        this.platform = platform;
        files = new ThreadFileSystem(this, platform.getFileSystem(URI.create("file:///")));
    }

    @Override
    public String getScheme() {
        return platform.getScheme();
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
        throw new FileSystemAlreadyExistsException();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        return files;
    }

    @Override
    public Path getPath(URI uri) {
        return files.wrap(platform.getPath(uri));
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return platform.newInputStream(located(path), options);
    }

    @Override
    public OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        return platform.newOutputStream(located(path), options);
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
            throws IOException {
        return platform.newFileChannel(located(path), options, attributes);
    }

    @Override
    public AsynchronousFileChannel newAsynchronousFileChannel(
            Path path, Set<? extends OpenOption> options, ExecutorService executor, FileAttribute<?>... attributes)
            throws IOException {
        return platform.newAsynchronousFileChannel(located(path), options, executor, attributes);
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        return platform.newByteChannel(located(path), options, attributes);
    }

    /** The entries keep the folder's name as it was given. */
    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        DirectoryStream<Path> entries = platform.newDirectoryStream(
                located(folder), entry -> filter.accept(folder.resolve(entry.getFileName())));
        return new DirectoryStream<>() {
            @Override
            public Iterator<Path> iterator() {
                return StreamSupport.stream(entries.spliterator(), false)
                        .map(entry -> folder.resolve(entry.getFileName()))
                        .iterator();
            }

            @Override
            public void close() throws IOException {
                entries.close();
            }
        };
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
        platform.createDirectory(located(folder), attributes);
    }

    @Override
    public void createSymbolicLink(Path link, Path target, FileAttribute<?>... attributes) throws IOException {
        platform.createSymbolicLink(located(link), inner(target), attributes);
    }

    @Override
    public void createLink(Path link, Path existing) throws IOException {
        platform.createLink(located(link), located(existing));
    }

    @Override
    public Path readSymbolicLink(Path link) throws IOException {
        return files.wrap(platform.readSymbolicLink(located(link)));
    }

    @Override
    public void delete(Path path) throws IOException {
        platform.delete(located(path));
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) throws IOException {
        platform.copy(located(source), located(target), options);
    }

    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        platform.move(located(source), located(target), options);
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        return platform.isSameFile(located(one), located(other));
    }

    @Override
    public boolean isHidden(Path path) throws IOException {
        return platform.isHidden(located(path));
    }

    @Override
    public FileStore getFileStore(Path path) throws IOException {
        return platform.getFileStore(located(path));
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        platform.checkAccess(located(path), modes);
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        return platform.getFileAttributeView(located(path), type, options);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        return platform.readAttributes(located(path), type, options);
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) throws IOException {
        return platform.readAttributes(located(path), attributes, options);
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) throws IOException {
        platform.setAttribute(located(path), attribute, value, options);
    }
}
