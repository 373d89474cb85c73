package dia.io.fits;

/** Refuses what cannot fit the Java heap. */
final class HeapLimit {
    private HeapLimit() {}

    /** Refuses an image that would not fit even an empty heap. */
    static void require(Hdu hdu) throws UnreadableException {
        if (bytes(hdu) > Runtime.getRuntime().maxMemory()) {
            throw refusal(hdu);
        }
    }

    static UnreadableException refusal(Hdu hdu) throws UnreadableException {
        return refusal("the " + hdu.size() + " pixels of " + hdu + " need", bytes(hdu));
    }

    static UnreadableException refusal(String what, long bytes) {
        return new UnreadableException(what + " " + ((bytes >> 20) + 1) + " MiB, more than is free in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB; raise the heap with -Xmx, or cut the image into parts");
    }

    private static long bytes(Hdu hdu) throws UnreadableException {
        return (long) hdu.grid().pixels() * (Scaling.of(hdu).needsDoubles() ? Double.BYTES : Float.BYTES);
    }
}
