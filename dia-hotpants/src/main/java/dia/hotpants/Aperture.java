package dia.hotpants;

import java.util.Comparator;
import java.util.List;

/**
 * The light above the sky in the middle of a box, which compares two frames before there is a kernel.
 *
 * @param flux its sum
 * @param error the sky's share of the error of that
 * @param squares the sum of its squares, less the sky's noise
 */
record Aperture(double flux, double error, double squares) {
    /** The kernel's radius is chosen to hold a star's light, so the aperture has it too. */
    static Aperture of(Input input, Box box, int radius) {
        Spread sky = input.sky(box);
        double flux = 0;
        double squares = 0;
        int count = 0;
        for (int s = -radius; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                if (r * r + s * s <= radius * radius) {
                    double light = input.get(box.centreX() + r, box.centreY() + s) - sky.centre();
                    flux += light;
                    squares += light * light - sky.scatter() * sky.scatter();
                    count++;
                }
            }
        }
        return new Aperture(flux, sky.scatter() * Math.sqrt(count), squares);
    }

    /** One over the noise-equivalent area (King 1983, PASP 95, 163), whatever the flux. */
    private double sharpness() {
        return squares / (flux * flux);
    }

    /** The frame in which most of the brighter half of these stars are sharper. */
    static Side sharper(Pair pair, List<Box> boxes, int radius) {
        record Star(Aperture template, Aperture image) {}
        int lead = boxes.stream()
                .map(box -> new Star(of(pair.template(), box, radius), of(pair.image(), box, radius)))
                .sorted(Comparator.comparingDouble(star -> -star.template().flux()))
                .limit((boxes.size() + 1) / 2)
                .mapToInt(star -> star.image().sharpness() > star.template().sharpness() ? 1 : -1)
                .sum();
        return lead > 0 ? Side.IMAGE : Side.TEMPLATE;
    }
}
