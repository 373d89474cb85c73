package dia.pipeline.ephemeris;

import dia.api.plugin.Options;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/** Barycentric times and airmasses for the frames of one field. A header's site is checked against its own airmass or altitude. Immutable. */
public final class Ephemeris {
    /** In the sine of the altitude: a degree each for the pointing, and for a header's rounding and its formula of airmass. */
    private static final double SLACK = Math.toRadians(2);
    /** In radians a second. A header's altitude may be that of any moment of the exposure. */
    private static final double EARTHS_TURN = 7.292e-5;

    /** @param mjd mid-exposure, in UTC; NaN if it is not known */
    public record Exposure(String name, double mjd, Circumstances circumstances) {}

    private final List<Optional<Observer>> observers = new ArrayList<>();
    private final List<Optional<SkyPosition>> pointings;
    private final List<String> warnings = new ArrayList<>();

    /**
     * @param centre of the field, if a WCS gives it
     * @param settings which may hold the {@link SiteKeys}
     */
    public Ephemeris(List<Exposure> frames, Optional<SkyPosition> centre, Options settings) {
        Optional<SkyPosition> field = centre.or(() -> SiteKeys.pointing(settings));
        pointings = frames.stream()
                .map(frame -> field.or(frame.circumstances()::pointing))
                .toList();
        Optional<Site> given = SiteKeys.site(settings);
        Map<Site, Site> meant = new HashMap<>();
        List<String> doubted = new ArrayList<>();
        for (int k = 0; k < frames.size(); k++) {
            Exposure frame = frames.get(k);
            Optional<Site> site = given.or(() -> frame.circumstances()
                    .site()
                    .map(written -> meant.computeIfAbsent(written, any -> meant(written, frames))));
            if (given.isEmpty() && site.isPresent() && agreement(site.get(), frame, pointings.get(k)) < 0) {
                doubted.add(frame.name());
                site = Optional.empty();
            }
            observers.add(
                    Double.isNaN(frame.mjd()) || !frame.circumstances().isTimeLocal()
                            ? Optional.empty()
                            : Optional.of(new Observer(frame.mjd(), site)));
        }
        if (!doubted.isEmpty()) {
            warnings.add(
                    doubted.get(0) + (doubted.size() == 1 ? "" : " and " + (doubted.size() - 1) + " more")
                            + ": the header's site and time put the field below the horizon, or not at its own airmass, so airmass is empty. Check that the time is UTC, since bjd_tdb rests on it, and give the site section");
        }
    }

    /** The site as it is written, unless more frames' own altitudes agree with a longitude that is counted westwards. */
    private Site meant(Site written, List<Exposure> frames) {
        Site mirrored = new Site(written.latitude(), -written.longitude(), written.elevation());
        int lead = 0;
        for (int k = 0; k < frames.size(); k++) {
            if (frames.get(k).circumstances().site().equals(Optional.of(written))) {
                lead += Math.max(0, agreement(mirrored, frames.get(k), pointings.get(k)))
                        - Math.max(0, agreement(written, frames.get(k), pointings.get(k)));
            }
        }
        if (lead <= 0) {
            return written;
        }
        warnings.add("the headers' longitude is taken to be counted westwards, as their own airmass or altitude shows");
        return mirrored;
    }

    /** 1 if the header bears a site out, -1 if it speaks against it, and 0 if it cannot tell. */
    private static int agreement(Site site, Exposure frame, Optional<SkyPosition> pointing) {
        if (pointing.isEmpty() || Double.isNaN(frame.mjd())) {
            return 0;
        }
        Circumstances header = frame.circumstances();
        double height = new Observer(frame.mjd(), Optional.of(site)).height(pointing.get());
        if (Double.isNaN(header.height())) {
            return height > 0 ? 0 : -1;
        }
        return Math.abs(height - header.height())
                        <= SLACK + (header.exposure() > 0 ? EARTHS_TURN * header.exposure() / 2 : 0)
                ? 1
                : -1;
    }

    /**
     * BJD_TDB at mid-exposure; NaN if it is not known.
     *
     * @param source without it, the pointing stands in
     */
    public double barycentricDate(int frame, Optional<SkyPosition> source) {
        return value(frame, source, Observer::barycentricDate);
    }

    /** As {@link #barycentricDate}. */
    public double airmass(int frame, Optional<SkyPosition> source) {
        return value(frame, source, Observer::airmass);
    }

    private double value(int frame, Optional<SkyPosition> source, ToDoubleBiFunction<Observer, SkyPosition> which) {
        return observers
                .get(frame)
                .flatMap(observer -> source.or(() -> pointings.get(frame)).map(at -> which.applyAsDouble(observer, at)))
                .orElse(Double.NaN);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
