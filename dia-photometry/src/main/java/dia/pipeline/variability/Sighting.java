package dia.pipeline.variability;

import dia.api.Image;
import dia.api.MaskBit;
import dia.pipeline.align.Transform;
import dia.pipeline.candidates.Detection;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.PixelPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a series keeps of a {@link Detection}: its place on the reference, its strength and its flags. */
public record Sighting(PixelPosition position, double signalToNoise, double significance, Flags flags) {
    public static Sighting of(Detection detection, Transform transform) {
        return new Sighting(
                transform.toReference(
                        detection.position().x(), detection.position().y()),
                detection.measurement().signalToNoise(),
                detection.measurement().significance(),
                detection.flags());
    }

    /**
     * The pixels that a frame's inspection repaired as cosmic rays. They have no significance, and serve to learn which of
     * them are the detector's.
     *
     * @param depth the error of a faint source's flux, in the frame's units
     */
    public static List<Sighting> ofRepairs(Image asRead, Inspection frame, Transform transform, double depth) {
        List<Sighting> repairs = new ArrayList<>();
        short[] bits = new short[asRead.width()];
        for (int y = 0; y < asRead.height() && frame.cosmicRayPixels() > 0; y++) {
            frame.mask().readRow(0, y, bits.length, bits, 0);
            for (int x = 0; x < bits.length; x++) {
                // A Gaussian that is fitted to one pixel has twice its flux.
                double flux = MaskBit.COSMIC_RAY.isIn(bits[x])
                        ? 2 * (asRead.get(x, y) - frame.repaired().get(x, y))
                        : 0;
                if (flux > depth) {
                    repairs.add(new Sighting(transform.toReference(x, y), flux / depth, 0, Flags.of(Flag.COSMIC_RAY)));
                }
            }
        }
        return repairs;
    }

    public boolean isRepairedPixel() {
        return significance == 0;
    }

    /** With the flag of a poor frame, if it is from one. */
    public Sighting inFrame(boolean poor) {
        return new Sighting(position, signalToNoise, significance, flags.with(Flag.POOR_FRAME, poor));
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeDouble(position.x());
        out.writeDouble(position.y());
        out.writeDouble(signalToNoise);
        out.writeDouble(significance);
        out.writeInt(flags.bits());
    }

    public static Sighting readFrom(DataInput in) throws IOException {
        return new Sighting(
                new PixelPosition(in.readDouble(), in.readDouble()),
                in.readDouble(),
                in.readDouble(),
                new Flags(in.readInt()));
    }
}
