package dia.pipeline.photometry;

import dia.api.DataException;
import dia.api.Image;
import dia.core.run.Execution;
import dia.pipeline.match.MatchedPair;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A difference's {@link LocalResponse} everywhere. It is worked out at 4 × 4 Chebyshev nodes over the part that was
 * subtracted. The PSF and the scale follow the cubic through the nodes; the filter and the noise, on which no flux
 * depends, are the nearest node's. Immutable.
 */
final class ResponseMap {
    private static final double[] NODES = {-0.9238795325, -0.3826834324, 0.3826834324, 0.9238795325};
    private static final int SIDE = NODES.length;
    private static final int GREATEST_RADIUS = 40;

    private record Span(double middle, double half) {
        double at(int node) {
            return middle + half * NODES[node];
        }

        int nearest(double position) {
            double u = (position - middle) / half;
            int node = 0;
            while (node + 1 < SIDE && u > (NODES[node] + NODES[node + 1]) / 2) {
                node++;
            }
            return node;
        }

        double weight(int node, double position) {
            double u = Math.max(-1.1, Math.min(1.1, (position - middle) / half));
            double weight = 1;
            for (int other = 0; other < SIDE; other++) {
                weight *= other == node ? 1 : (u - NODES[other]) / (NODES[node] - NODES[other]);
            }
            return weight;
        }
    }

    private final Span across;
    private final Span down;
    private final int radius;
    private final List<LocalResponse> nodes;
    private final double fwhm;

    private ResponseMap(Span across, Span down, int radius, List<LocalResponse> nodes) {
        this.across = across;
        this.down = down;
        this.radius = radius;
        this.nodes = nodes;
        fwhm = at(across.middle(), down.middle()).psf().fwhm();
    }

    static ResponseMap of(MatchedPair pair, ReferenceField field, Execution execution) {
        Image image = pair.image();
        int left = image.width();
        int top = image.height();
        int right = -1;
        int bottom = -1;
        for (int y = 0; y < image.height(); y += 1 + image.height() / 128) {
            for (int x = 0; x < image.width(); x += 1 + image.width() / 128) {
                if (Double.isFinite(image.get(x, y))) {
                    left = Math.min(left, x);
                    right = Math.max(right, x);
                    top = Math.min(top, y);
                    bottom = y;
                }
            }
        }
        if (right < 0) {
            throw new DataException("the difference of " + pair.target().name()
                    + " has no pixels to measure; check the frames' overlap and masks");
        }
        Span across = new Span((left + right) / 2.0, (right - left + 1) / 2.0);
        Span down = new Span((top + bottom) / 2.0, (bottom - top + 1) / 2.0);
        int radius = radius(pair, across.middle(), down.middle());
        List<LocalResponse> nodes = execution.map(
                SIDE * SIDE, k -> LocalResponse.at(pair, field, across.at(k % SIDE), down.at(k / SIDE), radius + 1));
        return new ResponseMap(across, down, radius, nodes);
    }

    /** The weights beyond 1.75 FWHM would add under 1% to the signal-to-noise ratio. */
    private static int radius(MatchedPair pair, double x, double y) {
        double ofReference = pair.reference().psf().majorFwhm()
                / pair.alignment().transform().jacobian().scale();
        // The full width at half maximum of the Gaussian that smooths noise as much as the target's kernel does.
        double blur =
                Math.sqrt(2 * Math.log(2) / Math.PI / pair.at(x, y).onTarget().sumOfSquares());
        double widest = Math.max(ofReference, Math.hypot(pair.target().psf().majorFwhm(), blur));
        return (int) Math.min(GREATEST_RADIUS, Math.ceil(1.75 * widest));
    }

    /** How far the PSF is known, which is further than a faint source's pixels are used. */
    int reach() {
        return nodes.get(0).psf().radius() - 1;
    }

    /** How far from a faint source its pixels are used. */
    int radius() {
        return radius;
    }

    /** Of a point source in the middle of the difference. */
    double fwhm() {
        return fwhm;
    }

    double depth() {
        return at(across.middle(), down.middle()).depth(radius);
    }

    List<LocalResponse> nodes() {
        return nodes;
    }

    /** A place in {@link #nodes}. */
    int nearest(double x, double y) {
        return down.nearest(y) * SIDE + across.nearest(x);
    }

    LocalResponse at(double x, double y) {
        double[] weights = new double[nodes.size()];
        double scale = 0;
        double variance = 0;
        for (int k = 0; k < weights.length; k++) {
            double weight = across.weight(k % SIDE, x) * down.weight(k / SIDE, y);
            weights[k] = weight * nodes.get(k).scale();
            scale += weights[k];
            variance += weight * nodes.get(k).scaleError() * nodes.get(k).scaleError();
        }
        LocalResponse near = nodes.get(nearest(x, y));
        Raster psf = new Raster(near.psf().table().side);
        for (int k = 0; k < weights.length; k++) {
            psf.add(nodes.get(k).psf().table(), weights[k] / scale);
        }
        double error = variance > 0 ? Math.sqrt(variance) : near.scaleError();
        return new LocalResponse(new Profile(psf), near.filter(), scale, error, near.target(), near.reference());
    }

    void writeTo(DataOutput out) throws IOException {
        for (Span span : List.of(across, down)) {
            out.writeDouble(span.middle());
            out.writeDouble(span.half());
        }
        out.writeInt(radius);
        for (LocalResponse node : nodes) {
            node.writeTo(out);
        }
    }

    static ResponseMap readFrom(DataInput in) throws IOException {
        Span across = new Span(in.readDouble(), in.readDouble());
        Span down = new Span(in.readDouble(), in.readDouble());
        int radius = in.readInt();
        List<LocalResponse> nodes = new ArrayList<>();
        while (nodes.size() < SIDE * SIDE) {
            nodes.add(LocalResponse.readFrom(in));
        }
        return new ResponseMap(across, down, radius, List.copyOf(nodes));
    }
}
