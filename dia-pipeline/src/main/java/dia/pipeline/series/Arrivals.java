package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.ImageEntry;
import dia.core.run.Execution;
import dia.pipeline.frames.ColourFormat;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.project.FrameNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Tells which of the files that a request names are whole: unchanged since the last look, and readable to their end. For one thread. */
final class Arrivals {
    private record Stamp(long size, FileTime modified) {}

    private final SeriesRequest request;
    private final ColourFormat format;
    private final Consumer<String> waiting;
    private final Map<ImageLocation, Optional<Stamp>> seen = new HashMap<>();
    private final Map<ImageLocation, Optional<Stamp>> tried = new HashMap<>();
    private final Set<ImageLocation> whole = new HashSet<>();
    private final Set<String> said = new HashSet<>();
    private Optional<Stamp> list = Optional.empty();

    /** @param waiting is told each reason for waiting once */
    Arrivals(SeriesRequest request, ColourFormat format, Consumer<String> waiting) {
        this.request = request;
        this.format = format;
        this.waiting = waiting;
    }

    /** All the whole frames, if one of them or the source list is new or has changed; otherwise none. */
    List<ImageLocation> look(Execution execution) {
        Optional<Stamp> listed = request.sources.flatMap(Arrivals::stamp);
        boolean news = !listed.equals(list);
        list = listed;
        List<ImageLocation> frames = new ArrayList<>();
        for (ImageLocation frame : named()) {
            execution.checkCancelled();
            Optional<Stamp> stamp = stamp(frame.file());
            if (!stamp.equals(seen.put(frame, stamp))) {
                whole.remove(frame);
                tried.remove(frame);
            } else if (!stamp.equals(tried.put(frame, stamp)) && isReadable(frame)) {
                whole.add(frame);
                news = true;
            }
            if (whole.contains(frame)) {
                frames.add(frame);
            }
        }
        return news ? frames : List.of();
    }

    private List<ImageLocation> named() {
        List<ImageLocation> found = new ArrayList<>();
        for (ImageLocation name : request.frames) {
            try {
                found.addAll(FrameNames.expand(List.of(name)));
            } catch (ConfigurationException nothingYet) {
                say(name + " has no frame yet");
            }
        }
        return found.isEmpty() ? found : FrameNames.expand(found);
    }

    private boolean isReadable(ImageLocation frame) {
        try {
            (request.mosaic
                            ? format.images(frame.file()).stream().map(ImageEntry::location)
                            : format.bands(frame).stream().limit(1))
                    .forEach(format::read);
            return true;
        } catch (DataException unfinished) {
            FrameFaults.rethrowCancellation(unfinished);
            say(String.valueOf(unfinished.getMessage()));
            return false;
        }
    }

    private void say(String reason) {
        if (said.add(reason)) {
            waiting.accept(reason);
        }
    }

    private static Optional<Stamp> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Stamp(attributes.size(), attributes.lastModifiedTime()));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
