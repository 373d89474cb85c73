package dia.pipeline.photometry;

import dia.core.model.Term;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures a PSF from a frame's stars. Each round fits the stars and their neighbours with the PSF so far, and then
 * fits every cell of the table, as a polynomial of the position, to what the stars show there. Only residuals are ever
 * interpolated, so undersampling does little harm. Departures from a Moffat profile are kept, ring by ring, as far as
 * they stand out from their noise: a few faint stars give a smooth PSF, and many bright ones give any shape.
 */
final class PsfFit {
    private static final int ROUNDS = 3;
    private static final int STARS_PER_TERM = 6;
    /** Beyond this share of the radius the stars are taken to show only the Moffat wings, which fixes their sky. */
    private static final double SKY_RING = 0.8;
    /** The wings do not vary across the frame beyond this share of the radius. */
    private static final double VARYING_CORE = 0.65;

    /** A fitted star, in units of its flux. */
    private record Stamp(
            double[] powers, Profile model, Raster residual, Raster variance, double x, double y, double misfit) {}

    private final Inspection frame;
    private final PointIndex index;
    private final VaryingPsf moffat;
    private final Raster base;
    private final int radius;

    PsfFit(Inspection frame, PointIndex index) {
        this.frame = frame;
        this.index = index;
        moffat = VaryingPsf.moffat(frame.grid(), frame.psf());
        base = moffat.terms().get(0).table();
        radius = moffat.radius();
    }

    /** @param degree the highest that may be used; it is lowered when the stars are few */
    VaryingPsf fit(List<Star> stars, int degree, Execution execution) {
        VaryingPsf psf = moffat;
        for (int round = 0; round < ROUNDS; round++) {
            VaryingPsf current = psf;
            List<Stamp> stamps = typical(execution.map(stars.size(), k -> stamp(current, stars.get(k))));
            int allowed = degree;
            while (allowed > 0 && stamps.size() < STARS_PER_TERM * Term.count(allowed)) {
                allowed--;
            }
            psf = stamps.isEmpty() ? psf : improve(stamps, Term.count(allowed), execution);
        }
        return psf;
    }

    private Optional<Stamp> stamp(VaryingPsf psf, Star star) {
        Profile model = psf.at(star.x(), star.y());
        return StarGroup.around(frame, index, model, star.x(), star.y(), radius + 2, true)
                .solve()
                .filter(fit -> fit.flux() > 3 * fit.error())
                .map(fit -> stamp(model, fit));
    }

    private Stamp stamp(Profile model, StarGroup.Fit fit) {
        Box box = fit.box();
        Raster residual = new Raster(box.side());
        Raster variance = new Raster(box.side());
        double peak = model.at(0, 0) * fit.flux();
        double squares = 0;
        int count = 0;
        for (int i = 0; i < box.size(); i++) {
            residual.values[i] = (float) (fit.residual()[i] / fit.flux());
            double floor = StarGroup.PSF_ERROR * fit.own()[i];
            variance.values[i] = (float) ((fit.variance()[i] + floor * floor) / (fit.flux() * fit.flux()));
            if (fit.own()[i] > 0.03 * peak && Double.isFinite(fit.residual()[i])) {
                squares += fit.residual()[i] * fit.residual()[i] / (fit.variance()[i] + 4 * floor * floor);
                count++;
            }
        }
        double[] powers = VaryingPsf.powers(frame.grid(), fit.x(), fit.y());
        return new Stamp(powers, model, residual, variance, fit.x() - box.left(), fit.y() - box.top(), squares / count);
    }

    /** Leaves out doubles and galaxies, which fit far worse than the rest. */
    private static List<Stamp> typical(List<Optional<Stamp>> fitted) {
        List<Stamp> stamps = new ArrayList<>();
        fitted.forEach(stamp -> stamp.ifPresent(stamps::add));
        double limit = 5
                * Math.max(
                        1,
                        Robust.median(stamps.stream().mapToDouble(Stamp::misfit).toArray()));
        stamps.removeIf(stamp -> !(stamp.misfit() < limit));
        return stamps;
    }

    private VaryingPsf improve(List<Stamp> stamps, int terms, Execution execution) {
        int side = base.side;
        double[][] departure = new double[terms][side * side];
        double[][] noise = new double[terms][side * side];
        execution.forEach(side, row -> {
            for (int cell = row * side; cell < (row + 1) * side; cell++) {
                double distance = distance(cell);
                int used = distance > radius ? 0 : distance > VARYING_CORE * radius ? 1 : terms;
                Optional<LeastSquares.Fit> fit = used == 0 ? Optional.empty() : fitCell(stamps, cell, used);
                for (int k = 0; k < terms; k++) {
                    boolean known = fit.isPresent() && k < used;
                    departure[k][cell] = known ? fit.get().coefficient(k) : Double.NaN;
                    noise[k][cell] = known ? fit.get().variance(k) : Double.NaN;
                }
            }
        });
        removeSky(departure[0]);
        List<Raster> tables = new ArrayList<>();
        for (int k = 0; k < terms; k++) {
            tables.add(significant(departure[k], noise[k]));
        }
        tables.get(0).add(base, 1);
        return tables.get(0).sum() > 0 ? VaryingPsf.normalised(frame.grid(), radius, tables) : moffat;
    }

    private double offset(int cells) {
        return (cells - (base.side - 1) / 2.0) / Profile.STEP;
    }

    private double distance(int cell) {
        double dx = offset(cell % base.side);
        double dy = offset(cell / base.side);
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** Fits the departure from the Moffat profile, with Cauchy weights against stars that have no place in the list. */
    private Optional<LeastSquares.Fit> fitCell(List<Stamp> stamps, int cell, int terms) {
        double dx = offset(cell % base.side);
        double dy = offset(cell / base.side);
        double[] values = new double[stamps.size()];
        double[] variances = new double[values.length];
        double[] misses = new double[values.length];
        for (int s = 0; s < values.length; s++) {
            Stamp stamp = stamps.get(s);
            Raster variance = stamp.variance();
            int i = Math.max(0, Math.min(variance.side - 1, (int) (stamp.x() + dx + 0.5)));
            int j = Math.max(0, Math.min(variance.side - 1, (int) (stamp.y() + dy + 0.5)));
            misses[s] = stamp.residual().interpolate(stamp.x() + dx, stamp.y() + dy);
            values[s] = stamp.model().table().values[cell] + misses[s] - base.values[cell];
            variances[s] = variance.values[j * variance.side + i];
        }
        double scope = base.values[cell] + 0.02 * base.values[base.side * base.side / 2];
        Optional<LeastSquares.Fit> fit = Optional.empty();
        for (int pass = 0; pass < 2; pass++) {
            LeastSquares equations = new LeastSquares(terms);
            for (int s = 0; s < values.length; s++) {
                double miss =
                        fit.isPresent() ? values[s] - fit.get().at(stamps.get(s).powers()) : misses[s];
                double weight = 1 / (variances[s] + miss * miss / 6);
                if (Double.isFinite(weight)) {
                    equations.add(stamps.get(s).powers(), values[s], weight);
                }
            }
            for (int k = 1; k < terms; k++) {
                equations.damp(k, 1 / (scope * scope));
            }
            fit = equations.solve();
        }
        return fit;
    }

    private void removeSky(double[] departure) {
        double[] outer = new double[departure.length];
        int count = 0;
        for (int cell = 0; cell < departure.length; cell++) {
            if (distance(cell) > SKY_RING * radius && Double.isFinite(departure[cell])) {
                outer[count++] = departure[cell];
            }
        }
        double level = count == 0 ? 0 : Robust.median(outer, count);
        for (int cell = 0; cell < departure.length; cell++) {
            departure[cell] -= level;
        }
    }

    /** A Wiener filter on each ring's mean, and another on its structure around that mean. */
    private Raster significant(double[] departure, double[] noise) {
        double[][] sums = new double[radius + 1][4];
        for (int cell = 0; cell < departure.length; cell++) {
            if (Double.isFinite(departure[cell])) {
                double[] ring = sums[(int) distance(cell)];
                ring[0]++;
                ring[1] += departure[cell];
                ring[2] += departure[cell] * departure[cell];
                ring[3] += noise[cell];
            }
        }
        Raster kept = new Raster(base.side);
        for (int cell = 0; cell < departure.length; cell++) {
            if (Double.isFinite(departure[cell])) {
                double[] ring = sums[(int) distance(cell)];
                double mean = ring[1] / ring[0];
                double ofCell = ring[3] / ring[0];
                double ofMean = ofCell * Math.min(1, Profile.STEP * Profile.STEP / ring[0]);
                kept.values[cell] = Raster.flushed(mean * wiener(mean * mean, ofMean)
                        + (departure[cell] - mean) * wiener(ring[2] / ring[0] - mean * mean, ofCell));
            }
        }
        return kept;
    }

    private static double wiener(double power, double noise) {
        return power > noise ? 1 - noise / power : 0;
    }
}
