package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.background.ResidualSky;
import dia.pipeline.match.MatchedPair;
import java.util.List;
import java.util.Optional;

/**
 * A difference made ready for measuring, with errors that have been held against its empty sky and its constant stars.
 *
 * @param score at each pixel, the signed significance of a point source centred there; NaN where the difference is
 */
public record ScoreImage(DifferencePhotometry photometry, Image score) {
    private static final int LEAST_CELL = 64;
    private static final double CELL_IN_FWHM = 14;

    /** The smooth maps are taken as level over so many pixels of a row. */
    private static final int STRETCH = 16;

    /** @param field of the pair's reference */
    public static ScoreImage of(MatchedPair pair, ReferenceField field, Execution execution) {
        ResponseMap response = ResponseMap.of(pair, field, execution);
        double cell = Math.max(LEAST_CELL, CELL_IN_FWHM * response.fwhm());
        ResidualSky sky = ResidualSky.of(pair.image(), pair.variance(), cell, execution);
        float[] score = score(pair, response, sky, execution);
        double share = Math.sqrt(pair.varianceShare());
        SkyScatter scatter = SkyScatter.of(score, share, pair.image().grid(), response.fwhm());
        int width = pair.image().width();
        execution.forEach(pair.image().height(), y -> {
            for (int from = 0; from < width; from += STRETCH) {
                float inverse = (float) (share / scatter.at(from + (STRETCH - 1) / 2.0, y));
                for (int i = y * width + from, end = y * width + Math.min(width, from + STRETCH); i < end; i++) {
                    score[i] *= inverse;
                }
            }
        });
        Frame frame = Frame.of(pair.target().name(), pair.image())
                .withVariance(pair.variance())
                .withMask(pair.mask());
        DifferenceResponse unit = new DifferenceResponse(
                pair.alignment().transform(),
                response,
                sky,
                pair.modelError(),
                pair.varianceShare(),
                new ErrorModel(scatter, Smear.NONE, Optional.empty()));
        DifferenceResponse fitted =
                ComparisonStars.calibrate(new DifferencePhotometry(frame, unit, field), pair.scaleDegree(), execution);
        return new ScoreImage(
                new DifferencePhotometry(frame, fitted, field),
                Image.wrap(pair.image().grid(), score));
    }

    private static float[] score(MatchedPair pair, ResponseMap response, ResidualSky sky, Execution execution) {
        List<Kernel> kernels = execution.map(
                response.nodes().size(), k -> response.nodes().get(k).scoring(response.radius()));
        Tiles.Rows normalised = (x, y, count, into, variance) -> {
            pair.image().readRow(x, y, count, into, 0);
            pair.variance().readRow(x, y, count, variance, 0);
            for (int from = 0; from < count; from += STRETCH) {
                double level = sky.at(x + from + (STRETCH - 1) / 2.0, y);
                for (int i = from; i < Math.min(count, from + STRETCH); i++) {
                    into[i] -= level;
                }
            }
            divideByRoot(into, variance, count);
        };
        return Tiles.filter(pair.image(), normalised, (x, y) -> kernels.get(response.nearest(x, y)), execution);
    }

    private static void divideByRoot(double[] values, double[] variance, int count) {
        for (int i = 0; i < count; i++) {
            values[i] /= Math.sqrt(variance[i]);
        }
    }
}
