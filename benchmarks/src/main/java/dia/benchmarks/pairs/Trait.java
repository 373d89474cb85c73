package dia.benchmarks.pairs;

/** What may make a pair hard. Each comes by its own chance, so most pairs have several. */
enum Trait {
    SHARPER_TARGET(0.25),
    UNDERSAMPLED(0.1),
    ELONGATED(0.25),
    TAIL(0.1),
    HALO(0.12),
    CROWDED(0.15),
    SPARSE(0.15),
    FAINT(0.2),
    GALAXIES(0.25),
    VARIABLES(0.3),
    DEEP_REFERENCE(0.4),
    ROTATED(0.25),
    RESAMPLED(0.12),
    CLOUDS(0.15),
    VIGNETTED(0.2),
    DEFECTS(0.25),
    FRINGES(0.1),
    STRIPES(0.12),
    TRAIL(0.1);

    final double chance;

    Trait(double chance) {
        this.chance = chance;
    }
}
