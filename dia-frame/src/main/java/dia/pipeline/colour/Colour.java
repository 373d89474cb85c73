package dia.pipeline.colour;

import java.util.List;
import java.util.Optional;

/** A colour camera's channels, by the AAVSO's names for them. */
public enum Colour {
    TR,
    TG,
    TB;

    /** Green first, since it is the deepest. */
    public static List<Colour> all() {
        return List.of(TG, TR, TB);
    }

    /** The colour that a filter's name means, if any. */
    public static Optional<Colour> named(String filter) {
        return all().stream().filter(colour -> colour.name().equals(filter)).findAny();
    }

    /** Of an image that has three, from 0. */
    public int plane() {
        return "RGB".indexOf(letter());
    }

    /** As a Bayer pattern spells it. */
    char letter() {
        return name().charAt(1);
    }
}
