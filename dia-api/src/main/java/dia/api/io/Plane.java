package dia.api.io;

import dia.api.Image;
import dia.api.Mask;

/** One named image or mask of an output file. Immutable. */
public sealed interface Plane {
    /** The name of the plane that holds the main image's variance. */
    String VARIANCE = "VARIANCE";

    /** The name of the plane that holds the main image's mask. */
    String MASK = "MASK";

    /** Upper-case letters, digits and underscores. */
    String name();

    /** A plane of pixel values. */
    record Values(String name, Image image) implements Plane {}

    /** A plane of mask bits. */
    record Bits(String name, Mask mask) implements Plane {}
}
