package dia.pipeline.wcs;

import java.util.Optional;

/** The cylindrical and pseudo-cylindrical projections, whose reference point is on the native equator. */
enum Cylindrical implements Projection {
    CAR,
    MER,
    /** With λ = 1. */
    CEA,
    SFL,
    AIT;

    @Override
    public double referenceLatitude() {
        return 0;
    }

    @Override
    public Optional<double[]> toSphere(double x, double y) {
        double squared = 1 - x * x / 16 - y * y / 4;
        double z = squared >= 0.5 ? Math.sqrt(squared) : Double.NaN;
        double latitude =
                switch (this) {
                    case CAR, SFL -> y;
                    case MER -> Math.atan(Math.sinh(y));
                    case CEA -> Math.asin(y);
                    case AIT -> Math.asin(y * z);
                };
        double longitude =
                switch (this) {
                    case CAR, MER, CEA -> x;
                    case SFL -> x / Math.cos(y);
                    case AIT -> 2 * Math.atan2(z * x / 2, 2 * squared - 1);
                };
        if (!(Math.abs(longitude) <= Math.PI && Math.abs(latitude) <= Math.PI / 2)) {
            return Optional.empty();
        }
        double cos = Math.cos(latitude);
        return Optional.of(new double[] {cos * Math.cos(longitude), cos * Math.sin(longitude), Math.sin(latitude)});
    }

    @Override
    public Optional<double[]> toPlane(double[] direction) {
        double longitude = Math.atan2(direction[1], direction[0]);
        double latitude = Math.atan2(direction[2], Math.hypot(direction[0], direction[1]));
        double[] point =
                switch (this) {
                    case CAR -> new double[] {longitude, latitude};
                    case MER -> new double[] {longitude, Math.log(Math.tan(Math.PI / 4 + latitude / 2))};
                    case CEA -> new double[] {longitude, Math.sin(latitude)};
                    case SFL -> new double[] {longitude * Math.cos(latitude), latitude};
                    case AIT -> {
                        double gamma = Math.sqrt(2 / (1 + Math.cos(latitude) * Math.cos(longitude / 2)));
                        yield new double[] {
                            2 * gamma * Math.cos(latitude) * Math.sin(longitude / 2), gamma * Math.sin(latitude)
                        };
                    }
                };
        return Double.isFinite(point[1]) ? Optional.of(point) : Optional.empty();
    }
}
