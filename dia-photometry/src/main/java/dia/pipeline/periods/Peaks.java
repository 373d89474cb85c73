package dia.pipeline.periods;

import java.util.Arrays;

/** The highest few separate peaks of a scan over frequency. */
final class Peaks {
    /** Another peak is a rival unless it is twenty times less likely than the best. */
    static final double RIVAL = Math.log(20);

    private final double[] frequency;
    private final double[] power;
    private int count;
    private int lowest;

    Peaks(int most) {
        frequency = new double[most];
        power = new double[most];
    }

    /** The power that a new peak must exceed. */
    double floor() {
        return count < power.length ? 0 : power[lowest];
    }

    /** Adds a point, which belongs to the same peak as any within {@code width} of it. */
    void offer(double at, double height, double width) {
        if (!(height > floor())) {
            return;
        }
        int slot = 0;
        while (slot < count && Math.abs(frequency[slot] - at) > width) {
            slot++;
        }
        if (slot == power.length) {
            slot = lowest;
        } else if (slot == count) {
            count++;
        }
        if (height > power[slot]) {
            frequency[slot] = at;
            power[slot] = height;
        }
        for (int i = 0; i < count; i++) {
            lowest = power[i] < power[lowest] ? i : lowest;
        }
    }

    double[] frequencies() {
        return Arrays.copyOf(frequency, count);
    }
}
