package dia.pipeline.series;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.wiring.Configuration;
import dia.pipeline.align.Transform;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What a series came to. If it has a folder, its light curves stay there and are read on demand. If it ran in memory, the methods that
 * give a path throw {@link IllegalStateException}. Immutable. */
public final class SeriesResult {
    /** The places of a series that has a folder. */
    record Files(Path folder, Path report, Path reference, List<Path> masters) {}

    private final SeriesAnalysis analysis;
    private final Optional<Files> files;
    private final double changingShare;
    private final Optional<ImageLocation> anchor;

    SeriesResult(SeriesAnalysis analysis, Optional<Files> files, Optional<ImageLocation> anchor) {
        this.anchor = anchor;
        this.analysis = analysis;
        this.files = files;
        ChangingShare share = new ChangingShare();
        analysis.fluxes()
                .forEach(comparisonStars().stream().map(Source::column).toList(), (curve, k) -> share.add(curve));
        changingShare = share.value();
    }

    private Files files() {
        return files.orElseThrow(() -> new IllegalStateException("this series ran in memory, and has no files"));
    }

    public Path folder() {
        return files().folder();
    }

    /** The HTML report in the folder. */
    public Path report() {
        return files().report();
    }

    /** The settings as they were given. */
    public Configuration configuration() {
        return analysis.shared().job().configuration();
    }

    /** The reference in the folder, with its variance and mask. */
    public Path reference() {
        return files().reference();
    }

    /** The calibration masters in the folder that this run's frames needed. Each difference's header names its own. */
    public List<Path> masters() {
        return files().masters();
    }

    /** The reference, with its variance and mask, and with its defects repaired. */
    public Frame referenceFrame() {
        return analysis.shared().reference().inspection().frame();
    }

    /** A frame's difference, with its variance and mask; empty if the frame failed, or its file is no longer as it was written. */
    public Optional<Frame> difference(Epoch epoch) {
        return epoch.status() == Epoch.Status.FAILED
                ? Optional.empty()
                : epoch.stored().difference(analysis.shared().job().format());
    }

    /** In the reference's pixels. */
    public double referenceFwhm() {
        return analysis.shared().reference().inspection().psf().fwhm();
    }

    /** The frame on whose grid the reference was built; empty if the reference was given. */
    public Optional<ImageLocation> anchor() {
        return anchor;
    }

    /** Every frame, the failed ones too, in the order of time. */
    public List<Epoch> epochs() {
        return analysis.epochs();
    }

    /** Most significant first. */
    public List<Source> candidates() {
        return List.copyOf(analysis.catalogue().candidates);
    }

    /** In the order of their list. */
    public List<Source> listed() {
        return List.copyOf(analysis.catalogue().listed);
    }

    /** A sample of the reference's stars, of every brightness, which shows the series' precision. They have no ids. */
    public List<Source> comparisonStars() {
        return List.copyOf(analysis.catalogue().comparison);
    }

    /**
     * Reads the light curves of some of this result's sources, in turn. Asking for many at once is much the quickest.
     *
     * @throws DataException if a later run has changed the folder
     */
    public void forEachCurve(List<Source> sources, Consumer<LightCurve> action) {
        double zeroPoint = configuration().section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.ZERO_POINT);
        FluxTable fluxes = analysis.fluxes();
        fluxes.forEach(
                sources.stream().map(Source::column).toList(),
                (curve, k) -> action.accept(new LightCurve(
                        analysis.clock(), sources.get(k), fluxes.epochs(), curve, zeroPoint, changingShare)));
    }

    /** The light curve of one of this result's sources. */
    public LightCurve curve(Source source) {
        List<LightCurve> one = new ArrayList<>();
        forEachCurve(List.of(source), one::add);
        return one.get(0);
    }

    /** Where positions on the reference lie on a frame that has not failed, and so on its difference. */
    public List<PixelPosition> onFrame(Epoch epoch, List<PixelPosition> positions) {
        Transform transform = epoch.stored()
                .response()
                .orElseThrow(() -> new DataException(epoch.file() + ": " + epoch.reason()))
                .transform();
        return positions.stream().map(at -> transform.toTarget(at.x(), at.y())).toList();
    }

    /** What the user should be told of the series as a whole. Each frame's own are in its solution file. */
    public List<String> warnings() {
        return analysis.warnings();
    }
}
