package dia.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.DataException;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.store.Positions;
import dia.pipeline.wcs.PixelPosition;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FluxFileTest {
    private static final Positions OLD = Positions.of(List.of(new PixelPosition(10, 20), new PixelPosition(30, 40)));
    private static final Positions NEW =
            Positions.of(List.of(new PixelPosition(30.2, 40), new PixelPosition(10.4, 20)));
    private static final List<Measurement> FLUXES = List.of(
            new Measurement(100, 1, 2, 3, 4, 0.5, Flags.NONE).withScaleError(0.125),
            new Measurement(-200, 5, 6, 7, 8, 2, Flags.of(Flag.EDGE)));

    @TempDir
    Path folder;

    private FluxFile file() {
        return new FluxFile(folder.resolve("a.fluxes"), "findings");
    }

    @BeforeEach
    void write() {
        file().write(OLD, FLUXES);
    }

    @Test
    void fluxesHoldOnlyForTheirPositionsAndTheirSubtraction() {
        assertThat(file().holds(OLD)).isTrue();
        assertThat(file().read(OLD, List.of(1, 0))).containsExactly(FLUXES.get(1), FLUXES.get(0));
        assertThat(file().holds(NEW)).isFalse();
        assertThat(new FluxFile(file().file(), "other findings").holds(OLD)).isFalse();
        assertThatExceptionOfType(DataException.class).isThrownBy(() -> file().read(NEW, List.of(0)));
    }

    @Test
    void aChangeInAnyByteShows() throws IOException {
        byte[] sound = Files.readAllBytes(file().file());
        for (int place = 0; place < sound.length; place++) {
            byte[] bytes = sound.clone();
            bytes[place] ^= 1;
            Files.write(file().file(), bytes);

            assertThat(file().holds(OLD)).isFalse();
            assertThat(file().salvage(OLD, List.of(0), 0.3).get(0).flux()).isNaN();
        }
    }

    @Test
    void theFirstReleasesFileIsSalvaged() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8 + 2 * 28).putLong(OLD.hash());
        for (int flux : new int[] {100, -200}) {
            bytes.putFloat(flux)
                    .putFloat(5)
                    .putFloat(6)
                    .putFloat(7)
                    .putFloat(8)
                    .putFloat(2)
                    .putInt(0);
        }
        Files.write(file().file(), bytes.array());
        assertThat(file().holds(OLD)).isFalse();
        assertThat(file().salvage(OLD, List.of(1), 0.3))
                .containsExactly(new Measurement(-200, 5, 6, 7, 8, 2, Flags.of(Flag.UNVERIFIED)));
    }

    @Test
    void onlyWhatWasMeasuredCloseByIsSalvaged() {
        List<Measurement> salvaged = file().salvage(NEW, List.of(0, 1), 0.3);

        assertThat(salvaged.get(0))
                .isEqualTo(new Measurement(-200, 5, 6, 7, 8, 2, Flags.of(Flag.EDGE, Flag.UNVERIFIED)));
        assertThat(salvaged.get(1).flux()).isNaN();
        assertThat(salvaged.get(1).flags()).isEqualTo(Flags.of(Flag.NO_DATA, Flag.UNVERIFIED));
    }
}
