package dia.pipeline.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import dia.api.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DestinationTest {
    @TempDir
    Path folder;

    private Path old;

    @BeforeEach
    void writeAnOldFile() throws IOException {
        old = Files.writeString(folder.resolve("old.fits"), "last night");
    }

    private static void refuses(Destination destination, String words, Path... outputs) {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> destination.check(List.of(outputs)))
                .withMessageContaining(words);
    }

    @Test
    void anInputIsSafeUnderEveryName() throws IOException {
        Destination destination = Destination.of(true).protecting(List.of(old));
        Path linkedFolder = Files.createSymbolicLink(folder.resolve("tonight"), folder);

        refuses(destination, "also an input", old);
        refuses(destination, "also an input", Files.createSymbolicLink(folder.resolve("soft"), old));
        refuses(destination, "also an input", Files.createLink(folder.resolve("hard"), old));
        refuses(destination, "also an input", linkedFolder.resolve("old.fits"));
        refuses(destination, "also an input", folder.resolve("missing/../old.fits"));
    }

    @Test
    void whatExistsIsKeptUnlessOverwritingIsAllowed() throws IOException {
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), folder.resolve("gone"));

        refuses(Destination.of(false), "--overwrite", old);
        refuses(Destination.of(false), "--overwrite", dangling);
        refuses(Destination.of(false), "--overwrite", folder.resolve("missing/../old.fits"));
    }

    @Test
    void aPlaceThatCannotHoldAFileIsRefused() {
        refuses(Destination.of(true), "is a folder", folder);
        refuses(Destination.of(true), "not a folder that you may write in", old.resolve("d.fits"));
        refuses(Destination.of(true), "two outputs", folder.resolve("d.json"), folder.resolve("./d.json"));
    }

    @Test
    void filesAppearOnlyWhenPublishedAndLikeAnyOthers() throws IOException {
        Path fresh = folder.resolve("new/folder/d.json");
        Path plain = Files.createFile(folder.resolve("plain"));
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(old, "tonight");
            draft.write(fresh, "año");
            assertThat(old).hasContent("last night");
            assertThat(fresh).doesNotExist();
            draft.publish();
        }

        assertThat(old).hasContent("tonight");
        assertThat(Files.readString(fresh)).isEqualTo("año");
        assertThat(Files.getPosixFilePermissions(fresh)).isEqualTo(Files.getPosixFilePermissions(plain));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.fits", "new", "plain");
    }

    @Test
    void aFullDiskLeavesTheOldFilesAndNothingElse() {
        assertThatExceptionOfType(DataException.class)
                .isThrownBy(() -> {
                    try (Draft draft = Destination.of(true).draft()) {
                        draft.write(old, "tonight");
                        draft.write(folder.resolve("old.json"), file -> {
                            Files.writeString(file, "half");
                            throw new IOException("No space left on device");
                        });
                        draft.publish();
                    }
                })
                .withMessageContainingAll("old.json", "No space left on device");

        assertThat(old).hasContent("last night");
        assertThat(folder.toFile().list()).containsExactly("old.fits");
    }

    @Test
    void aFileThatAppearsDuringTheJobIsNotOverwritten() throws IOException {
        Path output = folder.resolve("d.fits");
        try (Draft draft = Destination.of(false).draft()) {
            draft.write(output, "mine");
            Files.writeString(output, "another job's");
            assertThatExceptionOfType(ConfigurationException.class).isThrownBy(draft::publish);
        }

        assertThat(output).hasContent("another job's");
    }
}
