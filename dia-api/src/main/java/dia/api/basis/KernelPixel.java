package dia.api.basis;

/**
 * A pixel of a kernel, counted from its centre. The kernel is not flipped: this pixel weighs the reference at (x + r, y
 * + s).
 *
 * @param r the offset in columns
 * @param s the offset in rows
 */
public record KernelPixel(int r, int s) {
    /** The kernel's centre. */
    public static final KernelPixel CENTRE = new KernelPixel(0, 0);
}
