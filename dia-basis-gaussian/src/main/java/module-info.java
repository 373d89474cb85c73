/** Gaussian bases. */
module dia.basis.gaussian {
    requires transitive dia.api;

    exports dia.basis.gaussian;

    provides dia.api.basis.BasisProvider with
            dia.basis.gaussian.internal.GaussianProvider;
}
