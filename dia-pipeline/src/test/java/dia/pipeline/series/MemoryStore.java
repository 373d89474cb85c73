package dia.pipeline.series;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.detection.Sighting;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.photometry.Calibration;
import dia.pipeline.photometry.Measurement;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.store.Findings;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.store.Positions;
import dia.pipeline.store.SeriesStore;
import dia.pipeline.store.StoredFrame;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** A store with no files. */
record MemoryStore(List<Frame> frames, Map<String, StoredFrame> results) implements SeriesStore {
    static MemoryStore of(List<Frame> frames) {
        return new MemoryStore(frames, new ConcurrentSkipListMap<>());
    }

    @Override
    public List<PendingFrame> pending(Execution execution) {
        return frames.stream()
                .filter(frame -> !results.containsKey(frame.name()))
                .<PendingFrame>map(frame -> new Pending(frame, results))
                .toList();
    }

    @Override
    public Contents contents(List<FrameSummary> outcomes) {
        return new Contents(
                List.copyOf(results.values()),
                outcomes.stream().filter(outcome -> outcome.figures().isEmpty()).toList(),
                List.of());
    }

    @Override
    public void distrust(List<StoredFrame> suspects) {
        suspects.forEach(frame -> results.remove(frame.summary().name()));
    }

    private record Pending(Frame frame, Map<String, StoredFrame> results) implements PendingFrame, PendingFrame.Input {
        @Override
        public String name() {
            return frame.name();
        }

        @Override
        public String label() {
            return frame.name();
        }

        @Override
        public ImageLocation location() {
            return ImageLocation.of(Path.of(frame.name())).absolute();
        }

        @Override
        public Input read(ImageFormat format) {
            return this;
        }

        @Override
        public void keep(FrameSummary summary, PairResult result, Findings findings, PairJob job, Execution execution) {
            Frame difference = Frame.of(name(), result.image())
                    .withVariance(result.variance())
                    .withMask(result.mask());
            results.put(name(), new Stored(summary, frame.pixels(), difference, findings, new ConcurrentHashMap<>()));
        }
    }

    /** A subtracted frame. */
    record Stored(
            FrameSummary summary, Image pixels, Frame planes, Findings findings, Map<Long, List<Measurement>> measured)
            implements StoredFrame {
        Stored with(FrameSummary other) {
            return new Stored(other, pixels, planes, findings, measured);
        }

        @Override
        public double weightInReference() {
            return 0;
        }

        @Override
        public Optional<String> damage() {
            return Optional.empty();
        }

        @Override
        public Optional<Path> differenceFile() {
            return Optional.empty();
        }

        @Override
        public List<Sighting> sightings() {
            return findings.sightings();
        }

        @Override
        public Optional<Calibration> calibration() {
            return Optional.of(findings.calibration());
        }

        @Override
        public Optional<Frame> difference(ImageFormat format) {
            return Optional.of(planes);
        }

        @Override
        public Optional<Image> target(ImageFormat format) {
            return Optional.of(pixels);
        }

        @Override
        public boolean hasModel() {
            return false;
        }

        @Override
        public SeriesResults.Model model(ImageFormat format) {
            throw new IllegalStateException("it has none");
        }

        @Override
        public boolean hasFluxes(Positions positions) {
            return measured.containsKey(positions.hash());
        }

        @Override
        public void keepFluxes(Positions positions, List<Measurement> fluxes) {
            measured.put(positions.hash(), fluxes);
        }

        @Override
        public List<Measurement> fluxes(Positions positions, List<Integer> indices) {
            return indices.stream()
                    .map(measured.getOrDefault(positions.hash(), List.of())::get)
                    .toList();
        }
    }
}
