package dia.api.io;

import dia.api.ImageLocation;

/** One of the images that a file lists. Immutable. */
public final class ImageEntry {
    private final ImageLocation location;
    private final String name;
    private final FrameOutline outline;

    public ImageEntry(ImageLocation location, String name, FrameOutline outline) {
        this.location = location;
        this.name = name;
        this.outline = outline;
    }

    /** From which it is read. */
    public ImageLocation location() {
        return location;
    }

    /** What users call it, as they do a chip. No other image of the file has this name. */
    public String name() {
        return name;
    }

    public FrameOutline outline() {
        return outline;
    }
}
