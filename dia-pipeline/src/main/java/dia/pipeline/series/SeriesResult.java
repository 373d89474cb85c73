package dia.pipeline.series;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.core.wiring.Configuration;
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
    record Files(Path folder, Path report, List<Path> masters) {}

    private final SeriesAnalysis analysis;
    private final Optional<Files> files;

    SeriesResult(SeriesAnalysis analysis, Optional<Files> files) {
        this.analysis = analysis;
        this.files = files;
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
        return analysis.stages().job().configuration();
    }

    /** The first filter's reference in the folder, with its variance and mask; for a mosaic, the first chip's. */
    public Path reference() {
        files();
        return analysis.first().origin().file().orElseThrow();
    }

    /** The series' filters, the reference's first. One is empty if its reference names none. */
    public List<String> filters() {
        return analysis.bands().stream().map(Band::filter).toList();
    }

    /** The calibration masters in the folder that this run's frames needed. Each difference's header names its own. */
    public List<Path> masters() {
        return files().masters();
    }

    /** The {@link #reference}, with its defects repaired. */
    public Frame referenceFrame() {
        return analysis.first().inputs().reference().inspection().frame();
    }

    /** A frame's difference, with its variance and mask; empty if the frame failed, or its file is no longer as it was written. */
    public Optional<Frame> difference(Epoch epoch) {
        return epoch.status() == Epoch.Status.FAILED
                ? Optional.empty()
                : epoch.stored().difference(analysis.stages().job().format());
    }

    /** In the reference's pixels. */
    public double referenceFwhm() {
        return analysis.first().inputs().reference().inspection().psf().fwhm();
    }

    /** The frame on whose grid the reference was built; empty if the reference was given. */
    public Optional<ImageLocation> anchor() {
        return analysis.first().origin().anchor();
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

    /** If all stars were asked for, those that are neither listed nor candidates. */
    public List<Source> otherStars() {
        return List.copyOf(analysis.catalogue().stars);
    }

    /** A sample of the reference's stars, of every brightness, which shows the series' precision.  */
    public List<Source> comparisonStars() {
        return List.copyOf(analysis.catalogue().comparison);
    }

    /**
     * Reads the light curves of some of this result's sources, in turn. Asking for many at once is much the quickest.
     *
     * @throws DataException if a later run has changed the folder
     */
    public void forEachCurve(List<Source> sources, Consumer<LightCurve> action) {

        List<Band> bands = analysis.bands();
        for (List<Source> block : Band.blocks(sources, bands)) {
            List<List<Rows>> rows = bands.stream()
                    .map(band -> band.read(block.stream().map(Source::column).toList()))
                    .toList();
            for (int k = 0; k < block.size(); k++) {
                List<LightCurve.Part> parts = new ArrayList<>();
                for (int band = 0; band < bands.size(); band++) {
                    parts.add(new LightCurve.Part(
                            block.get(k).in(band),
                            rows.get(band).get(k),
                            analysis.passbands().get(band)));
                }
                action.accept(new LightCurve(
                        analysis.clock(),
                        analysis.channels().grid().onSky(block.get(k).position()),
                        block.get(k),
                        parts));
            }
        }
    }

    /** The light curve of one of this result's sources. */
    public LightCurve curve(Source source) {
        List<LightCurve> one = new ArrayList<>();
        forEachCurve(List.of(source), one::add);
        return one.get(0);
    }

    /** In days, in that source's filter; NaN unless it is significant among all that were searched. */
    public double period(Source source) {
        return analysis.searched(source)
                .map(found -> found.periodicity().period())
                .orElse(Double.NaN);
    }

    /** How the WCS and the zero points were found, a sentence for each. */
    public List<String> notes() {
        return analysis.notes();
    }

    /** Where positions on the series' grid lie on a frame that has not failed, and so on its difference. */
    public List<PixelPosition> onFrame(Epoch epoch, List<PixelPosition> positions) {
        return positions.stream()
                .map(at -> epoch.onFrame(at).orElseThrow(() -> new DataException(epoch.file() + ": " + epoch.reason())))
                .toList();
    }

    /** What the user should be told of the series as a whole. Each frame's own are in its solution file. */
    public List<String> warnings() {
        return analysis.warnings();
    }
}
