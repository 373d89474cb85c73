package dia.pipeline.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fluxes of a series in one filter, from all its chips. */
record Band(String filter, List<FluxTable> tables) {
    private static final int BLOCK_ENTRIES = 200_000;

    /** One for each filter, in the order in which the tables have them. */
    static List<Band> of(List<FluxTable> tables) {
        return tables.stream()
                .collect(Collectors.groupingBy(
                        table -> table.channel().key().filter(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> new Band(entry.getKey(), entry.getValue()))
                .toList();
    }

    List<Epoch> epochs() {
        return tables.stream()
                .flatMap(table -> table.epochs().stream())
                .sorted(Epochs.ORDER)
                .toList();
    }

    /** Cuts a list into blocks whose rows in these bands may be held at once. */
    static <T> List<List<T>> blocks(List<T> wanted, List<Band> bands) {
        int rows = bands.stream()
                .mapToInt(band -> band.tables.stream()
                        .mapToInt(table -> table.epochs().size())
                        .max()
                        .orElse(0))
                .sum();
        int block = Math.max(1, BLOCK_ENTRIES / Math.max(1, rows));
        return IntStream.range(0, (wanted.size() + block - 1) / block)
                .mapToObj(k -> wanted.subList(k * block, Math.min(wanted.size(), (k + 1) * block)))
                .toList();
    }

    /** The rows of each of a block's columns, in the order of time. */
    List<Rows> read(List<Integer> block) {
        List<Rows> curves = block.stream()
                .map(column -> new Rows(new ArrayList<>(), new ArrayList<>()))
                .toList();
        tables.forEach(table -> table.addTo(curves, block));
        return tables.size() == 1 ? curves : curves.stream().map(Rows::inOrder).toList();
    }

    /** Hands over the rows of each wanted column, with its place in that list. */
    void forEach(List<Integer> wanted, ObjIntConsumer<Rows> action) {
        int done = 0;
        for (List<Integer> block : blocks(wanted, List.of(this))) {
            for (Rows rows : read(block)) {
                action.accept(rows, done++);
            }
        }
    }
}
