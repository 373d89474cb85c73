package dia.pipeline.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.pipeline.wcs.SkyPosition;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarTableTest {
    private static String bands(String text) {
        return StarTable.parse("stars", text).bands().stream()
                .map(band ->
                        String.format(Locale.ROOT, "%s=%.1f/%.2f", band.name(), band.values()[0], band.errors()[0]))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            RAJ2000,DEJ2000,Rmag,e_Rmag,rmag,e_rmag | 12,0.1,13,0.2 | R=12.0/0.10 r=13.0/0.20
            RAJ2000,DEJ2000,Vmag,e_Vmag,g'mag,e_g'mag,r_mag,e_r_mag | 12,0.1,13,0.2,14,0.3 | V=12.0/0.10 g=13.0/0.20 r=14.0/0.30
            RA_ICRS,DE_ICRS,Gmag,e_Gmag,BPmag,RPmag | 12,0.1,13,11 | G=12.0/0.10 BP=13.0/NaN RP=11.0/NaN
            ra,dec,l,b,phot_g_mean_flux_over_error,phot_g_mean_mag,phot_rp_mean_mag | 200,20,10,12,11 | G=12.0/0.11 RP=11.0/NaN
            raMean,decMean,gMeanKronMag,gMeanApMag,gMeanPSFMag,gMeanPSFMagErr,rMeanPSFMag | 11,13,12,0.1,-999 | g=12.0/0.10
            radeg,decdeg,Johnson_V,Verr,Sloan_r,rerr,Johnson_B | 12,0.1,13,99.999,NA | V=12.0/0.10 r=13.0/NaN
            ra,dec,SG,SR | 12,13 | g=12.0/NaN r=13.0/NaN
            ra,dec,g,err_g,r,psfMag_r,psfMagErr_r,u | 12,0.1,15,13,0.2,-9999 | g=12.0/0.10 r=13.0/0.20
            RA,Dec,Gaia,dGaia,g,dg,J | 12,0.1,13,0.2,0.000 | G=12.0/0.10 g=13.0/0.20
            ra,dec,j_m,j_cmsig,x,y,z | 12,0.1,0.3,0.4,0.5 | J=12.0/0.10
            RA,DEC,GMAG,E_GMAG,RMAG | 12,0.1,13 | g=12.0/0.10 r=13.0/NaN
            ra,dec,gmag,bpmag,rpmag | 12,13,11 | G=12.0/NaN BP=13.0/NaN RP=11.0/NaN
            ra,dec,gmag,gpmag,e_gpmag,rpmag | 11,12,0.1,13 | g=12.0/0.10 r=13.0/NaN
            ra,dec,V mag,e V mag | 12,0.1 | V=12.0/0.10
            ra,dec,V,B-V | 12,0.6 | V=12.0/NaN B=12.6/NaN
            ra,dec,mag,mag_err | 12,0.1 | =12.0/0.10
            """)
    void readsEachSurveysColumns(String header, String cells, String expected) {
        assertThat(bands(header + "\n83.1,22.3," + cells + "\n")).isEqualTo(expected);
    }

    @Test
    void knowsTheEpochOfAPosition() {
        assertThat(StarTable.parse("s", "RA_ICRS,DE_ICRS,pmRA,pmDE,Gmag\n10,20,5,-6,12\n")
                        .entries())
                .containsExactly(new StarTable.Entry(new SkyPosition(10, 20), 5, -6, 2016));
        assertThat(StarTable.parse("s", "RAJ2000,DEJ2000,pmRA,pmDE,Vmag\n10,20,,,12\n")
                        .entries()
                        .get(0)
                        .epoch())
                .isEqualTo(2000);
        assertThat(StarTable.parse("s", "ra,dec,ref_epoch,pmra,pmdec,Gmag\n10,20,2015.5,1,1,12\n")
                        .entries()
                        .get(0)
                        .epoch())
                .isEqualTo(2015.5);
    }

    @Test
    void saysWhatIsWrong() {
        assertThat(StarTable.parse("s", "RA,DEC,VMAG,RMAG\n1,2,3,4\n").notes())
                .singleElement()
                .asString()
                .contains("name it rmag");
        assertThatThrownBy(() -> bands("ra,dec,flux\n1,2,3\n"))
                .hasMessageContaining("(ra, dec, flux) gives magnitudes");
        assertThatThrownBy(() -> bands("ra,dec,Vmag\n1,2,3\n1,3,l2.5\n"))
                .hasMessageContainingAll("line 3", "Vmag is \"l2.5\"");
        assertThatThrownBy(() -> bands("ra,dec,Vmag\n")).hasMessageContaining("holds no star");
        assertThatThrownBy(() -> bands("x,y,Vmag\n1,2,3\n")).hasMessageContaining("ra,dec,Vmag");
        assertThat(StarTable.parse("s", "ra,dec,Vmag\n1,2,3\n-999,-999,4\n").notes())
                .singleElement()
                .asString()
                .contains("1 of its rows");
    }
}
