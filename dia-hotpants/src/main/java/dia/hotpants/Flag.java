package dia.hotpants;

import java.util.Locale;

/** Every flag: the values that follow it, its default and its line of the help. */
enum Flag {
    INIM("FILE", "", "the science image; required"),
    TMPLIM("FILE", "", "the template; required"),
    OUTIM("FILE", "", "the difference, image minus template; required"),
    TU("ADU", "25000", "template pixels at or above this are saturated"),
    TUK("ADU", "25000", "no box holds a pixel at or above this, if the template is convolved"),
    TL("ADU", "0", "template pixels at or below this are bad"),
    TG("GAIN", "1", "the template's electrons per ADU"),
    TR("NOISE", "0", "the template's read noise in electrons"),
    TP("ADU", "0", "the template's pedestal"),
    TNI("FILE", "", "the template's standard deviations"),
    TMI("FILE", "", "the template's mask"),
    IU("ADU", "25000", "as -tu, for the image"),
    IUK("ADU", "25000", "as -tuk, for the image"),
    IL("ADU", "0", "as -tl, for the image"),
    IG("GAIN", "1", "as -tg, for the image"),
    IR("NOISE", "0", "as -tr, for the image"),
    IP("ADU", "0", "as -tp, for the image"),
    INI("FILE", "", "as -tni, for the image"),
    IMI("FILE", "", "as -tmi, for the image"),
    R("N", "10", "the kernel's half-width"),
    NG("N DEGREE SIGMA ...", "3 6 0.7 4 1.5 2 3.0", "the Gaussians of the basis"),
    PCA("N FILE ...", "", "square images to use as the basis; their size sets -r"),
    KO("N", "2", "the degree of the kernel across a region"),
    BGO("N", "1", "the degree of the background"),
    KCS("N", "", "no effect: the kernel is evaluated at every pixel"),
    KI("FILE", "", "apply a saved kernel table, with no fit"),
    C("t|i|b", "b", "convolve the template, the image, or the sharper of both"),
    N("t|i|u", "t", "flux units: the template's, the image's or the unconvolved frame's"),
    FOM("v|s|h", "v", "judge boxes by residual^2/variance, scatter or histogram width"),
    SCONV("", "", "convolve the same frame in every region"),
    NRX("N", "1", "regions along x"),
    NRY("N", "1", "regions along y"),
    RF("FILE", "", "regions, as lines of x0:x1,y0:y1 from 0"),
    RKW("STEM N", "", "regions, from the keywords STEM0, STEM1... of both headers"),
    GD("X0 X1 Y0 Y1", "", "process only this part"),
    NSX("N", "10", "cells along x in a region"),
    NSY("N", "10", "cells along y in a region"),
    NSS("N", "3", "candidate boxes in a cell"),
    RSS("N", "15", "a box's half-width"),
    SSF("FILE", "", "box centres, as lines of x y from 1"),
    CMP("FILE", "", "as -ssf, without its first line"),
    AFSSC("0|1", "1", "whether to add to the listed centres by a search"),
    FT("SIGMAS", "20", "how far above the sky a peak must be"),
    NFT("SHARE", "0.1", "search again if a smaller share of the cells has a box"),
    SFT("FACTOR", "0.5", "multiplies -ft in that second search"),
    KS("SIGMAS", "2", "reject boxes that are this much worse than the mean"),
    SSIG("SIGMAS", "3", "the clipping level of statistics"),
    MINS("FACTOR", "1", "boxes keep this many times r/2 from a flagged pixel"),
    MOUS("SIGN", "1", "if negative, bad pixels are left unfilled"),
    KFM("SHARE", "0.99", "a pixel is bad if less of the kernel's weight falls on good ones"),
    FI("VALUE", "1e-30", "fills bad pixels and the border"),
    FIN("VALUE", "0", "fills bad pixels of the noise map"),
    OKN("", "", "raise the noise of suspect pixels to their scatter"),
    CONVVAR("", "", "propagate the variance through the kernel, not its square"),
    OCI("FILE", "", "write the convolved frame plus the background"),
    CIM("", "", "add it to the difference as an extension"),
    OND("FILE", "", "write the difference divided by its noise"),
    NDM("", "", "add it as an extension"),
    ONI("FILE", "", "write the difference's standard deviations"),
    NIM("", "", "add them as an extension"),
    ALLM("", "", "-cim, -ndm and -nim together"),
    OMI("FILE", "", "write the mask"),
    OKI("FILE", "", "write the kernel table"),
    HKI("", "", "add it as the last extension"),
    SAVEXY("FILE", "", "list the boxes in FILE, FILE.skipped and FILE.all"),
    SHT("", "", "write images as 16-bit integers"),
    OBS("BSCALE", "1", "their BSCALE"),
    OBZ("BZERO", "0", "their BZERO"),
    NSHT("", "", "write the noise map as 16-bit integers"),
    NBS("BSCALE", "1", "its BSCALE"),
    NBZ("BZERO", "0", "its BZERO"),
    NC("", "", "replace no file"),
    V("N", "1", "how much to say, from 0 to 2"),
    SUM("", "", "no effect"),
    EF("VALUE", "", "no effect");

    private final String values;
    private final String fallback;
    private final String meaning;

    Flag(String values, String fallback, String meaning) {
        this.values = values;
        this.fallback = fallback;
        this.meaning = meaning;
    }

    /** How many values always follow; for a list, only its count. */
    int arity() {
        if (perItem() > 0) {
            return 1;
        }
        return values.isEmpty() ? 0 : values.split(" ", -1).length;
    }

    /** How many more values follow for each item of a list. */
    int perItem() {
        return values.endsWith("...") ? values.split(" ", -1).length - 2 : 0;
    }

    /** The default values, separated by spaces; empty if there are none. */
    String fallback() {
        return fallback;
    }

    String usage() {
        return (this + " " + values).strip();
    }

    String help() {
        return String.format(
                Locale.ROOT, "  %-23s %s%s", usage(), meaning, fallback.isEmpty() ? "" : " (" + fallback + ")");
    }

    @Override
    public String toString() {
        return "-" + name().toLowerCase(Locale.ROOT);
    }
}
