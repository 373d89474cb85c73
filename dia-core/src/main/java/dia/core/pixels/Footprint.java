package dia.core.pixels;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.api.basis.KernelPixel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The pixels that a kernel covers, in a fixed order: row by row, from left to right. These are its taps. */
public final class Footprint {
    /** Kernel pixels {@code first} to {@code last}, inclusive, of row s. */
    record Span(int s, int first, int last) {}

    private final int radius;
    private final List<KernelPixel> pixels = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final int[] taps;

    /** The given pixels, which may repeat, and all within {@code margin} rows and columns of them. */
    public Footprint(Collection<KernelPixel> covered, int margin) {
        int reach = 0;
        for (KernelPixel pixel : covered) {
            reach = Math.max(reach, Math.max(Math.abs(pixel.r()), Math.abs(pixel.s())));
        }
        radius = reach + margin;
        int side = 2 * radius + 1;
        PixelSet.Builder set = PixelSet.builder(new Grid(side, side));
        for (KernelPixel pixel : covered) {
            set.addBox(pixel.r() + reach, pixel.s() + reach, 2 * margin + 1, 2 * margin + 1);
        }
        taps = new int[side * side];
        set.build().forEachRun((y, from, to) -> {
            spans.add(new Span(y - radius, from - radius, to - 1 - radius));
            for (int x = from; x < to; x++) {
                taps[y * side + x] = pixels.size();
                pixels.add(new KernelPixel(x - radius, y - radius));
            }
        });
    }

    public static Footprint square(int radius) {
        return new Footprint(List.of(KernelPixel.CENTRE), radius);
    }

    Footprint grown(int margin) {
        return margin == 0 ? this : new Footprint(pixels, margin);
    }

    public int radius() {
        return radius;
    }

    public int size() {
        return pixels.size();
    }

    public List<KernelPixel> pixels() {
        return List.copyOf(pixels);
    }

    /** The place of a covered pixel in {@link #pixels}. */
    public int tapOf(KernelPixel pixel) {
        return taps[(pixel.s() + radius) * (2 * radius + 1) + pixel.r() + radius];
    }

    List<Span> spans() {
        return spans;
    }
}
