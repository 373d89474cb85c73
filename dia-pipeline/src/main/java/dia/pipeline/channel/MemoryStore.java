package dia.pipeline.channel;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.flux.Measurement;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.report.SeriesResults;
import dia.pipeline.stack.Stack;
import dia.pipeline.store.Findings;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.store.Positions;
import dia.pipeline.store.SeriesStore;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.variability.Sighting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * A store with no files.
 *
 * @param stacked the frames that are in the reference
 */
public record MemoryStore(
        Map<ImageLocation, Frame> frames, List<Stack.Member> stacked, Map<String, StoredFrame> results)
        implements SeriesStore {
    public static MemoryStore of(Map<ImageLocation, Frame> frames, List<Stack.Member> stacked) {
        return new MemoryStore(frames, stacked, new ConcurrentSkipListMap<>());
    }

    @Override
    public List<PendingFrame> pending(Execution execution) {
        return frames.entrySet().stream()
                .filter(frame -> !results.containsKey(frame.getValue().name()))
                .<PendingFrame>map(
                        frame -> new Pending(frame.getValue(), frame.getKey(), weightOf(frame.getKey()), results))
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

    private double weightOf(ImageLocation frame) {
        return stacked.stream()
                .filter(member -> member.location().equals(frame))
                .mapToDouble(Stack.Member::weight)
                .sum();
    }

    private record Pending(Frame frame, ImageLocation location, double weight, Map<String, StoredFrame> results)
            implements PendingFrame, PendingFrame.Input {
        @Override
        public String name() {
            return frame.name();
        }

        @Override
        public String label() {
            return frame.name();
        }

        @Override
        public Input read(ImageFormat format) {
            return this;
        }

        @Override
        public void keep(FrameSummary summary, PairResult result, Findings findings, PairJob job, Execution execution) {
            Frame difference = Frame.of(name(), result.image())
                    .withHeader(frame.header())
                    .withVariance(result.variance())
                    .withMask(result.mask());
            results.put(
                    name(),
                    new Stored(summary, weight, frame.pixels(), difference, findings, new ConcurrentHashMap<>()));
        }
    }

    /** A subtracted frame. */
    public record Stored(
            FrameSummary summary,
            double weightInReference,
            Image pixels,
            Frame planes,
            Findings findings,
            Map<Long, List<Measurement>> measured)
            implements StoredFrame {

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
        public Optional<DifferenceResponse> response() {
            return Optional.of(findings.response());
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
            throw new IllegalStateException("a series in memory keeps no model");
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
