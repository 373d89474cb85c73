package dia.pipeline.periods;

import java.util.Optional;

/**
 * What the search made of one star.
 *
 * @param model the model that is significant and fits best
 * @param period in days; NaN unless the model is a sinusoid or a transit. It is twice the sinusoid's if alternate cycles
 *     differ, as a contact binary's do
 * @param epoch a time of maximum, or the middle of a dip; NaN without a model
 * @param falseAlarm the model's; NaN without one
 * @param sinusoid the best one, significant or not; empty if the epochs are too few
 * @param transit the best dip, repeated or single, significant or not
 */
public record Periodicity(
        Model model,
        double period,
        double epoch,
        double falseAlarm,
        Optional<Sinusoid> sinusoid,
        Optional<Transit> transit) {
    /** The shapes that are looked for. */
    public enum Model {
        NONE,
        SINUSOID,
        TRANSIT,
        SINGLE_DIP
    }

    /** Another period that the model fits about as well, as gaps between nights allow; NaN if there is none. */
    public double alias() {
        return switch (model) {
            case SINUSOID ->
                sinusoid.map(found -> found.alias() * period / found.period()).orElse(Double.NaN);
            case TRANSIT -> transit.map(Transit::alias).orElse(Double.NaN);
            case NONE, SINGLE_DIP -> Double.NaN;
        };
    }

    static Periodicity none(Optional<Sinusoid> sinusoid, Optional<Transit> transit) {
        return new Periodicity(Model.NONE, Double.NaN, Double.NaN, Double.NaN, sinusoid, transit);
    }
}
