package dia.pipeline.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class FrameNamesTest {
    private final FileSystem system;
    private final Path folder;

    FrameNamesTest(boolean windows) throws IOException {
        system = Jimfs.newFileSystem(windows ? Configuration.windows() : Configuration.unix());
        folder = Files.createDirectory(system.getPath("run [2]").toAbsolutePath());
        for (String name : List.of("n2/b.fits", "n1/b.fits", "n1/a.fits", "n1/._a.fits", "n1/a.txt", "n1/odd[1].fit")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
    }

    @AfterEach
    void close() throws IOException {
        system.close();
    }

    private List<String> expand(String... names) {
        return FrameNames.expand(Stream.of(names)
                        .map(name -> ImageLocation.parse(name, folder))
                        .toList())
                .stream()
                .map(frame -> frame.toString().substring(folder.toString().length() + 1))
                .map(name -> name.replace(system.getSeparator(), "/"))
                .toList();
    }

    @Test
    void patternsWorkInEveryPartOfAPathAndKeepTheChoiceOfImage() {
        assertThat(expand("n*/*.fits[SCI]")).containsExactly("n1/a.fits[SCI]", "n1/b.fits[SCI]", "n2/b.fits[SCI]");
    }

    @Test
    void aFrameCountsOnceAndAPlainNameIsLeftAsItIs() {
        assertThat(expand("n1/a.fits", "n2/../n1/?.fits", "n1/odd[1].fit", "gone.fits"))
                .containsExactly("n1/a.fits", "n2/../n1/b.fits", "n1/odd[1].fit", "gone.fits");
    }

    @Test
    void aFolderStandsForItsImages() {
        assertThat(expand("n1")).contains("n1/a.fits", "n1/b.fits").doesNotHaveDuplicates();
    }

    @Test
    void aPatternThatMatchesNothingIsRefused() {
        assertThatThrownBy(() -> expand("n1/*.fts"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("*.fts matches no file");
    }
}
