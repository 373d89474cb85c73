package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.hotpants.FitsOutput.Storage;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The files that the flags ask for. They appear together and whole, or not at all. */
final class OutputFiles {
    /** The difference comes last, so that it marks the set as complete. */
    private static final List<Flag> FITS = List.of(Flag.OCI, Flag.OND, Flag.ONI, Flag.OMI, Flag.OKI, Flag.OUTIM);

    private static final String CONVOLVED = "Convolved Image";
    private static final String NORMALISED = "Noise-scaled (sigma) Difference Image";

    private record BoxList(Path file, String colour, Function<Solved, List<Box>> boxes) {}

    private final Arguments given;
    private final Storage images;
    private final Storage noise;
    private final Map<Flag, Path> files = new EnumMap<>(Flag.class);
    private final List<BoxList> lists = new ArrayList<>();

    OutputFiles(Arguments given, Path folder) {
        this.given = given;
        images = storage(Flag.SHT, Flag.OBS, Flag.OBZ);
        noise = storage(Flag.NSHT, Flag.NBS, Flag.NBZ);
        for (Flag flag : FITS) {
            // To CFITSIO a leading "!" means that the file may be replaced.
            given.find(flag)
                    .filter(OutputFiles::isKept)
                    .ifPresent(name -> files.put(flag, path(name.replaceFirst("^!", ""), folder)));
        }
        given.find(Flag.SAVEXY).filter(OutputFiles::isKept).ifPresent(name -> {
            lists.add(new BoxList(
                    path(name, folder),
                    "green",
                    solved -> solved.used().stream().map(Residual::box).toList()));
            lists.add(new BoxList(path(name + ".skipped", folder), "red", Solved::skipped));
            lists.add(new BoxList(path(name + ".all", folder), "yellow", Solved::candidates));
        });
    }

    private static boolean isKept(String name) {
        return !name.equals("/dev/null");
    }

    private static Path path(String name, Path folder) {
        return ImageLocation.parse(name, folder).file();
    }

    private Storage storage(Flag isShort, Flag scale, Flag zero) {
        if (!given.has(isShort)) {
            return Storage.FLOATS;
        }
        if (given.number(scale) == 0 || !Double.isFinite(given.number(scale) + given.number(zero))) {
            throw new ConfigurationException(scale + " and " + zero + " must be finite, and " + scale + " not 0");
        }
        return new Storage(true, given.number(scale), given.number(zero));
    }

    /** Refuses, before any work, an output that cannot be made or that is one of the inputs. */
    Destination check(List<Path> inputs) {
        files.forEach((flag, file) -> {
            if (given.has(Flag.NC) && !given.text(flag).startsWith("!") && Files.exists(file)) {
                throw new FileException(FileException.NOT_CREATED, file + " exists, and -nc forbids replacing it");
            }
        });
        List<Path> all = new ArrayList<>(files.values());
        lists.forEach(list -> all.add(list.file()));
        for (Path file : all) {
            if (file.getParent() != null && !Files.isDirectory(file.getParent())) {
                throw new FileException(
                        FileException.NOT_CREATED, file + " cannot be written: there is no folder " + file.getParent());
            }
        }
        try {
            Destination destination = Destination.of(true).protecting(inputs);
            destination.check(all);
            return destination;
        } catch (ConfigurationException e) {
            throw new FileException(FileException.NOT_CREATED, e);
        }
    }

    void write(
            Outcome outcome,
            Cards cards,
            List<String> words,
            Destination destination,
            ImageFormat fits,
            Consumer<String> warnings) {
        try (Draft draft = destination.draft()) {
            lists.forEach(list -> draft.write(list.file(), text(list, outcome)));
            for (Flag flag : FITS) {
                Path file = files.get(flag);
                if (file != null) {
                    FitsOutput output = new Contents(outcome, cards, warnings).of(flag, words);
                    draft.write(
                            file,
                            temporary -> output.write(temporary, file.toString().endsWith(".gz"), fits));
                }
            }
            draft.publish();
        } catch (DataException e) {
            throw new FileException(FileException.NOT_WRITTEN, e);
        }
    }

    /** A comment for each region, and then its boxes for DS9. */
    private static String text(BoxList list, Outcome outcome) {
        StringBuilder text = new StringBuilder();
        for (Outcome.Part part : outcome.parts()) {
            text.append("#   X    Y\n");
            for (Box box :
                    part.result().map(Outcome.Result::solved).map(list.boxes()).orElse(List.of())) {
                text.append(String.format(
                        Locale.ROOT,
                        "image;box(%4d,%4d,%d,%d) # color=%s\n",
                        box.centreX() + 1,
                        box.centreY() + 1,
                        box.width(),
                        box.height(),
                        list.colour()));
            }
        }
        return text.toString();
    }

    /** The HDUs of one file. */
    private final class Contents {
        private final FitsOutput output = new FitsOutput();
        private final Outcome outcome;
        private final Planes planes;
        private final Cards cards;
        private final Consumer<String> warnings;

        Contents(Outcome outcome, Cards cards, Consumer<String> warnings) {
            this.outcome = outcome;
            this.planes = outcome.planes();
            this.cards = cards;
            this.warnings = warnings;
        }

        FitsOutput of(Flag flag, List<String> words) {
            switch (flag) {
                case OCI -> image(flag, cards.inherited(Cards.object(CONVOLVED)), planes.convolved, images);
                case OND -> image(flag, cards.inherited(Cards.object(NORMALISED)), planes.normalised(), images);
                case ONI -> image(flag, cards.inherited(cards.noise(true)), planes.noise, noise);
                case OMI -> image(flag, cards.inherited(Cards.object("Mask Image")), mask(), Storage.UNSIGNED);
                case OKI -> table(output.empty(cards.kernelFile()));
                default -> difference(words);
            }
            return output;
        }

        private void difference(List<String> words) {
            image(Flag.OUTIM, cards.difference(words), planes.difference, images);
            if (given.has(Flag.CIM) || given.has(Flag.ALLM)) {
                layer(Cards.object(CONVOLVED), planes.convolved, images);
            }
            if (given.has(Flag.NDM) || given.has(Flag.ALLM)) {
                layer(Cards.object(NORMALISED), planes.normalised(), images);
            }
            if (given.has(Flag.NIM) || given.has(Flag.ALLM)) {
                layer(cards.noise(false), planes.noise, noise);
            }
            if (given.has(Flag.HKI)) {
                table(output);
            }
        }

        private void layer(List<Card> own, float[] pixels, Storage storage) {
            image(Flag.OUTIM, Header.of(own), pixels, storage);
        }

        private void image(Flag flag, Header header, float[] pixels, Storage storage) {
            int overflows = storage.overflows(pixels);
            if (overflows > 0) {
                warnings.accept(overflows + " pixels of " + given.text(flag) + " do not fit 16 bits, and are cut to"
                        + " that range; raise -obs or -nbs, or write floating point");
            }
            output.image(header, planes.grid, pixels, storage);
        }

        private float[] mask() {
            float[] values = new float[planes.mask.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = Short.toUnsignedInt(planes.mask[i]);
            }
            return values;
        }

        private void table(FitsOutput to) {
            to.table(
                    Cards.TABLE,
                    cards.table(),
                    outcome.parts().stream()
                            .map(part -> part.result()
                                    .map(result -> result.solved().kernel().column())
                                    .orElse(new double[outcome.model().rows()]))
                            .toList());
        }
    }
}
