package dia.pipeline.series;

import dia.api.Grid;
import dia.pipeline.align.Transform;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.variability.FixedDefects;
import dia.pipeline.variability.Sighting;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Learns the fixed defects of each detector in a channel, which it tells by the frames' size. */
final class Detectors {
    private Detectors() {}

    /**
     * What a detector's defects do to one of its frames.
     *
     * @param depth in the frame's own units
     */
    record Screen(Transform transform, FixedDefects defects, int index, double depth) {
        private PixelPosition onDetector(PixelPosition at) {
            return transform.toTarget(at.x(), at.y());
        }

        /** Without those of which defects explain half. */
        List<Sighting> without(List<Sighting> sightings) {
            return sightings.stream()
                    .filter(one -> !one.isRepairedPixel()
                            && defects.fluxAt(onDetector(one.position()), -1) < one.signalToNoise() * depth / 2)
                    .toList();
        }

        /** A defect spoils a flux that it moves by more than its error, or in which it was taken for a cosmic ray. */
        boolean spoils(Measurement flux, PixelPosition at) {
            return Double.isFinite(flux.flux())
                    && defects.fluxAt(onDetector(at), flux.flags().has(Flag.COSMIC_RAY) ? -1 : index)
                            > flux.epochError();
        }
    }

    /** The same epochs, with a screen for each whose detector has defects. */
    static List<Epoch> screened(List<Epoch> epochs) {
        Map<Grid, List<Integer>> bySize = IntStream.range(0, epochs.size())
                .filter(k -> epochs.get(k).transform().isPresent())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> epochs.get(k).transform().orElseThrow().targetGrid()));
        List<Epoch> screened = new ArrayList<>(epochs);
        bySize.forEach((grid, places) -> {
            List<Epoch> own = places.stream().map(epochs::get).toList();
            FixedDefects defects = new FixedDefects(
                    grid,
                    own.size(),
                    k -> new FixedDefects.Seen(
                            own.get(k).transform().orElseThrow(),
                            own.get(k).stored().sightings(),
                            depth(own.get(k))),
                    Epochs.median(own.stream().map(Epoch::summary).toList(), FrameSummary.Figures::resolution));
            for (int k = 0; k < own.size() && defects.count() > 0; k++) {
                screened.set(
                        places.get(k),
                        own.get(k)
                                .with(new Screen(own.get(k).transform().orElseThrow(), defects, k, depth(own.get(k)))));
            }
        });
        return List.copyOf(screened);
    }

    private static double depth(Epoch epoch) {
        return epoch.depth() * epoch.scale();
    }
}
