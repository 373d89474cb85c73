package dia.pipeline.stack;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.align.Transform;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where frames that were aligned by their stars put an anchor's pixels on the sky. The anchor keeps its own WCS unless it
 * has none, or at least two others agree among themselves and not with it. Then the most central one's is fitted on the
 * anchor's grid, as TAN with SIP terms (Shupe et al. 2005, ASP Conf. Ser. 347, 491). Not thread-safe.
 */
final class WcsVote {
    /** The places a side at which the systems are compared and fitted. The middle one is the tangent point. */
    private static final int SIDE = 7;

    private static final List<String> POWERS = List.of("1_0", "0_1", "2_0", "1_1", "0_2", "3_0", "2_1", "1_2", "0_3");

    private record Vote(String frame, List<SkyPosition> places, double pixelScale) {
        /** The mean, in pixels. */
        double distanceTo(Vote other) {
            return IntStream.range(0, places.size())
                            .mapToDouble(k -> places.get(k).arcsecondsTo(other.places.get(k)))
                            .sum()
                    / (places.size() * pixelScale);
        }
    }

    private final Grid grid;
    private final List<Vote> votes = new ArrayList<>();

    WcsVote(Grid grid) {
        this.grid = grid;
    }

    /** Three others can outvote the anchor even if one of them is wrong too. */
    boolean wantsMore() {
        return votes.size() < 3;
    }

    /** @param transform from the anchor's pixels to the frame's */
    void add(String frame, Header header, Transform transform) {
        vote(frame, header, transform).ifPresent(votes::add);
    }

    private Optional<Vote> vote(String frame, Header header, Transform transform) {
        return Wcs.of(header)
                .map(wcs -> new Vote(
                        frame,
                        IntStream.range(0, SIDE * SIDE)
                                .mapToObj(k -> transform.toReference(place(k).x(), place(k).y()))
                                .flatMap(at -> wcs.toSky(at.x(), at.y()).stream())
                                .toList(),
                        wcs.pixelScale() * transform.jacobian().scale()))
                .filter(vote -> vote.places().size() == SIDE * SIDE);
    }

    private PixelPosition place(int k) {
        int row = k / SIDE;
        return new PixelPosition(
                k % SIDE * (grid.width() - 1.0) / (SIDE - 1), row * (grid.height() - 1.0) / (SIDE - 1));
    }

    /** The anchor's header with the WCS that wins. If that is another frame's, DIAWCS names it. */
    Header applyTo(Header anchor) {
        Optional<Vote> central = votes.stream()
                .min(Comparator.comparingDouble(
                        one -> votes.stream().mapToDouble(one::distanceTo).sum()));
        if (central.isEmpty()) {
            return anchor;
        }
        Vote best = central.get();
        double scatter = Robust.median(votes.stream()
                .filter(one -> !one.equals(best))
                .mapToDouble(best::distanceTo)
                .toArray());
        // A frame that was plate-solved is right to a fraction of a pixel.
        boolean outvoted = vote("", anchor, Transform.shift(grid, 0, 0))
                .map(own -> best.distanceTo(own) > Math.max(1, 3 * scatter))
                .orElse(true);
        return outvoted ? fitted(anchor.without(Wcs::describes), best) : anchor;
    }

    private Header fitted(Header bare, Vote vote) {
        PixelPosition middle = place(SIDE * SIDE / 2);
        SkyPosition centre = vote.places().get(SIDE * SIDE / 2);
        LeastSquares east = new LeastSquares(POWERS.size());
        LeastSquares north = new LeastSquares(POWERS.size());
        double pole = Math.toRadians(centre.dec());
        for (int k = 0; k < SIDE * SIDE; k++) {
            double u = place(k).x() - middle.x();
            double v = place(k).y() - middle.y();
            double[] terms = {u, v, u * u, u * v, v * v, u * u * u, u * u * v, u * v * v, v * v * v};
            double ra = Math.toRadians(vote.places().get(k).ra() - centre.ra());
            double dec = Math.toRadians(vote.places().get(k).dec());
            double height = Math.sin(pole) * Math.sin(dec) + Math.cos(pole) * Math.cos(dec) * Math.cos(ra);
            double up = Math.cos(pole) * Math.sin(dec) - Math.sin(pole) * Math.cos(dec) * Math.cos(ra);
            east.add(terms, Math.toDegrees(Math.cos(dec) * Math.sin(ra) / height), 1);
            north.add(terms, Math.toDegrees(up / height), 1);
        }
        double[] xi = east.solve().orElseThrow().coefficients();
        double[] eta = north.solve().orElseThrow().coefficients();
        List<Card> cards = new ArrayList<>(bare.cards());
        cards.add(Card.of("DIAWCS", vote.frame(), "frame that gave the WCS"));
        cards.add(Card.of("RADESYS", "ICRS", ""));
        for (int axis = 1; axis <= 2; axis++) {
            boolean first = axis == 1;
            cards.add(Card.of("CTYPE" + axis, first ? "RA---TAN-SIP" : "DEC--TAN-SIP", ""));
            cards.add(Card.of("CRVAL" + axis, first ? centre.ra() : centre.dec(), ""));
            cards.add(Card.of("CRPIX" + axis, 1 + (first ? middle.x() : middle.y()), ""));
            cards.add(Card.of("CD" + axis + "_1", (first ? xi : eta)[0], ""));
            cards.add(Card.of("CD" + axis + "_2", (first ? xi : eta)[1], ""));
            cards.add(Card.of(first ? "A_ORDER" : "B_ORDER", 3, ""));
        }
        double determinant = xi[0] * eta[1] - xi[1] * eta[0];
        for (int k = 2; k < POWERS.size(); k++) {
            cards.add(Card.of("A_" + POWERS.get(k), (eta[1] * xi[k] - xi[1] * eta[k]) / determinant, ""));
            cards.add(Card.of("B_" + POWERS.get(k), (xi[0] * eta[k] - eta[0] * xi[k]) / determinant, ""));
        }
        return Header.of(cards);
    }
}
