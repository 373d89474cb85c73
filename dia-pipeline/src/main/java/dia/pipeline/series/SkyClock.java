package dia.pipeline.series;

import dia.core.wiring.Configuration;
import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.ephemeris.Ephemeris;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.wcs.SkyPosition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The barycentric time and airmass of a position on the series' grid, in each measured frame.
 *
 * @param places of the epochs in the ephemeris
 */
record SkyClock(Ephemeris ephemeris, Optional<SkyPosition> centre, Map<Epoch, Integer> places) {
    static SkyClock of(List<Epoch> measured, SeriesGrid grid, Configuration configuration) {
        Circumstances unrecorded =
                FrameTimes.circumstances(grid.header(), configuration).timeAlone();
        List<Ephemeris.Exposure> frames = measured.stream()
                .map(epoch -> new Ephemeris.Exposure(
                        epoch.file(),
                        epoch.mjd(),
                        Optional.ofNullable(epoch.summary().circumstances()).orElse(unrecorded)))
                .toList();
        Map<Epoch, Integer> places = new HashMap<>();
        measured.forEach(epoch -> places.put(epoch, places.size()));
        return new SkyClock(new Ephemeris(frames, grid.centre(), configuration.values()), grid.centre(), places);
    }

    double barycentricDate(Epoch epoch, Optional<SkyPosition> source) {
        return ephemeris.barycentricDate(places.getOrDefault(epoch, -1), source);
    }

    double airmass(Epoch epoch, Optional<SkyPosition> source) {
        return ephemeris.airmass(places.getOrDefault(epoch, -1), source);
    }
}
