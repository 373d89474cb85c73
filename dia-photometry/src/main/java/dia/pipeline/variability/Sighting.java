package dia.pipeline.variability;

import dia.pipeline.align.Transform;
import dia.pipeline.candidates.Detection;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.wcs.PixelPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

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
