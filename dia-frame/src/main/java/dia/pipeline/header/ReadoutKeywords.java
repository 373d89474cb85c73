package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.plugin.Option;
import dia.pipeline.header.Lookup.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the gain, the read noise and the saturation level. */
final class ReadoutKeywords {
    private static final List<String> GAINS = List.of(
            "EGAIN",
            "EPERADU",
            "EPADU",
            "EPERDN",
            "ATODGAIN",
            "CONAD",
            "ESO DET OUT1 CONAD",
            "CELL.GAIN",
            "GAIN",
            "CCDGAIN",
            "CCD-GAIN",
            "DETGAIN");
    private static final List<String> READ_NOISES = List.of(
            "RDNOISE",
            "READNOIS",
            "READNOISE",
            "RON",
            "RDNOIS",
            "READNSE",
            "RNOISE",
            "ENOISE",
            "CCDRON",
            "CCDNOISE",
            "ESO DET OUT1 RON",
            "ESO DET CHIP RON",
            "CELL.READNOISE");
    private static final List<String> SATURATIONS =
            List.of("SATURATE", "SATLEVEL", "SATURATION", "SATURATI", "SATLEV", "SATVAL", "CELL.SATURATION", "MAXLIN");
    private static final List<String> CAMERA_SETTINGS =
            List.of("OFFSET", "BLKLEVEL", "BAYERPAT", "ISOSPEED", "USBLIMIT", "GAINRAW");
    private static final List<String> CMOS_MAKES = List.of(
            "ZWO",
            "ASI",
            "QHY",
            "PLAYER ONE",
            "PLAYERONE",
            "TOUPTEK",
            "SVBONY",
            "ALTAIR",
            "SEESTAR",
            "DWARF",
            "CANON",
            "NIKON",
            "IMX");

    /** Few detectors have this many electrons per ADU, and those that do have no round figure. */
    private static final double LEAST_OBVIOUS_SETTING = 20;

    private ReadoutKeywords() {}

    static Optional<Fact<Double>> gain(Lookup lookup, Optional<Fact<Double>> exposure) {
        if (!lookup.isNamed(HeaderKeywords.GAIN)) {
            String unit = lookup.header()
                    .text("BUNIT")
                    .orElse("")
                    .toLowerCase(Locale.ROOT)
                    .replace(" ", "");
            for (String electrons : List.of("electrons", "electron", "e-", "e")) {
                if (unit.equals(electrons)) {
                    return Optional.of(new Fact<>(1.0, "BUNIT: the pixels are in electrons"));
                }
                if (unit.startsWith(electrons)
                        && List.of("/s", "/sec", "/second", "s-1", ".s-1")
                                .contains(unit.substring(electrons.length()))) {
                    return exposure.filter(seconds -> seconds.value() > 0)
                            .map(seconds -> new Fact<>(
                                    seconds.value(),
                                    "BUNIT and " + seconds.source() + ": the pixels are in electrons per second"));
                }
            }
        }
        for (Card card : lookup.cards(HeaderKeywords.GAIN, GAINS)) {
            if (!lookup.isNamed(HeaderKeywords.GAIN) && isSetting(lookup, card)) {
                lookup.ignore(
                        card,
                        "it looks like a camera setting. If it is in electrons per ADU, set keywords.gain to "
                                + card.keyword());
                continue;
            }
            Optional<Found> found = lookup.first(List.of(card), value -> value > 0, "a number above 0");
            if (found.isPresent()) {
                return Optional.of(
                        isAduPerElectron(card)
                                ? new Fact<>(1 / found.get().value(), "1 / " + card.keyword() + ", in ADU per electron")
                                : found.get().fact());
            }
        }
        return mean(amplifiers(lookup, HeaderKeywords.GAIN, "GAIN", "ATODGN"));
    }

    private static boolean isAduPerElectron(Card card) {
        String comment =
                card.comment().toLowerCase(Locale.ROOT).replace(" per ", "/").replace(" ", "");
        return comment.contains("adu/e") || comment.contains("dn/e");
    }

    private static boolean isSetting(Lookup lookup, Card card) {
        if (!List.of("GAIN", "CCDGAIN", "CCD-GAIN", "DETGAIN").contains(card.keyword())
                || card.number().isEmpty()
                || Lookup.says(card, "e", "electron", "electrons")) {
            return false;
        }
        if (Lookup.says(card, "setting", "db", "iso", "index", "sensor gain")) {
            return true;
        }
        double value = card.number().getAsDouble();
        return value == Math.rint(value) && (value >= LEAST_OBVIOUS_SETTING || isCmos(lookup));
    }

    private static boolean isCmos(Lookup lookup) {
        for (Card card : lookup.present(List.of("INSTRUME", "CAMERA", "DETECTOR"))) {
            String camera = card.value().strip().toUpperCase(Locale.ROOT);
            for (String make : CMOS_MAKES) {
                if (camera.startsWith(make) || camera.contains("CMOS")) {
                    return true;
                }
            }
        }
        return !lookup.present(CAMERA_SETTINGS).isEmpty();
    }

    static Optional<Fact<Double>> readNoise(Lookup lookup, Optional<Fact<Double>> gain) {
        Optional<Found> found = lookup.first(
                lookup.cards(HeaderKeywords.READ_NOISE, READ_NOISES), value -> value >= 0, "a number of 0 or more");
        List<Found> all = found.isPresent()
                ? List.of(found.get())
                : amplifiers(lookup, HeaderKeywords.READ_NOISE, "RDNOISE", "READNSE", "RDNOIS");
        Optional<Fact<Double>> noise = mean(all);
        if (noise.isEmpty()) {
            return noise;
        }
        Card card = all.get(0).card();
        if (!Lookup.says(card, "adu", "adus", "dn", "counts") || Lookup.says(card, "e", "electron", "electrons")) {
            return noise;
        }
        if (gain.isEmpty() || gain.get().source().startsWith("BUNIT")) {
            lookup.ignore(card, "it is in ADU, and the electrons per ADU are not known");
            return Optional.empty();
        }
        return Optional.of(new Fact<>(
                noise.get().value() * gain.get().value(), noise.get().source() + ", in ADU, times the gain"));
    }

    static Optional<Fact<Double>> saturation(Lookup lookup) {
        Optional<Found> found = lookup.first(
                lookup.cards(HeaderKeywords.SATURATION, SATURATIONS), value -> value > 0, "a number above 0");
        if (found.isPresent()) {
            return Optional.of(found.get().fact());
        }
        List<Found> levels = amplifiers(lookup, HeaderKeywords.SATURATION, "SATURAT");
        double lowest = Double.POSITIVE_INFINITY;
        for (Found level : levels) {
            lowest = Math.min(lowest, level.value());
        }
        return levels.isEmpty() ? Optional.empty() : Optional.of(new Fact<>(lowest, source("the lowest of ", levels)));
    }

    /** The values that a detector gives for each of its amplifiers, as GAINA and GAINB or GAIN1 and GAIN2. */
    private static List<Found> amplifiers(Lookup lookup, Option<String> option, String... stems) {
        List<Found> found = new ArrayList<>();
        for (int i = 0; i < stems.length && found.isEmpty() && !lookup.isNamed(option); i++) {
            for (String amplifier : List.of("A", "B", "C", "D", "1", "2", "3", "4")) {
                lookup.first(
                                lookup.present(List.of(stems[i].concat(amplifier))),
                                value -> value > 0,
                                "a number above 0")
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static Optional<Fact<Double>> mean(List<Found> values) {
        double sum = 0;
        for (Found found : values) {
            sum += found.value();
        }
        return values.isEmpty()
                ? Optional.empty()
                : Optional.of(new Fact<>(sum / values.size(), source("the mean of ", values)));
    }

    private static String source(String combination, List<Found> values) {
        List<String> keywords = new ArrayList<>();
        for (Found found : values) {
            keywords.add(found.card().keyword());
        }
        return values.size() == 1 ? keywords.get(0) : combination + String.join(", ", keywords);
    }
}
