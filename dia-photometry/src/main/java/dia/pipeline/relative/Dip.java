package dia.pipeline.relative;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a transit, an eclipse or a flare, of unit depth.
 *
 * @param ingress the share of its length that each of its two slopes takes
 * @param darkening the star's linear limb darkening, which rounds the bottom
 */
record Dip(double start, double end, double ingress, double darkening) {
    /** From a box to a graze. Darkening of 0.6 is the Sun's in visible light. */
    static List<Dip> shapes(double start, double end) {
        return List.of(new Dip(start, end, 0.01, 0), new Dip(start, end, 0.15, 0.6), new Dip(start, end, 0.4, 0));
    }

    double at(double time) {
        double phase = (time - start) / (end - start);
        double edge = Math.min(phase, 1 - phase);
        return edge > 0 ? Math.min(1, edge / ingress) * (1 - darkening * (1 - 2 * Math.sqrt(phase * (1 - phase)))) : 0;
    }

    /** Those that differ in one figure, by a step that is a share of its range. */
    List<Dip> neighbours(double step) {
        List<Dip> near = new ArrayList<>();
        for (double change : new double[] {-step, step}) {
            near.add(new Dip(start + change * (end - start), end, ingress, darkening));
            near.add(new Dip(start, end + change * (end - start), ingress, darkening));
            near.add(new Dip(start, end, Math.max(0.01, Math.min(0.5, ingress + change)), darkening));
            near.add(new Dip(start, end, ingress, Math.max(0, Math.min(1, darkening + 4 * change))));
        }
        return near;
    }
}
