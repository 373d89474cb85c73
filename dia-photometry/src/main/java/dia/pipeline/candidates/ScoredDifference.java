package dia.pipeline.candidates;

import dia.api.Image;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** A difference that is ready to be searched. Only dia implements it, and later releases may add methods. */
public interface ScoredDifference {
    CalibratedDifference difference();

    /** The two frames, and what was done to each. */
    MatchedPair pair();

    /** At each pixel, the signed significance of a point source centred there; NaN where the difference is. */
    Image score();

    /** The position at which the PSF fits best; the start itself if that lies over half a FWHM away. */
    PixelPosition centre(PixelPosition start);

    /** The bright stars that differ from the others. The difference itself may hardly show one that led the fit. */
    List<PixelPosition> variableStars();

    /** The bright star within half a FWHM of a position. */
    Optional<PixelPosition> brightStarNear(PixelPosition position);
}
