package dia.pipeline.series;

import dia.pipeline.flux.Measurement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One position's measurements in one filter, in the reference's units, each with its epoch. */
record Rows(List<Epoch> epochs, List<Measurement> measurements) {
    String commonestChip() {
        return epochs.stream()
                .collect(Collectors.groupingBy(Epoch::chip, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    Rows inOrder() {
        List<Integer> order = IntStream.range(0, epochs.size())
                .boxed()
                .sorted(Comparator.comparing(epochs::get, Epochs.ORDER))
                .toList();
        return new Rows(
                order.stream().map(epochs::get).toList(),
                order.stream().map(measurements::get).toList());
    }
}
