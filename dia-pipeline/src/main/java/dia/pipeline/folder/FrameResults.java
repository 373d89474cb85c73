package dia.pipeline.folder;

import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.api.plugin.ValueType;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.flux.Measurement;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.Positions;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.variability.Sighting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A subtracted frame's files in a folder.
 *
 * @param faults see {@link Verification#faults}
 * @param isNew whether this run wrote them; if not, the difference is checked again whenever it is read
 */
record FrameResults(FolderLayout layout, Verification verified, String faults, double weightInReference, boolean isNew)
        implements StoredFrame {
    /** In FWHM. A Gaussian that is fitted this far from its centre loses 1 − exp(−2 ln 2 × 0.1²), or 1.4%. */
    private static final double SAME_POSITION = 0.1;

    @Override
    public FrameSummary summary() {
        return verified.record().summary();
    }

    @Override
    public Optional<String> damage() {
        return verified.isMeasurable() ? Optional.empty() : Optional.of(faults);
    }

    @Override
    public Optional<Path> differenceFile() {
        return Optional.of(file());
    }

    private Path file() {
        return verified.differenceName().isEmpty()
                ? layout.difference(summary().name())
                : layout.differences().resolve(verified.differenceName());
    }

    @Override
    public List<Sighting> sightings() {
        return verified.hasFindings()
                ? FindingsFile.sightings(layout.findings(summary().name()))
                : List.of();
    }

    @Override
    public Optional<DifferenceResponse> response() {
        return verified.hasFindings()
                ? Optional.of(FindingsFile.response(layout.findings(summary().name())))
                : Optional.empty();
    }

    private boolean hasDifference() {
        return !verified.differenceName().isEmpty()
                && (isNew
                        || Checksums.content(file())
                                .equals(verified.record().sums().difference()));
    }

    @Override
    public Optional<Frame> difference(ImageFormat format) {
        return hasDifference() ? Optional.of(format.read(ImageLocation.of(file()))) : Optional.empty();
    }

    @Override
    public Optional<Image> target(ImageFormat format) {
        try {
            return verified.record().input().find().map(format::readImage);
        } catch (DataException gone) {
            FrameFaults.rethrowCancellation(gone);
            return Optional.empty();
        }
    }

    @Override
    public boolean hasModel() {
        return verified.isSound() && Files.exists(layout.solution(summary().name()));
    }

    @Override
    public SeriesResults.Model model(ImageFormat format) {
        Path solution = layout.solution(summary().name());
        Optional<String> convolved = StoredJson.read(solution, json -> json.text("convolved"));
        return new SeriesResults.Model(
                PairFiles.readSolution(solution),
                convolved.equals(Optional.of(ValueType.nameOf(Convolved.TARGET))),
                format.readImage(ImageLocation.of(file(), Plane.VARIANCE)));
    }

    private FluxFile fluxFile() {
        return new FluxFile(
                layout.fluxes(summary().name()), verified.record().sums().findings());
    }

    @Override
    public boolean hasFluxes(Positions positions) {
        return fluxFile().holds(positions);
    }

    @Override
    public void keepFluxes(Positions positions, List<Measurement> fluxes) {
        fluxFile().write(positions, fluxes);
    }

    @Override
    public List<Measurement> fluxes(Positions positions, List<Integer> indices) {
        double reach = SAME_POSITION * summary().figures().orElseThrow().resolution();
        return verified.isMeasurable()
                ? fluxFile().read(positions, indices)
                : fluxFile().salvage(positions, indices, reach);
    }
}
