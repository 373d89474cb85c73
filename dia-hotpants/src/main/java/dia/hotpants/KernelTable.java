package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.basis.BasisFunction;
import dia.api.io.Card;
import dia.api.io.Header;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The saved kernels of {@code -ki}, from dia or from HOTPANTS itself, and the cards that describe a table. */
final class KernelTable {
    private static final int MAX_GAUSSIANS = 99;
    private static final int MAX_DEGREE = 20;

    private final Path file;
    private final Header header;
    private final List<double[]> columns;
    private final Model model;

    private KernelTable(Path file, TableFile table, Optional<Basis> images) {
        this.file = file;
        header = table.header();
        columns = table.columns();
        List<Basis.Gaussian> gaussians = new ArrayList<>();
        for (int k = 1; images.isEmpty() && k <= whole("NGAUSS", MAX_GAUSSIANS); k++) {
            gaussians.add(new Basis.Gaussian(whole("DGAUSS" + k, MAX_DEGREE), number("SGAUSS" + k)));
        }
        if (images.isEmpty() && (gaussians.isEmpty() || gaussians.stream().anyMatch(one -> one.sigma() <= 0))) {
            throw new ConfigurationException("-ki " + file + " has no Gaussian basis; repeat the -pca that made it");
        }
        model = new Model(
                images.orElseGet(() -> Basis.of(whole("FWKERN", 2 * BasisFunction.MAX_RADIUS + 1) / 2, gaussians)),
                whole("CKORDER", BasisFunction.MAX_DEGREE),
                whole("BGORDER", BasisFunction.MAX_DEGREE));
        if (columns.get(0).length != model.rows()) {
            throw new DataException("-ki " + file + " has " + columns.get(0).length + " rows, and its basis and degrees"
                    + " need " + model.rows() + "; make it again");
        }
    }

    /** @param images the basis of {@code -pca}, which no table holds */
    static KernelTable read(Path file, Optional<Basis> images) {
        return new KernelTable(file, TableFile.read(file), images);
    }

    /** The basis and the degrees. */
    static List<Card> cards(Model model) {
        List<Basis.Gaussian> gaussians = model.basis().gaussians();
        List<Card> cards = new ArrayList<>(List.of(Card.of("NGAUSS", gaussians.size(), "Gaussians in the basis")));
        for (int k = 1; k <= gaussians.size(); k++) {
            cards.add(Card.of("DGAUSS" + k, gaussians.get(k - 1).degree(), "degree of its polynomial"));
            cards.add(Card.of("SGAUSS" + k, gaussians.get(k - 1).sigma(), "its sigma in pixels"));
        }
        cards.add(Card.of("FWKERN", 2 * model.radius() + 1, "side of the kernel in pixels"));
        cards.add(Card.of("CKORDER", model.shapeDegree(), "degree of the kernel across a region"));
        cards.add(Card.of("BGORDER", model.backgroundDegree(), "degree of the background"));
        return cards;
    }

    Model model() {
        return model;
    }

    /** The letter of {@code -n} that it was made with. */
    Optional<Character> units() {
        return header.text("PHOTNORM").map(text -> text.charAt(0)).filter(letter -> "tiu".indexOf(letter) >= 0);
    }

    /** HOTPANTS does not record a region's span, so for its tables that follows from the flags, as it did then. */
    List<Region> regions(Layout layout, Pair pair) {
        List<Region> regions = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String keyword = Cards.numbered("REGION", i);
            Box pixels =
                    header.text(keyword).flatMap(text -> Box.parse(text, 1)).orElseThrow(() -> missing(keyword));
            Optional<Box> span = header.text(Cards.numbered("SPAN", i)).flatMap(text -> Box.parse(text, 1));
            Box all = span.orElse(pixels);
            if (all.isEmpty() || !all.and(pair.common()).equals(all)) {
                throw new DataException("-ki " + file + " is for " + all + ", and "
                        + pair.image().name() + " has " + pair.grid() + " pixels; fit this pair afresh");
            }
            Region region = layout.region(pixels);
            regions.add(new Region(region.pixels(), span.orElse(region.span())));
        }
        return regions;
    }

    /** @throws DataException if that region had no fit */
    RegionKernel kernel(int number, Region region) {
        double[] column = columns.get(number);
        if (!(column[1] > 0) || !Arrays.stream(column).allMatch(Double::isFinite)) {
            throw new DataException("-ki " + file + " has no kernel for " + region.pixels());
        }
        String keyword = Cards.numbered("CONVOL", number);
        Side side = Arrays.stream(Side.values())
                .filter(one -> header.text(keyword).equals(Optional.of(one.name())))
                .findFirst()
                .orElseThrow(() -> missing(keyword));
        return new RegionKernel(model, region.span(), side, column);
    }

    private double number(String keyword) {
        return header.number(keyword).orElseThrow(() -> missing(keyword));
    }

    private int whole(String keyword, int most) {
        double value = number(keyword);
        if (value < 0 || value > most) {
            throw new DataException("-ki " + file + ": " + keyword + " must be from 0 to " + most + ", not " + value);
        }
        return (int) value;
    }

    private FileException missing(String keyword) {
        return new FileException(
                FileException.NO_SUCH_KEYWORD, "-ki " + file + " has no valid " + keyword + "; give a file from -oki");
    }
}
