package dia.core.equations;

import dia.core.model.Kernel;
import dia.core.pixels.RowFilter;
import java.util.Arrays;
import java.util.List;

/**
 * The combinations of a group's images that the frame as a whole determines independently. All stars have much the same shape, so
 * each tile does too, nearly.
 *
 * @param overlaps the products of the images' kernels, in whose metric the modes are orthonormal
 * @param vectors a row for each mode
 * @param information for each tile, the weighted square of each mode's image
 * @param mean the whole frame's information on an average mode, without the part that a constant background could take
 */
record Modes(double[][] overlaps, double[][] vectors, double[][] information, double mean) {
    /** The scale and the background, which are alone in their groups, are measured in their own units. */
    static Modes of(SplineLayout layout, SplineLayout.Group group, List<Tile> tiles, double[] weights) {
        int[] images = group.images();
        int size = images.length;
        double[][] overlaps = images[0] == 0 || layout.isBackground(group)
                ? new double[][] {{1}}
                : part(layout.basis().overlaps(Kernel.of(0, (r, s) -> 1)), images);
        double[][] total = new double[layout.images()][layout.images()];
        for (int t = 0; t < weights.length; t++) {
            for (int a = 0; a < total.length; a++) {
                RowFilter.addScaled(tiles.get(t).products()[a], weights[t], total[a]);
            }
        }
        double[][] vectors = Eigenvectors.of(part(total, images), overlaps);
        double[][] information = new double[weights.length][];
        Arrays.setAll(information, t -> squares(part(tiles.get(t).products(), images), vectors));
        double mean = Arrays.stream(squares(part(total, images), vectors)).sum() / size;
        int one = layout.basis().size();
        if (images[0] == 0 && one < total.length) {
            mean -= total[0][one] * total[0][one] / total[one][one];
        }
        return new Modes(overlaps, vectors, information, mean);
    }

    private static double[][] part(double[][] matrix, int[] images) {
        double[][] part = new double[images.length][images.length];
        for (int a = 0; a < images.length; a++) {
            for (int b = 0; b < images.length; b++) {
                part[a][b] = matrix[images[a]][images[b]];
            }
        }
        return part;
    }

    private static double[] squares(double[][] matrix, double[][] vectors) {
        double[] image = new double[vectors.length];
        double[] squares = new double[vectors.length];
        for (int mode = 0; mode < squares.length; mode++) {
            Tile.multiply(matrix, vectors[mode], image);
            squares[mode] = Math.abs(Independence.dot(vectors[mode], image));
        }
        return squares;
    }
}
