package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.pair.PairFiles;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a frame's files compare with its record. Finding that out changes no file.
 *
 * @param record with the sums of the files as they now are, for those that are sound
 * @param differenceName of the file that holds the sound difference; empty if none does
 * @param notice of a change that does no harm; otherwise empty
 */
record Verification(FrameRecord record, String differenceName, boolean hasFindings, boolean hasSolution, String notice)
        implements Serializable {
    /** The precision with which a header holds the scale is far better, and no two frames agree so well. */
    private static final double SAME_SCALE = 1e-7;

    private record Difference(Path file, FrameRecord.FileSums sums, String notice) {}

    /** Of files that have just been written. */
    static Verification sound(FrameRecord record, FolderLayout layout) {
        return new Verification(record, record.name() + layout.suffix(), true, true, "");
    }

    static Verification of(FrameRecord record, FolderLayout layout, ImageFormat format) {
        Optional<Difference> difference = FolderLayout.packings(layout.difference(record.name())).stream()
                .flatMap(file -> difference(file, record, layout, format).stream())
                .findFirst();
        FrameRecord.FileSums sums = difference.map(Difference::sums).orElse(record.sums());
        Optional<String> findings = findings(layout.findings(record.name()), sums.findings());
        Optional<String> solution = solution(layout.solution(record.name()), sums.solution());
        return new Verification(
                record.with(sums.withCompanions(findings.orElse(sums.findings()), solution.orElse(sums.solution()))),
                difference
                        .map(found -> String.valueOf(found.file().getFileName()))
                        .orElse(""),
                findings.isPresent(),
                solution.isPresent(),
                difference.map(Difference::notice).orElse(""));
    }

    private static Optional<Difference> difference(
            Path file, FrameRecord record, FolderLayout layout, ImageFormat format) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        FrameRecord.FileSums sums = record.sums();
        String stamp = Checksums.stamp(file);
        if (!stamp.isEmpty() && stamp.equals(sums.stamp())) {
            return Optional.of(new Difference(file, sums, ""));
        }
        String content = Checksums.content(file);
        if (!content.isEmpty() && content.equals(sums.difference())) {
            return Optional.of(new Difference(file, sums.withDifference(stamp, content, sums.pixels()), ""));
        }
        return read(file, format)
                .filter(frame -> frame.variance().isPresent() && frame.mask().isPresent())
                .flatMap(frame -> {
                    String pixels = Checksums.pixels(frame);
                    boolean intact = sums.difference().isEmpty()
                            ? holdsItsOwnChecks(file, frame, record, layout)
                            : sums.difference().equals(Checksums.gunzipped(file));
                    String notice = intact ? "" : file + " has been changed or packed, and has the same pixels";
                    return intact || pixels.equals(sums.pixels())
                            ? Optional.of(new Difference(file, sums.withDifference(stamp, content, pixels), notice))
                            : Optional.empty();
                });
    }

    /** Empty if the image cannot be read. */
    static Optional<Frame> read(Path file, ImageFormat format) {
        return read(ImageLocation.of(file), format);
    }

    static Optional<Frame> read(ImageLocation location, ImageFormat format) {
        try {
            return Optional.of(format.read(location));
        } catch (DataException unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return Optional.empty();
        }
    }

    /** Release 0.1.0 stored no sums. FITS has its own, and the scale in the header tells whose difference it is. */
    private static boolean holdsItsOwnChecks(Path file, Frame frame, FrameRecord record, FolderLayout layout) {
        if (!Checksums.isFits(file)) {
            return record.bytes() == FrameRecord.bytesIn(layout, record.name());
        }
        double scale = record.summary().figures().orElseThrow().scale();
        return Math.abs(frame.header().number("DIASCALE").orElse(Double.NaN) / scale - 1) < SAME_SCALE
                && Checksums.holdsFitsChecksums(file);
    }

    private static Optional<String> findings(Path file, String sum) {
        return FolderFiles.bytes(file)
                .filter(bytes -> !sum.isEmpty() || FindingsFile.isPlausible(bytes))
                .map(Checksums::content)
                .filter(content -> sum.isEmpty() || content.equals(sum));
    }

    private static Optional<String> solution(Path file, String sum) {
        if (!sum.isEmpty()) {
            return FolderLayout.packings(file).stream()
                    .map(Checksums::text)
                    .filter(sum::equals)
                    .findFirst();
        }
        try {
            PairFiles.readSolution(file);
            return Optional.of(Checksums.text(file));
        } catch (ConfigurationException damaged) {
            FrameFaults.rethrowCancellation(damaged);
            return Optional.empty();
        }
    }

    Verification with(FrameRecord other) {
        return new Verification(other, differenceName, hasFindings, hasSolution, notice);
    }

    /** Whether more positions can be measured. */
    boolean isMeasurable() {
        return !differenceName.isEmpty() && hasFindings;
    }

    boolean isSound() {
        return isMeasurable() && hasSolution;
    }

    /** What is not sound, in a word or two. */
    String damagedParts() {
        return differenceName.isEmpty() ? "difference" : hasFindings ? "solution file" : "findings";
    }

    /** Which files are at fault and how, by their paths in the folder; empty if none is. */
    String faults(FolderLayout layout) {
        List<Path> files = new ArrayList<>();
        if (differenceName.isEmpty()) {
            files.add(layout.difference(record.name()));
        }
        if (!hasFindings) {
            files.add(layout.findings(record.name()));
        }
        if (!hasSolution) {
            files.add(layout.solution(record.name()));
        }
        return String.join(
                " and ", files.stream().map(file -> fault(file, layout)).toList());
    }

    private static String fault(Path file, FolderLayout layout) {
        Optional<Path> found =
                FolderLayout.packings(file).stream().filter(Files::exists).findFirst();
        return layout.root().relativize(found.orElse(file))
                + (found.isPresent() ? " is not as it was written" : " is missing");
    }
}
