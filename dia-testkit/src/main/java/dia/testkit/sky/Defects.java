package dia.testkit.sky;

import dia.api.Grid;
import dia.api.MaskBit;

/** How many of each flaw a frame has. */
record Defects(int hotPixels, int deadColumns, int cosmicRays, int trails) {
    private static final double TRAIL_SIGMA = 1.5;

    /** Spoils the pixels, and marks them. Only the passing flaws are drawn with the frame's own dice. */
    void addTo(float[] pixels, short[] bits, Grid grid, Dice dice) {
        for (int k = 0; k < trails; k++) {
            addTrail(pixels, bits, grid, dice);
        }
        for (int k = 0; k < cosmicRays; k++) {
            addCosmicRay(pixels, bits, grid, dice);
        }
        Dice fixed = new Dice(grid.pixels(), -2);
        for (int k = 0; k < hotPixels; k++) {
            add(pixels, bits, fixed.below(pixels.length), fixed.logBetween(200, 20_000), MaskBit.COSMIC_RAY);
        }
        for (int k = 0; k < deadColumns; k++) {
            for (int i = fixed.below(grid.width()); i < pixels.length; i += grid.width()) {
                add(pixels, bits, i, -pixels[i], MaskBit.BAD);
            }
        }
    }

    private static void addCosmicRay(float[] pixels, short[] bits, Grid grid, Dice dice) {
        int startX = dice.below(grid.width());
        int startY = dice.below(grid.height());
        double direction = dice.between(0, 2 * Math.PI);
        double stride = 1 / Math.max(Math.abs(Math.cos(direction)), Math.abs(Math.sin(direction)));
        for (int step = dice.below(6); step >= 0; step--) {
            int x = startX + (int) Math.round(step * stride * Math.cos(direction));
            int y = startY + (int) Math.round(step * stride * Math.sin(direction));
            if (grid.contains(x, y)) {
                add(pixels, bits, y * grid.width() + x, dice.logBetween(500, 10_000), MaskBit.COSMIC_RAY);
            }
        }
    }

    private static void addTrail(float[] pixels, short[] bits, Grid grid, Dice dice) {
        double throughX = dice.between(0.2, 0.8) * grid.width();
        double throughY = dice.between(0.2, 0.8) * grid.height();
        double direction = dice.between(0, Math.PI);
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        double height = dice.logBetween(200, 2000);
        for (int y = 0, i = 0; y < grid.height(); y++) {
            for (int x = 0; x < grid.width(); x++, i++) {
                double away = ((y - throughY) * cos - (x - throughX) * sin) / TRAIL_SIGMA;
                if (Math.abs(away) < 4) {
                    add(pixels, bits, i, height * Math.exp(-away * away / 2), MaskBit.STREAK);
                }
            }
        }
    }

    private static void add(float[] pixels, short[] bits, int index, double amount, MaskBit bit) {
        pixels[index] += (float) amount;
        bits[index] |= (short) bit.value();
    }
}
