package dia.pipeline.folder;

import dia.core.wiring.json.Json;
import dia.pipeline.ephemeris.Circumstances;

/** A frame's {@link Circumstances} in its record. */
final class CircumstancesJson {
    private CircumstancesJson() {}

    static Json.Members of(Circumstances known) {
        return Json.object()
                .with("latitude", known.latitude())
                .with("longitude", known.longitude())
                .with("elevation", known.elevation())
                .with("ra", known.ra())
                .with("dec", known.dec())
                .with("height", known.height())
                .with("exposure", known.exposure())
                .with("time", known.isTimeLocal() ? "local" : "doubtful");
    }

    static Circumstances read(StoredJson json) {
        return new Circumstances(
                json.number("latitude"),
                json.number("longitude"),
                json.number("elevation"),
                json.number("ra"),
                json.number("dec"),
                json.number("height"),
                json.number("exposure"),
                json.text("time").equals("local"));
    }

    /** For the record's checksum. */
    static String bits(Circumstances known) {
        return FrameRecord.bits(
                        known.latitude(),
                        known.longitude(),
                        known.elevation(),
                        known.ra(),
                        known.dec(),
                        known.height(),
                        known.exposure())
                + known.isTimeLocal();
    }
}
