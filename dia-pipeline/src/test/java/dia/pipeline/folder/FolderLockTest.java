package dia.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aRunThatIsRefusedLeavesTheFirstOnesLockInForce(@TempDir Path folder) throws IOException {
        FolderLayout layout = new FolderLayout(folder.toString(), ".fits");
        FolderLock first = FolderLock.acquire(layout);
        try (first) {
            assertThatThrownBy(() -> FolderLock.acquire(layout)).hasMessageContaining("in use by another run");

            assertThat(Files.readString(Path.of("/proc/locks")))
                    .contains(":" + Files.getAttribute(layout.state().resolve(FolderLock.NAME), "unix:ino") + " ");
        }
        FolderLock.acquire(layout).close();
    }
}
