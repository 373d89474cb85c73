package dia.pipeline.photometry;

import dia.api.Grid;
import dia.core.run.Execution;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What is left of bright stars on a difference. The fitted scale takes up a share of any change in a star that it was
 * fitted to, and gives that share to all the others. So each is measured against the rest. Immutable.
 */
final class ComparisonStars {
    private static final int BRIGHTEST = 100;

    /** The brightest star in each of so many cells a side is taken too, so that a cluster does not get them all. */
    private static final int CELLS = 6;

    /** Where the errors are to be mapped, a cell is so many FWHM wide, and there are at most so many a side. */
    private static final int CELL_IN_FWHM = 12;

    private static final int MOST_CELLS = 24;

    private static final double GREATEST_ERROR = 0.2;

    /** The fit has left out a star that changed by more than this share. */
    private static final double GREATEST_CHANGE = 0.5;

    private static final double BLENDED_IN_FWHM = 1.5;
    private static final double SURE = 3;

    private final List<Member> members;
    private final ExcessVariance floor;
    private final Ensemble ensemble;

    private ComparisonStars(List<Member> members, Grid grid, int degree) {
        this.members = members;
        floor = Floor.of(Ensemble.of(members, grid, degree), grid);
        ensemble = Ensemble.of(
                members.stream()
                        .map(star -> new Member(
                                star.x(),
                                star.y(),
                                star.change(),
                                Math.hypot(star.error(), Math.sqrt(floor.at(star.x(), star.y(), 1)))))
                        .toList(),
                grid,
                degree);
    }

    /**
     * Returns a difference's response with all that its stars show. If the model's error outweighs the noise of a typical one, many
     * more can show where it does, and are taken too.
     *
     * @param degree of the fitted scale
     */
    static DifferenceResponse calibrate(DifferencePhotometry uncompared, int degree, Execution execution) {
        DifferenceResponse first = calibrate(uncompared, chosen(uncompared, CELLS), BRIGHTEST / 2, degree, execution);
        Grid grid = uncompared.image().grid();
        int cells = (int) Math.min(MOST_CELLS, Math.sqrt(grid.pixels()) / (CELL_IN_FWHM * uncompared.fwhm()));
        double noise = Robust.median(first.errors.stars().orElseThrow().members.stream()
                .mapToDouble(Member::error)
                .toArray());
        if (cells <= 2 * CELLS
                || !(Math.hypot(first.floor(), first.errors.smear().typical()) > noise)) {
            return first;
        }
        List<PixelPosition> stars = chosen(uncompared, cells);
        return calibrate(uncompared, stars, stars.size(), degree, execution);
    }

    /** @param probed how many of the stars show the smear */
    private static DifferenceResponse calibrate(
            DifferencePhotometry uncompared, List<PixelPosition> stars, int probed, int degree, Execution execution) {
        Grid grid = uncompared.image().grid();
        List<Smear.Probe> probes = execution
                .map(Math.min(stars.size(), probed), k -> new SourceFit(uncompared, stars.get(k), Smear.TRIAL).probe())
                .stream()
                .filter(probe -> isUseful(probe.fitted()) && probe.gapVariance() > 0)
                .toList();
        Smear smear = Smear.of(probes, grid, degree);
        List<Member> members =
                execution.map(stars.size(), k -> new SourceFit(uncompared, stars.get(k), smear).asMember()).stream()
                        .filter(ComparisonStars::isUseful)
                        .toList();
        return uncompared.response().with(smear, Optional.of(new ComparisonStars(members, grid, degree)));
    }

    /** Those on the difference, brightest first. */
    private static List<PixelPosition> chosen(DifferencePhotometry on, int cells) {
        Grid own = on.reference().inspection().grid();
        List<PixelPosition> chosen = new ArrayList<>();
        boolean[] taken = new boolean[cells * cells];
        for (Star star : on.reference().wholeStars()) {
            int cell = cells * cell(own.xi(star.y()), cells) + cell(own.eta(star.x()), cells);
            if (chosen.size() < BRIGHTEST || !taken[cell]) {
                taken[cell] = true;
                Optional.of(on.response().transform.toTarget(star.x(), star.y()))
                        .filter(on::contains)
                        .ifPresent(chosen::add);
            }
        }
        return chosen;
    }

    private static int cell(double fromCentre, int cells) {
        return Math.max(0, Math.min(cells - 1, (int) (cells * (fromCentre + 0.5))));
    }

    private static boolean isUseful(Member star) {
        return star.error() > 0 && star.error() < GREATEST_ERROR && Math.abs(star.change()) < GREATEST_CHANGE;
    }

    /**
     * The share of its light that a constant source shows as a change. Empty if the fitted scale is to be trusted: for a
     * source that is not one of the stars, while those agree with it. The fit may know more than they do, from a galaxy.
     */
    Optional<Level> levelAt(double x, double y, double fwhm) {
        Optional<Ensemble> others = ensemble.apartFrom(x, y, BLENDED_IN_FWHM * fwhm);
        return others.orElse(ensemble)
                .at(x, y)
                .filter(level -> others.isPresent() || Math.abs(level.change()) > SURE * level.error());
    }

    /** How well the stars tell a point source's flux, as a share of it; 0 without stars. */
    double errorAt(double x, double y) {
        return ensemble.at(x, y).map(Level::error).orElse(0.0);
    }

    /** The square of the share by which constant stars differ beyond their errors. */
    ExcessVariance floor() {
        return floor;
    }

    double floorAt(double x, double y, double fwhm) {
        return Math.sqrt(floor.at(x, y, BLENDED_IN_FWHM * fwhm));
    }

    Optional<PixelPosition> near(PixelPosition position, double distance) {
        return ensemble.members().stream()
                .filter(star -> Math.hypot(star.x() - position.x(), star.y() - position.y()) < distance)
                .findFirst()
                .map(star -> new PixelPosition(star.x(), star.y()));
    }

    List<PixelPosition> variables() {
        return ensemble.variables(SURE).stream()
                .map(star -> new PixelPosition(star.x(), star.y()))
                .toList();
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(ensemble.degree());
        out.writeInt(members.size());
        for (Member star : members) {
            for (double value : new double[] {star.x(), star.y(), star.change(), star.error()}) {
                out.writeDouble(value);
            }
        }
    }

    static ComparisonStars readFrom(DataInput in, Grid grid) throws IOException {
        int degree = in.readInt();
        List<Member> members = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            members.add(new Member(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return new ComparisonStars(members, grid, degree);
    }
}
