package dia.pipeline.magnitudes;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One band as another plus a polynomial in a colour.
 *
 * @param bluest the colours between which it is used: those of ordinary stars, for which it was fitted
 */
record Transformation(
        String band,
        String base,
        String blue,
        String red,
        double bluest,
        double reddest,
        String source,
        double... terms) {
    private static final String LUPTON = "Lupton (2005)";
    private static final String RIELLO = "Riello et al. (2021)";

    /** Lupton's are for SDSS, and Riello's (A&amp;A 649, A3) for Gaia's third release. The better come first. */
    static final List<Transformation> ALL = List.of(
            new Transformation("B", "g", "g", "r", -0.3, 1.3, LUPTON, 0.2271, 0.3130),
            new Transformation("V", "g", "g", "r", -0.3, 1.3, LUPTON, -0.0038, -0.5784),
            new Transformation("R", "r", "r", "i", -0.3, 0.8, LUPTON, -0.1439, -0.2936),
            new Transformation("R", "r", "g", "r", -0.3, 1.3, LUPTON, -0.0971, -0.1837),
            new Transformation("I", "r", "r", "i", -0.3, 0.8, LUPTON, -0.3820, -1.2444),
            new Transformation(
                    "B",
                    "G",
                    "BP",
                    "RP",
                    0,
                    1.75,
                    "Gaia DR3's documentation",
                    -0.01448,
                    0.6874,
                    0.3604,
                    -0.06718,
                    0.006061),
            new Transformation("V", "G", "BP", "RP", 0, 2, RIELLO, 0.02704, -0.01424, 0.2156, -0.01426),
            new Transformation("R", "G", "BP", "RP", 0, 2, RIELLO, 0.02275, -0.3961, 0.1243, 0.01396, -0.003775),
            new Transformation("I", "G", "BP", "RP", 0, 2, RIELLO, -0.01753, -0.76, 0.0991),
            new Transformation("g", "G", "BP", "RP", 0.3, 2, RIELLO, -0.2199, 0.6365, 0.1548, -0.0064),
            new Transformation("r", "G", "BP", "RP", 0, 2, RIELLO, 0.09837, -0.08592, -0.1907, 0.1701, -0.02263),
            new Transformation("i", "G", "BP", "RP", 0.5, 2, RIELLO, 0.293, -0.6404, 0.09609, 0.002104));

    /** Empty unless the catalogue has the bands that it needs. */
    Optional<Band> apply(Map<String, Band> listed) {
        Band from = listed.get(base);
        Band first = listed.get(blue);
        Band second = listed.get(red);
        if (from == null || first == null || second == null) {
            return Optional.empty();
        }
        double[] magnitudes = new double[from.magnitudes().length];
        double[] errors = new double[magnitudes.length];
        for (int star = 0; star < magnitudes.length; star++) {
            double colour = first.magnitudes()[star] - second.magnitudes()[star];
            double sum = 0;
            double slope = 0;
            for (int power = terms.length - 1; power >= 0; power--) {
                slope = slope * colour + sum;
                sum = sum * colour + terms[power];
            }
            magnitudes[star] = colour >= bluest && colour <= reddest ? from.magnitudes()[star] + sum : Double.NaN;
            errors[star] = Math.hypot(
                    base.equals(blue) || base.equals(red) ? 0 : from.errorOrZero(star),
                    Math.hypot(
                            (slope + (base.equals(blue) ? 1 : 0)) * first.errorOrZero(star),
                            (slope - (base.equals(red) ? 1 : 0)) * second.errorOrZero(star)));
        }
        return Optional.of(new Band(
                        band, magnitudes, errors, "from " + base + " and " + blue + "-" + red + ", after " + source))
                .filter(derived -> derived.count() > 0);
    }
}
