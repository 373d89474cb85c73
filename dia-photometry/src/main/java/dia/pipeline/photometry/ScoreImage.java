package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.background.ResidualSky;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.statistics.Robust;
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
    private static final int SKY_SAMPLES = 200;

    /** @param field of the pair's reference */
    public static ScoreImage of(MatchedPair pair, ReferenceField field, Execution execution) {
        ResponseMap response = ResponseMap.of(pair, field, execution);
        double cell = Math.max(LEAST_CELL, CELL_IN_FWHM * response.fwhm());
        ResidualSky sky = ResidualSky.of(pair.image(), pair.variance(), cell, execution);
        float[] score = score(pair, response, sky, execution);
        double share = Math.sqrt(pair.varianceShare());
        double factor = Math.max(1, share * scatter(score, pair.image().width(), response.fwhm()));
        float inverse = (float) (share / factor);
        for (int i = 0; i < score.length; i++) {
            score[i] *= inverse;
        }
        Frame frame = Frame.of(pair.target().name(), pair.image())
                .withVariance(pair.variance())
                .withMask(pair.mask());
        DifferenceResponse unit = new DifferenceResponse(
                pair.alignment().transform(),
                response,
                sky,
                pair.modelError(),
                pair.varianceShare(),
                factor,
                Optional.empty());
        ComparisonStars stars =
                ComparisonStars.on(new DifferencePhotometry(frame, unit, field), field, pair.scaleDegree());
        return new ScoreImage(
                new DifferencePhotometry(frame, unit.with(stars), field),
                Image.wrap(pair.image().grid(), score));
    }

    private static float[] score(MatchedPair pair, ResponseMap response, ResidualSky sky, Execution execution) {
        List<Kernel> kernels = execution.map(
                response.nodes().size(), k -> response.nodes().get(k).scoring(response.radius()));
        Tiles.Rows normalised = (x, y, count, into, variance) -> {
            pair.image().readRow(x, y, count, into, 0);
            pair.variance().readRow(x, y, count, variance, 0);
            for (int from = 0; from < count; from += 16) {
                double level = sky.at(x + from + 7.5, y);
                for (int i = from; i < Math.min(count, from + 16); i++) {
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

    /**
     * The score's robust scatter, less its own error. One below unity is not to be believed: a frame that is part of its
     * reference has one.
     */
    private static double scatter(float[] score, int width, double fwhm) {
        int height = score.length / width;
        int step = (int) Math.max(fwhm, Math.sqrt(score.length) / SKY_SAMPLES) + 1;
        double[] values = new double[(width / step + 1) * (height / step + 1)];
        int count = 0;
        for (int y = 0; y < height; y += step) {
            for (int x = 0; x < width; x += step) {
                values[count] = score[y * width + x];
                count += Double.isNaN(values[count]) ? 0 : 1;
            }
        }
        double scatter = Robust.sigmaAbout(0, values, count) / (1 + Robust.MAD_ERROR / Math.sqrt(count));
        return scatter > 0 ? scatter : 0;
    }
}
