package dia.basis.delta.internal;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import dia.basis.delta.DeltaBasis;
import dia.basis.delta.KernelRegions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Offers {@link DeltaBasis#extended} as {@code "extended"}. */
public final class ExtendedProvider implements BasisProvider {
    private static final int MAX = BasisFunction.MAX_RADIUS;

    /** The edges of the rings that stand in when the user lists nothing, counted from the circle of single pixels. */
    private static final int[] USUAL_EDGES = {0, 2, 4, 7};

    private static final int USUAL_SECTORS = 12;

    static final Option<Integer> DEGREE = Option.integer(
            "degree", "Degree across the frame, in place of degrees.shape.", 0, BasisFunction.MAX_DEGREE);
    static final Option<Integer> X_MIN = offset("xMin", "First column");
    static final Option<Integer> X_MAX = offset("xMax", "Last column");
    static final Option<Integer> Y_MIN = offset("yMin", "First row");
    static final Option<Integer> Y_MAX = offset("yMax", "Last row");
    static final Option<Integer> INNER = Option.integer("innerRadius", "Radius of the circle left out.", 0, MAX)
            .withUnit("pixels")
            .required();
    static final Option<Integer> OUTER = Option.integer("radius", "Radius of the outer edge.", 1, MAX)
            .withUnit("pixels")
            .required();
    static final Option<Integer> SECTORS = Option.integer(
                    "sectors", "Number of equal arcs into which the ring is cut, each a function.", 1, 360)
            .withDefault(1);
    static final Option<Double> FROM = angle("fromAngle", "Where the arc begins, from +x towards +y.");
    static final Option<Double> TO = angle("toAngle", "Where the arc ends.");
    static final Option<List<List<Integer>>> PIXELS = Option.list(
                    "pixels", "Offsets [x, y] from the kernel's centre.", ValueType.list(ValueType.integer(-MAX, MAX)))
            .required();

    static final Option<Integer> PIXEL_RADIUS = Option.integer(
                    "pixelRadius",
                    "Radius of a central circle of single pixels. With no sets, boxes, rings or arcs, three rings of"
                            + " 12 sectors reach 7 pixels further. With null, the first set carries the scale.",
                    0,
                    MAX - USUAL_EDGES[USUAL_EDGES.length - 1])
            .withUnit("pixels")
            .withDefault(4)
            .switchable();
    static final Option<List<Options>> SETS =
            Option.list("sets", "Any sets of pixels, each a function.", ValueType.group(PIXELS, DEGREE));
    static final Option<List<Options>> BOXES =
            Option.list("boxes", "Rectangles, each a function.", ValueType.group(X_MIN, X_MAX, Y_MIN, Y_MAX, DEGREE));
    static final Option<List<Options>> RINGS =
            Option.list("rings", "Rings, whole or cut into sectors.", ValueType.group(INNER, OUTER, SECTORS, DEGREE));
    static final Option<List<Options>> ARCS =
            Option.list("arcs", "Parts of rings, each a function.", ValueType.group(INNER, OUTER, FROM, TO, DEGREE));

    public ExtendedProvider() {}

    private static Option<Integer> offset(String name, String what) {
        return Option.integer(name, what + ", counted from the kernel's centre.", -MAX, MAX)
                .withUnit("pixels")
                .required();
    }

    private static Option<Double> angle(String name, String description) {
        return Option.number(name, description, -360, 360).withUnit("degrees").required();
    }

    @Override
    public String name() {
        return "extended";
    }

    @Override
    public String description() {
        return "Single pixels near the centre, and functions that are constant on any sets, boxes, rings or arcs.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PIXEL_RADIUS, SETS, BOXES, RINGS, ARCS);
    }

    @Override
    public BasisSet create(Options options, Resources resources) {
        List<BasisFunction> functions = new ArrayList<>();
        Optional<Integer> pixelRadius = options.find(PIXEL_RADIUS);
        if (pixelRadius.isPresent()) {
            functions.addAll(DeltaBasis.circle(pixelRadius.get()).functions());
            if (List.of(SETS, BOXES, RINGS, ARCS).stream().noneMatch(options::isGiven)) {
                addUsualRings(pixelRadius.get(), functions);
            }
        }
        add(options, SETS, set -> List.of(pixelsOf(set)), functions);
        add(
                options,
                BOXES,
                box -> List.of(KernelRegions.box(box.get(X_MIN), box.get(X_MAX), box.get(Y_MIN), box.get(Y_MAX))),
                functions);
        add(
                options,
                RINGS,
                ring -> KernelRegions.sectors(ring.get(INNER), ring.get(OUTER), ring.get(SECTORS)),
                functions);
        add(
                options,
                ARCS,
                arc -> List.of(KernelRegions.arc(arc.get(INNER), arc.get(OUTER), arc.get(FROM), arc.get(TO))),
                functions);
        return DeltaBasis.extended(functions);
    }

    private static void addUsualRings(int start, List<BasisFunction> functions) {
        for (int k = 1; k < USUAL_EDGES.length; k++) {
            for (List<KernelPixel> sector :
                    KernelRegions.sectors(start + USUAL_EDGES[k - 1], start + USUAL_EDGES[k], USUAL_SECTORS)) {
                functions.add(BasisFunction.uniform(sector));
            }
        }
    }

    private static void add(
            Options options,
            Option<List<Options>> list,
            Function<Options, List<List<KernelPixel>>> regions,
            List<BasisFunction> functions) {
        List<Options> entries = options.find(list).orElse(List.of());
        for (int i = 0; i < entries.size(); i++) {
            Options entry = entries.get(i);
            try {
                for (List<KernelPixel> region : regions.apply(entry)) {
                    BasisFunction function = BasisFunction.uniform(region);
                    functions.add(entry.find(DEGREE).map(function::withDegree).orElse(function));
                }
            } catch (ConfigurationException e) {
                throw new ConfigurationException(list.name() + "[" + i + "]: " + e.getMessage(), e);
            }
        }
    }

    private static List<KernelPixel> pixelsOf(Options set) {
        Set<KernelPixel> pixels = new LinkedHashSet<>();
        for (List<Integer> offset : set.get(PIXELS)) {
            if (offset.size() != 2) {
                throw new ConfigurationException("a pixel is two offsets, [x, y], not " + offset);
            }
            if (!pixels.add(new KernelPixel(offset.get(0), offset.get(1)))) {
                throw new ConfigurationException("the pixel " + offset + " is listed twice; remove one");
            }
        }
        if (pixels.isEmpty()) {
            throw new ConfigurationException("holds no pixels; list some, as in [[0, 5], [1, 5]]");
        }
        return List.copyOf(pixels);
    }
}
