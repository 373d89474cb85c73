package dia.pipeline.wcs;

import dia.api.io.DistortionTable;
import dia.pipeline.wcs.Distortion.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the SIP and TPV conventions, and lookup tables. */
final class DistortionParser {
    private static final int MAX_SIP_ORDER = 9;
    private static final int TPV_ORDER = 7;

    private DistortionParser() {}

    static PixelCorrection ofPixels(WcsCards cards, boolean sip) throws UnusableWcsException {
        for (String keyword : List.of("CQDIS1", "CQDIS2")) {
            if (!cards.text(keyword).isEmpty()) {
                throw new UnusableWcsException("distortions given by " + keyword + " are not supported");
            }
        }
        return new PixelCorrection(
                new PixelPosition(cards.number("CRPIX1") - 1, cards.number("CRPIX2") - 1),
                List.of(table(cards, "D2IMDIS1"), table(cards, "D2IMDIS2")),
                sip ? sip(cards) : Distortion.NONE,
                List.of(table(cards, "CPDIS1"), table(cards, "CPDIS2")));
    }

    private static Optional<DistortionTable> table(WcsCards cards, String keyword) throws UnusableWcsException {
        String kind = cards.text(keyword);
        if (kind.isEmpty()) {
            return Optional.empty();
        }
        if (!kind.equals("LOOKUP")) {
            throw new UnusableWcsException(keyword + " = " + kind + " is not supported, only lookup tables");
        }
        return Optional.of(DistortionTable.of(cards.header(), keyword)
                .orElseThrow(() -> new UnusableWcsException(
                        "the header came without the table that " + keyword + " calls for; read it from its file")));
    }

    private static Distortion sip(WcsCards cards) throws UnusableWcsException {
        return new Distortion(sip(cards, "A_", new Term(1, 1, 0, 0)), sip(cards, "B_", new Term(1, 0, 1, 0)));
    }

    private static List<Term> sip(WcsCards cards, String prefix, Term identity) throws UnusableWcsException {
        double order = cards.number(prefix + "ORDER");
        if (order < 0 || order > MAX_SIP_ORDER || order != Math.rint(order)) {
            throw new UnusableWcsException(
                    prefix + "ORDER = " + order + " is not a whole number from 0 to " + MAX_SIP_ORDER);
        }
        List<Term> terms = new ArrayList<>(List.of(identity));
        for (int p = 0; p <= order; p++) {
            for (int q = 0; p + q <= order; q++) {
                double coefficient = cards.number(prefix + p + "_" + q, 0);
                if (coefficient != 0) {
                    terms.add(new Term(coefficient, p, q, 0));
                }
            }
        }
        return terms;
    }

    static Distortion tpv(WcsCards cards) throws UnusableWcsException {
        return new Distortion(tpv(cards, 1), tpv(cards, 2));
    }

    /** Each degree lists its terms from the axis's own coordinate to the other's; an odd one ends with the radius. */
    private static List<Term> tpv(WcsCards cards, int axis) throws UnusableWcsException {
        List<Term> terms = new ArrayList<>();
        int index = 0;
        for (int degree = 0; degree <= TPV_ORDER; degree++) {
            for (int other = 0; other <= degree + degree % 2; other++, index++) {
                double coefficient = cards.number("PV" + axis + "_" + index, index == 1 ? 1 : 0);
                int first = axis == 1 ? degree - other : other;
                if (coefficient != 0) {
                    terms.add(
                            other > degree
                                    ? new Term(coefficient, 0, 0, degree)
                                    : new Term(coefficient, first, degree - first, 0));
                }
            }
        }
        return terms;
    }
}
