/** Delta, extended delta and mixed-resolution bases. */
module dia.basis.delta {
    requires transitive dia.api;

    exports dia.basis.delta;

    provides dia.api.basis.BasisProvider with
            dia.basis.delta.internal.DeltaProvider,
            dia.basis.delta.internal.MixedProvider,
            dia.basis.delta.internal.ExtendedProvider;
}
