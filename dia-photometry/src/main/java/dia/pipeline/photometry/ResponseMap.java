package dia.pipeline.photometry;

import dia.api.DataException;
import dia.api.Image;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.align.Transform;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.photometry.Nodes.Share;
import dia.pipeline.photometry.Nodes.Span;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * A difference's {@link LocalResponse} everywhere. It is worked out at {@link Nodes} over the part that was subtracted, as
 * many as the kernel and the seeing need. The PSF and the scale are interpolated; the filter and the noise, on which no flux
 * depends, are the nearest node's. Immutable.
 */
final class ResponseMap {
    /** The share by which interpolation may typically move a flux, which is about what the best frames reach otherwise. */
    private static final double TOLERANCE = 0.003;

    /** A node takes some 25 kB to store, and this many follow four waves across the frame. */
    private static final int MOST_A_SIDE = 22;

    private static final int GREATEST_RADIUS = 40;

    private final Nodes places;
    private final int radius;
    private final List<LocalResponse> nodes;
    private final double fwhm;

    private ResponseMap(Nodes places, int radius, List<LocalResponse> nodes) {
        this.places = places;
        this.radius = radius;
        this.nodes = nodes;
        fwhm = middle().psf().fwhm();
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
        Span across = new Span((left + right) / 2.0, (right - left + 1) / 2.0, Nodes.FEWEST);
        Span down = new Span((top + bottom) / 2.0, (bottom - top + 1) / 2.0, Nodes.FEWEST);
        Nodes places = enough(new Nodes(across, down), (x, y) -> peak(pair, field, x, y));
        int radius = radius(pair, across.middle(), down.middle());
        return new ResponseMap(
                places,
                radius,
                execution.map(
                        places.count(), k -> LocalResponse.at(pair, field, places.x(k), places.y(k), radius + 1)));
    }

    private static Nodes enough(Nodes fewest, DoubleBinaryOperator response) {
        Nodes places = fewest;
        for (int side = 6; side <= MOST_A_SIDE && places.error(response) > TOLERANCE; side += (side + 2) / 4) {
            places = fewest.withSide(side);
        }
        return places;
    }

    /** What a fit of one Gaussian would find of a star that came through the kernel, which is far cheaper than its PSF. */
    private static double peak(MatchedPair pair, ReferenceField field, double x, double y) {
        Transform transform = pair.alignment().transform();
        double own = Math.pow(
                pair.reference().psf().moments().sigma() / transform.jacobian().scale(), 2);
        double variance = own * field.stretchAt(transform.toReference(x, y))
                + Math.max(own, Math.pow(pair.target().psf().moments().sigma(), 2));
        Kernel kernel = pair.at(x, y).onReference();
        double[] line = new double[kernel.radius() + 1];
        Arrays.setAll(line, r -> Math.exp(-r * r / (2 * variance)));
        double sum = 0;
        for (int s = -kernel.radius(); s <= kernel.radius(); s++) {
            for (int r = -kernel.radius(); r <= kernel.radius(); r++) {
                sum += kernel.get(r, s) * line[Math.abs(r)] * line[Math.abs(s)];
            }
        }
        return sum / variance;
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
        return middle().depth(radius);
    }

    private LocalResponse middle() {
        return at(places.across().middle(), places.down().middle());
    }

    List<LocalResponse> nodes() {
        return nodes;
    }

    /** A place in {@link #nodes}. */
    int nearest(double x, double y) {
        return places.nearest(x, y);
    }

    LocalResponse at(double x, double y) {
        List<Share> shares = places.shares(x, y);
        double scale = 0;
        double variance = 0;
        for (Share share : shares) {
            LocalResponse node = nodes.get(share.node());
            scale += share.weight() * node.scale();
            variance += share.weight() * node.scaleError() * node.scaleError();
        }
        LocalResponse near = nodes.get(nearest(x, y));
        Raster psf = new Raster(near.psf().table().side);
        for (Share share : shares) {
            LocalResponse node = nodes.get(share.node());
            psf.add(node.psf().table(), share.weight() * node.scale() / scale);
        }
        double error = variance > 0 ? Math.sqrt(variance) : near.scaleError();
        return new LocalResponse(new Profile(psf), near.filter(), scale, error, near.target(), near.reference());
    }

    void writeTo(DataOutput out) throws IOException {
        places.writeTo(out);
        out.writeInt(radius);
        for (LocalResponse node : nodes) {
            node.writeTo(out);
        }
    }

    static ResponseMap readFrom(DataInput in, int layout) throws IOException {
        Nodes places = Nodes.readFrom(in, layout > 2);
        int radius = in.readInt();
        List<LocalResponse> nodes = new ArrayList<>();
        while (nodes.size() < places.count()) {
            nodes.add(LocalResponse.readFrom(in));
        }
        return new ResponseMap(places, radius, List.copyOf(nodes));
    }
}
