package dia.pipeline.stack;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.Alignment;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.FrameNames;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.output.Version;
import dia.pipeline.pair.PairJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Goes down a ranking of frames, and puts on one anchor's grid those that belong in its stack. */
final class Choice {
    /** With fewer frames than this, depth is worth more than seeing. */
    private static final int ENOUGH = 5;

    private static final double WIDER_RANGE = 1.25;
    /** Where a frame ends, the stack's PSF changes abruptly. */
    private static final double LEAST_OVERLAP = 0.75;

    private static final int MOST_NAMES = 999;
    private static final long MIB = 1 << 20;

    private record Taken(ImageLocation location, Layer layer) {}

    private final PairJob job;
    private final Options settings;
    private final ImageLocation anchorLocation;
    private final Inspection anchor;
    private final Execution execution;
    private final List<Taken> taken = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private double bestFwhm = Double.POSITIVE_INFINITY;
    private int aligned;

    Choice(PairJob job, ImageLocation anchor, Execution execution) {
        this.job = job;
        this.settings = job.configuration().section(SeriesKeys.STACKING);
        this.anchorLocation = anchor;
        this.execution = execution;
        this.anchor = job.inspectTarget(job.format().read(anchor), execution);
    }

    Header header() {
        return anchor.frame().header();
    }

    /** @param mayGiveUp whether to stop once the anchor {@link #seemsAStranger} */
    void take(List<Survey.Ranked> ranking, boolean mayGiveUp) {
        boolean choosing = settings.get(SeriesKeys.CHOOSE);
        int most = choosing ? Math.min(ranking.size(), settings.get(SeriesKeys.MAX_FRAMES)) : ranking.size();
        requireRoom(most);
        for (int k = 0; k < ranking.size() && !(mayGiveUp && seemsAStranger()); k++) {
            execution.report("stacking", taken.size(), most);
            Survey.Ranked frame = ranking.get(k);
            double range = settings.get(SeriesKeys.SEEING_RANGE) * (taken.size() < ENOUGH ? WIDER_RANGE : 1);
            boolean suits = taken.isEmpty() || (frame.isDeep() && frame.look().fwhm() <= range * bestFwhm);
            boolean wanted = !choosing || (taken.size() < most && suits);
            boolean spare = choosing && taken.size() + ranking.size() - k > ENOUGH;
            // An anchor that was chosen for its seeing must also be shown to be of the other frames' field.
            if (wanted || (mayGiveUp && aligned == 0)) {
                consider(frame.look(), wanted, spare ? LEAST_OVERLAP : 0);
            }
        }
    }

    /** Whether the other frames fail to align with the anchor. */
    boolean seemsAStranger() {
        return faults.size() >= 2 + 2 * aligned;
    }

    private void requireRoom(int layers) {
        long needed = (layers + 4L) * Layer.BYTES_PER_PIXEL * anchor.grid().pixels();
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new DataException("stacking up to " + layers + " frames of " + anchor.grid() + " pixels needs "
                    + needed / MIB + " MiB, and Java's heap holds " + heap / MIB
                    + "; lower stacking.maxFrames, or raise"
                    + " the heap (DIA_JAVA_OPTS=-Xmx" + 2 * needed / MIB + "m)");
        }
    }

    private void consider(Survey.Look look, boolean wanted, double leastOverlap) {
        if (FrameNames.identity(look.location()).equals(FrameNames.identity(anchorLocation))) {
            if (wanted) {
                add(look, Layer.of(anchor, execution));
            }
            return;
        }
        try {
            Inspection frame = job.inspectTarget(job.format().read(look.location()), execution);
            Options from = Options.of(
                    AlignOptions.FROM,
                    job.configuration().section(AlignOptions.GROUP).get(AlignOptions.FROM));
            Alignment alignment = Aligner.align(frame, anchor, from);
            aligned++;
            if (wanted && alignment.overlap() >= leastOverlap) {
                add(look, Layer.of(anchor, frame, alignment, execution));
            }
        } catch (DataException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
    }

    private void add(Survey.Look look, Layer layer) {
        taken.add(new Taken(look.location(), layer));
        bestFwhm = Math.min(bestFwhm, look.fwhm());
    }

    /** @param unusable why the frames that were not ranked could not be used */
    Stack combine(List<String> unusable) {
        if (taken.isEmpty()) {
            throw new DataException("no frame can be stacked on the anchor " + anchorLocation + "; choose another."
                    + (faults.isEmpty() ? "" : " " + faults.get(0)));
        }
        double weights =
                taken.stream().mapToDouble(frame -> frame.layer().weight).sum();
        List<Stack.Member> members = taken.stream()
                .map(frame -> new Stack.Member(
                        frame.location(), frame.layer().fwhm, frame.layer().scale, frame.layer().weight / weights))
                .toList();
        double widest =
                taken.stream().mapToDouble(frame -> frame.layer().fwhm).max().orElseThrow();
        Frame frame = Coaddition.of(
                "the stack", anchor, taken.stream().map(Taken::layer).toList(), widest, execution);
        List<String> warnings = new ArrayList<>(unusable);
        warnings.addAll(faults);
        return new Stack(frame.withHeader(header(members)), anchorLocation, members, warnings);
    }

    private Header header(List<Stack.Member> members) {
        Header header = header().without(card -> card.keyword().startsWith("IMCMB"))
                .with(Card.of("DIAVERS", Version.current(), "version of dia"))
                .with(Card.of("DIAANCH", shortName(anchorLocation), "frame that gave the grid, scale and header"))
                .with(Card.of("NCOMBINE", members.size(), "frames in this weighted mean"));
        for (int k = 0; k < Math.min(MOST_NAMES, members.size()); k++) {
            Stack.Member member = members.get(k);
            header = header.with(Card.of(
                    String.format(Locale.ROOT, "IMCMB%03d", k + 1),
                    shortName(member.location()),
                    String.format(Locale.ROOT, "weight %.3f, scale %.4g", member.weight(), member.scale())));
        }
        return header;
    }

    private static String shortName(ImageLocation location) {
        return location.file().getFileName()
                + location.part().map(part -> "[" + part + "]").orElse("");
    }
}
