package dia.pipeline.align;

import dia.api.Grid;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;

/**
 * The part of a target that a reference covers, as a sample of positions.
 *
 * @param points target positions, which reach the target's edges
 * @param share the share of the target's area
 */
record Overlap(List<PixelPosition> points, double share) {
    private static final int SIDE = 16;

    static Overlap of(Transform transform, Grid reference) {
        Grid target = transform.targetGrid();
        // The sample spans the reference's outline, so that a small reference is not missed.
        double[] box = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (int k = 0; k < 9; k++) {
            int row = k / 3;
            PixelPosition corner =
                    transform.toTarget(k % 3 * (reference.width() - 1) / 2.0, row * (reference.height() - 1) / 2.0);
            box[0] = Math.min(box[0], Math.max(0, corner.x()));
            box[1] = Math.min(box[1], Math.max(0, corner.y()));
            box[2] = Math.max(box[2], Math.min(target.width() - 1, corner.x()));
            box[3] = Math.max(box[3], Math.min(target.height() - 1, corner.y()));
        }
        List<PixelPosition> points = new ArrayList<>();
        for (int k = 0; box[0] <= box[2] && box[1] <= box[3] && k < SIDE * SIDE; k++) {
            int row = k / SIDE;
            double x = box[0] + (box[2] - box[0]) * (k % SIDE) / (SIDE - 1);
            double y = box[1] + (box[3] - box[1]) * row / (SIDE - 1);
            PixelPosition there = transform.toReference(x, y);
            if (Field.covers(reference, there.x(), there.y())) {
                points.add(new PixelPosition(x, y));
            }
        }
        double boxed = (box[2] - box[0] + 1) * (box[3] - box[1] + 1) / target.pixels();
        return new Overlap(points, points.isEmpty() ? 0 : boxed * points.size() / (SIDE * SIDE));
    }
}
