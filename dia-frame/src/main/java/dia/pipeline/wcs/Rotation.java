package dia.pipeline.wcs;

/** A rotation of the sphere. */
final class Rotation {
    private final double[][] rows;

    private Rotation(double[][] rows) {
        this.rows = rows;
    }

    /** Turns vectors about the pole, towards greater longitude. */
    static Rotation aboutZ(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Rotation(new double[][] {{cos, -sin, 0}, {sin, cos, 0}, {0, 0, 1}});
    }

    /** Tips the pole towards longitude 0. */
    static Rotation aboutY(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Rotation(new double[][] {{cos, 0, sin}, {0, 1, 0}, {-sin, 0, cos}});
    }

    /** The inverse of the rotation that has this matrix. */
    static Rotation undoing(double[][] matrix) {
        double[][] rows = new double[3][];
        for (int i = 0; i < 3; i++) {
            rows[i] = new double[] {matrix[0][i], matrix[1][i], matrix[2][i]};
        }
        return new Rotation(rows);
    }

    Rotation then(Rotation next) {
        return new Rotation(new double[][] {undo(next.rows[0]), undo(next.rows[1]), undo(next.rows[2])});
    }

    double[] apply(double[] vector) {
        double[] turned = new double[3];
        for (int i = 0; i < 3; i++) {
            turned[i] = rows[i][0] * vector[0] + rows[i][1] * vector[1] + rows[i][2] * vector[2];
        }
        return turned;
    }

    double[] undo(double[] vector) {
        double[] turned = new double[3];
        for (int i = 0; i < 3; i++) {
            turned[i] = rows[0][i] * vector[0] + rows[1][i] * vector[1] + rows[2][i] * vector[2];
        }
        return turned;
    }
}
