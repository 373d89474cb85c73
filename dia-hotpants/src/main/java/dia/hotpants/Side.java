package dia.hotpants;

import java.util.Locale;

/** One of the two inputs. The names are those of the CONVOLnn cards. */
enum Side {
    TEMPLATE,
    IMAGE;

    Side other() {
        return this == TEMPLATE ? IMAGE : TEMPLATE;
    }

    /** The letter that stands for this input in flags and their values. */
    char letter() {
        return this == TEMPLATE ? 't' : 'i';
    }

    /** This input's flag of the pair that the template's belongs to: -iu for -tu. */
    Flag flag(Flag ofTemplate) {
        return this == TEMPLATE
                ? ofTemplate
                : Flag.valueOf("I" + ofTemplate.name().substring(1));
    }

    String noun() {
        return "the " + name().toLowerCase(Locale.ROOT);
    }
}
