package dia.core.selection;

import dia.api.ConfigurationException;
import dia.api.PixelSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SelectorProvider;
import java.util.List;

/** Selects the usable pixels inside some boxes, or in the whole frame, and outside others. Immutable. */
public final class Regions implements PixelSelector {
    /**
     * A box on the target's grid, which may overhang it.
     *
     * @param left its first column, from 0
     * @param top its first row, from 0
     */
    public record Box(int left, int top, int width, int height) {}

    private final List<Box> included;
    private final List<Box> excluded;

    private Regions(List<Box> included, List<Box> excluded) {
        this.included = List.copyOf(included);
        this.excluded = List.copyOf(excluded);
    }

    /** The pixels in any of these boxes; with none, the whole frame. */
    public static Regions of(List<Box> boxes) {
        return new Regions(boxes, List.of());
    }

    /** The same pixels, less those in any of these boxes. */
    public Regions excluding(List<Box> boxes) {
        return new Regions(included, boxes);
    }

    @Override
    public PixelSet select(Scene scene) {
        PixelSet inside = included.isEmpty() ? scene.usable() : scene.usable().and(cover(included, scene));
        return inside.without(cover(excluded, scene));
    }

    private static PixelSet cover(List<Box> boxes, Scene scene) {
        PixelSet.Builder set = PixelSet.builder(scene.grid());
        boxes.forEach(box -> set.addBox(box.left(), box.top(), box.width(), box.height()));
        return set.build();
    }

    @Override
    public String toString() {
        return "\"regions\"";
    }

    /** Offers this selector as {@code "regions"}. */
    public static final class Provider implements SelectorProvider {
        private static final Option<Integer> X_MIN = edge("xMin", "The box's first column, from 1.");
        private static final Option<Integer> X_MAX = edge("xMax", "The box's last column.");
        private static final Option<Integer> Y_MIN = edge("yMin", "The box's first row, from 1.");
        private static final Option<Integer> Y_MAX = edge("yMax", "The box's last row.");
        private static final ValueType<Options> BOX = ValueType.group(X_MIN, X_MAX, Y_MIN, Y_MAX);
        private static final Option<List<Options>> INCLUDE = Option.list(
                        "include", "The boxes to fit; with none, the whole frame.", BOX)
                .withDefault(List.of());
        private static final Option<List<Options>> EXCLUDE = Option.list(
                        "exclude", "The boxes to leave out, such as a known variable's.", BOX)
                .withDefault(List.of());

        public Provider() {}

        private static Option<Integer> edge(String name, String description) {
            return Option.integer(name, description, 1, 1_000_000)
                    .withUnit("pixels")
                    .required();
        }

        @Override
        public String name() {
            return "regions";
        }

        @Override
        public String description() {
            return "The pixels in boxes that you list.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(INCLUDE, EXCLUDE);
        }

        @Override
        public PixelSelector create(Options options, Resources resources) {
            return of(options.get(INCLUDE).stream().map(Provider::box).toList())
                    .excluding(options.get(EXCLUDE).stream().map(Provider::box).toList());
        }

        private static Box box(Options box) {
            int width = box.get(X_MAX) - box.get(X_MIN) + 1;
            int height = box.get(Y_MAX) - box.get(Y_MIN) + 1;
            if (width < 1 || height < 1) {
                throw new ConfigurationException(
                        "the box " + box + " is empty: xMax and yMax cannot be below xMin and yMin");
            }
            return new Box(box.get(X_MIN) - 1, box.get(Y_MIN) - 1, width, height);
        }
    }
}
