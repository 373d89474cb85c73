package dia.pipeline.series;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.plugin.ValueType;
import dia.pipeline.channel.Channel;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.report.Conditions;
import dia.pipeline.report.MasterFrame;
import dia.pipeline.report.SeriesResults.Chip;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What the report says of a series' frames: how each was taken and calibrated, and where a mosaic's chips lie. */
final class ReportedFrames {
    private static final double MJD_ZERO = 2_400_000.5;

    /** The cards in which a calibrated frame names its masters. */
    private static final List<String> MASTERS = List.of("DIABIAS", "DIADARK", "DIAFLAT");

    private final SeriesAnalysis analysis;
    private final ImageFormat format;
    private final boolean isBarycentric;

    ReportedFrames(SeriesAnalysis analysis) {
        this.analysis = analysis;
        format = analysis.stages().job().format();
        isBarycentric =
                Epochs.subtracted(analysis.epochs()).stream().allMatch(epoch -> Double.isFinite(barycentric(epoch)));
    }

    /** @param calibrated whether the series has masters */
    List<Conditions> conditions(boolean calibrated) {
        return analysis.epochs().stream()
                .map(epoch -> new Conditions(
                        epoch.summary().name(),
                        ValueType.nameOf(epoch.status()),
                        epoch.reason(),
                        epoch.mjd(),
                        epoch.fwhm(),
                        epoch.scale(),
                        epoch.sky(),
                        setup(epoch, calibrated)))
                .toList();
    }

    private Conditions.Setup setup(Epoch epoch, boolean calibrated) {
        // The channel's name for the filter is that of the light curves; a frame's own may be spelt otherwise.
        String filter = epoch.key().map(ChannelKey::filter).orElse(epoch.filter());
        if (epoch.status() == Epoch.Status.FAILED) {
            return new Conditions.Setup(filter, epoch.chip(), Double.NaN, Double.NaN, Double.NaN, List.of());
        }
        // A difference has its frame's header.
        Optional<Header> header = epoch.difference().flatMap(this::header);
        return new Conditions.Setup(
                filter,
                epoch.chip(),
                seconds(epoch, header.orElse(Header.empty())),
                analysis.clock().airmass(epoch, analysis.clock().centre()),
                barycentric(epoch),
                header.map(cards -> MASTERS.stream()
                                .flatMap(keyword -> cards.text(keyword).stream())
                                .toList())
                        .orElse(calibrated ? List.of("unknown, as the difference is gone") : List.of()));
    }

    private static double seconds(Epoch epoch, Header header) {
        if (header.text("BUNIT").orElse("").matches("(?i).*(/ *s(ec(ond)?)?|[ .]s\\^?-1) *")) {
            return Double.NaN;
        }
        return Optional.ofNullable(epoch.summary().circumstances())
                .map(Circumstances::exposure)
                .or(() -> HeaderFacts.of(header).exposure().map(Fact::value))
                .filter(seconds -> seconds > 0)
                .orElse(Double.NaN);
    }

    private double barycentric(Epoch epoch) {
        return analysis.clock().barycentricDate(epoch, analysis.clock().centre()) - MJD_ZERO;
    }

    /** Takes a time from one filter's search for periods to the scale that the report has for all filters. */
    double reportTime(double day, Passband passband) {
        Epoch nearest = passband.band().epochs().stream()
                .min(Comparator.comparingDouble(
                        epoch -> Math.abs(passband.periods().day(epoch) - day)))
                .orElseThrow();
        return day - passband.periods().day(nearest) + (isBarycentric ? barycentric(nearest) : nearest.mjd());
    }

    /** Empty if it cannot be read. */
    Optional<MasterFrame> master(Path file) {
        String name = String.valueOf(file.getFileName());
        return header(file)
                .map(header -> new MasterFrame(
                        name.substring(0, name.length() - format.suffix().length()),
                        header,
                        () -> ifReadable(() -> format.readImage(ImageLocation.of(file)))));
    }

    private Optional<Header> header(Path file) {
        return ifReadable(() -> format.outline(ImageLocation.of(file)).header());
    }

    private static <T> Optional<T> ifReadable(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (DataException gone) {
            FrameFaults.rethrowCancellation(gone);
            return Optional.empty();
        }
    }

    /** Each chip where its first subtracted frame lay, or else where its reference does. */
    List<Chip> chips() {
        Map<String, List<PixelPosition>> corners = new LinkedHashMap<>();
        for (Channel channel : analysis.channels().all()) {
            channel.key()
                    .extent()
                    .ifPresent(box ->
                            corners.putIfAbsent(channel.key().chip(), corners(box.left(), box.bottom(), box.size())));
        }
        Set<String> placed = new HashSet<>();
        for (Epoch epoch : analysis.epochs()) {
            epoch.transform()
                    .filter(any -> corners.containsKey(epoch.chip()) && placed.add(epoch.chip()))
                    .ifPresent(transform -> corners.put(
                            epoch.chip(),
                            corners(0, 0, transform.targetGrid()).stream()
                                    .map(at -> transform.toReference(at.x(), at.y()))
                                    .map(epoch.channel().map().toSeries())
                                    .toList()));
        }
        return corners.entrySet().stream()
                .map(chip -> new Chip(chip.getKey(), chip.getValue()))
                .toList();
    }

    private static List<PixelPosition> corners(int left, int bottom, Grid size) {
        double right = left + size.width() - 0.5;
        double top = bottom + size.height() - 0.5;
        return List.of(
                new PixelPosition(left - 0.5, bottom - 0.5),
                new PixelPosition(right, bottom - 0.5),
                new PixelPosition(right, top),
                new PixelPosition(left - 0.5, top));
    }
}
