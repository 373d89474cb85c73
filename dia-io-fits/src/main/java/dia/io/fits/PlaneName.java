package dia.io.fits;

/**
 * What an extension's name says of it.
 *
 * @param stem the name without the word that gave the role: CCD2 for CCD2.ERR
 */
record PlaneName(Role role, String stem) {
    /** What a plane holds, and the words that say so. */
    enum Role {
        SCIENCE("SCI SCIENCE IMAGE IMG DATA FLUX CAL"),
        VARIANCE("VAR VARIANCE STAT"),
        DEVIATION("ERR ERRS ERROR SIGMA RMS STDDEV UNC UNCERT UNCERTAINTY"),
        INVERSE_VARIANCE("IVAR INVVAR IVM"),
        /** Has no name of its own. */
        INVERSE_DEVIATION(""),
        /** An inverse variance, or something in proportion to one. */
        WEIGHT("WHT WGT WEIGHT WEIGHTS"),
        MASK("DQ MASK MSK BPM FLAGS QUAL QUALITY DQMASK BADPIX"),
        OTHER("");

        private final String words;

        Role(String words) {
            this.words = words;
        }

        boolean isCompanion() {
            return this != SCIENCE && this != OTHER;
        }
    }

    static PlaneName of(Hdu hdu) {
        String name = hdu.name().replace('.', ' ').replace('_', ' ').replace('-', ' ');
        PlaneName found = new PlaneName(Role.OTHER, name.replace(" ", ""));
        for (Role role : Role.values()) {
            for (String word : role.words.split(" ", -1)) {
                int at = wordAt(name, word);
                if (at >= 0) {
                    String stem = name.substring(0, at).concat(name.substring(at + word.length()));
                    found = new PlaneName(refined(role, hdu), stem.replace(" ", ""));
                }
            }
        }
        return found;
    }

    /** The place of a word that no letter adjoins, or -1. */
    private static int wordAt(String name, String word) {
        int at = word.isEmpty() ? -1 : name.indexOf(word);
        int end = at + word.length();
        boolean alone = at >= 0
                && (at == 0 || !Character.isLetter(name.charAt(at - 1)))
                && (end == name.length() || !Character.isLetter(name.charAt(end)));
        return alone ? at : -1;
    }

    /** Astropy says in UTYPE, and ESO in HDUCLAS3, which kind of uncertainty a plane holds. */
    private static Role refined(Role role, Hdu hdu) {
        if (!role.isCompanion() || role == Role.MASK) {
            return role;
        }
        return switch (hdu.text(hdu.header().card("UTYPE").isPresent() ? "UTYPE" : "HDUCLAS3")) {
            case "VARIANCEUNCERTAINTY", "MSE" -> Role.VARIANCE;
            case "STDDEVUNCERTAINTY", "RMSE" -> Role.DEVIATION;
            case "INVERSEVARIANCE", "INVMSE" -> Role.INVERSE_VARIANCE;
            case "INVRMSE" -> Role.INVERSE_DEVIATION;
            default -> role;
        };
    }
}
