package dia.pipeline.candidates;

import java.util.List;

/**
 * The changes on one difference.
 *
 * @param detections most significant first
 * @param passedOver how many weaker peaks the limit left unmeasured
 */
public record Detections(List<Detection> detections, int passedOver) {
    public Detections {
        detections = List.copyOf(detections);
    }
}
