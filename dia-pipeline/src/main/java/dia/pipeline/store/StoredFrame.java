package dia.pipeline.store;

import dia.api.Image;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.pipeline.flux.Measurement;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.variability.Sighting;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The results of a frame that has been subtracted. It may be sent to another machine that sees the same files. */
public interface StoredFrame extends Serializable {
    FrameSummary summary();

    /** Its share of the reference; zero if it is not in it. */
    double weightInReference();

    /** Why nothing more can be measured on it; empty if it is sound. */
    Optional<String> damage();

    /** Empty if its difference has no file. */
    Optional<Path> differenceFile();

    /** None if they are lost. */
    List<Sighting> sightings();

    /** Empty if it is lost. */
    Optional<DifferenceResponse> response();

    /** With its variance and mask; empty if it is not as it was kept. */
    Optional<Frame> difference(ImageFormat format);

    /** The frame's own pixels; empty if they are gone. */
    Optional<Image> target(ImageFormat format);

    boolean hasModel();

    /** What was fitted, if it {@link #hasModel}. */
    SeriesResults.Model model(ImageFormat format);

    /** Whether fluxes have been kept for these very positions. */
    boolean hasFluxes(Positions positions);

    /** @param fluxes one for each position, in the frame's units */
    void keepFluxes(Positions positions, List<Measurement> fluxes);

    /**
     * The fluxes at some of the positions, in the frame's units. With {@link #damage} they are flagged, and are those
     * that were last measured there or have no value.
     */
    List<Measurement> fluxes(Positions positions, List<Integer> indices);
}
