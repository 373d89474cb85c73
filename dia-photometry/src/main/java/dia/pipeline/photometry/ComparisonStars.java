package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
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

    private static final double GREATEST_ERROR = 0.2;

    /** The fit has left out a star that changed by more than this share. */
    private static final double GREATEST_CHANGE = 0.5;

    private static final double BLENDED_IN_FWHM = 1.5;
    private static final double SURE = 3;

    private final Ensemble ensemble;

    private ComparisonStars(Ensemble ensemble) {
        this.ensemble = ensemble;
    }

    /** @param degree of the fitted scale */
    static ComparisonStars on(DifferencePhotometry uncompared, ReferenceField field, int degree) {
        Grid grid = uncompared.image().grid();
        Grid own = field.inspection().grid();
        List<Member> members = new ArrayList<>();
        boolean[] taken = new boolean[CELLS * CELLS];
        for (Star star : field.wholeStars()) {
            int cell = CELLS * cell(own.xi(star.y())) + cell(own.eta(star.x()));
            if (members.size() < BRIGHTEST || !taken[cell]) {
                taken[cell] = true;
                member(uncompared, star).ifPresent(members::add);
            }
        }
        return new ComparisonStars(Ensemble.of(members, grid, degree));
    }

    private static int cell(double fromCentre) {
        return Math.max(0, Math.min(CELLS - 1, (int) (CELLS * (fromCentre + 0.5))));
    }

    private static Optional<Member> member(DifferencePhotometry uncompared, Star star) {
        PixelPosition at = uncompared.response().transform.toTarget(star.x(), star.y());
        Measurement measured = uncompared.fitPsf(at);
        if (measured.flags().hasAny(Flags.of(Flag.NO_DATA, Flag.SATURATED, Flag.EDGE))) {
            return Optional.empty();
        }
        double light = uncompared.referenceLight(at.x(), at.y()) * measured.scale();
        double error = Math.hypot(measured.noise(), measured.modelError()) / light;
        return Optional.of(new Member(at.x(), at.y(), measured.flux() / light, error))
                .filter(member -> error > 0 && error < GREATEST_ERROR && Math.abs(member.change()) < GREATEST_CHANGE);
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

    double floor() {
        return ensemble.floor();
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
        out.writeInt(ensemble.members().size());
        for (Member star : ensemble.members()) {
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
        return new ComparisonStars(Ensemble.of(members, grid, degree));
    }
}
