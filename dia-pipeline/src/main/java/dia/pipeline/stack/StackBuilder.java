package dia.pipeline.stack;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.align.Registration;
import dia.pipeline.align.Transform;
import dia.pipeline.coadd.Coadd;
import dia.pipeline.coadd.Layer;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.output.Version;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.FrameNames;
import dia.pipeline.ranking.Ranked;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Goes down a ranking of frames, and puts on one anchor's grid those that belong in its stack. */
final class StackBuilder {

    private static final int MOST_NAMES = 999;
    private static final long MIB = 1 << 20;

    private record Taken(ImageLocation location, Layer layer) {}

    private final PairJob job;
    private final FrameCache frames;
    private final AlignmentStage aligner;
    private final Options settings;
    private final ImageLocation anchorLocation;
    private final Inspection anchor;
    private final boolean onOwnGrid;
    private final Execution execution;
    private final List<Taken> taken = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final WcsVote vote;
    private double bestFwhm = Double.POSITIVE_INFINITY;
    private int aligned;

    StackBuilder(SharedInputs shared, ImageLocation anchor, Execution execution) {
        aligner = shared.aligner();
        job = shared.job();
        frames = shared.frames();
        this.settings = job.configuration().section(SeriesKeys.STACKING);
        this.anchorLocation = anchor;
        this.execution = execution;
        Inspection own = frames.inspect(anchor, execution.silent());
        onOwnGrid = shared.referenceFrame().isEmpty();
        this.anchor = onOwnGrid ? own : moved(own, shared.reference().inspection());
        vote = new WcsVote(this.anchor.grid());
    }

    /** The anchor on the grid of another filter's reference. It then gives only the flux scale and the sky, so no layer is resampled twice. */
    private Inspection moved(Inspection own, Inspection grid) {
        Transform transform = aligner.align(own, grid, execution.silent()).transform();
        Frame moved = Registration.resample(own.frame(), transform, 0, execution.silent())
                .frame();
        Predicate<Card> places = card -> Wcs.describes(card) || card.keyword().matches("LTM._.|LTV.|NAXIS[12]");
        Header header = Header.of(Stream.concat(
                        moved.header().cards().stream().filter(places.negate()),
                        grid.frame().header().cards().stream().filter(places))
                .toList());
        return job.inspectTarget(moved.withHeader(header), execution.silent());
    }

    Header header() {
        return anchor.frame().header();
    }

    /** @param mayGiveUp whether to stop once the anchor {@link #seemsAStranger} */
    void take(List<Ranked<Survey.Look>> ranking, boolean mayGiveUp) {
        boolean choosing = settings.get(SeriesKeys.CHOOSE);
        int most = choosing ? Math.min(ranking.size(), settings.get(SeriesKeys.MAX_FRAMES)) : ranking.size();
        requireRoom(most);
        for (int k = 0; k < ranking.size() && !(mayGiveUp && seemsAStranger()); k++) {
            execution.report("stacking", taken.size(), most);
            Ranked<Survey.Look> frame = ranking.get(k);
            boolean suits = frame.suits(taken.size(), bestFwhm, settings.get(SeriesKeys.SEEING_RANGE));
            boolean wanted = !choosing || (taken.size() < most && suits);

            // An anchor that was chosen for its seeing must also be shown to be of the other frames' field.
            if (wanted
                    || (mayGiveUp && aligned == 0)
                    || (onOwnGrid && frame.frame().hasWcs() && vote.wantsMore())) {
                consider(frame.frame(), wanted, choosing ? Ranked.leastOverlap(taken.size() + ranking.size() - k) : 0);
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
        if (onOwnGrid && FrameNames.identity(look.location()).equals(FrameNames.identity(anchorLocation))) {
            if (wanted) {
                add(look, anchor, Layer.of(anchor, job.noiseOf(anchor), execution));
            }
            return;
        }
        try {
            Inspection frame = frames.inspect(look.location(), execution.silent());

            Alignment alignment = aligner.align(frame, anchor, execution.silent());
            aligned++;
            if (onOwnGrid) {
                vote.add(shortName(look.location()), frame.frame().header(), alignment.transform());
            }
            if (wanted && alignment.overlap() >= leastOverlap) {
                add(look, frame, Layer.of(anchor, frame, alignment, job.noiseOf(frame), execution));
            }
        } catch (DataException e) {
            faults.add(String.valueOf(e.getMessage()));
        }
    }

    private void add(Survey.Look look, Inspection frame, Layer layer) {
        frames.calibration().ifPresent(any -> notes.addAll(frame.frame().notes()));
        taken.add(new Taken(look.location(), layer));
        bestFwhm = Math.min(bestFwhm, look.quality().fwhm());
    }

    /** @param unusable why the frames that were not ranked could not be used */
    Stack combine(StackingStage stage, List<String> unusable) {
        if (taken.isEmpty()) {
            throw new DataException("no frame can be stacked on the anchor " + anchorLocation + "; choose another."
                    + (faults.isEmpty() ? "" : " " + faults.get(0)));
        }
        Coadd sum = stage.combine(anchor, taken.stream().map(Taken::layer).toList(), execution.silent());
        if (!sum.pixels().grid().equals(anchor.grid()) || sum.weights().size() != taken.size()) {
            throw new ConfigurationException("stacking.type: the stage made "
                    + sum.pixels().grid() + " pixels and " + sum.weights().size() + " weights of " + taken.size()
                    + " layers of " + anchor.grid() + "; tell its author, or choose another");
        }
        List<Stack.Member> members = new ArrayList<>();
        for (Taken one : taken) {
            members.add(new Stack.Member(
                    one.location(),
                    one.layer().fwhm(),
                    one.layer().scale(),
                    sum.weights().get(members.size())));
        }
        List<String> warnings = new ArrayList<>(unusable);
        warnings.addAll(faults);
        warnings.addAll(notes);
        Frame frame =
                Frame.of("the stack", sum.pixels()).withVariance(sum.variance()).withMask(sum.mask());
        Header header = header(members);
        header.text("DIAWCS")
                .ifPresent(name -> warnings.add(anchorLocation
                        + ": its WCS is missing or is outvoted by the other frames', so the stack has that of "
                        + name));
        return new Stack(frame.withHeader(header), anchorLocation, members, warnings);
    }

    private Header header(List<Stack.Member> members) {
        Header header = vote.applyTo(header().without(card -> card.keyword().matches("IMCMB.*|DIAWCS")))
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
