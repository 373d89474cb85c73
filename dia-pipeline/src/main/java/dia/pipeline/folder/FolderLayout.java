package dia.pipeline.folder;

import dia.api.DataException;
import dia.pipeline.measuring.CandidateFiles;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a series keeps each of its files.
 *
 * @param path of the folder, as text, which can be serialised
 * @param suffix of an image's name, with its dot
 * @param channel the name of one of its further filters or of a chip, whose files these are; empty for the first filter
 */
public record FolderLayout(String path, String suffix, String channel) implements Serializable {
    static final String RECORD = ".json";
    static final String BACKUP = ".backup";
    static final String FINDINGS = ".findings";
    static final String FLUXES = ".fluxes";
    static final String DIFFERENCES = "differences";

    public FolderLayout(String path, String suffix) {
        this(path, suffix, "");
    }

    FolderLayout of(String otherChannel) {
        return new FolderLayout(path, suffix, otherChannel);
    }

    /** That of the first filter, and those of the other channels that have a state folder. */
    List<FolderLayout> channels() {
        return Stream.concat(
                        Stream.of(""),
                        FolderFiles.entries(channelStates()).stream()
                                .filter(Files::isDirectory)
                                .map(folder -> String.valueOf(folder.getFileName())))
                .map(this::of)
                .toList();
    }

    public Path root() {
        return Path.of(path);
    }

    public Path manifest() {
        return channel.isEmpty() ? root().resolve("series.json") : state().resolve("series");
    }

    Path manifestBackup() {
        return state().resolve("manifest");
    }

    /** Lists the frames on which the last run could measure nothing. */
    Path atRisk() {
        return state().resolve("unverified");
    }

    public Path reference() {
        return channel.isEmpty() ? root().resolve("reference" + suffix) : in(references(), channel + suffix);
    }

    Path references() {
        return root().resolve("references");
    }

    /** The mosaic that is built from the frames of a further filter. The number keeps r and R apart on any file system. */
    Path builtMosaic(String filter) {
        return in(
                references(),
                "mosaic-" + ResultNames.plain(filter) + "-" + Integer.toHexString(filter.hashCode()) + suffix);
    }

    /** Those that the series has written in {@link #references}. */
    List<Path> furtherReferences() {
        return Stream.concat(
                        channels().stream().skip(1).map(FolderLayout::reference),
                        FolderFiles.entries(references()).stream()
                                .filter(file -> String.valueOf(file.getFileName())
                                        .matches("mosaic-.*-\\p{XDigit}+" + Pattern.quote(suffix))))
                .toList();
    }

    /** Where a new reference waits until it may replace the old one. */
    Path stagedReference() {
        return of("").state().resolve(".staged" + suffix);
    }

    public Path frames() {
        return root().resolve("frames.csv");
    }

    public Path candidates() {
        return root().resolve("candidates.csv");
    }

    public Path summary() {
        return root().resolve("summary.csv");
    }

    public Path lightCurves() {
        return root().resolve("lightcurves.csv");
    }

    public Path zeroPoints() {
        return root().resolve("zeropoints.csv");
    }

    public Path comparison() {
        return root().resolve("comparison.csv");
    }

    public Path report() {
        return root().resolve("report.html");
    }

    Path replaced() {
        return root().resolve("replaced");
    }

    Path differences() {
        return root().resolve(DIFFERENCES);
    }

    Path difference(String name) {
        return in(differences(), name + suffix);
    }

    Path solution(String name) {
        return in(differences(), name + ".json");
    }

    Path state() {
        return channel.isEmpty() ? root().resolve("dia-state") : in(channelStates(), channel);
    }

    Path channelStates() {
        return of("").state().resolve("channels");
    }

    /** A frame's {@link FrameRecord}, which is written after its results and so vouches for them. */
    Path record(String name) {
        return in(state(), name + RECORD);
    }

    Path recordBackup(String name) {
        return in(state(), name + BACKUP);
    }

    Path findings(String name) {
        return in(state(), name + FINDINGS);
    }

    Path fluxes(String name) {
        return in(state(), name + FLUXES);
    }

    /** The files beside the subfolders, with those last that the others rest on. */
    List<Path> topLevel() {
        return List.of(
                report(),
                lightCurves(),
                zeroPoints(),
                comparison(),
                summary(),
                candidates(),
                CandidateFiles.regionsOf(candidates()),
                frames(),
                manifest(),
                reference());
    }

    /** A file's own name, and those that gzip and fpack give it. */
    static List<Path> packings(Path file) {
        Path name = file.getFileName();
        try {
            return List.of(file, file.resolveSibling(name + ".gz"), file.resolveSibling(name + ".fz"));
        } catch (InvalidPathException outsideTheLocale) {
            return List.of(file);
        }
    }

    private static Path in(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new DataException(
                    folder + " holds " + name + ", which this locale cannot name; run Java in a UTF-8 locale", e);
        }
    }
}
