package dia.pipeline.series;

import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What became of one frame.
 *
 * @param name of its files in the folder
 * @param label the frame as the user named it
 * @param mjd mid-exposure, UTC; NaN if the header does not say
 * @param figures empty if it failed
 * @param reason why it failed, or is poor whatever the other frames are like; otherwise empty
 * @param warnings of its subtraction, without the reference's own
 * @param bytes the size of its files
 */
record FrameRecord(
        String name,
        String label,
        Fingerprint input,
        double mjd,
        String filter,
        Optional<Figures> figures,
        String reason,
        List<String> warnings,
        long bytes) {
    /**
     * @param fwhm of the frame, in its pixels
     * @param sky in its units
     * @param depth the error of a faint point source's flux, in the reference's units
     * @param resolution the difference's FWHM, in the reference's pixels
     * @param passedOver how many peaks were too many to measure
     */
    record Figures(
            double fwhm,
            double scale,
            double sky,
            double depth,
            double resolution,
            double noiseFactor,
            double floor,
            int passedOver) {
        Json toJson() {
            return Json.object()
                    .with("fwhm", fwhm)
                    .with("scale", scale)
                    .with("sky", sky)
                    .with("depth", depth)
                    .with("resolution", resolution)
                    .with("noiseFactor", noiseFactor)
                    .with("floor", floor)
                    .with("passedOver", passedOver);
        }

        static Figures from(Fields fields) {
            return new Figures(
                    fields.number("fwhm"),
                    fields.number("scale"),
                    fields.number("sky"),
                    fields.number("depth"),
                    fields.number("resolution"),
                    fields.number("noiseFactor"),
                    fields.number("floor"),
                    (int) fields.number("passedOver"));
        }
    }

    /** The same results, for the same image under another name. */
    FrameRecord movedTo(String newLabel, Fingerprint place) {
        return new FrameRecord(name, newLabel, place, mjd, filter, figures, reason, warnings, bytes);
    }

    /** Whether it was subtracted, and its files are as they were written. */
    boolean isCompleteIn(SeriesFolder folder) {
        return figures.isPresent() && bytes == folder.bytes(name);
    }

    String text() {
        Json.Members json = Fields.document()
                .with("label", label)
                .with("input", input.toJson())
                .with("mjd", mjd)
                .with("filter", filter)
                .with("reason", reason)
                .with("warnings", Json.array(warnings, warning -> Json.object().with("text", warning)))
                .with("bytes", (double) bytes);
        return JsonWriter.document(
                figures.map(some -> json.with("figures", some.toJson())).orElse(json));
    }

    static FrameRecord read(String name, Path file) {
        Fields fields = Fields.read(file);
        return new FrameRecord(
                name,
                fields.text("label"),
                Fingerprint.from(fields.required("input")),
                fields.number("mjd"),
                fields.text("filter"),
                fields.object("figures").map(Figures::from),
                fields.text("reason"),
                fields.objects("warnings").stream()
                        .map(warning -> warning.text("text"))
                        .toList(),
                (long) fields.number("bytes"));
    }
}
