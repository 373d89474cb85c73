package dia.api.selection;

/**
 * A source of a {@link Scene}.
 *
 * @param x the column of its centre, from 0
 * @param y the row of its centre, from 0
 * @param signalToNoise in the frame that is not convolved
 */
public record SceneStar(int x, int y, double signalToNoise) {}
