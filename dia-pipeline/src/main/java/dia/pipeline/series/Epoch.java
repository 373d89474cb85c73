package dia.pipeline.series;

import dia.api.ImageLocation;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One frame of a series. A figure that it lacks is NaN. Immutable. */
public final class Epoch {
    /** What became of a frame. */
    public enum Status {
        OK,
        /** It has its difference and its rows, which are flagged and count for no candidate. */
        POOR,
        /** It has no difference and no rows. */
        FAILED
    }

    private final FrameRecord record;
    private final Status status;
    private final String reason;
    private final Path difference;
    private final double weight;

    Epoch(FrameRecord record, String reason, SeriesFolder folder, double weight) {
        this.record = record;
        this.reason = reason;
        this.weight = weight;
        status = record.figures().isEmpty() ? Status.FAILED : reason.isEmpty() ? Status.OK : Status.POOR;
        difference = folder.difference(record.name());
    }

    FrameRecord record() {
        return record;
    }

    /** The frame as it was named. */
    public String file() {
        return record.label();
    }

    /** Where the frame lay when it was last named; absolute. */
    public ImageLocation location() {
        return record.input().location();
    }

    public Status status() {
        return status;
    }

    /** Why it is poor or failed; otherwise empty. */
    public String reason() {
        return reason;
    }

    /** Its difference image, which has a solution file beside it; empty if it failed. */
    public Optional<Path> difference() {
        return record.figures().map(figures -> difference);
    }

    /** Mid-exposure, in UTC. */
    public double mjd() {
        return record.mjd();
    }

    /** Empty if its header names none. */
    public String filter() {
        return record.filter();
    }

    /** The seeing, in its own pixels. */
    public double fwhm() {
        return figure(FrameRecord.Figures::fwhm);
    }

    /** Its flux per reference flux, at its centre. */
    public double scale() {
        return figure(FrameRecord.Figures::scale);
    }

    /** In its own units. */
    public double sky() {
        return figure(FrameRecord.Figures::sky);
    }

    /** The error of a faint point source's flux, in the reference's units. */
    public double depth() {
        return figure(FrameRecord.Figures::depth);
    }

    /** The share of a constant star's flux that the subtraction leaves beyond the noise. */
    public double floor() {
        return figure(FrameRecord.Figures::floor);
    }

    /** The factor, of one or more, by which its errors were raised to match the scatter of its sky. */
    public double noiseFactor() {
        return figure(FrameRecord.Figures::noiseFactor);
    }

    /** Its share of the reference; zero if it is not in it. */
    public double weightInReference() {
        return weight;
    }

    private double figure(ToDoubleFunction<FrameRecord.Figures> which) {
        return record.figures().stream().mapToDouble(which).findAny().orElse(Double.NaN);
    }
}
