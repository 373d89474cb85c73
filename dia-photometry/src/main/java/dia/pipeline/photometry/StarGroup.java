package dia.pipeline.photometry;

import dia.api.MaskBit;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Fits a source of a single frame together with its neighbours and a level sky, by Gauss-Newton steps. The neighbours'
 * fluxes and positions are held loosely to the star list's, so that one outside the box cannot run away.
 */
final class StarGroup {
    /** The share of a pixel's starlight by which the PSF may be wrong. */
    static final double PSF_ERROR = 0.02;

    private static final int MOST_NEIGHBOURS = 30;
    private static final double MOVABLE_SIGNAL_TO_NOISE = 15;
    private static final double HUBER = 2.5;
    private static final int STEPS = 3;
    private static final int MOST_HIDDEN = 4;
    private static final double HIDDEN_SIGMAS = 5;
    private static final int SPOILED = MaskBit.UNUSABLE | MaskBit.STREAK.value();

    /**
     * @param own the source's light in each pixel of the box
     * @param residual what the whole model leaves; NaN for a pixel that was not used
     * @param variance of each pixel, with the error of the neighbours' models
     * @param leastError that the flux would have with no neighbours, on a known sky
     */
    record Fit(
            Box box,
            double x,
            double y,
            double flux,
            double error,
            double[] own,
            double[] residual,
            double[] variance,
            double leastError) {}

    private static final class Member {
        final double startX;
        final double startY;
        final double startFlux;
        /** Of the prior on the flux; infinite for none. */
        final double fluxWidth;

        final boolean movable;
        double x;
        double y;
        double flux;

        Member(double x, double y, double flux, double fluxWidth, boolean movable) {
            this.x = x;
            this.y = y;
            this.flux = flux;
            this.startX = x;
            this.startY = y;
            this.startFlux = flux;
            this.fluxWidth = fluxWidth;
            this.movable = movable;
        }
    }

    private final Profile psf;
    private final Box box;
    private final double fwhm;
    private final double[] light;
    private final double[] variance;
    private final List<Member> members = new ArrayList<>();
    private double sky;

    private StarGroup(Inspection frame, Profile psf, Box box) {
        this.psf = psf;
        this.box = box;
        fwhm = frame.psf().fwhm();
        light = box.read(frame.repaired());
        variance = box.read(frame.variance());
        short[] bits = box.read(frame.mask());
        double level = frame.sky().at(box.x(), box.y());
        for (int i = 0; i < light.length; i++) {
            light[i] = (bits[i] & SPOILED) == 0 && variance[i] > 0 ? light[i] - level : Double.NaN;
        }
    }

    /**
     * The source at a position, and its listed neighbours. A listed star within half a FWHM is taken to be that source.
     *
     * @param free whether its position is fitted too
     */
    static StarGroup around(
            Inspection frame, PointIndex index, Profile psf, double x, double y, int radius, boolean free) {
        StarGroup group = new StarGroup(frame, psf, Box.around(x, y, radius));
        int[] near = new int[20 * MOST_NEIGHBOURS];
        int count = index.within(x, y, 1.2 * radius + 2 * group.fwhm, near);
        Arrays.sort(near, 0, count);
        double flux = 0;
        for (int k = 0; k < count; k++) {
            Star star = frame.stars().get(near[k]);
            double distance = Math.hypot(star.x() - x, star.y() - y);
            if (distance < group.fwhm / 2) {
                flux += star.flux();
            } else if (group.members.size() < MOST_NEIGHBOURS || distance < 2 * group.fwhm) {
                double width = (star.isClean() ? 0.3 : 1) * Math.abs(star.flux())
                        + frame.noise().skySigma();
                boolean movable = star.signalToNoise() > MOVABLE_SIGNAL_TO_NOISE && distance < radius + group.fwhm;
                group.members.add(new Member(star.x(), star.y(), star.flux(), width, movable));
            }
        }
        double ofPixel = group.light[group.box.size() / 2] / psf.at(0, 0);
        flux = flux == 0 && ofPixel > 0 ? ofPixel : flux;
        group.members.add(0, new Member(x, y, flux, Double.POSITIVE_INFINITY, free));
        return group;
    }

    /** Adds a source at a fixed position, unless a member is there. Its flux is at most about that of all the others. */
    void add(PixelPosition at) {
        if (members.stream()
                .allMatch(other -> Math.hypot(other.x - at.x(), other.y - at.y()) > Blends.SAME_IN_FWHM * fwhm)) {
            double width =
                    members.stream().mapToDouble(other -> Math.abs(other.flux)).sum();
            if (width > 0) {
                members.add(new Member(at.x(), at.y(), 0, width, false));
            }
        }
    }

    /** As {@link #solve}, with the neighbours that show only once the listed stars are taken off. */
    Optional<Fit> solveWithHiddenStars() {
        Optional<Fit> fit = solve();
        for (int k = 0; k < MOST_HIDDEN && fit.isPresent() && addHiddenStar(fit.get()); k++) {
            Optional<Fit> earlier = fit;
            fit = solve().or(() -> earlier);
        }
        return fit;
    }

    /** Solves, and returns the places of the hidden neighbours that keep half the light with which they were found. */
    List<PixelPosition> hiddenStars() {
        int listed = members.size();
        return solveWithHiddenStars().isEmpty()
                ? List.of()
                : members.stream()
                        .skip(listed)
                        .filter(member -> member.flux > member.startFlux / 2)
                        .map(member -> new PixelPosition(member.x, member.y))
                        .toList();
    }

    PixelPosition centre() {
        return new PixelPosition(members.get(0).x, members.get(0).y);
    }

    /** Looks for the most significant sum of 3 × 3 residuals that could be told from the members. */
    private boolean addHiddenStar(Fit fit) {
        int side = box.side();
        double most = HIDDEN_SIGMAS;
        Member found = null;
        for (int i = side; i < box.size() - side; i++) {
            double sum = 0;
            double noise = 0;
            for (int k = 0; k < 9 && i % side > 0 && i % side < side - 1; k++) {
                int at = i + (k / 3 - 1) * side + k % 3 - 1;
                sum += fit.residual()[at];
                noise += fit.variance()[at] + Math.pow(5 * PSF_ERROR * fit.own()[at], 2);
            }
            int x = box.left() + i % side;
            int y = box.top() + i / side;
            if (sum / Math.sqrt(noise) > most
                    && members.stream().allMatch(other -> Math.hypot(other.x - x, other.y - y) > 0.8 * fwhm)) {
                most = sum / Math.sqrt(noise);
                double flux =
                        sum / Arrays.stream(psf.draw(new Box(0, 0, 1), 0, 0)).sum();
                found = new Member(x, y, flux, 2 * flux, true);
            }
        }
        return found != null && members.add(found);
    }

    /** Empty if the pixels do not determine the source. */
    Optional<Fit> solve() {
        double error = Double.NaN;
        for (int step = 0; step < STEPS; step++) {
            List<double[]> columns = new ArrayList<>();
            double[] model = model(columns, true);
            Optional<LeastSquares.Fit> change =
                    equations(columns, model, step > 0).solve();
            if (change.isEmpty()) {
                return Optional.empty();
            }
            error = Math.sqrt(change.get().variance(0));
            move(change.get());
        }
        List<double[]> columns = new ArrayList<>();
        double[] residual = model(columns, false);
        Member source = members.get(0);
        double[] own = columns.get(0);
        double[] widened = new double[own.length];
        double information = 0;
        for (int i = 0; i < own.length; i++) {
            information += Double.isNaN(light[i]) ? 0 : own[i] * own[i] / variance[i];
            own[i] *= source.flux;
            double others = 5 * PSF_ERROR * (residual[i] - own[i]);
            widened[i] = variance[i] + others * others;
            residual[i] = light[i] - sky - residual[i];
        }
        return Optional.of(new Fit(
                box, source.x, source.y, source.flux, error, own, residual, widened, 1 / Math.sqrt(information)));
    }

    /** Returns the stars' light, and adds each unknown's column. */
    private double[] model(List<double[]> columns, boolean withSlopes) {
        double[] model = new double[box.size()];
        for (Member member : members) {
            double[] drawn = psf.draw(box, member.x, member.y);
            for (int i = 0; i < model.length; i++) {
                model[i] += member.flux * drawn[i];
            }
            columns.add(drawn);
            if (member.movable && withSlopes) {
                columns.add(psf.slope(box, member.x, member.y, drawn, true));
                columns.add(psf.slope(box, member.x, member.y, drawn, false));
            }
        }
        return model;
    }

    /** The unknowns are each member's change of flux and its flux times its move; then the change of the sky. */
    private LeastSquares equations(List<double[]> columns, double[] model, boolean robust) {
        double[] terms = new double[columns.size() + 1];
        LeastSquares equations = new LeastSquares(terms.length);
        terms[columns.size()] = 1;
        for (int i = 0; i < model.length; i++) {
            double residual = light[i] - sky - model[i];
            if (Double.isFinite(residual)) {
                for (int k = 0; k < columns.size(); k++) {
                    terms[k] = columns.get(k)[i];
                }
                double weight = 1 / (variance[i] + PSF_ERROR * PSF_ERROR * model[i] * model[i]);
                double pull = Math.abs(residual) * Math.sqrt(weight);
                equations.add(terms, residual, robust && pull > HUBER ? weight * HUBER / pull : weight);
            }
        }
        int unknown = 0;
        for (Member member : members) {
            prior(equations, terms.length, unknown++, member.startFlux - member.flux, member.fluxWidth);
            if (member.movable) {
                double width = 0.3 * fwhm * member.startFlux;
                prior(equations, terms.length, unknown++, (member.startX - member.x) * member.flux, width);
                prior(equations, terms.length, unknown++, (member.startY - member.y) * member.flux, width);
            }
        }
        return equations;
    }

    private static void prior(LeastSquares equations, int size, int unknown, double value, double width) {
        double[] terms = new double[size];
        terms[unknown] = 1;
        equations.add(terms, value, 1 / (width * width));
    }

    private void move(LeastSquares.Fit change) {
        int unknown = 0;
        double most = fwhm / 4;
        for (Member member : members) {
            member.flux += change.coefficient(unknown++);
            if (member.movable) {
                double flux = Math.max(member.flux, member.startFlux / 4);
                member.x += Math.max(-most, Math.min(most, change.coefficient(unknown++) / flux));
                member.y += Math.max(-most, Math.min(most, change.coefficient(unknown++) / flux));
            }
        }
        sky += change.coefficient(unknown);
    }
}
