package dia.pipeline.mosaic;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.basis.BasisFunction;
import dia.api.io.Frame;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.montage.Adjustment;
import dia.pipeline.montage.FocalPlane;
import dia.pipeline.montage.Footprint;
import dia.pipeline.montage.Montage;
import dia.pipeline.montage.Piece;
import dia.pipeline.montage.StatedScales;
import dia.pipeline.montage.Witness;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A reference that is a mosaic or one large image, of which only the parts that are asked for are read. Its common flux scale is that
 * of its first chip. Immutable, and safe to share between threads.
 */
public final class MosaicReference {
    /** A cutout reaches so many of a chip's pixels beyond it, which any kernel does with. */
    public static final int MARGIN = BasisFunction.MAX_RADIUS;

    /** An overlap narrower than this is lost to the kernel's own width. */
    private static final int GRAZING = 12;

    private static final int SAMPLE_SIDE = 128;
    private static final int WITNESSES_FOR_A_JOIN = 2;

    /** Inspects a frame, as a job's {@code inspectReference} and {@code inspectTarget} do. */
    @FunctionalInterface
    public interface Inspecting {
        Inspection inspect(Frame frame, Execution execution);
    }

    /** @param chip from 0 */
    private record Part(int chip, Window window, double share) {}

    private final String name;
    private final List<Chip> chips;
    private final ChipReader reader;
    private final Inspecting inspecting;
    private final FocalPlane plane;
    private final StatedScales stated;
    private final Adjustment adjustment;
    private final List<String> warnings;

    private MosaicReference(MosaicReference of, List<Witness.Tie> ties) {
        name = of.name;
        chips = of.chips;
        reader = of.reader;
        inspecting = of.inspecting;
        plane = of.plane;
        stated = of.stated;
        warnings = of.warnings;
        adjustment = new Adjustment(stated.factors(), ties);
    }

    /**
     * Reads the headers, and for a mosaic whose gains differ a few pixels of each chip.
     *
     * @throws DataException if no chip has a usable WCS
     */
    public MosaicReference(ImageLocation file, ChipReader reader, Inspecting inspecting) {
        this.reader = reader;
        this.inspecting = inspecting;
        name = reader.label(file);
        List<Chip> all = reader.chips(file);
        chips = all.stream().filter(chip -> chip.footprint().isPresent()).toList();
        Chip first = chips.isEmpty() ? all.get(0) : chips.get(0);
        first.requireFootprint();
        warnings = all.stream()
                .filter(chip -> chip.footprint().isEmpty())
                .map(chip -> reader.label(chip) + " has no usable world coordinates, and is left out of the reference")
                .toList();
        plane = chips.size() == 1 ? FocalPlane.of(first.grid(), first.header()) : FocalPlane.around(footprints());
        stated = StatedScales.of(
                chips.stream().map(Chip::header).toList(),
                reader.configuration().section(HeaderKeywords.GROUP),
                this::sample);
        adjustment = new Adjustment(stated.factors(), List.of());
    }

    private double[] sample(int index) {
        Grid grid = chips.get(index).grid();
        Grid size = new Grid(Math.min(SAMPLE_SIDE, grid.width()), Math.min(SAMPLE_SIDE, grid.height()));
        try {
            Window middle = new Window((grid.width() - size.width()) / 2, (grid.height() - size.height()) / 2, size);
            return reader.pixels(chips.get(index), middle).pixels().toDoubleArray();
        } catch (DataException unreadable) {
            return new double[0];
        }
    }

    public String name() {
        return name;
    }

    /** Those that have a WCS. */
    public List<Chip> chips() {
        return chips;
    }

    public List<Footprint> footprints() {
        return chips.stream().map(Chip::requireFootprint).toList();
    }

    /** The plane on which positions are given: a single image's own pixels, or one that holds every chip. */
    public FocalPlane plane() {
        return plane;
    }

    /** The factor that puts one of the {@link #chips} on the common flux scale. */
    public double scaleOf(Chip chip) {
        return adjustment.factor(chips.stream().map(Chip::number).toList().indexOf(chip.number()), 0);
    }

    /** What the chips' flux scales are taken from where no star has compared them, as in "their gains". */
    public String scaleSource() {
        return stated.source();
    }

    public List<String> warnings() {
        return warnings;
    }

    public boolean overlaps(Footprint footprint) {
        return !parts(List.of(footprint), 0).isEmpty();
    }

    /** Why a chip that does not {@link #overlaps overlap} cannot be used. */
    public DataException miss(Chip chip) {
        return miss(reader.label(chip), chip.requireFootprint());
    }

    /** The same for a frame of this name. */
    public DataException miss(String frame, Footprint footprint) {
        double apart = footprint.centre().stream()
                .flatMap(centre -> footprints().stream()
                        .flatMap(other -> other.centre().stream())
                        .map(centre::arcsecondsTo))
                .reduce(Double.POSITIVE_INFINITY, Math::min);
        return new DataException(String.format(
                Locale.ROOT,
                "%s does not overlap %s: their headers put their centres %.1f arcminutes apart; give a reference that covers it",
                frame,
                name,
                apart / 60));
    }

    /** The windows of the chips that some footprints overlap, the one that they overlap most first. */
    private List<Part> parts(List<Footprint> wanted, int margin) {
        List<Footprint> cores =
                wanted.stream().map(one -> one.widened(-GRAZING)).toList();
        List<Part> parts = new ArrayList<>();
        for (int k = 0; k < chips.size(); k++) {
            Footprint chip = chips.get(k).requireFootprint();
            if (cores.stream().anyMatch(core -> core.windowOn(chip).isPresent())) {
                List<PixelPosition> corners = wanted.stream()
                        .flatMap(one -> one.widened(margin).windowOn(chip).stream())
                        .flatMap(window -> Stream.of(
                                new PixelPosition(window.left(), window.top()),
                                new PixelPosition(window.right() - 1, window.bottom() - 1)))
                        .toList();
                int index = k;
                Footprint.around(corners)
                        .ifPresent(window -> parts.add(new Part(
                                index,
                                window,
                                wanted.stream()
                                        .mapToDouble(one -> one.shareOn(chip))
                                        .sum())));
            }
        }
        parts.sort(Comparator.comparingDouble(part -> -part.share()));
        return parts;
    }

    /**
     * This reference with its chips' flux scales and positions compared by the stars of frames that lie across their joins. For each
     * join the two that overlap it best are read, and the others not.
     *
     * @param targets chips of any exposures; one that cannot be used is passed over
     */
    public MosaicReference tiedBy(List<Chip> targets, Inspecting asTarget, Execution execution) {
        record Offer(int target, double share) {}
        Map<List<Integer>, List<Offer>> joins = new HashMap<>();
        for (int k = 0; k < targets.size() && chips.size() > 1; k++) {
            List<Part> parts = parts(targets.get(k).footprint().stream().toList(), 0);
            for (Part part : parts.subList(Math.min(1, parts.size()), parts.size())) {
                joins.computeIfAbsent(
                                Stream.of(parts.get(0).chip(), part.chip())
                                        .sorted()
                                        .toList(),
                                join -> new ArrayList<>())
                        .add(new Offer(k, part.share()));
            }
        }
        List<Chip> chosen = joins.values().stream()
                .flatMap(offers -> offers.stream()
                        .sorted(Comparator.comparingDouble(offer -> -offer.share()))
                        .limit(WITNESSES_FOR_A_JOIN))
                .map(Offer::target)
                .distinct()
                .sorted()
                .map(targets::get)
                .toList();
        ChipQueue.Task<List<Witness.Tie>> comparing = new ChipQueue.Task<>() {
            @Override
            public List<Witness.Tie> apply(Chip chip, Execution each) {
                List<Piece> pieces = pieces(parts(List.of(chip.requireFootprint()), MARGIN), new ArrayList<>(), each);
                return new Witness(asTarget.inspect(reader.target(chip), each), pieces, plane).ties();
            }

            @Override
            public List<Witness.Tie> failure(Chip chip, String reason) {
                return List.of();
            }
        };
        return new MosaicReference(
                this,
                ChipQueue.run("comparing chips", chosen, comparing, execution).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    /** What covers some chips with a {@link #MARGIN}, on the common flux scale; empty if they all miss the reference. */
    public Optional<Cutout> cutout(List<Footprint> footprints, Execution execution) {
        return cutout(footprints, MARGIN, execution);
    }

    /**
     * What covers a box of the {@link #plane}, on the common flux scale; empty if it misses the reference. Of a single image it is the
     * very pixels of the box, less what overhangs. Of a mosaic it lies on the grid of the chip that has most of it.
     */
    public Optional<Cutout> cutout(Window box, Execution execution) {
        return chips.size() == 1
                ? box.intersection(Window.whole(plane.grid())).map(window -> asItIs(new Part(0, window, 1)))
                : cutout(List.of(plane.footprint().ofWindow(box)), 0, execution);
    }

    private Optional<Cutout> cutout(List<Footprint> footprints, int margin, Execution execution) {
        List<Part> parts = parts(footprints, margin);
        if (parts.isEmpty() || chips.size() == 1) {
            return parts.stream().findAny().map(this::asItIs);
        }
        List<String> notes = new ArrayList<>();
        List<Piece> pieces = pieces(parts, notes, execution);
        List<Footprint> wanted =
                footprints.stream().map(one -> one.widened(margin)).toList();
        return Optional.of(joined(
                parts, pieces, new Montage(pieces, wanted, adjustment, 0, plane, execution), adjustment, 1, notes));
    }

    /**
     * What covers one target with a {@link #MARGIN}, in the units of the chip that it overlaps most; empty if it misses the
     * reference. If it lies across a join, its own stars compare the chips there.
     *
     * @param target has a WCS
     * @param footprint where it lies, which may be better known than that WCS says
     */
    public Optional<Cutout> cutoutFor(Inspection target, Footprint footprint, Execution execution) {
        List<Part> parts = parts(List.of(footprint), MARGIN);
        if (parts.size() < 2) {
            return parts.stream().findAny().map(this::asItIs);
        }
        List<String> notes = new ArrayList<>();
        List<Piece> pieces = pieces(parts, notes, execution);
        Witness witness = new Witness(target, pieces, plane);
        if (witness.strangers().size() < pieces.size()) {
            witness.strangers()
                    .forEach(piece -> notes.add(
                            piece.seen().name() + " was left out of the reference: its stars are not those of "
                                    + target.name() + "; check its WCS"));
            pieces.removeAll(witness.strangers());
            witness = witness.strangers().isEmpty() ? witness : new Witness(target, pieces, plane);
        }
        Adjustment local = new Adjustment(stated.factors(), witness.ties());
        int unit = pieces.get(0).chip();
        Montage montage = new Montage(pieces, List.of(footprint.widened(MARGIN)), local, unit, plane, execution);
        return Optional.of(joined(parts, pieces, montage, local, adjustment.factor(unit, 0), notes));
    }

    /** Whether a cutout for where a target was thought to lie lacks some of what it needs where it does lie. */
    public boolean fallsShort(Footprint thought, Footprint found) {
        List<Part> had = parts(List.of(thought), MARGIN);
        return parts(List.of(found), MARGIN / 2).stream()
                .anyMatch(needed -> had.stream()
                        .noneMatch(part -> part.chip() == needed.chip()
                                && part.window().intersection(needed.window()).equals(Optional.of(needed.window()))));
    }

    private Cutout asItIs(Part part) {
        Chip chip = chips.get(part.chip());
        String remark = (part.window().size().equals(chip.grid()) ? "" : "the pixels " + part.window() + " of ")
                + reader.label(chip) + " as the reference";
        return new Cutout(
                reader.reference(chip, part.window()), List.of(chip), part.window(), scaleOf(chip), List.of(remark));
    }

    /** A chip that cannot be used leaves a gap, unless none can. */
    private List<Piece> pieces(List<Part> parts, List<String> notes, Execution execution) {
        List<Piece> pieces = new ArrayList<>();
        List<DataException> faults = new ArrayList<>();
        for (Part part : parts) {
            try {
                Inspection seen =
                        inspecting.inspect(reader.reference(chips.get(part.chip()), part.window()), execution.silent());
                pieces.add(new Piece(part.chip(), seen));
            } catch (DataException e) {
                execution.checkCancelled();
                if (e.getCause() != null && e.getCause().getCause() instanceof OutOfMemoryError) {
                    throw e;
                }
                faults.add(e);
                notes.add("the reference has a gap, since " + e.getMessage());
            }
        }
        if (pieces.isEmpty()) {
            throw faults.get(0);
        }
        return pieces;
    }

    private Cutout joined(
            List<Part> parts, List<Piece> pieces, Montage montage, Adjustment used, double scale, List<String> notes) {
        List<Chip> from = pieces.stream().map(piece -> chips.get(piece.chip())).toList();
        int first = pieces.get(0).chip();
        Frame frame = montage.frame(name + "[" + from.stream().map(Chip::name).collect(Collectors.joining("+")) + "]");
        List<String> remarks = new ArrayList<>(List.of(frame.name() + " as the reference"));
        for (Piece piece : pieces.subList(1, pieces.size())) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "a factor of %.4f from %s to %s, by %s",
                    used.factor(piece.chip(), first),
                    piece.seen().name(),
                    from.get(0).name(),
                    used.isChecked(piece.chip(), first)
                            ? "stars across the join"
                            : stated.source() + ", which no star could check"));
        }
        montage.remarks().forEach(remark -> remarks.add("a join in which " + remark));
        pieces.forEach(piece -> notes.addAll(piece.seen().frame().notes()));
        notes.addAll(pieces.get(0).seen().warnings());
        for (String note : notes) {
            frame = frame.withNote(note);
        }
        Window part = parts.stream()
                .filter(one -> one.chip() == first)
                .findAny()
                .orElseThrow()
                .window();
        Window window = new Window(
                part.left() + montage.window().left(),
                part.top() + montage.window().top(),
                montage.window().size());
        return new Cutout(frame, from, window, scale, remarks);
    }
}
