package dia.api.variation;

/** What may vary across the frame, each in a way of its own. */
public enum Quantity {
    /** The photometric scale: the coefficient of the first basis function. */
    SCALE,
    /** The kernel's shape: the coefficient of each other function that has no degree of its own. */
    SHAPE,
    /** The differential background. */
    BACKGROUND
}
