package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.pipeline.channel.GridMap;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.table.SourceList;
import dia.pipeline.variability.Variability;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a reference that was built from the series' own frames may keep a source from being the one that was meant. */
final class StackWarnings {
    private StackWarnings() {}

    static List<String> of(List<Band> bands, Catalogue catalogue, SharedInputs stages) {
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < bands.size(); k++) {
            Band band = bands.get(k);
            int place = k;
            if (band.epochs().stream().noneMatch(epoch -> epoch.weightInReference() > 0)) {
                continue;
            }
            String which = bands.size() == 1 ? "" : "in " + band.filter() + ", ";
            FluxTable table = band.tables().get(0);
            if (!table.channel().key().isChip()) {
                SharedInputs shared = table.channel().inputs();
                shared.reference()
                        .inspection()
                        .frame()
                        .header()
                        .text("DIAWCS")
                        .ifPresent(frame -> warnings.add(
                                "the anchor's WCS is missing or is outvoted by the other frames', so ra and dec are by that of "
                                        + frame));
                ofLaterFrames(shared, table.epochs()).ifPresent(words -> warnings.add(which + words));
            }
            ofHeldLight(
                            band,
                            Stream.concat(
                                            catalogue.listed.stream(),
                                            catalogue.candidates.stream()
                                                    .filter(candidate -> catalogue.listed.stream()
                                                            .noneMatch(listed -> Centring.distance(
                                                                            listed.position(), candidate.position())
                                                                    < catalogue.fwhm / 2)))
                                    .map(source -> source.in(place)),
                            which,
                            stages.measuring().threshold())
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    private static Optional<String> ofHeldLight(Band band, Stream<Source> sources, String which, double threshold) {
        List<Source> changed = sources.filter(source ->
                        source.significance() >= threshold && source.flags().isEmpty())
                .toList();
        List<String> held = new ArrayList<>();
        band.forEach(changed.stream().map(Source::column).toList(), (rows, k) -> {
            double light = Variability.of(rows.measurements()).lightInReference(threshold);
            if (light > 0) {
                held.add(String.format(Locale.ROOT, "%s (%.4g)", changed.get(k).id(), light));
            }
        });
        return held.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        some(held) + ": " + which
                                + "the reference holds that much more of its light than the first or last frames do, so diff_flux is lower by as much; for a transient, build the reference from frames without it (stacking.before or stacking.after)");
    }

    /** If enough of the frames since the reference's last would give one that is sharper by the stack's range of seeing, or has half its noise. */
    private static Optional<String> ofLaterFrames(SharedInputs shared, List<Epoch> epochs) {
        Options stacking = shared.job().configuration().section(SeriesKeys.STACKING);
        List<Epoch> members =
                epochs.stream().filter(epoch -> epoch.weightInReference() > 0).toList();
        double last = members.get(members.size() - 1).mjd();
        double[] later = epochs.stream()
                .filter(epoch -> epoch.mjd() > last && epoch.status() == Epoch.Status.OK)
                .flatMapToDouble(epoch -> epoch.transform().stream()
                        .mapToDouble(
                                transform -> epoch.fwhm() * transform.jacobian().scale()))
                .toArray();
        return stacking.isGiven(SeriesKeys.BEFORE)
                ? Optional.empty()
                : improvement(shared.reference().inspection().psf().fwhm(), members.size(), later, stacking)
                        .map(gain -> "later frames would make a reference " + gain
                                + "; once the night is over, run the series again with --overwrite");
    }

    /** @param later the FWHMs of the later frames, in the reference's pixels */
    static Optional<String> improvement(double fwhm, int members, double[] later, Options stacking) {
        double range = stacking.get(SeriesKeys.SEEING_RANGE);
        if (Arrays.stream(later).filter(own -> own * range < fwhm).count() >= members) {
            return Optional.of("that is much sharper");
        }
        long usable = Math.min(
                stacking.get(SeriesKeys.MAX_FRAMES),
                members
                        + Arrays.stream(later)
                                .filter(own -> own <= fwhm * range)
                                .count());
        return usable >= 4L * members ? Optional.of("with half the noise or less") : Optional.empty();
    }

    /** If listed x and y fall on no star or change, and the frames lie far enough apart for that to be the cause. */
    static Optional<String> ofPixelPositions(
            ImageLocation anchor, List<SourceList.Placed> list, SeriesAnalysis analysis) {
        SharedInputs shared = analysis.first().inputs();
        GridMap map = analysis.first().map();
        double reach = analysis.fwhm() / 2;
        List<Source> listed = analysis.catalogue().listed;
        List<Source> blank = IntStream.range(0, list.size())
                .filter(k -> list.get(k).source().pixel().isPresent())
                .mapToObj(listed::get)
                .filter(source -> source.moved() > reach
                        || (source.significance() < shared.measuring().threshold()
                                && shared.reference()
                                        .starAt(map.toReference().apply(source.position()))
                                        .isEmpty()))
                .toList();
        boolean shifted = !blank.isEmpty()
                && analysis.epochs().stream()
                        .flatMap(epoch -> epoch.transform().stream())
                        .anyMatch(transform -> {
                            PixelPosition at =
                                    map.toReference().apply(blank.get(0).position());
                            return map.scale() * Centring.distance(at, transform.toReference(at.x(), at.y())) > reach;
                        });
        return shifted
                ? Optional.of(some(blank.stream().map(Source::id).toList())
                        + ": no star or change is at the listed x and y on "
                        + anchor.file().getFileName() + ", whose grid the reference has; if they were read from another"
                        + " frame, name that with --anchor")
                : Optional.empty();
    }

    private static String some(List<String> names) {
        int named = Math.min(3, names.size());
        return String.join(", ", names.subList(0, named))
                + (named == names.size() ? "" : " and " + (names.size() - named) + " more");
    }
}
