package dia.pipeline.calibration;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The frames that make one master, or a master that was given.
 *
 * @param settings those of the first
 * @param count how many exposures it rests on
 */
record MasterSet(FrameKind kind, CameraSettings settings, List<CalibrationFrame> frames, int count, boolean isMaster) {
    /** Sorts frames into sets, in the order of their first ones. A set whose master is there too gives way to that. */
    static List<MasterSet> of(CalibrationRequest request, Overscan overscan) {
        List<MasterSet> sets = new ArrayList<>();
        for (CalibrationFrame frame : request.frames()) {
            Header header = frame.outline().header();
            HeaderFacts facts = request.facts(header);
            CameraSettings settings =
                    CameraSettings.of(overscan.trimmed(frame.outline().grid(), header), header, facts);
            int combined = facts.combined().map(Fact::value).orElse(1);
            boolean master = combined > 1
                    || header.text(Master.NAME).isPresent()
                    || header.text("IMAGETYP")
                            .filter(type -> type.matches("(?i).*master.*"))
                            .isPresent()
                    || header.text(Corrections.STATUS)
                            .filter(letters -> letters.matches("[BDF]*M"))
                            .isPresent();
            MasterSet own = new MasterSet(frame.kind(), settings, List.of(frame), combined, master);
            OptionalInt place = IntStream.range(0, sets.size())
                    .filter(k -> sets.get(k).takes(own))
                    .findFirst();
            if (place.isPresent()) {
                sets.set(place.getAsInt(), sets.get(place.getAsInt()).with(frame));
            } else {
                sets.add(own);
            }
        }
        return sets.stream()
                .map(set -> set.isMaster
                        ? set
                        : sets.stream()
                                .filter(other -> other.isMasterOf(set))
                                .findFirst()
                                .orElse(set))
                .distinct()
                .toList();
    }

    private boolean takes(MasterSet one) {
        return !isMaster
                && !one.isMaster
                && kind == one.kind
                && settings.goesWith(kind, one.settings)
                && Corrections.of(header()).equals(Corrections.of(one.header()));
    }

    private MasterSet with(CalibrationFrame frame) {
        return new MasterSet(
                kind, settings, Stream.concat(frames.stream(), Stream.of(frame)).toList(), count + 1, false);
    }

    private boolean isMasterOf(MasterSet raw) {
        return isMaster && kind == raw.kind && header().text(Master.MEMBERS).equals(Optional.of(raw.signature()));
    }

    Header header() {
        return frames.get(0).outline().header();
    }

    /** It does not depend on the frames' folder, so that they may be moved. */
    String signature() {
        return "set "
                + Integer.toHexString(frames.stream()
                        .map(frame -> frame.name().replaceAll(".*[/\\\\]", "")
                                + frame.outline().header().cards().stream()
                                        .map(Card::value)
                                        .toList())
                        .toList()
                        .hashCode());
    }

    /** As in "dark-01.fits and 8 more". */
    @Override
    public String toString() {
        return frames.get(0).name() + (frames.size() == 1 ? "" : " and " + (frames.size() - 1) + " more");
    }
}
