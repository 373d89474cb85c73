package dia.pipeline.wcs;

import dia.api.io.Header;
import java.util.List;
import java.util.Optional;

/** Reads a header's primary world coordinate system, after Calabretta and Greisen (2002). */
final class WcsParser {
    private static final int CODE_START = 5;

    /** How far, relative to the pixel scale, two descriptions of the linear transformation may differ. */
    private static final double AGREEMENT = 1e-4;

    private final WcsCards cards;

    WcsParser(Header header) {
        cards = new WcsCards(header);
    }

    Optional<Wcs> parse() throws UnusableWcsException {
        String first = cards.text("CTYPE1");
        String second = cards.text("CTYPE2");
        boolean swapped = first.startsWith("DEC");
        String ra = swapped ? second : first;
        String dec = swapped ? first : second;
        if (!ra.startsWith("RA") && !dec.startsWith("DEC") && !first.contains("LON") && !first.contains("LAT")) {
            return Optional.empty();
        }
        if (!ra.startsWith("RA---") || !dec.equals("DEC--" + ra.substring(CODE_START))) {
            throw new UnusableWcsException("the axes CTYPE1 = " + first + " and CTYPE2 = " + second
                    + " are not right ascension and declination in one projection");
        }
        for (String table : List.of("CPDIS", "CQDIS", "D2IMDIS")) {
            if (cards.hasNumbered(table)) {
                throw new UnusableWcsException("distortions given by " + table + " cards are not supported");
            }
        }
        int raAxis = swapped ? 2 : 1;
        int decAxis = 3 - raAxis;
        String type = type(ra.substring(CODE_START), decAxis);
        Projection projection = projection(type);
        boolean tpv = type.equals("TPV");
        if (tpv && swapped) {
            throw new UnusableWcsException("programs disagree on what TPV means when declination is the first axis");
        }
        PlaneMapping plane = new PlaneMapping(
                type.endsWith("-SIP") ? DistortionParser.sip(cards) : Distortion.NONE,
                matrix(swapped),
                tpv ? DistortionParser.tpv(cards) : Distortion.NONE);
        double area = Math.abs(plane.determinant());
        if (!(area > 1e-24 && area < 1)) {
            throw new UnusableWcsException("its pixels would be " + (float) Math.sqrt(area) + " degrees wide");
        }
        // PV cards beside SIP ones repeat the distortion for other programs.
        boolean plainParameters = !tpv && !(type.equals("TAN-SIP") && hasLatitudeParameters(decAxis));
        PixelPosition origin = new PixelPosition(cards.number("CRPIX1") - 1, cards.number("CRPIX2") - 1);
        return Optional.of(new Wcs(type, origin, plane, swapped, projection, rotation(raAxis, plainParameters)));
    }

    /** SCAMP long wrote TPV as TAN, and programs drop the "-SIP" but keep its terms. Drizzling uses the terms up. */
    private String type(String code, int decAxis) throws UnusableWcsException {
        if (code.equals("TAN") && hasLatitudeParameters(decAxis)) {
            return "TPV";
        }
        if (code.equals("TAN") && cards.has("A_ORDER") && !cards.has("NDRIZIM")) {
            return "TAN-SIP";
        }
        if (code.startsWith("SIN") && hasLatitudeParameters(decAxis)) {
            throw new UnusableWcsException("the slant SIN projection is not supported");
        }
        return code;
    }

    private boolean hasLatitudeParameters(int decAxis) throws UnusableWcsException {
        String prefix = "PV" + decAxis + "_";
        return cards.hasNumbered(prefix) && (cards.number(prefix + 1, 0) != 0 || cards.number(prefix + 2, 0) != 0);
    }

    private static Projection projection(String type) throws UnusableWcsException {
        for (Projection projection : Projection.values()) {
            if (type.equals(projection.name()) || type.equals(projection.name() + "-SIP")) {
                return projection;
            }
        }
        if (type.equals("TPV")) {
            return Projection.TAN;
        }
        throw new UnusableWcsException(
                "the projection " + type
                        + " is not supported, only TAN, TAN-SIP, TPV, SIN, ARC, STG and ZEA; solve the frame again in one of them");
    }

    private double[] matrix(boolean swapped) throws UnusableWcsException {
        boolean cd = cards.hasNumbered("CD1_") || cards.hasNumbered("CD2_");
        boolean pc = cards.hasNumbered("PC1_") || cards.hasNumbered("PC2_");
        boolean scaled = cards.has("CDELT1") && cards.has("CDELT2");
        double[] matrix;
        if (cd) {
            matrix = elements("CD", "_", 0);
            if (pc && scaled) {
                requireAgreement(matrix, scaleRows(elements("PC", "_", 1), "CDELT"));
            }
        } else if (pc || cards.has("PC001001")) {
            matrix = scaleRows(pc ? elements("PC", "_", 1) : elements("PC00", "00", 1), "CDELT");
        } else {
            double turn = Math.toRadians(swapped ? -cards.number("CROTA1", 0) : cards.number("CROTA2", 0));
            double first = cards.number("CDELT1");
            double second = cards.number("CDELT2");
            matrix = new double[] {
                first * Math.cos(turn), -second * Math.sin(turn), first * Math.sin(turn), second * Math.cos(turn)
            };
        }
        for (int i = 0; i < 4; i++) {
            matrix[i] *= degreesPerUnit(1 + i / 2);
        }
        return matrix;
    }

    private double[] elements(String prefix, String separator, double diagonal) throws UnusableWcsException {
        double[] matrix = new double[4];
        for (int i = 0; i < 4; i++) {
            matrix[i] = cards.number(prefix + (1 + i / 2) + separator + (1 + i % 2), i % 3 == 0 ? diagonal : 0);
        }
        return matrix;
    }

    private double[] scaleRows(double[] matrix, String prefix) throws UnusableWcsException {
        for (int i = 0; i < 4; i++) {
            matrix[i] *= cards.number(prefix + (1 + i / 2), 1);
        }
        return matrix;
    }

    private static void requireAgreement(double[] cd, double[] pc) throws UnusableWcsException {
        for (int i = 0; i < 4; i++) {
            if (Math.abs(cd[i] - pc[i]) > AGREEMENT * Math.hypot(cd[0], cd[1])) {
                throw new UnusableWcsException("its CD and PC cards disagree; remove the set that is out of date");
            }
        }
    }

    private double degreesPerUnit(int axis) throws UnusableWcsException {
        String unit = cards.text("CUNIT" + axis);
        return switch (unit) {
            case "", "DEG", "DEGREE", "DEGREES" -> 1;
            case "ARCMIN" -> 1 / 60.0;
            case "ARCSEC" -> 1 / 3600.0;
            case "MAS" -> 1 / 3.6e6;
            case "RAD", "RADIAN", "RADIANS" -> Math.toDegrees(1);
            default -> throw new UnusableWcsException("CUNIT" + axis + " = " + unit + " is not a unit of angle");
        };
    }

    private Rotation rotation(int raAxis, boolean plainParameters) throws UnusableWcsException {
        double ra = cards.number("CRVAL" + raAxis) * degreesPerUnit(raAxis);
        double dec = cards.number("CRVAL" + (3 - raAxis)) * degreesPerUnit(3 - raAxis);
        if (Math.abs(dec) > 90 || Math.abs(ra) > 720) {
            throw new UnusableWcsException("its reference point " + ra + ", " + dec + " is not on the sky");
        }
        double pole = cards.number("LONPOLE", dec == 90 ? 0 : 180);
        String prefix = "PV" + raAxis + "_";
        if (plainParameters && cards.hasNumbered(prefix)) {
            if (cards.number(prefix + 1, 0) != 0 || cards.number(prefix + 2, 90) != 90) {
                throw new UnusableWcsException("a reference point moved by " + prefix + "1 or 2 is not supported");
            }
            pole = cards.number(prefix + 3, pole);
        }
        return Rotation.aboutZ(180 - pole)
                .then(Rotation.aboutY(90 - dec))
                .then(Rotation.aboutZ(ra))
                .then(Rotation.toJ2000(equinox()));
    }

    private double equinox() throws UnusableWcsException {
        String frame = cards.text(cards.has("RADESYS") ? "RADESYS" : "RADECSYS");
        if (frame.equals("ICRS")) {
            return 2000;
        }
        if (!List.of("", "FK5", "J2000").contains(frame)) {
            throw new UnusableWcsException("the reference frame " + frame + " is not supported, only ICRS and FK5");
        }
        String keyword = cards.has("EQUINOX") ? "EQUINOX" : "EPOCH";
        double year = List.of("", "J2000", "J2000.0").contains(cards.text(keyword)) ? 2000 : cards.number(keyword);
        if (year == 2000 || year == 0) {
            return 2000;
        }
        if (keyword.equals("EPOCH")) {
            throw new UnusableWcsException(
                    "EPOCH = " + year + " may be the equinox or the date; add an EQUINOX or RADESYS card");
        }
        if (year < (frame.isEmpty() ? 1984 : 1800) || year > 2200) {
            throw new UnusableWcsException("EQUINOX = " + year + " is not supported, only ICRS and FK5 coordinates");
        }
        return year;
    }
}
