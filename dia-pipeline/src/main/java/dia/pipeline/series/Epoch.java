package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.pipeline.align.Transform;
import dia.pipeline.channel.Channel;
import dia.pipeline.channel.Channels;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.Positions;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.variability.Sighting;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One frame of a series. A figure that it lacks is NaN. Immutable. */
public final class Epoch {
    /** What became of a frame. */
    public enum Status {
        OK,
        /** It has its rows, which are flagged and count for no candidate: it is doubtful, or its files are damaged. */
        POOR,
        /** It has no difference and no rows. */
        FAILED
    }

    private final FrameSummary summary;
    private final Optional<StoredFrame> stored;
    private final String doubt;
    private final Optional<Placed> placed;
    private final String chip;

    /**
     * A subtracted frame among the others of its channel.
     *
     * @param transform from its pixels to its reference's; empty if that is lost
     * @param screen what its detector's fixed defects do to it
     */
    record Placed(Channel channel, Optional<Transform> transform, Optional<Detectors.Screen> screen) {}

    /**
     * @param stored empty if it failed
     * @param doubt why it failed, or why the exposure is poor; otherwise empty
     */
    Epoch(FrameSummary summary, Optional<StoredFrame> stored, String doubt) {
        this(summary, stored, doubt, Optional.empty(), "");
    }

    Epoch(Channels.Failure failure) {
        this(failure.frame(), Optional.empty(), failure.frame().reason(), Optional.empty(), failure.chip());
    }

    private Epoch(
            FrameSummary summary, Optional<StoredFrame> stored, String doubt, Optional<Placed> placed, String chip) {
        this.placed = placed;
        this.chip = chip;
        this.summary = summary;
        this.stored = stored;
        this.doubt = doubt;
    }

    Epoch in(Channel channel) {
        return new Epoch(
                summary,
                stored,
                doubt,
                Optional.of(new Placed(
                        channel,
                        stored.flatMap(StoredFrame::response).map(DifferenceResponse::transform),
                        Optional.empty())),
                channel.key().chip());
    }

    Epoch with(Detectors.Screen screen) {
        return new Epoch(
                summary, stored, doubt, Optional.of(new Placed(channel(), transform(), Optional.of(screen))), chip);
    }

    /** @throws java.util.NoSuchElementException if it failed before it had a reference */
    Channel channel() {
        return placed.orElseThrow().channel();
    }

    Optional<ChannelKey> key() {
        return placed.map(some -> some.channel().key());
    }

    Optional<Transform> transform() {
        return placed.flatMap(Placed::transform);
    }

    /** Without those of fixed defects. */
    List<Sighting> sightings() {
        List<Sighting> all = stored().sightings();
        return placed.flatMap(Placed::screen).map(screen -> screen.without(all)).orElse(all).stream()
                .map(sighting -> sighting.inFrame(isPoorExposure()))
                .toList();
    }

    /** At some of the positions on its reference, in the reference's units and with all their flags. */
    List<Measurement> fluxes(Positions positions, List<Integer> indices) {
        List<Measurement> fluxes = new ArrayList<>(stored().fluxes(positions, indices));
        Optional<Detectors.Screen> screen = placed.flatMap(Placed::screen);
        for (int k = 0; k < fluxes.size(); k++) {
            Measurement flux = fluxes.get(k);
            boolean spoilt = screen.isPresent()
                    && screen.get().spoils(flux, positions.list().get(indices.get(k)));
            fluxes.set(
                    k,
                    flux.withFlags(flux.flags().with(Flag.HOT_PIXEL, spoilt).with(Flag.POOR_FRAME, isPoorExposure()))
                            .inReferenceUnits());
        }
        return fluxes;
    }

    /** Where a position of the series' grid lies on it; empty if that is lost. */
    Optional<PixelPosition> onFrame(PixelPosition position) {
        return transform().map(some -> {
            PixelPosition at = channel().map().toReference().apply(position);
            return some.toTarget(at.x(), at.y());
        });
    }

    /** Whether a position on its reference lies on it, or may. */
    boolean shows(PixelPosition position) {
        return transform()
                .map(some -> {
                    PixelPosition at = some.toTarget(position.x(), position.y());
                    return some.targetGrid().contains((int) Math.round(at.x()), (int) Math.round(at.y()));
                })
                .orElse(true);
    }

    FrameSummary summary() {
        return summary;
    }

    /** @throws java.util.NoSuchElementException if it failed */
    StoredFrame stored() {
        return stored.orElseThrow();
    }

    /** Whether it is poor in itself, whatever the state of its files. */
    boolean isPoorExposure() {
        return stored.isPresent() && !doubt.isEmpty();
    }

    /** The frame as it was named. */
    public String file() {
        return summary.label();
    }

    /** Where the frame lay when it was last named; absolute. For a frame in memory, its name. */
    public ImageLocation location() {
        return summary.location();
    }

    public Status status() {
        return stored.isEmpty() ? Status.FAILED : reason().isEmpty() ? Status.OK : Status.POOR;
    }

    /** Why it is poor or failed; otherwise empty. */
    public String reason() {
        return stored.flatMap(StoredFrame::damage)
                .map(damage -> "unverified: " + damage + (doubt.isEmpty() ? "" : "; " + doubt))
                .orElse(doubt);
    }

    /** Its difference image, which has a solution file beside it; empty if it failed, or the series ran in memory. */
    public Optional<Path> difference() {
        return stored.flatMap(StoredFrame::differenceFile);
    }

    /** Mid-exposure, in UTC. */
    public double mjd() {
        return summary.mjd();
    }

    /** Empty if its header names none. */
    public String filter() {
        return summary.filter();
    }

    /** Its name in a mosaic; otherwise empty. */
    public String chip() {
        return chip;
    }

    /** The seeing, in its own pixels. */
    public double fwhm() {
        return figure(FrameSummary.Figures::fwhm);
    }

    /** Its flux per reference flux, at its centre. */
    public double scale() {
        return figure(FrameSummary.Figures::scale);
    }

    /** In its own units. */
    public double sky() {
        return figure(FrameSummary.Figures::sky);
    }

    /** The error of a faint point source's flux, in the reference's units. */
    public double depth() {
        return figure(FrameSummary.Figures::depth);
    }

    /** The share of a constant star's flux that the subtraction leaves beyond the noise. */
    public double floor() {
        return figure(FrameSummary.Figures::floor);
    }

    /** The factor, of one or more, by which its errors were raised to match the scatter of its sky. */
    public double noiseFactor() {
        return figure(FrameSummary.Figures::noiseFactor);
    }

    /** Its share of the reference; zero if it is not in it. */
    public double weightInReference() {
        return stored.map(StoredFrame::weightInReference).orElse(0.0);
    }

    private double figure(ToDoubleFunction<FrameSummary.Figures> which) {
        return summary.figures().stream().mapToDouble(which).findAny().orElse(Double.NaN);
    }
}
