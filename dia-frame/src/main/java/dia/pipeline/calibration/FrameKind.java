package dia.pipeline.calibration;

import dia.api.io.Header;
import dia.api.plugin.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a frame was taken for. */
public enum FrameKind {
    BIAS,
    /** A dark for flats is one too. */
    DARK,
    FLAT,
    /** Whatever is none of the others. */
    LIGHT;

    /** Those of MaxIm DL, N.I.N.A., ASIAIR and IRAF; of SharpCap; of INDI; and of observatories. The first that a header has decides. */
    private static final List<String> KEYWORDS =
            List.of("IMAGETYP", "FRAMETYP", "FRAME", "OBSTYPE", "EXPTYPE", "IMGTYPE", "DATA-TYP", "ESO DPR TYPE");

    /** The kind that a header gives. Without a keyword for it, an object that is called just "bias", "dark" or "flat" does. */
    public static FrameKind of(Header header) {
        Optional<String> said = KEYWORDS.stream()
                .flatMap(keyword -> header.text(keyword).stream())
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .findFirst();
        return said.or(() -> header.text("OBJECT")
                        .filter(object -> object.matches("(?i)(bias|zero|dark|(dome|sky|twilight)?[ _-]?flat)(es|s)?")))
                .map(FrameKind::of)
                .orElse(LIGHT);
    }

    private static FrameKind of(String value) {
        String words = value.toLowerCase(Locale.ROOT);
        if (words.contains("dark")) {
            return DARK;
        }
        if (words.contains("bias") || words.contains("zero") || words.contains("offset")) {
            return BIAS;
        }
        return words.contains("flat") || words.contains("twilight") ? FLAT : LIGHT;
    }

    String word() {
        return ValueType.nameOf(this);
    }
}
