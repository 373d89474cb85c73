package dia.io.fits;

/** How {@link FitsFormat} stores the planes that it writes. Later releases may add ways. */
public enum Compression {
    /** Plain arrays, the main image in the primary HDU. The fastest. */
    NONE,
    /** Tiles that keep every bit: GZIP_2 for values, Rice for masks. The main image is in HDU 1. */
    LOSSLESS,
    /** Lossy: values are rounded to a fraction of their noise, dithered and Rice-coded. Zeros, NaN and masks are kept. */
    QUANTISED
}
