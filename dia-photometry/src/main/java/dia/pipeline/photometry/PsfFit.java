package dia.pipeline.photometry;

import dia.core.model.Term;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.SeeingMap.Stretch;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures a PSF from a frame's stars. Each round fits the stars and their neighbours with the PSF so far, and then
 * fits every cell of the table, as a polynomial of the position, to what the stars show there. Only residuals are ever
 * interpolated, so undersampling does little harm. Departures from the best Moffat profile are kept as far as
 * they stand out from their errors: a few faint stars give a smooth PSF, and many bright ones give any shape.
 */
final class PsfFit {
    private static final int ROUNDS = 3;
    private static final int STARS_PER_TERM = 6;

    /** The wings do not vary across the frame beyond this share of the radius. */
    private static final double VARYING_CORE = 0.65;

    /**
     * A fitted star, in units of its flux.
     *
     * @param model before it was stretched
     * @param toStar takes an offset in the model to one on the frame
     * @param crowd the part of each variance that is not noise
     */
    private record Stamp(
            double[] powers,
            Profile model,
            Stretch toStar,
            Raster residual,
            Raster variance,
            PixelPosition centre,
            double misfit,
            double crowd) {}

    /** One cell of the table: its terms, and the crowd's share of their variance. */
    private record Cell(LeastSquares.Fit fit, double crowded) {}

    private final Inspection frame;
    private final PointIndex index;
    private final VaryingPsf moffat;
    private final Raster base;
    private final int radius;

    PsfFit(Inspection frame, PointIndex index, SeeingMap seeing) {
        this.frame = frame;
        this.index = index;
        moffat = VaryingPsf.moffat(frame.grid(), frame.psf(), seeing);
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
                .map(fit -> stamp(psf, star, model.at(0, 0), fit));
    }

    private Stamp stamp(VaryingPsf psf, Star star, double height, StarGroup.Fit fit) {
        Box box = fit.box();
        Raster residual = new Raster(box.side());
        Raster variance = new Raster(box.side());
        double peak = height * fit.flux();
        double crowd = crowd(fit);
        double squares = 0;
        int count = 0;
        for (int i = 0; i < box.size(); i++) {
            residual.values[i] = (float) (fit.residual()[i] / fit.flux());
            double floor = StarGroup.PSF_ERROR * fit.own()[i];
            variance.values[i] = (float) ((fit.variance()[i] + crowd + floor * floor) / (fit.flux() * fit.flux()));
            if (fit.own()[i] > 0.03 * peak && Double.isFinite(fit.residual()[i])) {
                squares += fit.residual()[i] * fit.residual()[i] / (fit.variance()[i] + 4 * floor * floor);
                count++;
            }
        }
        return new Stamp(
                VaryingPsf.powers(frame.grid(), fit.x(), fit.y()),
                psf.unstretchedAt(star.x(), star.y()),
                psf.seeing().at(star.x(), star.y()).inverse(),
                residual,
                variance,
                new PixelPosition(fit.x() - box.left(), fit.y() - box.top()),
                squares / count,
                crowd / (fit.flux() * fit.flux()));
    }

    /** The variance that stars too faint or too close to be listed add to a pixel, as far as it is sure. */
    private static double crowd(StarGroup.Fit fit) {
        double[] residual =
                Arrays.stream(fit.residual()).filter(Double::isFinite).toArray();
        double sigma = Robust.sigma(residual) / (1 + 2 * Robust.MAD_ERROR / Math.sqrt(residual.length));
        double excess = sigma * sigma - Robust.quantile(fit.variance(), 0.25);
        return excess > 0 ? excess : 0;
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
        double[][] values = new double[terms][side * side];
        double[][] noise = new double[terms][side * side];
        double[] crowded = new double[side * side];
        execution.forEach(side, row -> {
            for (int cell = row * side; cell < (row + 1) * side; cell++) {
                double distance = Math.hypot(offset(cell % side), offset(row));
                int used = distance > radius ? 0 : distance > VARYING_CORE * radius ? 1 : terms;
                Optional<Cell> found = used == 0 ? Optional.empty() : fitCell(stamps, cell, used);
                for (int k = 0; k < terms; k++) {
                    boolean known = found.isPresent() && k < used;
                    values[k][cell] = known ? found.get().fit().coefficient(k) : Double.NaN;
                    noise[k][cell] = known ? found.get().fit().variance(k) : Double.NaN;
                }
                crowded[cell] = found.map(Cell::crowded).orElse(Double.NaN);
            }
        });
        double fwhm = frame.psf().fwhm();
        List<Raster> tables = new ArrayList<>();
        for (int k = 0; k < terms; k++) {
            MeasuredTable measured = new MeasuredTable(side, values[k], noise[k], crowded);
            tables.add(measured.drawnTo(
                    k == 0 ? Moffat.of(frame.psf()).fittedTo(measured, fwhm).table(radius) : new Raster(side), fwhm));
        }
        return tables.get(0).sum() > 0 ? VaryingPsf.normalised(frame.grid(), radius, tables, moffat.seeing()) : moffat;
    }

    private double offset(int cells) {
        return (cells - (base.side - 1) / 2.0) / Profile.STEP;
    }

    /** With Cauchy weights, against neighbours that have no place in the list. */
    private Optional<Cell> fitCell(List<Stamp> stamps, int cell, int terms) {
        double dx = offset(cell % base.side);
        double dy = offset(cell / base.side);
        double[] values = new double[stamps.size()];
        double[] variances = new double[values.length];
        double[] misses = new double[values.length];
        for (int s = 0; s < values.length; s++) {
            Stamp stamp = stamps.get(s);
            Raster variance = stamp.variance();
            double x = stamp.centre().x() + stamp.toStar().x(dx, dy);
            double y = stamp.centre().y() + stamp.toStar().y(dx, dy);
            double area = stamp.toStar().area();
            boolean inside = Math.min(x, y) >= 1 && Math.max(x, y) < variance.side - 2;
            misses[s] = inside ? area * stamp.residual().interpolate(x, y) : Double.NaN;
            values[s] = stamp.model().table().values[cell] + misses[s];
            variances[s] = inside
                    ? area * area * variance.values[(int) (Math.round(y) * variance.side + Math.round(x))]
                    : Double.NaN;
        }
        double scope = base.values[cell] + 0.02 * base.values[base.side * base.side / 2];
        double[] weights = new double[values.length];
        Optional<LeastSquares.Fit> fit = Optional.empty();
        for (int pass = 0; pass < 2; pass++) {
            LeastSquares equations = new LeastSquares(terms);
            for (int s = 0; s < values.length; s++) {
                double weight = 1 / (variances[s] + misses[s] * misses[s] / 6);
                weights[s] = Double.isFinite(weight) ? weight : 0;
                if (weights[s] > 0) {
                    equations.add(stamps.get(s).powers(), values[s], weight);
                }
            }
            for (int k = 1; k < terms; k++) {
                equations.damp(k, 1 / (scope * scope));
            }
            fit = equations.solve();
            for (int s = 0; fit.isPresent() && s < values.length; s++) {
                misses[s] = values[s] - fit.get().at(stamps.get(s).powers());
            }
        }
        double squares = IntStream.range(0, values.length)
                .mapToDouble(s -> weights[s] * weights[s] * stamps.get(s).crowd())
                .sum();
        return fit.map(known -> new Cell(known, squares / Arrays.stream(weights).sum()));
    }
}
