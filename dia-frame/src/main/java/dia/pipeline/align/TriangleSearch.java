package dia.pipeline.align;

import dia.api.Grid;
import dia.pipeline.align.Triangles.Triangle;
import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;

/**
 * Proposes transforms of any turn, mirror and scale. Each pair of like triangles gives one, which is scored by how many
 * of the triangle's neighbours it also brings onto a star.
 */
final class TriangleSearch {
    private static final int PROPOSALS = 4;
    private static final double WIDEST_SCALE = 12;

    private record Proposal(Jacobian slope, Star from, Star to, double score) {}

    private final Triangles reference;
    private final Triangles target;
    private final List<Proposal> best = new ArrayList<>();
    private final int[] near = new int[1];

    private TriangleSearch(Triangles reference, Triangles target) {
        this.reference = reference;
        this.target = target;
    }

    /** The best first. */
    static List<Transform> propose(Triangles reference, Triangles target, Grid targetGrid) {
        TriangleSearch search = new TriangleSearch(reference, target);
        List<Triangle> alike = new ArrayList<>();
        for (Triangle triangle : target.all) {
            reference.like(triangle, alike);
            for (Triangle other : alike) {
                search.consider(triangle.a(), triangle.b(), triangle.c(), other);
                // Two sides of nearly one length may have changed places.
                if (triangle.middle() - triangle.shortest() < Triangles.TOLERANCE) {
                    search.consider(triangle.b(), triangle.a(), triangle.c(), other);
                } else if (1 - triangle.middle() < Triangles.TOLERANCE) {
                    search.consider(triangle.a(), triangle.c(), triangle.b(), other);
                }
            }
        }
        List<Transform> transforms = new ArrayList<>();
        for (Proposal proposal : search.best) {
            PixelPosition from =
                    new PixelPosition(proposal.from().x(), proposal.from().y());
            PixelPosition to =
                    new PixelPosition(proposal.to().x(), proposal.to().y());
            transforms.add(Transform.linear(targetGrid, proposal.slope(), from, to));
        }
        return transforms;
    }

    private static double turn(Star a, Star b, Star c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    /** The longest side fixes the map, and the third corner whether it mirrors. */
    private void consider(int first, int second, int third, Triangle other) {
        Star a = target.stars.get(first);
        Star b = target.stars.get(second);
        Star p = reference.stars.get(other.a());
        Star q = reference.stars.get(other.b());
        double sign = turn(a, b, target.stars.get(third)) * turn(p, q, reference.stars.get(other.c())) < 0 ? -1 : 1;
        double u = sign * (b.x() - a.x());
        double v = b.y() - a.y();
        double cosine = ((q.x() - p.x()) * u + (q.y() - p.y()) * v) / (u * u + v * v);
        double sine = ((q.y() - p.y()) * u - (q.x() - p.x()) * v) / (u * u + v * v);
        double scale = Math.sqrt(cosine * cosine + sine * sine);
        // The two lists must be about as dense on the sky, or other depths will do better.
        double density = scale * target.spacing / reference.spacing;
        boolean few = Math.min(target.stars.size(), reference.stars.size()) <= 15;
        if (scale > WIDEST_SCALE || scale < 1 / WIDEST_SCALE || (!few && (density > 2.5 || density < 0.4))) {
            return;
        }
        Jacobian slope = new Jacobian(sign * cosine, -sine, sign * sine, cosine);
        double score = -Math.abs(Math.log(a.flux() * q.flux() / (b.flux() * p.flux()))) / 10;
        int[] neighbours = target.neighbours[third];
        for (int k = 0, hits = 0; k < neighbours.length && (k < 8 || hits > 0); k++) {
            if (neighbours[k] != first
                    && neighbours[k] != second
                    && lands(target.stars.get(neighbours[k]), a, p, slope)) {
                hits++;
                score++;
            }
        }
        keep(new Proposal(slope, a, p, score));
    }

    private boolean lands(Star star, Star from, Star to, Jacobian slope) {
        double dx = slope.mapX(star.x() - from.x(), star.y() - from.y());
        double dy = slope.mapY(star.x() - from.x(), star.y() - from.y());
        double reach = Math.min(1 + 0.015 * (Math.abs(dx) + Math.abs(dy)), 0.1 * reference.spacing);
        return reference.deeper.within(to.x() + dx, to.y() + dy, reach, near) > 0;
    }

    private void keep(Proposal proposal) {
        int place = best.size();
        while (place > 0 && proposal.score() > best.get(place - 1).score()) {
            place--;
        }
        if (place < PROPOSALS
                && (proposal.score() > 1 || Math.min(target.stars.size(), reference.stars.size()) <= 15)) {
            best.add(place, proposal);
            if (best.size() > PROPOSALS) {
                best.remove(PROPOSALS);
            }
        }
    }
}
