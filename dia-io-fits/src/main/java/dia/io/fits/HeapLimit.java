package dia.io.fits;

import dia.api.Grid;

/** Refuses what cannot fit the Java heap. */
final class HeapLimit {
    private HeapLimit() {}

    /** Refuses an image that would not fit even an empty heap. */
    static void require(Hdu hdu, Grid part) throws UnreadableException {
        if (bytes(hdu, part) > Runtime.getRuntime().maxMemory()) {
            throw refusal(hdu, part);
        }
    }

    static UnreadableException refusal(Hdu hdu, Grid part) throws UnreadableException {
        return refusal("the " + part + " pixels of " + hdu + " need", bytes(hdu, part));
    }

    static UnreadableException refusal(String what, long bytes) {
        return new UnreadableException(what + " " + ((bytes >> 20) + 1) + " MiB, more than is free in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB; raise the heap with -Xmx, or cut the image into parts");
    }

    private static long bytes(Hdu hdu, Grid part) throws UnreadableException {
        return (long) part.pixels() * (Scaling.of(hdu).needsDoubles() ? Double.BYTES : Float.BYTES);
    }
}
