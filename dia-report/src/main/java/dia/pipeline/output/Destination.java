package dia.pipeline.output;

import dia.api.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a job may write: never over one of its inputs, and over another file only if that was allowed. Immutable.
 *
 * <p>Call {@link #check} before any work, and write through a {@link #draft}.
 */
public final class Destination {
    private final boolean overwrite;
    private final List<Path> inputs;

    private Destination(boolean overwrite, List<Path> inputs) {
        this.overwrite = overwrite;
        this.inputs = List.copyOf(inputs);
    }

    /** @param overwrite whether an output may replace a file that is not an input */
    public static Destination of(boolean overwrite) {
        return new Destination(overwrite, List.of());
    }

    /** Whether an output may replace a file that is not an input. */
    public boolean overwrites() {
        return overwrite;
    }

    /** The same inputs are kept safe, and any other file may be replaced. */
    public Destination overwriting() {
        return new Destination(true, inputs);
    }

    /** The same inputs are kept safe, and no file is replaced. */
    public Destination keeping() {
        return new Destination(false, inputs);
    }

    /** Also keeps these files safe, under whatever name or link an output reaches them. */
    public Destination protecting(List<Path> more) {
        List<Path> all = new ArrayList<>(inputs);
        all.addAll(more);
        return new Destination(overwrite, all);
    }

    /** @throws ConfigurationException unless all of these files may and can be written */
    public void check(List<Path> outputs) {
        for (int i = 0; i < outputs.size(); i++) {
            Path output = outputs.get(i);
            for (Path input : inputs) {
                if (isSame(output, input)) {
                    throw new ConfigurationException("the output " + output + " is also an input"
                            + (output.equals(input) ? "" : " (" + input + ")") + "; choose another name");
                }
            }
            for (Path other : outputs.subList(0, i)) {
                if (isSame(output, other)) {
                    throw new ConfigurationException(
                            "two outputs would both be written to " + output + "; choose another name or suffix");
                }
            }
        }
        outputs.forEach(this::checkPlace);
    }

    private void checkPlace(Path output) {
        Path place = resolved(output);
        if (Files.exists(place) && !Files.isRegularFile(place)) {
            throw new ConfigurationException("the output " + output + " is "
                    + (Files.isDirectory(place) ? "a folder" : "not an ordinary file") + "; give a file's name");
        }
        if (!overwrite && Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
            throw new ConfigurationException(
                    output + " exists; give --overwrite to replace it, or choose another name");
        }
        Path folder = place.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new ConfigurationException(output + " cannot be written: " + folder
                    + " is not a folder that you may write in; choose another");
        }
    }

    private static boolean isSame(Path a, Path b) {
        try {
            return (Files.exists(a) && Files.exists(b))
                    ? Files.isSameFile(a, b)
                    : resolved(a).equals(resolved(b));
        } catch (IOException e) {
            throw new ConfigurationException("cannot tell whether " + a + " is " + b + ": " + e.getMessage(), e);
        }
    }

    /** The absolute path with links followed, as far as it exists. */
    static Path resolved(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : followed(resolved(parent).resolve(absolute.getFileName()).normalize());
        }
    }

    /** A path that went through a missing folder and back may have come to a file after all. */
    private static Path followed(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path;
        }
    }

    /** Starts a set of files that are put in place together. */
    public Draft draft() {
        return new Draft(this);
    }
}
