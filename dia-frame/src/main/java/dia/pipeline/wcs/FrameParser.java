package dia.pipeline.wcs;

/** Reads RADESYS and EQUINOX, with the defaults of section 8.3 of the FITS standard. */
final class FrameParser {
    /** Without RADESYS, an equinox before this year is FK4's. */
    private static final double FIRST_FK5_YEAR = 1984;

    private FrameParser() {}

    /** @param longitude the first four letters of the longitude's CTYPE: RA--, GLON or ELON */
    static CelestialFrame parse(WcsCards cards, String longitude) throws UnusableWcsException {
        if (longitude.equals("GLON")) {
            return CelestialFrame.galactic();
        }
        String system = cards.text(cards.text("RADESYS").isEmpty() ? "RADECSYS" : "RADESYS");
        double equinox = system.equals("ICRS") ? 2000 : equinox(cards, system.startsWith("FK4") ? 1950 : 2000);
        if (system.isEmpty()) {
            system = equinox < FIRST_FK5_YEAR ? "FK4" : "FK5";
        }
        boolean ecliptic = longitude.equals("ELON");
        if (ecliptic && system.startsWith("FK4")) {
            throw new UnusableWcsException("ecliptic axes in FK4 are not supported");
        }
        return switch (system) {
            case "ICRS", "FK5", "J2000" -> ecliptic ? CelestialFrame.ecliptic(equinox) : CelestialFrame.fk5(equinox);
            case "FK4" -> CelestialFrame.fk4(equinox);
            case "FK4-NO-E" -> CelestialFrame.fk4WithoutETerms(equinox);
            default ->
                throw new UnusableWcsException(
                        "the reference frame " + system + " is not supported, only ICRS, FK5, FK4 and FK4-NO-E");
        };
    }

    private static double equinox(WcsCards cards, double usual) throws UnusableWcsException {
        String keyword = cards.text("EQUINOX").isEmpty() ? "EPOCH" : "EQUINOX";
        String text = cards.text(keyword);
        if (text.isEmpty()) {
            return usual;
        }
        double year =
                text.matches("(J2000|B1950)(\\.0*)?") ? Double.parseDouble(text.substring(1)) : cards.number(keyword);
        if (year == 0) {
            return usual;
        }
        if (keyword.equals("EPOCH") && year != 2000 && year != 1950) {
            throw new UnusableWcsException(
                    "EPOCH = " + year + " may be the equinox or the date; add an EQUINOX card, or RADESYS = 'ICRS'");
        }
        if (year < 1800 || year > 2200) {
            throw new UnusableWcsException("EQUINOX = " + year + " is not a year from 1800 to 2200");
        }
        return year;
    }
}
