package dia.pipeline.calibration;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.header.Fact;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's calibration frames in sets, each of which is combined when a frame first needs it. Safe to share between threads. */
final class MasterLibrary {
    /** The full scale of a 16-bit camera. Siril and PixInsight divide their masters by it. */
    private static final double FULL_SCALE = 65_535;
    /** Detectors turn non-linear short of saturation. */
    private static final double LINEAR_SHARE = 0.9;

    private static final int BYTES_PER_PIXEL = 2 * Float.BYTES + Short.BYTES;
    /** A median needs some values to outvote a cosmic ray. */
    private static final int LEAST_BATCH = 5;
    /** Bounds the frames that are held at once. It is fixed, so that a master does not depend on the machine. */
    private static final long BATCH_BYTES = 1L << 30;

    private final CalibrationRequest request;
    private final Overscan overscan;
    private final List<MasterSet> sets;
    private final Map<MasterSet, Master> made = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    MasterLibrary(CalibrationRequest request, Overscan overscan) {
        this.request = request;
        this.overscan = overscan;
        sets = MasterSet.of(request, overscan);
    }

    CameraSettings settings(Grid grid, Header header) {
        return CameraSettings.of(overscan.trimmed(grid, header), header, request.facts(header));
    }

    /**
     * The set of a kind that suits a frame best: a flat from the nearest night, the deepest bias, and a dark of the same exposure, or else the
     * one that adds the least noise when scaled.
     *
     * @param notes is told why, if there are sets of the kind and none suits
     */
    Optional<MasterSet> best(FrameKind kind, CameraSettings frame, Consumer<String> notes) {
        List<MasterSet> ofKind = sets.stream().filter(set -> set.kind() == kind).toList();
        Comparator<MasterSet> order = kind == FrameKind.FLAT
                ? Comparator.comparingInt(set -> set.settings().nightsFrom(frame))
                : Comparator.<MasterSet, Boolean>comparing(
                                set -> kind == FrameKind.DARK && !set.settings().hasExposureOf(frame))
                        .thenComparingDouble(set -> -set.count()
                                * (kind == FrameKind.DARK && set.settings().exposure() > 0
                                        ? Math.pow(set.settings().exposure(), 2)
                                        : 1));
        Optional<MasterSet> best = ofKind.stream()
                .filter(set -> set.settings().conflict(kind, frame).isEmpty())
                .sorted(order)
                .findFirst();
        if (best.isEmpty() && !ofKind.isEmpty()) {
            notes.accept("no " + kind.word() + " matches: "
                    + ofKind.stream()
                            .limit(3)
                            .map(set -> set + " ("
                                    + set.settings().conflict(kind, frame).orElseThrow() + ")")
                            .collect(Collectors.joining("; ")));
        }
        return best;
    }

    /** A frame as it was read, with its saturated pixels marked, its overscan taken off, and trimmed. */
    CcdImage prepared(Frame frame, CcdImage image) {
        overscan.objection(image.grid).ifPresent(why -> {
            throw new DataException(frame.name() + ": " + why);
        });
        double level = saturation(frame.header());
        for (int i = 0; i < image.values.length; i++) {
            if (!Float.isFinite(image.values[i])) {
                image.blank(i);
            } else if (image.values[i] >= level
                    || (image.values[i] == FULL_SCALE && request.saturation().isEmpty())) {
                image.flag(i, MaskBit.SATURATED);
            }
        }
        return overscan.reduce(image);
    }

    private double saturation(Header header) {
        return request.saturation()
                .orElse(request.facts(header).saturation().map(Fact::value).orElse(Double.POSITIVE_INFINITY));
    }

    /** @throws DataException if none of the set's frames can be used */
    synchronized Master master(MasterSet set, Execution execution) {
        Master known = made.get(set);
        if (known == null) {
            known = combine(set, execution);
            made.put(set, known);
        }
        return known;
    }

    /** A frame that is ready to be combined. */
    private record Member(CcdImage image, double weight, boolean isWhole) {}

    /** Too many frames to hold are combined in batches of equal size, whose means are then averaged. */
    private Master combine(MasterSet set, Execution execution) {
        int size = set.frames().size();
        long room = Math.max(
                LEAST_BATCH,
                BATCH_BYTES / BYTES_PER_PIXEL / set.settings().grid().pixels());
        int batches = (int) ((size + room - 1) / room);
        List<String> faults = new ArrayList<>();
        Optional<ClippedMean> all = Optional.empty();
        double weight = 0;
        int count = 0;
        boolean whole = true;
        for (int batch = 0; batch < batches; batch++) {
            List<Member> members = new ArrayList<>();
            for (CalibrationFrame frame : set.frames().subList(batch * size / batches, (batch + 1) * size / batches)) {
                execution.checkCancelled();
                try {
                    members.add(member(set, frame.read(), execution));
                } catch (DataException unusable) {
                    execution.checkCancelled();
                    faults.add(String.valueOf(unusable.getMessage()));
                }
            }
            if (members.isEmpty()) {
                continue;
            }
            double[] weights = members.stream().mapToDouble(Member::weight).toArray();
            ClippedMean mean =
                    ClippedMean.of(members.stream().map(Member::image).toList(), weights, execution);
            double own = Arrays.stream(weights).sum();
            if (all.isPresent()) {
                all.get().image().multiply(weight / (weight + own));
                all.get().image().subtract(mean.image(), -own / (weight + own));
            }
            all = all.or(() -> Optional.of(mean));
            weight += own;
            count += members.size();
            whole &= members.stream().allMatch(Member::isWhole);
        }
        faults.forEach(
                fault -> warnings.add("left out of the master " + set.kind().word() + ": " + fault));
        ClippedMean mean = all.orElseThrow(
                () -> new DataException("no master " + set.kind().word() + " can be made. " + faults.get(0)));
        if (set.kind() == FrameKind.FLAT
                && !mean.image().header.text(Master.NAME).isPresent()) {
            mean.image().multiply(1 / mean.image().median());
        }
        return Master.of(set, mean, set.isMaster() ? set.count() : count, whole);
    }

    private Member member(MasterSet set, Frame frame, Execution execution) {
        CcdImage raw = CcdImage.of(frame);
        boolean whole = raw.isWhole();
        if (frame.header().text(Master.NAME).isPresent()) {
            return new Member(raw, 1, whole);
        }
        boolean flat = set.kind() == FrameKind.FLAT;
        if (!flat && !whole && Arrays.stream(raw.sample()).allMatch(i -> raw.values[i] >= 0 && raw.values[i] <= 1)) {
            raw.multiply(FULL_SCALE);
            warnings.add(frame.name()
                    + " lies between 0 and 1, as Siril and PixInsight write masters, so it is multiplied by 65535");
        }
        double brightness = Robust.median(IntStream.range(0, raw.grid.height())
                .mapToDouble(y -> raw.values[y * raw.grid.width() + raw.grid.width() / 2])
                .filter(Double::isFinite)
                .toArray());
        if (flat
                && brightness
                        > LINEAR_SHARE
                                * Math.min(
                                        saturation(frame.header()),
                                        whole && brightness <= FULL_SCALE ? FULL_SCALE : Double.POSITIVE_INFINITY)) {
            throw new DataException(frame.name() + " is nearly saturated, at " + Math.round(brightness));
        }
        CcdImage image = prepared(frame, raw);
        if (!flat) {
            return new Member(image, 1, whole);
        }
        // Another program's master has had its offsets taken off, whether or not it says so.
        if (!set.isMaster()) {
            removeOffsets(frame, image, execution);
        }
        double level = image.median();
        if (!(level > 0)) {
            throw new DataException(frame.name() + " has no light");
        }
        image.multiply(1 / level);
        return new Member(image, level, whole);
    }

    private void removeOffsets(Frame frame, CcdImage flat, Execution execution) {
        Corrections done = Corrections.of(frame.header());
        Offsets offsets = Offsets.of(settings(frame.pixels().grid(), frame.header()), done, this, execution);
        offsets.subtractFrom(flat);
        if (!done.and(offsets.made()).bias() && !done.dark() && !overscan.isSubtractedFrom(flat.header)) {
            warnings.add(
                    "the flats keep their bias, so they correct too little: no bias frame, and no dark of their exposure, matches them");
        }
    }

    synchronized List<Master> made() {
        return List.copyOf(made.values());
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
