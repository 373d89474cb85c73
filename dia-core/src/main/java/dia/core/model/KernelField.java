package dia.core.model;

import dia.api.Grid;

/** A kernel at every position of a grid. Immutable. */
public sealed interface KernelField permits VaryingKernel, SplineKernel {
    Grid grid();

    /** The half-width of the square that holds the kernel. */
    int radius();

    /** The kernel at a position, in pixels from 0. */
    Kernel at(double x, double y);

    /** The one kernel that does what this one and a constant one do in turn. */
    KernelField followedBy(Kernel other);
}
