package dia.pipeline.wcs;

/** Reads the matrix from pixel offsets to degrees: CD, or else PC and CDELT, or else CROTA and CDELT. */
final class LinearParser {
    /** How far, relative to the pixel scale, two descriptions of the linear transformation may differ. */
    private static final double AGREEMENT = 1e-4;

    private final WcsCards cards;

    /** Whether the elements are named as in the standard's drafts, CD001002 for CD1_2. The newer names win. */
    private final boolean oldNames;

    LinearParser(WcsCards cards) {
        this.cards = cards;
        this.oldNames = !isGiven("CD", false) && !isGiven("PC", false);
    }

    private static String keyword(String matrix, int element, boolean old) {
        return matrix + (old ? "00" : "") + (1 + element / 2) + (old ? "00" : "_") + (1 + element % 2);
    }

    private boolean isGiven(String matrix, boolean old) {
        for (int i = 0; i < 4; i++) {
            if (cards.mentions(keyword(matrix, i, old))) {
                return true;
            }
        }
        return false;
    }

    /** Row by row. */
    double[] matrix(boolean latitudeFirst) throws UnusableWcsException {
        boolean pc = isGiven("PC", oldNames);
        double[] matrix;
        if (isGiven("CD", oldNames)) {
            matrix = elements("CD", 0);
            if (pc && cards.has("CDELT1") && cards.has("CDELT2")) {
                requireAgreement(matrix, scaledPc());
            }
        } else if (pc) {
            matrix = scaledPc();
        } else {
            double turn = Math.toRadians(latitudeFirst ? -cards.number("CROTA1", 0) : cards.number("CROTA2", 0));
            double first = cards.number("CDELT1");
            double second = cards.number("CDELT2");
            matrix = new double[] {
                first * Math.cos(turn), -second * Math.sin(turn), first * Math.sin(turn), second * Math.cos(turn)
            };
        }
        for (int i = 0; i < 4; i++) {
            matrix[i] *= cards.degreesPerUnit(1 + i / 2);
        }
        return matrix;
    }

    private double[] elements(String name, double diagonal) throws UnusableWcsException {
        double[] matrix = new double[4];
        for (int i = 0; i < 4; i++) {
            matrix[i] = cards.number(keyword(name, i, oldNames), i % 3 == 0 ? diagonal : 0);
        }
        return matrix;
    }

    private double[] scaledPc() throws UnusableWcsException {
        double[] matrix = elements("PC", 1);
        for (int i = 0; i < 4; i++) {
            matrix[i] *= cards.number("CDELT" + (1 + i / 2), 1);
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
}
