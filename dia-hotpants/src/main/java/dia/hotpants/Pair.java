package dia.hotpants;

import dia.api.Grid;

/** The two inputs, whose first pixels lie on each other. */
record Pair(Input template, Input image) {
    Input get(Side side) {
        return side == Side.TEMPLATE ? template : image;
    }

    /** That of the outputs. */
    Grid grid() {
        return image.grid();
    }

    /** The pixels that both have. */
    Box common() {
        return Box.of(image.grid()).and(Box.of(template.grid()));
    }
}
