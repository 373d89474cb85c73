package dia.pipeline.series;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.core.wiring.Configuration;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.ephemeris.Ephemeris;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.List;
import java.util.Optional;

/** The barycentric time and airmass of a position on the reference, in each measured frame. */
record SkyClock(Optional<Wcs> wcs, Ephemeris ephemeris) {
    static SkyClock of(List<Epoch> measured, Frame reference, Configuration configuration) {
        Optional<Wcs> wcs = Wcs.of(reference.header());
        Grid grid = reference.pixels().grid();
        Circumstances unrecorded =
                FrameTimes.circumstances(reference.header(), configuration).timeAlone();
        List<Ephemeris.Exposure> frames = measured.stream()
                .map(epoch -> new Ephemeris.Exposure(
                        epoch.file(),
                        epoch.mjd(),
                        Optional.ofNullable(epoch.summary().circumstances()).orElse(unrecorded)))
                .toList();
        return new SkyClock(
                wcs,
                new Ephemeris(
                        frames,
                        wcs.flatMap(some -> some.toSky((grid.width() - 1) / 2.0, (grid.height() - 1) / 2.0)),
                        configuration.values()));
    }

    Optional<SkyPosition> onSky(PixelPosition position) {
        return wcs.flatMap(some -> some.toSky(position.x(), position.y()));
    }
}
