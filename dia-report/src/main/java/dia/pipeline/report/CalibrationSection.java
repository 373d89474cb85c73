package dia.pipeline.report;

import dia.api.Image;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.plot.Palette;
import dia.pipeline.plot.Picture;
import dia.pipeline.plot.Stretch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows the masters, and which lights got which. */
final class CalibrationSection {
    private static final int MOST_PICTURES = 12;
    private static final int SIDE = 260;

    private CalibrationSection() {}

    /** Nothing if there is no master and no light had one. */
    static List<Page.Calibration> of(List<MasterFrame> masters, List<Conditions> epochs) {
        Map<List<String>, List<String>> lights = epochs.stream()
                .filter(epoch -> !epoch.isFailed())
                .collect(Collectors.groupingBy(
                        epoch -> epoch.setup().masters(),
                        LinkedHashMap::new,
                        Collectors.mapping(Conditions::name, Collectors.toList())));
        if (masters.isEmpty() && lights.keySet().stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        int most = lights.keySet().stream().mapToInt(List::size).max().orElse(0);
        List<Page.Lights> sets = lights.entrySet().stream()
                .map(set -> new Page.Lights(
                        set.getKey().isEmpty() ? "none" : String.join(", ", set.getKey()),
                        set.getKey().size() < most ? "poor" : "ok",
                        set.getValue().size(),
                        String.join(", ", set.getValue())))
                .toList();
        List<Page.Master> shown = IntStream.range(0, masters.size())
                .mapToObj(i -> show(masters.get(i), i < MOST_PICTURES))
                .toList();
        // Another stage's lights may not say which masters they got.
        return List.of(new Page.Calibration(shown, most == 0 ? List.of() : sets));
    }

    private static Page.Master show(MasterFrame master, boolean drawn) {
        HeaderFacts header = HeaderFacts.of(master.header());
        List<Page.Fact> facts = new ArrayList<>(List.of(
                new Page.Fact(
                        "Frames",
                        Numerals.fixed(master.header().number("NCOMBINE").orElse(Double.NaN), 0)),
                new Page.Fact(
                        "Exposure, s",
                        Numerals.significant(header.exposure().map(Fact::value).orElse(Double.NaN), 4)),
                new Page.Fact("Filter", header.filter().map(Fact::value).orElse(""))));
        String address = "";
        for (Image image : (drawn ? master.pixels().get() : Optional.<Image>empty())
                .stream().toList()) {
            // An even block holds whole cells of a colour camera's pattern.
            int bin = 2 * (1 + (Math.max(image.width(), image.height()) - 1) / (2 * SIDE));
            Image small = Layer.of(image).overview(image.grid(), bin);
            Levels levels = Levels.of(small);
            double reach = Math.max(3 * levels.sigma(), Float.MIN_NORMAL + Math.ulp((float) levels.median()));
            address = Picture.of(
                            small, Stretch.linear(levels.median() - reach, levels.median() + reach), Palette.GREY, SIDE)
                    .dataUri();
            facts.add(new Page.Fact("Grey scale", Numerals.withError(levels.median(), reach)));
        }
        return new Page.Master(master.name(), address, facts);
    }
}
