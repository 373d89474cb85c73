package dia.pipeline.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameNamesTest {
    private Path folder;

    @BeforeEach
    void makeFiles(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("run [2]"));
        for (String name : List.of("n2/b.fits", "n1/b.fits", "n1/a.fits", "n1/._a.fits", "n1/a.txt", "n1/odd*.fit")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.createFile(folder.resolve(name));
        }
    }

    private List<String> expand(String... names) {
        return FrameNames.expand(Stream.of(names)
                        .map(name -> ImageLocation.parse(name, folder))
                        .toList())
                .stream()
                .map(frame -> frame.toString().substring(folder.toString().length() + 1))
                .toList();
    }

    @Test
    void patternsWorkInEveryPartOfAPathAndKeepTheChoiceOfImage() {
        assertThat(expand("n*/*.fits[SCI]")).containsExactly("n1/a.fits[SCI]", "n1/b.fits[SCI]", "n2/b.fits[SCI]");
    }

    @Test
    void aFrameCountsOnceAndAPlainNameIsLeftAsItIs() {
        assertThat(expand("n1/a.fits", "n2/../n1/?.fits", "n1/odd*.fit", "gone.fits"))
                .containsExactly("n1/a.fits", "n2/../n1/b.fits", "n1/odd*.fit", "gone.fits");
    }

    @Test
    void aFolderOrAPatternThatMatchesNothingIsRefused() {
        assertThatThrownBy(() -> expand("n1"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> expand("n1/*.fts"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("matches no file");
    }
}
