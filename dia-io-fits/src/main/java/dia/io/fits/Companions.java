package dia.io.fits;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the extensions that hold an image's variance and mask. One belongs to the image if it has the same EXTVER and
 * the rest of its name is the image's (CCD2.ERR for CCD2.SCI or CCD2). Among several such images it belongs to a SCI
 * before any other, and then to the nearest one before it.
 */
final class Companions {
    private record Named(Hdu hdu, PlaneName name, long version) {}

    private final FitsFile file;
    private final Hdu image;
    private final List<Hdu> own = new ArrayList<>();
    private final List<Hdu> others = new ArrayList<>();

    Companions(FitsFile file, Hdu image) {
        this.file = file;
        this.image = image;
        List<Named> images = new ArrayList<>();
        for (Hdu hdu : file.images()) {
            images.add(new Named(hdu, PlaneName.of(hdu), hdu.version()));
        }
        List<Named> owners = new ArrayList<>(images);
        owners.removeIf(named -> named.name().role().isCompanion() || named.version() != image.version());
        for (Named named : images) {
            Hdu hdu = named.hdu();
            if (hdu.index() != image.index()) {
                boolean belongs = isOwnPlane(hdu)
                        ? image.index() == mainBefore(hdu, images)
                                && (hdu.name().equals("VARIANCE") || hdu.name().equals("MASK"))
                        : belongs(named, owners);
                (belongs ? own : others).add(hdu);
            }
        }
    }

    /** This format writes an image's planes right after it. */
    private static int mainBefore(Hdu plane, List<Named> images) {
        int main = images.get(0).hdu().index();
        for (Named named : images) {
            if (named.hdu().index() < plane.index() && !isOwnPlane(named.hdu()) && named.version() == plane.version()) {
                main = named.hdu().index();
            }
        }
        return main;
    }

    static boolean isOwnPlane(Hdu hdu) {
        return hdu.text(Keywords.OWN_PLANE).equals("T");
    }

    private boolean belongs(Named companion, List<Named> owners) {
        if (!companion.name().role().isCompanion() || companion.version() != image.version()) {
            return false;
        }
        String stem = companion.name().stem();
        Hdu owner = null;
        boolean ownerIsScience = false;
        for (Named other : owners) {
            boolean science = other.name().role() == PlaneName.Role.SCIENCE;
            boolean eligible = stem.isEmpty() || stem.equals(other.name().stem());
            boolean nearer = science == ownerIsScience
                    && other.hdu().index() < companion.hdu().index();
            if (eligible && (owner == null || (science && !ownerIsScience) || nearer)) {
                owner = other.hdu();
                ownerIsScience = science;
            }
        }
        return owner != null && owner.index() == image.index();
    }

    /** Says which image was read, if there was a choice. */
    Frame noteChoice(Frame frame) {
        if (others.isEmpty()) {
            return frame;
        }
        return frame.withNote(frame.name() + " holds several images: " + image + " was read, and not "
                + FitsFile.list(others) + "; choose another with FILE[number] or FILE[name]");
    }

    Frame attachTo(Frame frame, Region region) throws IOException {
        Frame result = frame;
        Optional<UnreadableException> damage = file.damage();
        if (damage.isPresent()) {
            result = result.withNote(frame.name() + ": " + image + " is whole, but later HDUs may be missing: "
                    + damage.get().getMessage());
        }
        try {
            for (Hdu hdu : own) {
                result = attach(hdu, region, result);
            }
        } catch (OutOfMemoryError e) {
            throw HeapLimit.refusal(
                            "the variance and mask of " + image + " need",
                            10L * region.size().pixels())
                    .after(e);
        }
        return result;
    }

    private Frame attach(Hdu hdu, Region region, Frame frame) throws IOException {
        PlaneName.Role role = PlaneName.of(hdu).role();
        if (role != PlaneName.Role.MASK && frame.variance().isPresent()) {
            return frame;
        }
        if (!hdu.hasShapeOf(image)) {
            return frame.withNote(
                    frame.name() + ": " + hdu + " was not used: it has " + hdu.size() + " pixels, not " + image.size());
        }
        if (isOwnPlane(hdu)) {
            return role == PlaneName.Role.MASK
                    ? frame.withMask(Mask.wrap(region.size(), file.bits(hdu, region)))
                    : frame.withVariance(file.pixels(hdu, region));
        }
        Image values = file.pixels(hdu, region);
        return role == PlaneName.Role.MASK
                ? ForeignMask.attach(frame, hdu, values)
                : ForeignVariance.attach(frame, hdu, role, values);
    }
}
