package dia.pipeline.wcs;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a header's primary world coordinate system, after Calabretta and Greisen (2002, A&amp;A 395, 1077). */
final class WcsParser {
    private static final int CODE_START = 5;
    private static final List<String> LONGITUDES = List.of("RA---", "GLON-", "ELON-");
    private static final List<String> LATITUDES = List.of("DEC--", "GLAT-", "ELAT-");
    private static final Pattern PARAMETER =
            Pattern.compile("PV[12]_\\d+|PROJP\\d+|LONPOLE|LATPOLE|[AB]_(ORDER|\\d+_\\d+)");

    /** ZPN has powers from 0 to 29 in WCSLIB, and to 20 in the standard. */
    private static final int ZPN_TERMS = 30;

    private final WcsCards cards;
    private final boolean swapped;
    private final int longitudeAxis;
    private final int latitudeAxis;

    WcsParser(Header header) {
        cards = new WcsCards(header);
        swapped = cards.text("CTYPE1").startsWith("DEC") || cards.text("CTYPE1").startsWith("LAT", 1);
        longitudeAxis = swapped ? 2 : 1;
        latitudeAxis = 3 - longitudeAxis;
    }

    Optional<Wcs> parse() throws UnusableWcsException {
        String longitude = cards.text("CTYPE" + longitudeAxis);
        String latitude = cards.text("CTYPE" + latitudeAxis);
        if (!longitude.startsWith("RA")
                && !latitude.startsWith("DEC")
                && !longitude.contains("LON")
                && !latitude.contains("LAT")) {
            return Optional.empty();
        }
        int system = longitude.length() < CODE_START ? -1 : LONGITUDES.indexOf(longitude.substring(0, CODE_START));
        if (system < 0 || !latitude.equals(LATITUDES.get(system) + longitude.substring(CODE_START))) {
            throw new UnusableWcsException("the axes CTYPE1 = " + cards.text("CTYPE1") + " and CTYPE2 = "
                    + cards.text("CTYPE2") + " are not equatorial, galactic or ecliptic coordinates in one projection");
        }
        for (Card card : cards.header().cards()) {
            if (PARAMETER.matcher(card.keyword()).matches()) {
                cards.number(card.keyword(), 0);
            }
        }
        String type = type(longitude.substring(CODE_START));
        Projection projection = projection(type);
        PlaneMapping plane = plane(type);
        // PV cards beside SIP ones repeat the distortion for other programs.
        boolean plainParameters = !type.equals("TPV") && !(type.equals("TAN-SIP") && hasLatitudeParameters());
        return Optional.of(new Wcs(
                type,
                plane,
                swapped,
                projection,
                rotation(projection, plainParameters),
                FrameParser.parse(cards, longitude.substring(0, CODE_START - 1))));
    }

    /** SCAMP long wrote TPV as TAN, and programs drop the "-SIP" but keep its terms. Drizzling uses the terms up. */
    private String type(String code) throws UnusableWcsException {
        if (code.equals("TAN") && hasLatitudeParameters()) {
            return "TPV";
        }
        if (code.equals("TAN") && cards.has("A_ORDER") && !cards.has("NDRIZIM")) {
            return "TAN-SIP";
        }
        if (code.startsWith("SIN") && hasLatitudeParameters()) {
            throw new UnusableWcsException("the slant SIN projection is not supported");
        }
        return code;
    }

    private boolean hasLatitudeParameters() throws UnusableWcsException {
        return latitudeParameter(1, 0) != 0 || latitudeParameter(2, 0) != 0;
    }

    private double latitudeParameter(int index, double absent) throws UnusableWcsException {
        return cards.number("PV" + latitudeAxis + "_" + index, absent);
    }

    private Projection projection(String type) throws UnusableWcsException {
        String code = type.endsWith("-SIP") ? type.substring(0, type.length() - "-SIP".length()) : type;
        return switch (type.equals("TPV") ? "TAN" : code) {
            case "TAN" -> Zenithal.Plain.TAN;
            case "SIN", "ARC", "STG", "ZEA" -> Zenithal.Plain.valueOf(code);
            case "ZPN" -> polynomial();
            case "CAR", "MER", "CEA", "SFL", "AIT" -> {
                if (code.equals("CEA") && latitudeParameter(1, 1) != 1) {
                    throw new UnusableWcsException("the projection CEA is supported only with a parameter of 1");
                }
                yield Cylindrical.valueOf(code);
            }
            default ->
                throw new UnusableWcsException("the projection " + type + " is not supported, only TAN, TPV, SIN, ARC,"
                        + " STG, ZEA, ZPN, CAR, MER, CEA, SFL and AIT; solve the frame again in one of them");
        };
    }

    /** The standard's drafts named the parameters PROJPn, and the INT's and UKIRT's archives still do. */
    private Projection polynomial() throws UnusableWcsException {
        double[] coefficients = new double[ZPN_TERMS];
        for (int power = 0; power < ZPN_TERMS; power++) {
            coefficients[power] = latitudeParameter(power, cards.number("PROJP" + power, 0));
        }
        if (!(coefficients[1] > 0)) {
            throw new UnusableWcsException("the projection ZPN needs a PV" + latitudeAxis + "_1 above 0");
        }
        return new ZenithalPolynomial(coefficients);
    }

    private PlaneMapping plane(String type) throws UnusableWcsException {
        boolean tpv = type.equals("TPV");
        if (tpv && swapped) {
            throw new UnusableWcsException("programs disagree on what TPV means when declination is the first axis");
        }
        PlaneMapping plane = new PlaneMapping(
                DistortionParser.ofPixels(cards, type.endsWith("-SIP")),
                new LinearParser(cards).matrix(swapped),
                tpv ? DistortionParser.tpv(cards) : Distortion.NONE);
        double area = Math.abs(plane.determinant());
        if (!(area > 1e-24 && area < 1)) {
            throw new UnusableWcsException("its pixels would be " + (float) Math.sqrt(area) + " degrees wide");
        }
        return plane;
    }

    /** From the native sphere to the header's celestial one: section 2 of the paper. */
    private Rotation rotation(Projection projection, boolean plainParameters) throws UnusableWcsException {
        double longitude = cards.number("CRVAL" + longitudeAxis) * cards.degreesPerUnit(longitudeAxis);
        double latitude = cards.number("CRVAL" + latitudeAxis) * cards.degreesPerUnit(latitudeAxis);
        if (Math.abs(latitude) > 90 || Math.abs(longitude) > 720) {
            throw new UnusableWcsException("its reference point " + longitude + ", " + latitude + " is not on the sky");
        }
        double reference = projection.referenceLatitude();
        double lonPole = cards.number("LONPOLE", latitude >= reference ? 0 : 180);
        double latPole = cards.number("LATPOLE", 90);
        String prefix = "PV" + longitudeAxis + "_";
        if (plainParameters) {
            if (cards.number(prefix + 1, 0) != 0 || cards.number(prefix + 2, reference) != reference) {
                throw new UnusableWcsException("a reference point moved by " + prefix + "1 or 2 is not supported");
            }
            lonPole = cards.number(prefix + 3, lonPole);
            latPole = cards.number(prefix + 4, latPole);
        }
        if (reference == 90) {
            return Rotation.aboutZ(180 - lonPole)
                    .then(Rotation.aboutY(90 - latitude))
                    .then(Rotation.aboutZ(longitude));
        }
        Rotation tilt = Rotation.aboutZ(180 - lonPole).then(Rotation.aboutY(90 - pole(latitude, lonPole, latPole)));
        double[] point = tilt.apply(new double[] {1, 0, 0});
        double reached = Math.abs(latitude) == 90 ? 0 : Math.toDegrees(Math.atan2(point[1], point[0]));
        return tilt.then(Rotation.aboutZ(longitude - reached));
    }

    /** The latitude of the native pole, for a reference point on the native equator: equation 8, nearest LATPOLE. */
    private static double pole(double latitude, double lonPole, double latPole) throws UnusableWcsException {
        if (latitude == 0 && Math.abs(lonPole % 180) == 90) {
            return Math.max(-90, Math.min(90, latPole));
        }
        double cosine = Math.sin(Math.toRadians(latitude)) / Math.cos(Math.toRadians(lonPole));
        if (!(cosine >= 0 && cosine <= 1)) {
            throw new UnusableWcsException("LONPOLE = " + lonPole + " cannot hold at its reference point");
        }
        return Math.toDegrees(Math.acos(cosine)) * (latPole < 0 ? -1 : 1);
    }
}
