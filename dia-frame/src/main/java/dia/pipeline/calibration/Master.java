package dia.pipeline.calibration;

import dia.api.io.Card;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.CRC32;

/** A combined bias, dark or flat. Its header has all that is needed to use it again. Its planes are never changed. */
record Master(String name, CcdImage image, double median) {
    static final String NAME = "DIAMASTR";
    /** A checksum of its frames' names and times, by which a later run knows that it need not combine them again. */
    static final String MEMBERS = "DIAMEMBS";

    private static final String SCATTER = "DIASIGMA";
    private static final String FROM_WHOLE = "DIAWHOLE";

    /** @param fromWhole whether its frames had whole values, as a camera's have */
    static Master of(MasterSet set, ClippedMean mean, int frames, boolean fromWhole) {
        CcdImage image = mean.image();
        Optional<String> known = set.frames().size() == 1 ? image.header.text(NAME) : Optional.empty();
        if (known.isEmpty()) {
            String name = label(set) + "-" + checksum(image);
            image.header = image.header
                    .with(Card.of("IMAGETYP", "Master " + set.kind().word(), ""))
                    .with(Card.of(NAME, name, "name of this master"))
                    .with(Card.of(MEMBERS, set.signature(), "checksum of the list of its frames"))
                    .with(Card.of("NCOMBINE", frames, "frames in this clipped mean"))
                    .with(Card.of(FROM_WHOLE, fromWhole, "whether they had whole values"));
            if (Double.isFinite(mean.scatter())) {
                image.header = image.header.with(Card.of(SCATTER, mean.scatter(), "noise of one of them"));
            }
        }
        return new Master(image.header.text(NAME).orElseThrow(), image, image.median());
    }

    private static String label(MasterSet set) {
        CameraSettings settings = set.settings();
        String detail =
                switch (set.kind()) {
                    case DARK ->
                        Double.isNaN(settings.exposure()) ? "" : "-" + CameraSettings.plain(settings.exposure()) + "s";
                    case FLAT ->
                        settings.filter().isEmpty()
                                ? ""
                                : "-" + settings.filter().replaceAll("[^A-Za-z0-9]", "_");
                    default -> "";
                };
        return set.kind().word() + detail;
    }

    private static String checksum(CcdImage image) {
        CRC32 sum = new CRC32();
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * image.grid.width());
        for (int start = 0; start < image.values.length; start += image.grid.width()) {
            row.asFloatBuffer().put(image.values, start, image.grid.width());
            sum.update(row.array());
        }
        return String.format(Locale.ROOT, "%08x", sum.getValue());
    }

    /** The noise of a typical pixel in one of its frames, if it is known. */
    OptionalDouble scatter() {
        return image.header.number(SCATTER);
    }

    boolean isFromWholeValues() {
        return image.header.text(FROM_WHOLE).equals(Optional.of("T"));
    }
}
