package dia.pipeline.folder;

import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.store.FrameSummary;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * What the folder holds of a subtracted frame, and what vouches for its files. It is stored twice.
 *
 * @param firstContent of the exposure's file when it entered the series, by which the reference's members are known
 * @param pixels the checksum of the frame's own values; empty in a folder of release 0.1.0
 * @param bytes the size of its files, by which that release checks them
 */
record FrameRecord(
        FrameSummary summary, Fingerprint input, String firstContent, String pixels, FileSums sums, long bytes)
        implements Serializable {
    /** The {@link Checksums} of a frame's files. Each is empty until a file of release 0.1.0 has been examined. */
    record FileSums(String stamp, String difference, String pixels, String findings, String solution)
            implements Serializable {
        static final FileSums NONE = new FileSums("", "", "", "", "");

        FileSums withDifference(String newStamp, String content, String values) {
            return new FileSums(newStamp, content, values, findings, solution);
        }

        FileSums withCompanions(String ofFindings, String ofSolution) {
            return new FileSums(stamp, difference, pixels, ofFindings, ofSolution);
        }
    }

    String name() {
        return summary.name();
    }

    FrameRecord with(FileSums other) {
        return new FrameRecord(summary, input, firstContent, pixels, other, bytes);
    }

    /** The same results, for the same image under another name. */
    FrameRecord movedTo(String label, Fingerprint place) {
        return new FrameRecord(summary.movedTo(label, place.location()), place, firstContent, pixels, sums, bytes);
    }

    /** Writes a new frame's record. A power cut may spoil it with the results, and the frame is then done again. */
    void create(FolderLayout layout) {
        String text = text(layout.root());
        FolderFiles.delete(layout.recordBackup(name()));
        FolderFiles.write(layout.record(name()), text);
        FolderFiles.write(layout.recordBackup(name()), text);
    }

    /** Brings both copies up to date, one after the other. */
    void update(FolderLayout layout) {
        String text = text(layout.root());
        if (!FolderFiles.text(layout.record(name())).equals(Optional.of(text))) {
            FolderFiles.writeDurably(layout.record(name()), text);
        }
        if (!FolderFiles.text(layout.recordBackup(name())).equals(Optional.of(text))) {
            FolderFiles.write(layout.recordBackup(name()), text);
        }
    }

    /** Zero if a file is missing. */
    static long bytesIn(FolderLayout layout, String name) {
        List<Path> files = List.of(layout.difference(name), layout.findings(name), layout.solution(name));
        return files.stream().allMatch(Files::exists)
                ? files.stream().mapToLong(file -> file.toFile().length()).sum()
                : 0;
    }

    private String text(Path folder) {
        FrameSummary.Figures figures = summary.figures().orElseThrow();
        Json.Members document = StoredJson.document()
                .with("label", summary.label())
                .with(
                        "input",
                        input.toJson(folder).with("firstContent", firstContent).with("pixels", pixels))
                .with("mjd", summary.mjd())
                .with("filter", summary.filter())
                .with("reason", summary.reason())
                .with(
                        "warnings",
                        Json.array(summary.warnings(), warning -> Json.object().with("text", warning)))
                .with("bytes", (double) bytes)
                .with(
                        "figures",
                        Json.object()
                                .with("fwhm", figures.fwhm())
                                .with("scale", figures.scale())
                                .with("sky", figures.sky())
                                .with("depth", figures.depth())
                                .with("resolution", figures.resolution())
                                .with("noiseFactor", figures.noiseFactor())
                                .with("floor", figures.floor())
                                .with("passedOver", figures.passedOver()))
                .with(
                        "sums",
                        Json.object()
                                .with("stamp", sums.stamp())
                                .with("difference", sums.difference())
                                .with("pixels", sums.pixels())
                                .with("findings", sums.findings())
                                .with("solution", sums.solution())
                                .with("record", checksum()));
        Circumstances known = summary.circumstances();
        return ProjectPaths.printable(JsonWriter.document(
                known == null ? document : document.with("circumstances", CircumstancesJson.of(known))));
    }

    /** Java's releases differ in the decimal digits that they print. */
    static String bits(double... values) {
        return DoubleStream.of(values)
                .mapToObj(value -> Double.isFinite(value) ? Double.toHexString(value + 0.0) : "null")
                .collect(Collectors.joining(" "));
    }

    /** Of what the tables show. */
    private String checksum() {
        FrameSummary.Figures figures = summary.figures().orElseThrow();
        String numbers = bits(
                summary.mjd(),
                figures.fwhm(),
                figures.scale(),
                figures.sky(),
                figures.depth(),
                figures.resolution(),
                figures.noiseFactor(),
                figures.floor(),
                figures.passedOver());
        String all = String.join(
                "\n",
                numbers,
                summary.filter(),
                summary.reason(),
                input.content(),
                sums.difference(),
                sums.findings(),
                sums.solution());
        Circumstances known = summary.circumstances();
        all += known == null ? "" : CircumstancesJson.bits(known);
        return Checksums.content(ProjectPaths.printable(all).getBytes(StandardCharsets.UTF_8));
    }

    /** Empty if the file is missing or damaged. Release 0.1.0 also recorded failed frames, which have no figures. */
    static Optional<FrameRecord> read(String name, Path file, Path folder) {
        return StoredJson.read(file, json -> from(name, json, folder));
    }

    private static FrameRecord from(String name, StoredJson json, Path folder) {
        StoredJson stored = json.object("input");
        Fingerprint input = Fingerprint.from(stored, folder);
        Optional<StoredJson> sums = json.findObject("sums");
        FrameRecord record = new FrameRecord(
                new FrameSummary(
                        name,
                        json.text("label"),
                        input.location(),
                        json.number("mjd"),
                        json.text("filter"),
                        json.findObject("circumstances")
                                .map(CircumstancesJson::read)
                                .orElse(null),
                        json.findObject("figures").map(FrameRecord::figures).orElse(null),
                        json.text("reason"),
                        json.objects("warnings").stream()
                                .map(warning -> warning.text("text"))
                                .toList()),
                input,
                stored.findText("firstContent").orElse(input.content()),
                stored.findText("pixels").orElse(""),
                sums.map(FrameRecord::sums).orElse(FileSums.NONE),
                (long) json.number("bytes"));
        if (sums.isPresent() && !sums.get().text("record").equals(record.checksum())) {
            throw new NoSuchElementException("the record's own checksum");
        }
        return record;
    }

    private static FileSums sums(StoredJson json) {
        return new FileSums(
                json.text("stamp"),
                json.text("difference"),
                json.text("pixels"),
                json.text("findings"),
                json.text("solution"));
    }

    private static FrameSummary.Figures figures(StoredJson json) {
        return new FrameSummary.Figures(
                json.number("fwhm"),
                json.number("scale"),
                json.number("sky"),
                json.number("depth"),
                json.number("resolution"),
                json.number("noiseFactor"),
                json.number("floor"),
                (int) json.number("passedOver"));
    }
}
