package dia.basis.delta;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import java.util.ArrayList;
import java.util.List;

/**
 * Sets of kernel pixels, from which {@link BasisFunction#uniform} makes extended delta functions.
 *
 * <p>A circle of radius ρ holds the pixels with r² + s² ≤ (ρ + ½)². Angles are in degrees, from the direction of rising
 * columns towards that of rising rows. Each method throws {@link ConfigurationException} if its set would be empty or
 * reach beyond {@link BasisFunction#MAX_RADIUS}. The sets are immutable.
 */
public final class KernelRegions {
    private static final double TURN = 360;

    /** Keeps a pixel that lies exactly on a sector's edge, as on a diagonal, on one side whatever the rounding. */
    private static final double EDGE = 1e-9;

    private KernelRegions() {}

    /** The pixels of a centred circle, row by row. */
    public static List<KernelPixel> circle(int radius) {
        List<KernelPixel> pixels = new ArrayList<>();
        for (KernelPixel pixel : square(radius)) {
            if (isWithin(pixel, radius)) {
                pixels.add(pixel);
            }
        }
        return List.copyOf(pixels);
    }

    /** The pixels from −radius to radius on both axes, row by row. */
    public static List<KernelPixel> square(int radius) {
        if (radius < 0) {
            throw new ConfigurationException("a radius must be 0 or more, not " + radius);
        }
        return box(-radius, radius, -radius, radius);
    }

    /** The pixels between the given offsets from the centre, all four included. */
    public static List<KernelPixel> box(int xMin, int xMax, int yMin, int yMax) {
        int limit = BasisFunction.MAX_RADIUS;
        if (xMin > xMax || yMin > yMax || Math.min(xMin, yMin) < -limit || Math.max(xMax, yMax) > limit) {
            throw new ConfigurationException("x from " + xMin + " to " + xMax + " and y from " + yMin + " to " + yMax
                    + " is not a box in a kernel; each range must rise, and stay within " + limit + " of the centre");
        }
        List<KernelPixel> pixels = new ArrayList<>();
        for (int s = yMin; s <= yMax; s++) {
            for (int r = xMin; r <= xMax; r++) {
                pixels.add(new KernelPixel(r, s));
            }
        }
        return List.copyOf(pixels);
    }

    /** The pixels of the outer circle that are not in the inner one. */
    public static List<KernelPixel> ring(int innerRadius, int outerRadius) {
        if (innerRadius < 0 || outerRadius <= innerRadius) {
            throw new ConfigurationException("a ring from radius " + innerRadius + " to " + outerRadius
                    + " holds no pixels; the inner radius must be 0 or more, and below the outer one");
        }
        List<KernelPixel> pixels = new ArrayList<>(circle(outerRadius));
        pixels.removeIf(pixel -> isWithin(pixel, innerRadius));
        return List.copyOf(pixels);
    }

    /** The part of a ring from one angle up to, but not including, another: 350 to 10 is the same as −10 to 10. */
    public static List<KernelPixel> arc(int innerRadius, int outerRadius, double fromAngle, double toAngle) {
        double span = toAngle - fromAngle >= TURN ? TURN : wrapped(toAngle - fromAngle);
        List<KernelPixel> pixels = new ArrayList<>(ring(innerRadius, outerRadius));
        pixels.removeIf(pixel -> !(angleFrom(fromAngle, pixel) < span));
        if (pixels.isEmpty()) {
            throw new ConfigurationException("the arc from radius " + innerRadius + " to " + outerRadius + " and from "
                    + fromAngle + " to " + toAngle + " degrees holds no pixels; widen it");
        }
        return List.copyOf(pixels);
    }

    /** A ring cut into equal arcs, the first of which is centred on the angle 0. */
    public static List<List<KernelPixel>> sectors(int innerRadius, int outerRadius, int count) {
        if (count < 1) {
            throw new ConfigurationException("a ring has 1 sector or more, not " + count);
        }
        List<List<KernelPixel>> sectors = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            sectors.add(arc(innerRadius, outerRadius, (k - 0.5) * TURN / count, (k + 0.5) * TURN / count));
        }
        return List.copyOf(sectors);
    }

    static boolean isWithin(KernelPixel pixel, int radius) {
        return pixel.r() * pixel.r() + pixel.s() * pixel.s() <= radius * (radius + 1);
    }

    private static double angleFrom(double start, KernelPixel pixel) {
        return wrapped(Math.toDegrees(Math.atan2(pixel.s(), pixel.r())) - start + EDGE);
    }

    private static double wrapped(double angle) {
        return angle - TURN * Math.floor(angle / TURN);
    }
}
