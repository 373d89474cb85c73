package dia.pipeline.series;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.store.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The fluxes of a list of positions in every frame. The store has them frame by frame, and they are read position by
 * position, a block at a time, so that no table of all of them is ever in memory.
 *
 * @param epochs those that have a difference
 */
record FluxTable(List<Epoch> epochs, Positions positions) {
    private static final int BLOCK_ENTRIES = 200_000;

    /**
     * Hands over each wanted position's measurements, in the order of the epochs and the reference's units, with its
     * place in the list of wanted ones.
     */
    void forEach(List<Integer> wanted, ObjIntConsumer<List<Measurement>> action) {
        int block = Math.max(1, BLOCK_ENTRIES / Math.max(1, epochs.size()));
        for (int from = 0; from < wanted.size(); from += block) {
            List<Integer> part = wanted.subList(from, Math.min(wanted.size(), from + block));
            List<List<Measurement>> curves = new ArrayList<>();
            part.forEach(position -> curves.add(new ArrayList<>(epochs.size())));
            for (Epoch epoch : epochs) {
                List<Measurement> fluxes = epoch.stored().fluxes(positions, part);
                for (int k = 0; k < part.size(); k++) {
                    curves.get(k).add(flagged(fluxes.get(k), epoch).inReferenceUnits());
                }
            }
            for (int k = 0; k < part.size(); k++) {
                action.accept(curves.get(k), from + k);
            }
        }
    }

    private static Measurement flagged(Measurement flux, Epoch epoch) {
        return flux.withFlags(flux.flags().with(Flag.POOR_FRAME, epoch.isPoorExposure()));
    }
}
