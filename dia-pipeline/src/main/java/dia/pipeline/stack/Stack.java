package dia.pipeline.stack;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.pipeline.frames.FrameFiles;
import dia.pipeline.output.Draft;
import java.nio.file.Path;
import java.util.List;

/** A reference that was built from frames. Immutable. */
public final class Stack {
    /** A frame that went in. Immutable. */
    public static final class Member {
        private final ImageLocation location;
        private final double fwhm;
        private final double scale;
        private final double weight;

        Member(ImageLocation location, double fwhm, double scale, double weight) {
            this.location = location;
            this.fwhm = fwhm;
            this.scale = scale;
            this.weight = weight;
        }

        public ImageLocation location() {
            return location;
        }

        /** In the anchor's pixels. */
        public double fwhm() {
            return fwhm;
        }

        /** Its flux over the anchor's, at the centre. */
        public double scale() {
            return scale;
        }

        /** Its share of the mean. */
        public double weight() {
            return weight;
        }
    }

    private final Frame frame;
    private final ImageLocation anchor;
    private final List<Member> members;
    private final List<String> faults;

    Stack(Frame frame, ImageLocation anchor, List<Member> members, List<String> faults) {
        this.frame = frame;
        this.anchor = anchor;
        this.members = List.copyOf(members);
        this.faults = List.copyOf(faults);
    }

    /** With a variance, a mask, and the anchor's header, to which the members' names are added. */
    public Frame frame() {
        return frame;
    }

    /** The frame whose pixel grid, flux scale and sky it has. */
    public ImageLocation anchor() {
        return anchor;
    }

    /** Best first. */
    public List<Member> members() {
        return members;
    }

    /** Why frames could not be used, or not be calibrated, a sentence for each. Those that were merely not the best have none. */
    public List<String> warnings() {
        return faults;
    }

    /** Adds the stack's file to a draft. */
    public void write(ImageFormat format, Path output, Draft draft) {
        write(frame, format, output, draft);
    }

    /** Adds a reference, with its variance and mask, to a draft. */
    public static void write(Frame reference, ImageFormat format, Path output, Draft draft) {
        FrameFiles.write(reference, "REFERENCE", format, output, draft);
    }
}
