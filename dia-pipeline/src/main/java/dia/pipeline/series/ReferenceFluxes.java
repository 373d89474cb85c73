package dia.pipeline.series;

import dia.core.run.Execution;
import dia.pipeline.flux.Flux;
import dia.pipeline.frames.SharedInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gives sources their fluxes on the references. A source that several chips show gets the surest, so that all its rows rest on one. */
final class ReferenceFluxes {
    private ReferenceFluxes() {}

    /** @param groups those of a group are fitted together */
    static List<List<Source>> added(List<List<Source>> groups, List<Band> bands, Execution execution) {
        List<List<Source>> measured =
                groups.stream().<List<Source>>map(ArrayList::new).toList();
        for (int band = 0; band < bands.size(); band++) {
            for (FluxTable table : bands.get(band).tables()) {
                for (List<Source> group : measured) {
                    add(group, band, table, execution);
                }
            }
        }
        return measured;
    }

    private static void add(List<Source> group, int band, FluxTable table, Execution execution) {
        List<Integer> shown = IntStream.range(0, group.size())
                .filter(k -> table.onReference(group.get(k).column()).isPresent())
                .boxed()
                .toList();
        SharedInputs shared = table.channel().inputs(execution);
        List<Flux> fluxes = shared.reference()
                .measure(
                        shared.measuring().photometry(),
                        shown.stream()
                                .map(k ->
                                        table.onReference(group.get(k).column()).orElseThrow())
                                .toList(),
                        execution);
        for (int k = 0; k < shown.size(); k++) {
            Flux flux = fluxes.get(k);
            boolean onStar = table.onReference(group.get(shown.get(k)).column())
                    .flatMap(shared.reference()::starAt)
                    .isPresent();
            group.set(
                    shown.get(k),
                    group.get(shown.get(k))
                            .changing(
                                    band,
                                    old -> Double.isNaN(old.reference().value())
                                                    || flux.error()
                                                            < old.reference().error()
                                            ? old.with(flux, onStar)
                                            : old));
        }
    }
}
