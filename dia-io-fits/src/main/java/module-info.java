/** Reads and writes FITS images, plain, gzipped or tile-compressed. */
module dia.io.fits {
    requires transitive dia.api;
    requires nom.tam.fits;

    exports dia.io.fits;

    provides dia.api.io.FormatProvider with
            dia.io.fits.FitsProvider;
}
