package dia.pipeline.calibration;

import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import java.util.function.Supplier;

/** A bias, dark or flat frame, or a master of such, whose pixels are read when they are wanted. Immutable. */
public final class CalibrationFrame {
    private final FrameKind kind;
    private final String name;
    private final FrameOutline outline;
    private final boolean named;
    private final Supplier<Frame> reader;

    private CalibrationFrame(FrameKind kind, String name, FrameOutline outline, boolean named, Supplier<Frame> reader) {
        this.kind = kind;
        this.name = name;
        this.outline = outline;
        this.named = named;
        this.reader = reader;
    }

    /** One that was found among the frames. */
    public static CalibrationFrame of(FrameKind kind, String name, FrameOutline outline, Supplier<Frame> reader) {
        return new CalibrationFrame(kind, name, outline, false, reader);
    }

    /** One in memory. */
    public static CalibrationFrame of(FrameKind kind, Frame frame) {
        return of(
                kind,
                frame.name(),
                new FrameOutline(frame.pixels().grid(), frame.pixels().isDoublePrecision(), frame.header()),
                () -> frame);
    }

    /** The same, as one that the configuration names. */
    public CalibrationFrame asNamed() {
        return new CalibrationFrame(kind, name, outline, true, reader);
    }

    public FrameKind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    public FrameOutline outline() {
        return outline;
    }

    /** Whether the user asked for it by name. */
    public boolean isNamed() {
        return named;
    }

    /** @throws dia.api.DataException if it cannot be read */
    public Frame read() {
        return reader.get();
    }
}
