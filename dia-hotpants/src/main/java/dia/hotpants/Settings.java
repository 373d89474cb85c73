package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import java.util.List;
import java.util.Optional;

/**
 * The flags that steer the fit and the subtraction, checked before any file is read.
 *
 * @param convolved empty if the sharper frame is to be convolved
 * @param units the letter of {@code -n}
 */
record Settings(
        int radius,
        int shapeDegree,
        int backgroundDegree,
        Optional<Side> convolved,
        boolean oneDirection,
        char units,
        Search search,
        Rejection rejection,
        Masking masking,
        int verbosity) {

    /**
     * How boxes are found.
     *
     * @param candidates how many a cell keeps
     * @param automatic whether a given list is topped up
     * @param spread the distance kept from flagged pixels, in halves of the kernel's radius
     */
    record Search(
            int cellsX,
            int cellsY,
            int candidates,
            int halfWidth,
            boolean automatic,
            double threshold,
            double leastShare,
            double secondThreshold,
            double spread) {}

    /**
     * How boxes are judged.
     *
     * @param merit the letter of {@code -fom}
     * @param sigmas how much worse than the mean a box may be
     * @param clip the clipping level of all statistics
     */
    record Rejection(char merit, double sigmas, double clip) {}

    /** What becomes of bad and suspect pixels, and of the noise. */
    record Masking(
            boolean fills,
            float fill,
            float noiseFill,
            double goodWeight,
            boolean rescalesSuspect,
            boolean convolvesVariance) {}

    static Settings of(Arguments given) {
        List.of(Flag.INIM, Flag.TMPLIM, Flag.OUTIM).forEach(given::text);
        for (Flag other : List.of(Flag.SSF, Flag.CMP, Flag.RKW)) {
            if (given.has(Flag.RF) && given.has(other)) {
                throw new ConfigurationException("-rf and " + other + " cannot be given together");
            }
        }
        char direction = given.letter(Flag.C, "tib");
        Settings settings = new Settings(
                Arguments.whole(Flag.R, given.text(Flag.R), 0, BasisFunction.MAX_RADIUS),
                Arguments.whole(Flag.KO, given.text(Flag.KO), 0, BasisFunction.MAX_DEGREE),
                Arguments.whole(Flag.BGO, given.text(Flag.BGO), 0, BasisFunction.MAX_DEGREE),
                direction == 'b' ? Optional.empty() : Optional.of(direction == 't' ? Side.TEMPLATE : Side.IMAGE),
                given.has(Flag.SCONV),
                given.letter(Flag.N, "tiu"),
                new Search(
                        given.whole(Flag.NSX, 1),
                        given.whole(Flag.NSY, 1),
                        given.whole(Flag.NSS, 1),
                        given.whole(Flag.RSS, 1),
                        given.whole(Flag.AFSSC, 0) != 0 || !(given.has(Flag.SSF) || given.has(Flag.CMP)),
                        given.number(Flag.FT),
                        given.number(Flag.NFT),
                        given.number(Flag.FT) * given.number(Flag.SFT),
                        Math.max(0, given.number(Flag.MINS))),
                new Rejection(given.letter(Flag.FOM, "vsh"), given.positive(Flag.KS), given.positive(Flag.SSIG)),
                new Masking(
                        given.number(Flag.MOUS) >= 0,
                        (float) given.number(Flag.FI),
                        (float) given.number(Flag.FIN),
                        given.number(Flag.KFM),
                        given.has(Flag.OKN),
                        given.has(Flag.CONVVAR)),
                given.whole(Flag.V, 0));
        if (!given.has(Flag.PCA)) {
            settings.requireBoxFor(settings.radius());
        }
        return settings;
    }

    void requireBoxFor(int kernelRadius) {
        if (search.halfWidth() < kernelRadius) {
            throw new ConfigurationException("-rss (" + search.halfWidth() + ") is below the kernel's half-width ("
                    + kernelRadius + "); a box must hold the kernel, so raise -rss");
        }
    }
}
