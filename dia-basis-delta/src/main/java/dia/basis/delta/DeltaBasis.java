package dia.basis.delta;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import java.util.ArrayList;
import java.util.List;

/**
 * Delta and extended delta functions (Bramich et al. 2013, equations 31 and 33). They assume nothing of the kernel's
 * shape, and so absorb shifts, trails and ragged PSFs. Immutable.
 *
 * <p>The factories throw {@link ConfigurationException} for a radius that is out of range.
 */
public final class DeltaBasis implements BasisSet {
    private final String name;
    private final List<BasisFunction> functions;

    private DeltaBasis(String name, List<BasisFunction> functions) {
        this.name = name;
        this.functions = List.copyOf(functions);
    }

    /** One function for each pixel with r² + s² ≤ (radius + ½)², the centre first: 349 at a radius of 10. */
    public static DeltaBasis circle(int radius) {
        return new DeltaBasis("delta", singlePixels(KernelRegions.circle(radius)));
    }

    /** One function for each pixel from −radius to radius on both axes, the centre first. */
    public static DeltaBasis square(int radius) {
        return new DeltaBasis("delta", singlePixels(KernelRegions.square(radius)));
    }

    /**
     * Single pixels in the inner circle, and then each 3 × 3 box, centred on multiples of 3, that holds a pixel of the
     * outer circle beyond the inner one. Radii of 13 and 7 give 177 pixels and 56 boxes.
     */
    public static DeltaBasis mixed(int radius, int innerRadius) {
        if (innerRadius > radius) {
            throw new ConfigurationException("innerRadius: must not be above the radius, " + radius + ", but is "
                    + innerRadius + "; lower it, or raise the radius");
        }
        List<BasisFunction> functions = singlePixels(KernelRegions.circle(innerRadius));
        int reach = 3 * (radius / 3 + radius % 3 / 2);
        for (int s = -reach; s <= reach; s += 3) {
            for (int r = -reach; r <= reach; r += 3) {
                List<KernelPixel> box = KernelRegions.box(r - 1, r + 1, s - 1, s + 1);
                if (touchesRing(box, innerRadius, radius)) {
                    functions.add(BasisFunction.uniform(box));
                }
            }
        }
        return new DeltaBasis("mixed", functions);
    }

    /**
     * Any functions, such as {@code BasisFunction.uniform(KernelRegions.ring(4, 6))}. They may overlap, as long as none
     * is a combination of the others. The first carries the photometric scale.
     */
    public static DeltaBasis extended(List<BasisFunction> functions) {
        if (functions.isEmpty()) {
            throw new ConfigurationException("an extended basis needs at least one set of pixels");
        }
        return new DeltaBasis("extended", functions);
    }

    /** This basis with a degree across the frame for the functions of several pixels, in place of the shape's. */
    public DeltaBasis withOuterDegree(int degree) {
        List<BasisFunction> changed = new ArrayList<>();
        for (BasisFunction function : functions) {
            changed.add(function.pixels().size() > 1 ? function.withDegree(degree) : function);
        }
        return new DeltaBasis(name, changed);
    }

    private static boolean touchesRing(List<KernelPixel> box, int innerRadius, int radius) {
        for (KernelPixel pixel : box) {
            if (KernelRegions.isWithin(pixel, radius) && !KernelRegions.isWithin(pixel, innerRadius)) {
                return true;
            }
        }
        return false;
    }

    private static List<BasisFunction> singlePixels(List<KernelPixel> pixels) {
        List<BasisFunction> functions = new ArrayList<>();
        functions.add(BasisFunction.pixel(0, 0));
        for (KernelPixel pixel : pixels) {
            if (pixel.r() != 0 || pixel.s() != 0) {
                functions.add(BasisFunction.pixel(pixel.r(), pixel.s()));
            }
        }
        return functions;
    }

    @Override
    public List<BasisFunction> functions() {
        return functions;
    }

    @Override
    public String toString() {
        return "\"" + name + "\"";
    }
}
