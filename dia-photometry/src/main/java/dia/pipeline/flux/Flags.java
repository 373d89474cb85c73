package dia.pipeline.flux;

import dia.api.plugin.ValueType;
import java.util.StringJoiner;

/** A set of {@link Flag}s. */
public record Flags(int bits) {
    public static final Flags NONE = new Flags(0);

    public static Flags of(Flag... flags) {
        int bits = 0;
        for (Flag flag : flags) {
            bits |= flag.bit();
        }
        return new Flags(bits);
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    public boolean has(Flag flag) {
        return (bits & flag.bit()) != 0;
    }

    public boolean hasAny(Flags others) {
        return (bits & others.bits) != 0;
    }

    public Flags with(Flag flag, boolean holds) {
        return holds ? new Flags(bits | flag.bit()) : this;
    }

    public Flags with(Flags others) {
        return new Flags(bits | others.bits);
    }

    /** As tables show it: {@code "edge cosmic-ray"}, or nothing. */
    @Override
    public String toString() {
        StringJoiner words = new StringJoiner(" ");
        for (Flag flag : Flag.values()) {
            if (has(flag)) {
                words.add(ValueType.nameOf(flag));
            }
        }
        return words.toString();
    }
}
