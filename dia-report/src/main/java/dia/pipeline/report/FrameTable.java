package dia.pipeline.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of all frames, from which the page's scripts also read the times and the conditions. */
final class FrameTable {
    private FrameTable() {}

    static Page.Frames of(List<Conditions> epochs) {
        Map<List<String>, List<Conditions>> channels =
                epochs.stream().filter(epoch -> !epoch.isFailed()).collect(Collectors.groupingBy(Conditions::channel));
        Map<List<String>, ToDoubleFunction<Conditions>> transparency = new HashMap<>();
        channels.forEach((channel, own) -> transparency.put(channel, transparency(own)));
        List<Column> columns = Stream.of(
                        new Column("name", "File", Conditions::name),
                        new Column("filter", "Filter", epoch -> epoch.setup().filter()),
                        new Column("chip", "Chip", epoch -> epoch.setup().chip()),
                        new Column("status", "Status", Conditions::status),
                        new Column("mjd", "MJD", epoch -> Numerals.fixed(epoch.mjd(), 6)),
                        new Column(
                                "bjd",
                                "BJD_TDB",
                                epoch -> Numerals.fixed(epoch.setup().barycentric() + Signal.MJD_ZERO, 6)),
                        new Column(
                                "seconds",
                                "Exposure, s",
                                epoch -> Numerals.significant(epoch.setup().seconds(), 4)),
                        new Column(
                                "airmass",
                                "Airmass",
                                epoch -> Numerals.fixed(epoch.setup().airmass(), 3)),
                        new Column("fwhm", "FWHM", epoch -> Numerals.fixed(epoch.fwhm(), 2)),
                        new Column("scale", "Scale", epoch -> Numerals.significant(epoch.scale(), 4)),
                        new Column(
                                "transparency",
                                "Transparency",
                                epoch -> Numerals.fixed(
                                        transparency
                                                .getOrDefault(epoch.channel(), none -> Double.NaN)
                                                .applyAsDouble(epoch),
                                        3)),
                        new Column("sky", "Sky", epoch -> Numerals.significant(epoch.sky(), 5)),
                        new Column("reason", "Reason", Conditions::reason))
                .filter(column -> epochs.stream()
                        .anyMatch(epoch -> !column.cell.apply(epoch).isEmpty()))
                .toList();
        return new Page.Frames(
                columns.stream()
                        .map(column -> new Page.Fact(column.key, column.title))
                        .toList(),
                epochs.stream()
                        .map(epoch -> new Page.FrameRow(
                                epoch.status(),
                                columns.stream()
                                        .map(column -> column.cell.apply(epoch))
                                        .toList()))
                        .toList());
    }

    private record Column(String key, String title, Function<Conditions, String> cell) {}

    /** The photometric scale for a second of exposure, over that of the clearest good frame that shares its reference. */
    private static ToDoubleFunction<Conditions> transparency(List<Conditions> channel) {
        boolean timed = channel.stream().anyMatch(epoch -> epoch.setup().seconds() > 0);
        ToDoubleFunction<Conditions> rate =
                epoch -> epoch.scale() / (timed ? epoch.setup().seconds() : 1);
        boolean anyOk = channel.stream().anyMatch(Conditions::isOk);
        double clearest = channel.stream()
                .filter(epoch -> epoch.isOk() || !anyOk)
                .mapToDouble(rate)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        return epoch -> rate.applyAsDouble(epoch) / clearest;
    }
}
