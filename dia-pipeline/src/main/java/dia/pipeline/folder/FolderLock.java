package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.pipeline.frames.FrameFaults;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Held by the one run that may write in a folder. The system takes it from a run that is killed. */
final class FolderLock implements AutoCloseable {
    static final String NAME = "lock";

    /** Closing any channel of a file drops the whole process's POSIX lock on it, so a second run here must not open one. */
    private static final Set<String> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final String place;
    private final FolderLayout layout;
    private final FileChannel channel;

    private FolderLock(String place, FolderLayout layout, FileChannel channel) {
        this.place = place;
        this.layout = layout;
        this.channel = channel;
    }

    /** Makes the folder, locks it, and removes what a killed run left half written. */
    static FolderLock acquire(FolderLayout layout) {
        try {
            Files.createDirectories(layout.state());
            String place = layout.state().toRealPath().toString();
            if (!HELD_HERE.add(place)) {
                throw inUse(layout);
            }
            try {
                return open(place, layout);
            } catch (IOException | RuntimeException refusal) {
                HELD_HERE.remove(place);
                throw refusal;
            }
        } catch (IOException e) {
            throw FolderFiles.failure(layout.root(), e);
        }
    }

    private static FolderLock open(String place, FolderLayout layout) throws IOException {
        FileChannel channel =
                FileChannel.open(layout.state().resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FolderLock lock = new FolderLock(place, layout, channel);
        try {
            lock.take();
            lock.sweep();
        } catch (RuntimeException refusal) {
            channel.close();
            throw refusal;
        }
        return lock;
    }

    private static ConfigurationException inUse(FolderLayout layout) {
        return new ConfigurationException(
                layout.root() + " is in use by another run; wait for that, or choose another folder");
    }

    private void take() {
        boolean taken;
        try {
            taken = channel.tryLock() == null;
        } catch (OverlappingFileLockException byThisProcess) {
            taken = true;
        } catch (IOException unsupported) {
            // Some network file systems have no locks; a series must still run on them.
            FrameFaults.rethrowCancellation(unsupported);
            taken = false;
        }
        if (taken) {
            throw inUse(layout);
        }
    }

    /** Removes what a killed run or worker left half written. */
    private void sweep() {
        List<Path> states = layout.channels().stream().map(FolderLayout::state).toList();
        Stream.concat(
                        states.stream(),
                        Stream.of(layout.root(), layout.differences(), layout.references(), layout.replaced()))
                .flatMap(folder -> FolderFiles.entries(folder).stream())
                .filter(file -> String.valueOf(file.getFileName()).matches("\\.dia-\\p{XDigit}+\\.partial"))
                .forEach(FolderFiles::delete);
        FolderFiles.delete(layout.stagedReference());
        states.stream().skip(1).forEach(FolderFiles::deleteIfEmpty);
        List.of(layout.channelStates(), layout.references()).forEach(FolderFiles::deleteIfEmpty);
        ReplacedFiles.tidy(layout);
    }

    /** A run that came to nothing gives up its claim, so that files put there later are not taken for a series' own. */
    @Override
    public void close() {
        try {
            try (channel) {
                sweep();
            }
            if (!Files.exists(layout.manifest())
                    && !Files.exists(layout.reference())
                    && FolderFiles.entries(layout.state()).size() == 1) {
                Files.deleteIfExists(layout.state().resolve(NAME));
                if (!Files.isSymbolicLink(layout.state())) {
                    Files.deleteIfExists(layout.state());
                }
            }
        } catch (IOException e) {
            throw FolderFiles.failure(layout.root(), e);
        } finally {
            HELD_HERE.remove(place);
        }
    }
}
