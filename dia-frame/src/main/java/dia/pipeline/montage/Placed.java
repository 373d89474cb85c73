package dia.pipeline.montage;

import dia.api.io.Window;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.wcs.PixelPosition;

/**
 * A piece on a montage's grid.
 *
 * @param box the part of the montage that it may reach
 * @param transform from that box to the piece
 */
record Placed(Piece piece, Window box, Transform transform) {
    /** Where a position of the piece lies on the montage. */
    PixelPosition onMontage(double x, double y) {
        PixelPosition at = transform.toTarget(x, y);
        return new PixelPosition(at.x() + box.left(), at.y() + box.top());
    }

    /** Its sky at a position of the montage, in its own units for each of the montage's pixels. */
    double skyAt(double x, double y) {
        PixelPosition at = transform.toReference(x - box.left(), y - box.top());
        return piece.seen().sky().at(at.x(), at.y())
                * Math.abs(transform.jacobian(x - box.left(), y - box.top()).determinant());
    }

    /** The moments of its stars on the montage. */
    SecondMoments moments(SecondMoments own) {
        return transform.jacobian().inverse().map(own);
    }
}
