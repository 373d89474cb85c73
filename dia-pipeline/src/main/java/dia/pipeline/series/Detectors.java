package dia.pipeline.series;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.pipeline.align.Transform;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.Positions;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.variability.FixedDefects;
import dia.pipeline.variability.Sighting;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Learns the fixed defects of each detector in a series, which it tells by the frames' size, and applies them to the frames' results. */
final class Detectors {
    private Detectors() {}

    /** The same epochs, without the sightings of defects, and with a flag on the fluxes that one spoils. */
    static List<Epoch> screened(List<Epoch> epochs) {
        Map<Grid, List<Integer>> bySize = new HashMap<>();
        Map<Integer, Transform> transforms = new HashMap<>();
        for (int k = 0; k < epochs.size(); k++) {
            Optional<DifferenceResponse> response = epochs.get(k).status() == Epoch.Status.FAILED
                    ? Optional.empty()
                    : epochs.get(k).stored().response();
            if (response.isPresent()) {
                transforms.put(k, response.get().transform());
                bySize.computeIfAbsent(response.get().transform().targetGrid(), grid -> new ArrayList<>())
                        .add(k);
            }
        }
        List<Epoch> screened = new ArrayList<>(epochs);
        bySize.forEach((grid, places) -> {
            List<Epoch> own = places.stream().map(epochs::get).toList();
            List<Transform> moves = places.stream().map(transforms::get).toList();
            FixedDefects defects = new FixedDefects(
                    grid,
                    own.size(),
                    k -> new FixedDefects.Seen(
                            moves.get(k),
                            own.get(k).stored().sightings(),
                            depth(own.get(k).summary())),
                    Epochs.median(own.stream().map(Epoch::summary).toList(), FrameSummary.Figures::resolution));
            for (int k = 0; k < own.size() && defects.count() > 0; k++) {
                screened.set(
                        places.get(k), own.get(k).with(new Screened(own.get(k).stored(), moves.get(k), defects, k)));
            }
        });
        return List.copyOf(screened);
    }

    /** In the frame's own units. */
    private static double depth(FrameSummary frame) {
        return frame.figures().map(figures -> figures.depth() * figures.scale()).orElseThrow();
    }

    /** It stays on the machine that made it: tasks are given the frame itself. */
    private record Screened(StoredFrame frame, Transform transform, FixedDefects defects, int index)
            implements StoredFrame {
        private PixelPosition onDetector(PixelPosition at) {
            return transform.toTarget(at.x(), at.y());
        }

        /** Without those of which defects explain half. */
        @Override
        public List<Sighting> sightings() {
            return frame.sightings().stream()
                    .filter(one -> !one.isRepairedPixel()
                            && defects.fluxAt(onDetector(one.position()), -1)
                                    < one.signalToNoise() * depth(summary()) / 2)
                    .toList();
        }

        /** A defect spoils a flux that it moves by more than its error, or in which it was taken for a cosmic ray. */
        @Override
        public List<Measurement> fluxes(Positions positions, List<Integer> indices) {
            List<Measurement> fluxes = new ArrayList<>(frame.fluxes(positions, indices));
            for (int k = 0; k < fluxes.size(); k++) {
                Measurement flux = fluxes.get(k);
                if (Double.isFinite(flux.flux())) {
                    PixelPosition at = onDetector(positions.list().get(indices.get(k)));
                    boolean spoilt =
                            defects.fluxAt(at, flux.flags().has(Flag.COSMIC_RAY) ? -1 : index) > flux.epochError();
                    fluxes.set(k, flux.withFlags(flux.flags().with(Flag.HOT_PIXEL, spoilt)));
                }
            }
            return fluxes;
        }

        @Override
        public FrameSummary summary() {
            return frame.summary();
        }

        @Override
        public double weightInReference() {
            return frame.weightInReference();
        }

        @Override
        public Optional<String> damage() {
            return frame.damage();
        }

        @Override
        public Optional<Path> differenceFile() {
            return frame.differenceFile();
        }

        @Override
        public Optional<DifferenceResponse> response() {
            return frame.response();
        }

        @Override
        public Optional<Frame> difference(ImageFormat format) {
            return frame.difference(format);
        }

        @Override
        public Optional<Image> target(ImageFormat format) {
            return frame.target(format);
        }

        @Override
        public boolean hasModel() {
            return frame.hasModel();
        }

        @Override
        public SeriesResults.Model model(ImageFormat format) {
            return frame.model(format);
        }

        @Override
        public boolean hasFluxes(Positions positions) {
            return frame.hasFluxes(positions);
        }

        @Override
        public void keepFluxes(Positions positions, List<Measurement> fluxes) {
            frame.keepFluxes(positions, fluxes);
        }
    }
}
