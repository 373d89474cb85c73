package dia.hotpants;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.output.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The headers of the outputs. A region's numbers are strings, as the pipelines that read them expect. */
final class Cards {
    static final String TABLE = "Convolution Kernel Information";

    /** What an earlier subtraction may have left in the science image's header. */
    private static final Pattern STALE = Pattern.compile("(REGION|CONVOL|KSUM|SSSIG|SSSCAT|FSIG|FSCAT|N?X2NRM|DMEANO?"
            + "|DSIGE?O?|NSCALO)\\d{2,}|[DS]GAUSS\\d+|NGAUSS|FWKERN|CKORDER|BGORDER|KERFILE");

    private final Outcome outcome;
    private final Arguments given;
    private final Settings settings;

    Cards(Outcome outcome, Arguments given, Settings settings) {
        this.outcome = outcome;
        this.given = given;
        this.settings = settings;
    }

    static String numbered(String stem, int region) {
        return stem + (region < 10 ? "0" : "") + region;
    }

    /** The science image's header, with these cards in place of its own of the same names. */
    Header inherited(List<Card> cards) {
        Set<String> keywords = cards.stream().map(Card::keyword).collect(Collectors.toSet());
        List<Card> all = new ArrayList<>(outcome.pair().image().header().cards());
        all.removeIf(card -> keywords.contains(card.keyword())
                || STALE.matcher(card.keyword()).matches());
        all.addAll(cards);
        return Header.of(all);
    }

    Header difference(List<String> words) {
        List<Card> cards = new ArrayList<>(software());
        cards.add(Card.of("AUTHOR", System.getProperty("user.name", "unknown"), "who ran it"));
        cards.add(Card.of("ORIGIN", host(), "where it ran"));
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
        cards.add(Card.of("DATE", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(now), "when it ran, in UTC"));
        cards.addAll(regions());
        cards.add(Card.of("DIFFCMD", "hotpants " + String.join(" ", words), ""));
        cards.add(Card.of("TARGET", given.text(Flag.INIM), "the science image"));
        cards.add(Card.of("TEMPLATE", given.text(Flag.TMPLIM), "the template"));
        cards.add(Card.of("DIFFIM", given.text(Flag.OUTIM), "the difference"));
        cards.add(units());
        cards.add(Card.of("NREGION", outcome.nominalRegions(), "regions along x times those along y"));
        cards.add(fill(settings.masking().fill()));
        cards.add(Card.of("KERINFO", given.has(Flag.HKI), "whether the kernel table is attached"));
        given.find(Flag.OKI).ifPresent(name -> {
            cards.add(Card.of("KERFILE", name, "the kernel table's file"));
            cards.addAll(KernelTable.cards(outcome.model()));
        });
        return inherited(cards);
    }

    private static List<Card> software() {
        return List.of(
                Card.of("SOFTNAME", "dia", "the software that made this difference"),
                Card.of("SOFTVERS", Version.current(), "its version"),
                Card.of("SOFTAUTH", "the dia project", "its maintainer"),
                Card.of("SOFTINST", "none", "its institute"));
    }

    /** Not from {@code InetAddress}, which asks the network. */
    private static String host() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return "unknown";
        }
    }

    private Card units() {
        return Card.of("PHOTNORM", String.valueOf(outcome.units()), "flux units: template, image or unconvolved");
    }

    private static Card fill(float value) {
        return Card.of("MASKVAL", Double.parseDouble(Float.toString(value)), "the value of bad pixels");
    }

    private List<Card> regions() {
        List<Card> cards = new ArrayList<>();
        for (int i = 0; i < outcome.parts().size(); i++) {
            Outcome.Part part = outcome.parts().get(i);
            cards.add(Card.of(numbered("REGION", i), part.region().pixels().toString(), ""));
            if (part.result().isPresent()) {
                addFigures(part.result().get(), i, cards);
            }
        }
        return cards;
    }

    private void addFigures(Outcome.Result result, int i, List<Card> cards) {
        RegionKernel kernel = result.solved().kernel();
        Quality quality = result.quality();
        cards.add(Card.of(numbered("CONVOL", i), kernel.convolved().name(), "the frame that was convolved"));
        cards.add(figure("KSUM", i, kernel.sum(), "the kernel's sum"));
        cards.add(figure("SSSIG", i, quality.boxes().centre(), "mean quality measure of the boxes"));
        cards.add(figure("SSSCAT", i, quality.boxes().scatter(), "its scatter"));
        if (settings.rejection().merit() == 'v') {
            cards.add(figure("FSIG", i, quality.finalBoxes().centre(), "the same with the final noise"));
            cards.add(figure("FSCAT", i, quality.finalBoxes().scatter(), "its scatter"));
        }
        cards.add(figure("X2NRM", i, quality.good().chiSquared(), "mean (difference/noise)^2 of good pixels"));
        cards.add(Card.of(numbered("NX2NRM", i), Integer.toString(quality.good().count()), "their number"));
        addPixels(quality.good(), "", i, "good", cards);
        addPixels(quality.suspect(), "O", i, "OK", cards);
        if (settings.masking().rescalesSuspect()) {
            cards.add(excess(quality, i));
        }
    }

    private static void addPixels(Quality.Pixels pixels, String suffix, int i, String kind, List<Card> cards) {
        cards.add(figure("DMEAN" + suffix, i, pixels.difference().centre(), "mean difference of " + kind + " pixels"));
        cards.add(figure("DSIGE" + suffix, i, pixels.difference().scatter(), "their measured scatter"));
        cards.add(figure("DSIG" + suffix, i, pixels.noise(), "their mean predicted noise"));
    }

    private static Card excess(Quality quality, int region) {
        return figure("NSCALO", region, quality.suspectExcess(), "excess scatter of OK pixels");
    }

    /** Four decimals, unless they would leave fewer than three digits, as for frames in very small units. */
    private static Card figure(String stem, int region, double value, String comment) {
        String form = value != 0 && Math.abs(value) < 0.01 ? "%.4e" : "%.4f";
        return Card.of(numbered(stem, region), String.format(Locale.ROOT, form, value), comment);
    }

    /** The cards of the noise map, as an extension or as a file of its own. */
    List<Card> noise(boolean alone) {
        List<Card> cards = new ArrayList<>(object("Noise Image"));
        if (alone) {
            cards.add(Card.of("GAIN", 1.0, "a noise map needs no gain"));
            cards.add(Card.of("RDNOISE", 0.0, "nor a read noise"));
            cards.add(fill(settings.masking().noiseFill()));
        }
        for (int i = 0; i < outcome.parts().size(); i++) {
            int region = i;
            outcome.parts().get(i).result().ifPresent(result -> cards.add(excess(result.quality(), region)));
        }
        return cards;
    }

    static List<Card> object(String name) {
        return List.of(Card.of("OBJECT", name, ""));
    }

    /** The primary header of the file of {@code -oki}. */
    Header kernelFile() {
        List<Card> cards = new ArrayList<>(software());
        cards.addAll(regions());
        cards.add(Card.of("KERINFO", true, "whether the kernel table is attached"));
        return Header.of(cards);
    }

    Header table() {
        List<Card> cards = new ArrayList<>(object(TABLE));
        cards.add(units());
        cards.addAll(KernelTable.cards(outcome.model()));
        for (int i = 0; i < outcome.parts().size(); i++) {
            Box span = outcome.parts().get(i).region().span();
            cards.add(Card.of(numbered("SPAN", i), span.toString(), "where its coordinates run from -1 to 1"));
        }
        return Header.of(cards);
    }
}
