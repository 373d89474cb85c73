package dia.pipeline.frames;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.pair.PairJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * One run's way to its frames. A stacked series needs each frame to rank it, perhaps to stack it, and to subtract it, so the sharpest are
 * kept with their inspections, as many as a fixed share of memory holds. It also serves frames that have no file. Safe to share between threads.
 */
public final class FrameCache implements ImageFormat {
    /** Some 35 frames of 512 × 512 pixels, or two of 2048 × 2048. */
    private static final long MOST_BYTES =
            Math.min(128L << 20, Runtime.getRuntime().maxMemory() / 16);
    /** The pixels as read and as repaired, their variance and their mask. */
    private static final int BYTES_PER_PIXEL = 14;

    /**
     * A frame as it is subtracted.
     *
     * @param pixels calibrated, but not repaired
     */
    public record Inspected(Image pixels, Inspection inspection) {}

    private record Entry(String stamp, Frame frame, Inspected inspected) {
        Inspection inspection() {
            return inspected.inspection();
        }

        long bytes() {
            return (long) frame.pixels().grid().pixels()
                    * BYTES_PER_PIXEL
                    * (frame.pixels().isDoublePrecision() ? 2 : 1);
        }
    }

    private final PairJob job;
    private final Map<ImageLocation, Frame> inMemory;
    private final ColourFormat stored;
    private final Optional<Calibration> calibration;
    private final Map<ImageLocation, Entry> kept = new HashMap<>();

    FrameCache(PairJob job, Map<ImageLocation, Frame> inMemory) {
        this(job, inMemory, Optional.empty());
    }

    private FrameCache(PairJob job, Map<ImageLocation, Frame> inMemory, Optional<Calibration> calibration) {
        this.job = job;
        this.inMemory = Map.copyOf(inMemory);
        this.calibration = calibration;
        stored = new ColourFormat(job.format(), job.configuration(), inMemory);
    }

    /** The way to the frames that keeps and calibrates nothing. */
    public ColourFormat stored() {
        return stored;
    }

    /** An empty cache that calibrates each frame before it is inspected. */
    FrameCache with(Calibration ofLights) {
        return new FrameCache(job, inMemory, Optional.of(ofLights));
    }

    /** Empty if the run's frames are used as they are. */
    public Optional<Calibration> calibration() {
        return calibration;
    }

    public Frame calibrated(Frame raw, Execution execution) {
        return calibration.map(stage -> stage.apply(raw, execution)).orElse(raw);
    }

    /**
     * Gives frames without files a place each, by their names.
     *
     * @throws ConfigurationException if there are none, or two have one name
     */
    public static Map<ImageLocation, Frame> locate(List<Frame> frames) {
        if (frames.isEmpty()) {
            throw new ConfigurationException("frames: none is given; give at least one");
        }
        Map<ImageLocation, Frame> located = new LinkedHashMap<>();
        for (Frame frame : frames) {
            if (located.put(locationOf(frame), frame) != null) {
                throw new ConfigurationException(
                        "two frames are named \"" + frame.name() + "\"; give each a name of its own");
            }
        }
        return located;
    }

    /** The frame's name as a path, with what no path may hold spelt out. */
    public static ImageLocation locationOf(Frame frame) {
        return ImageLocation.of(Path.of(frame.name()
                .chars()
                .mapToObj(c -> c < ' ' || c > '~' || "%/\\:*?\"<>|[]{}".indexOf(c) >= 0
                        ? String.format(Locale.ROOT, "%%%02X", c)
                        : String.valueOf((char) c))
                .collect(Collectors.joining())));
    }

    /** Inspects a frame as a target, unless that has been done, and keeps it if there is room. */
    public Inspection inspect(ImageLocation location, Execution execution) {
        String stamp = stamp(location);
        Optional<Entry> known = entry(location, stamp);
        if (known.isPresent()) {
            return known.get().inspection();
        }
        Frame frame = read(location);
        Inspected inspected = inspected(frame, execution);
        keep(location, new Entry(stamp, frame, inspected));
        return inspected.inspection();
    }

    private Inspected inspected(Frame raw, Execution execution) {
        Frame ready = stored.extracted(calibrated(raw, execution));
        return new Inspected(ready.pixels(), job.inspectTarget(ready, execution));
    }

    private synchronized void keep(ImageLocation location, Entry entry) {
        kept.put(location, entry);
        while (kept.values().stream().mapToLong(Entry::bytes).sum() > MOST_BYTES) {
            kept.remove(Collections.max(
                            kept.entrySet(),
                            Comparator.comparingDouble(
                                    one -> one.getValue().inspection().psf().fwhm()))
                    .getKey());
        }
    }

    /** The inspection of a frame that was {@link #read} here, for the last time: it is not kept any longer. */
    public Inspected inspectLast(Frame frame, Execution execution) {
        Optional<Entry> known;
        synchronized (this) {
            known = kept.values().stream()
                    .filter(entry -> entry.frame().pixels().equals(frame.pixels())
                            && entry.frame().name().equals(frame.name()))
                    .findAny();
            known.ifPresent(kept.values()::remove);
        }
        return known.map(Entry::inspected).orElseGet(() -> inspected(frame, execution));
    }

    private synchronized Optional<Entry> entry(ImageLocation location, String stamp) {
        return Optional.ofNullable(kept.get(location))
                .filter(entry -> entry.stamp().equals(stamp));
    }

    /** Changes when the file does. */
    private String stamp(ImageLocation location) {
        if (inMemory.containsKey(ColourFormat.wholeOf(location))) {
            return "";
        }
        try {
            BasicFileAttributes file = Files.readAttributes(location.file(), BasicFileAttributes.class);
            return file.size() + " " + file.lastModifiedTime() + " " + file.fileKey();
        } catch (IOException missing) {
            return "missing";
        }
    }

    private Optional<Frame> held(ImageLocation location) {
        return entry(location, stamp(location)).map(Entry::frame);
    }

    @Override
    public Frame read(ImageLocation location) {
        return held(location).orElseGet(() -> stored.read(location));
    }

    /** The pixels that are subtracted, and so the calibrated ones, whereas {@link #read} gives the frame as it is stored. */
    @Override
    public Image readImage(ImageLocation location) {
        return calibration.isPresent() || !ColourFormat.wholeOf(location).equals(location)
                ? stored.extracted(calibrated(read(location), Execution.sequential()))
                        .pixels()
                : held(location).map(Frame::pixels).orElseGet(() -> stored.readImage(location));
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        return stored.outline(location);
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        job.format().write(file, header, planes);
    }

    @Override
    public String suffix() {
        return job.format().suffix();
    }
}
