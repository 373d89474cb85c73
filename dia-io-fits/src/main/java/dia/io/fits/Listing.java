package dia.io.fits;

import dia.api.ImageLocation;
import dia.api.io.ImageEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tells a file's science images from its other extensions, and finds the names of its chips. */
final class Listing {
    /** Cards that name or number a detector, the more telling first. */
    private static final List<String> NAMES =
            List.of("CHIP", "CCDNAME", "DETPOS", "DETNAME", "CHIPNAME", "CHIPID", "CCDCHIP", "RCID", "CCDNUM", "CCDID");

    private Listing() {}

    /** @throws UnreadableException if it has no image, or is cut short where no listed image would show it */
    static List<ImageEntry> of(FitsFile file, Path path) throws IOException {
        List<Hdu> images = science(file);
        if (images.isEmpty()) {
            images = List.of(file.choose(Optional.empty()));
        }
        List<String> names = names(images);
        List<ImageEntry> entries = new ArrayList<>();
        for (Hdu hdu : images) {
            entries.add(new ImageEntry(
                    ImageLocation.of(path, Integer.toString(hdu.index())),
                    names.get(entries.size()),
                    file.outline(hdu)));
        }

        if (file.damage().isPresent() && file.isWhole(images.get(images.size() - 1))) {
            throw file.damage().get();
        }
        return entries;
    }

    /** The image that {@link #of} lists under a name, in any letter case. */
    static Optional<Hdu> named(FitsFile file, String name) {
        List<Hdu> images = science(file);
        List<String> names = names(images);
        return IntStream.range(0, images.size())
                .filter(k -> names.get(k).equalsIgnoreCase(name))
                .mapToObj(images::get)
                .findFirst();
    }

    /** Beside extensions that are named for science, one with a name of no known kind is some further plane. */
    private static List<Hdu> science(FitsFile file) {
        List<Hdu> flat = file.images().stream()
                .filter(hdu -> hdu.keptAxes().size() == 2 && !Companions.isOwnPlane(hdu))
                .toList();
        for (PlaneName.Role role : List.of(PlaneName.Role.SCIENCE, PlaneName.Role.OTHER)) {
            List<Hdu> found = flat.stream()
                    .filter(hdu -> PlaneName.of(hdu).role() == role)
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return flat;
    }

    /** By the first means that gives each image a name of its own. */
    private static List<String> names(List<Hdu> images) {
        List<Function<Hdu, String>> means = new ArrayList<>();
        means.add(hdu -> hdu.header().card(Keywords.OWN_CHIP).isPresent() ? text(hdu, "CHIP") : "");
        means.add(Listing::ownName);
        NAMES.forEach(keyword -> means.add(hdu -> text(hdu, keyword)));
        means.add(hdu -> hdu.name().isEmpty() ? "" : hdu.name() + hdu.version());
        for (Function<Hdu, String> name : means) {
            List<String> names = images.stream().map(name).toList();
            if (!names.contains("") && Set.copyOf(names).size() == names.size()) {
                return names;
            }
        }
        return IntStream.rangeClosed(1, images.size())
                .mapToObj(Integer::toString)
                .toList();
    }

    /** The extension's name without a word such as SCI; empty if it is what fpack calls any image. */
    private static String ownName(Hdu hdu) {
        PlaneName name = PlaneName.of(hdu);
        if (hdu.name().equals("COMPRESSED_IMAGE")) {
            return "";
        }
        return name.role() == PlaneName.Role.OTHER ? text(hdu, "EXTNAME") : name.stem();
    }

    private static String text(Hdu hdu, String keyword) {
        return hdu.header().text(keyword).orElse("");
    }
}
