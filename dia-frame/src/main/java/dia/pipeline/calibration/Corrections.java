package dia.pipeline.calibration;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.Arrays;
import java.util.Locale;

/** Which corrections a frame has had, as its header says in the ways of the programs that make them. */
record Corrections(boolean bias, boolean dark, boolean flat) {
    /** MaxIm DL's card, which dia writes too: a letter for each. */
    static final String STATUS = "CALSTAT";

    static Corrections of(Header header) {
        String letters = header.text(STATUS).orElse("").toUpperCase(Locale.ROOT);
        letters = letters.matches("[BDFM ]*") ? letters : "";
        // IRAF's ccdproc, astropy's ccdproc, Las Cumbres's BANZAI, and the Space Telescope's pipelines.
        return new Corrections(
                letters.contains("B")
                        || isDone(header, "ZEROCOR", "SUBBIAS", "SUBTRACT_BIAS", "L1STATBI", "BIASCORR")
                        || isInHistory(header, "master ?bias"),
                letters.contains("D")
                        || isDone(header, "DARKCOR", "SUBDARK", "SUBTRACT_DARK", "L1STATDA", "DARKCORR")
                        || isInHistory(header, "master ?dark"),
                letters.contains("F")
                        || isDone(header, "FLATCOR", "FLAT_CORRECT", "L1STATFL", "FLATCORR")
                        || isInHistory(header, "master ?flat"));
    }

    static boolean isDone(Header header, String... keywords) {
        return Arrays.stream(keywords)
                .flatMap(keyword -> header.text(keyword).stream())
                .anyMatch(value -> !value.matches("(?i)0|F|false|no|none|omit|perform|skipped|n/a"));
    }

    /** Siril's "Calibrated with a master dark", and PixInsight's "ImageCalibration.masterDark.fileName". */
    private static boolean isInHistory(Header header, String master) {
        return header.cards().stream()
                .anyMatch(card -> card.keyword().equals("HISTORY")
                        && card.value()
                                .matches("(?i).*(calibrated with a " + master + "|ImageCalibration\\." + master
                                        + "\\.fileName).*"));
    }

    Corrections and(Corrections more) {
        return new Corrections(bias || more.bias, dark || more.dark, flat || more.flat);
    }

    Header recordedIn(Header header) {
        String letters = (bias ? "B" : "") + (dark ? "D" : "") + (flat ? "F" : "");
        return letters.isEmpty()
                ? header
                : header.with(Card.of(STATUS, letters, "bias, dark and flat corrections made"));
    }
}
