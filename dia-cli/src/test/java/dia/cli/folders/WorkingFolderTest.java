package dia.cli.folders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Relative paths keep their text, and reach the files of the thread's folder. */
@SuppressWarnings("try")
class WorkingFolderTest {
    private static final FileSystem FILES =
            new ThreadFiles(FileSystems.getDefault().provider()).getFileSystem(URI.create("file:///"));

    @Test
    void filesAreFoundInTheFolderAndNamedAsGiven(@TempDir Path folder) throws IOException {
        Path file = FILES.getPath("night", "a.fits");
        try (WorkingFolder entered = WorkingFolder.enter(folder)) {
            Files.createDirectories(file.getParent());
            Files.move(Files.writeString(FILES.getPath("draft"), "pixels"), file, StandardCopyOption.ATOMIC_MOVE);
            Files.createSymbolicLink(FILES.getPath("link"), file);

            try (Stream<Path> found = Files.walk(FILES.getPath(""))) {
                assertThat(found.map(Path::toString)).containsOnly("", "link", "night", "night/a.fits");
            }
            assertThat(Files.isSameFile(file.toAbsolutePath(), FILES.getPath("link")))
                    .isTrue();
            assertThat(file.toFile())
                    .isEqualTo(folder.resolve("night/a.fits").toFile())
                    .hasContent("pixels");
            assertThat(Files.readSymbolicLink(folder.resolve("link"))).hasToString("night/a.fits");
        }
    }

    @Test
    void aThreadInheritsTheFolderOnlyWhileItCanBeSureOfIt(@TempDir Path folder) throws Exception {
        Path file = FILES.getPath("a.fits");
        ExecutorService own = Executors.newSingleThreadExecutor();
        ExecutorService shared = new ForkJoinPool(1);
        try (WorkingFolder entered = WorkingFolder.enter(folder)) {
            assertThat(own.submit(() -> file.toAbsolutePath().toString()).get()).isEqualTo(folder + "/a.fits");
            assertThatThrownBy(shared.submit(file::toAbsolutePath)::get).isInstanceOf(ExecutionException.class);
        }

        assertThatThrownBy(own.submit(file::toAbsolutePath)::get).hasMessageContaining("belongs to no command");
        own.shutdown();
        shared.shutdown();
    }
}
