package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.Optional;

/**
 * Finds satellite trails: long, straight ridges of the detection map. Cells on the crest of a ridge vote for the lines
 * through them near the ridge's direction, in a Hough transform (Duda and Hart 1972; O'Gorman and Clowes 1976), and the
 * best-supported lines are then walked. A trail stands above both its sides nearly all the way, which a chance row of
 * stars does not.
 */
final class Streaks {

    private static final int ANGLES = 360;
    /** How many steps of angle a crest's direction may be out, either way. */
    private static final int SLACK = 12;
    /** The width of a step of distance, in cells. */
    private static final int STEP = 3;
    /** The shortest trail, in cells and in lengths of a star. */
    private static final int SHORTEST = 36;

    private static final int SHORTEST_IN_STARS = 12;
    /** A trail is this many times as long as it is wide. A straight stretch of a spiral arm is not. */
    private static final int SLENDER = 8;

    private static final int TRIALS = 24;
    /** How far from the crest the sides are, in cells. */
    private static final int SIDE = 4;

    private final MaskedImage image;
    private final DetectionMap map;
    private final double shortest;
    private final int distances;
    private final short[] votes;
    private final double[] cosines = new double[ANGLES];
    private final double[] sines = new double[ANGLES];
    private final Indices crests = new Indices();
    private final Indices normals = new Indices();

    /** The cells at a distance from the map's centre along a unit normal. */
    private record Line(double normalX, double normalY, double distance) {}

    private Streaks(MaskedImage image, DetectionMap map, Psf psf) {
        this.image = image;
        this.map = map;
        shortest = Math.max(SHORTEST, SHORTEST_IN_STARS * psf.majorFwhm() / map.bin);
        distances = (int) (Math.hypot(map.width, map.height) / STEP) + 3;
        votes = new short[ANGLES * distances];
        for (int angle = 0; angle < ANGLES; angle++) {
            cosines[angle] = Math.cos(Math.PI * angle / ANGLES);
            sines[angle] = Math.sin(Math.PI * angle / ANGLES);
        }
    }

    /** Marks the trails and counts them. */
    static int mark(MaskedImage image, DetectionMap map, Psf psf) {
        Streaks search = new Streaks(image, map, psf);
        for (int j = SIDE; j < map.height - SIDE; j++) {
            for (int i : map.listed(j)) {
                search.consider(i, j);
            }
        }
        int found = 0;
        for (int failures = 0; failures < TRIALS && search.crests.size() >= search.shortest / 3; ) {
            int best = search.mostVoted();
            if (search.votes[best] < search.shortest / 3) {
                break;
            }
            boolean trail = search.follow(best / search.distances, best % search.distances);
            found += trail ? 1 : 0;
            failures += trail ? 0 : 1;
        }
        return found;
    }

    /** A crest curves down across its direction, hardly at all along it, and is as high some way along. */
    private void consider(int i, int j) {
        if (i < SIDE || i >= map.width - SIDE) {
            return;
        }
        float[] row = map.rows[j];
        float[] below = map.rows[j - 2];
        float[] above = map.rows[j + 2];
        double value = row[i];
        if (!((value >= row[i - 1] && value >= row[i + 1])
                || (value >= map.rows[j - 1][i] && value >= map.rows[j + 1][i]))) {
            return;
        }
        // Most cells are on stars, which fall away in every direction.
        float[] low = map.rows[j - 3];
        float[] high = map.rows[j + 3];
        double limit = 0.3 * value;
        if (!((row[i - 3] > limit && row[i + 3] > limit)
                || (low[i] > limit && high[i] > limit)
                || (below[i - 2] > limit && above[i + 2] > limit)
                || (below[i + 2] > limit && above[i - 2] > limit))) {
            return;
        }
        double xx = 2 * value - row[i - 2] - row[i + 2];
        double yy = 2 * value - below[i] - above[i];
        double xy = (map.rows[j - 1][i + 1] + map.rows[j + 1][i - 1] - map.rows[j - 1][i - 1] - map.rows[j + 1][i + 1]);
        double spread = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
        if (xx + yy <= 0 || spread < 0.5 * (xx + yy)) {
            return;
        }
        int angle = Math.floorMod((int) Math.round(Math.atan2(2 * xy, xx - yy) / 2 / Math.PI * ANGLES), ANGLES);
        double alongX = -SIDE * sines[angle];
        double alongY = SIDE * cosines[angle];
        if (Math.min(map.nearest(i + alongX, j + alongY), map.nearest(i - alongX, j - alongY)) > 0.4 * value) {
            crests.add(j * map.width + i);
            normals.add(angle);
            vote(crests.size() - 1, 1);
        }
    }

    private void vote(int crest, int weight) {
        for (int turn = -SLACK; turn <= SLACK; turn++) {
            int angle = (normals.get(crest) + turn + ANGLES) % ANGLES;
            votes[angle * distances + step(crest, angle)] += (short) weight;
        }
    }

    private double x(int crest) {
        return crests.get(crest) % map.width - map.width / 2.0;
    }

    private double y(int crest) {
        int row = crests.get(crest) / map.width;
        return row - map.height / 2.0;
    }

    private int step(int crest, int angle) {
        return (int) ((x(crest) * cosines[angle] + y(crest) * sines[angle]) / STEP + distances / 2.0);
    }

    /** A few crests are quicker to go through than all the lines. */
    private int mostVoted() {
        int best = 0;
        if (crests.size() > votes.length / (20 * SLACK)) {
            for (int k = 0; k < votes.length; k++) {
                best = votes[k] > votes[best] ? k : best;
            }
            return best;
        }
        for (int crest = 0; crest < crests.size(); crest++) {
            best = normals.get(crest) < 0 ? best : mostVoted(crest, best);
        }
        return best;
    }

    private int mostVoted(int crest, int rival) {
        int best = rival;
        for (int turn = -SLACK; turn <= SLACK; turn++) {
            int angle = (normals.get(crest) + turn + ANGLES) % ANGLES;
            int line = angle * distances + step(crest, angle);
            best = votes[line] > votes[best] ? line : best;
        }
        return best;
    }

    /** Fits a line to the crests that voted for one, withdraws their votes, and walks it. */
    private boolean follow(int angle, int step) {
        Line line = new Line(cosines[angle], sines[angle], (step + 0.5 - distances / 2.0) * STEP);
        for (double reach : new double[] {STEP, 2, 1.5}) {
            line = refit(line, angle, reach);
        }
        for (int crest = 0; crest < crests.size(); crest++) {
            if (agrees(crest, angle) && (step(crest, angle) == step || Math.abs(offset(line, crest)) < STEP)) {
                vote(crest, -1);
                normals.set(crest, -1);
            }
        }
        votes[angle * distances + step] = 0;
        return walk(line);
    }

    private boolean agrees(int crest, int angle) {
        int turn = Math.abs(normals.get(crest) - angle);
        return normals.get(crest) >= 0 && Math.min(turn, ANGLES - turn) <= 2 * SLACK;
    }

    private double offset(Line line, int crest) {
        return x(crest) * line.normalX() + y(crest) * line.normalY() - line.distance();
    }

    private Line refit(Line line, int angle, double reach) {
        LeastSquares equations = new LeastSquares(2);
        for (int crest = 0; crest < crests.size(); crest++) {
            if (agrees(crest, angle) && Math.abs(offset(line, crest)) < reach) {
                double along = y(crest) * line.normalX() - x(crest) * line.normalY();
                equations.add(new double[] {1, along}, offset(line, crest), 1);
            }
        }
        Optional<LeastSquares.Fit> fit = equations.solve();
        if (fit.isEmpty()) {
            return line;
        }
        double slope = fit.get().coefficient(1);
        double norm = Math.hypot(1, slope);
        return new Line(
                (line.normalX() + slope * line.normalY()) / norm,
                (line.normalY() - slope * line.normalX()) / norm,
                (line.distance() + fit.get().coefficient(0)) / norm);
    }

    private double column(Line line, double along, double across) {
        return map.width / 2.0 + (line.distance() + across) * line.normalX() - along * line.normalY();
    }

    private double row(Line line, double along, double across) {
        return map.height / 2.0 + (line.distance() + across) * line.normalY() + along * line.normalX();
    }

    private double at(Line line, double along, double across) {
        return map.nearest(column(line, along, across), row(line, along, across));
    }

    /** Finds the stretch of the line over which the crest most consistently stands above both sides. */
    private boolean walk(Line line) {
        int half = distances * STEP / 2;
        double score = 0;
        double best = 0;
        int start = -half;
        int from = 0;
        int to = 0;
        for (int along = -half; along <= half; along++) {
            double sides = Math.max(at(line, along, -SIDE), at(line, along, SIDE));
            double crest = at(line, along, 0);
            score += crest - sides > 1.5 * map.sigma || (Double.isNaN(sides) && crest > DetectionMap.LISTED * map.sigma)
                    ? 1
                    : -2;
            if (score <= 0) {
                score = 0;
                start = along + 1;
            } else if (score > best) {
                best = score;
                from = start;
                to = along;
            }
        }
        return best >= 0.75 * shortest && mark(line, from, to);
    }

    /** A trail is narrow and keeps its brightness along its length, unlike a nebula, a galaxy or a row of stars. */
    private boolean mark(Line line, int from, int to) {
        double[] crest = profile(line, from, to, 0);
        double height = Robust.median(crest);
        int known = 0;
        for (int along = from; along <= to; along++) {
            int x = (int) Math.rint(map.position(column(line, along, 0)));
            int y = (int) Math.rint(map.position(row(line, along, 0)));
            int explained = MaskBit.STREAK.value() | MaskBit.NEAR_SATURATION.value();
            known += image.holds(x, y, 0) && (image.mask[y * image.width + x] & explained) != 0 ? 1 : 0;
        }
        double flanks = Math.max(
                Robust.median(profile(line, from, to, -2 * SIDE)), Robust.median(profile(line, from, to, 2 * SIDE)));
        if (flanks > 0.5 * height
                || known > crest.length / 2
                || crest.length < SLENDER * width(line, from, to, height)
                || Robust.quantile(crest, 0.75) > 2.5 * Robust.quantile(crest, 0.25)) {
            return false;
        }
        double radius = Math.max(halfWidth(line, from, to, height, -1), halfWidth(line, from, to, height, 1)) * map.bin;
        for (double along = from - SIDE; along <= to + SIDE; along += 0.5) {
            image.flagDisc(
                    map.position(column(line, along, 0)), map.position(row(line, along, 0)), radius, MaskBit.STREAK);
        }
        return true;
    }

    /** In cells, at half the height. */
    private int width(Line line, int from, int to, double height) {
        int width = 1;
        for (int side = -1; side <= 1; side += 2) {
            for (int k = 1; k < 4 * SIDE && Robust.median(profile(line, from, to, side * k)) > height / 2; k++) {
                width++;
            }
        }
        return width;
    }

    /** How many cells from the crest the trail sinks into the noise, or stops falling. */
    private int halfWidth(Line line, int from, int to, double height, int side) {
        double last = height;
        for (int across = 1; across < 4 * SIDE; across++) {
            double level = Robust.median(profile(line, from, to, side * across));
            if (!(level > map.sigma) || (level < height / 2 && last - level < map.sigma / 2)) {
                return Math.max(2, across);
            }
            last = level;
        }
        return 4 * SIDE;
    }

    private double[] profile(Line line, int from, int to, int across) {
        double[] values = new double[to - from + 1];
        for (int k = 0; k < values.length; k++) {
            values[k] = at(line, from + k, across);
        }
        return values;
    }
}
