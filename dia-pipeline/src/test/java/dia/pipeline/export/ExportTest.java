package dia.pipeline.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.pipeline.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final String CURVES = """
            id,file,mjd,diff_flux,diff_flux_err,diff_flux_total_err,ref_flux,flux,flux_err,flags,filter,bjd_tdb,airmass,zero_point,norm_flux,norm_flux_err
            '-sn,a,60000.25,30,15,20,1000,1030,16,,r,2460000.753,1.5,27,,
            '-sn,b,60001.25,10000,90,100,1000,11000,95,,r,2460001.753,1.25,27,,
            '-sn,c,60002.25,9000,90,100,1000,10000,95,cosmic-ray,r,2460002.753,1.2,27,,
            '-sn,d,60001.5,1000,9,10,100,1100,9,,Green,2460002.003,,26,,
            '-sn,e,60001.6,1000,9,10,100,1100,9,,Ha,2460002.103,1.1,25,,
            star,a,60000.25,-1000,90,100,101000,100000,100,,r,2460000.753,1.5,27,0.99,0.001
            star,b,60001.25,0,90,100,101000,101000,100,,r,2460001.753,1.25,27,1.0,0.001
            star,c,60002.25,0,90,100,101000,101000,100,,r,2460002.753,,27,1.0,0.001
            """;

    @TempDir
    Path folder;

    private Export series(String source, String green) throws IOException {
        Files.writeString(folder.resolve("lightcurves.csv"), CURVES);
        Files.writeString(folder.resolve("summary.csv"), "id,on_star\n'-sn,0\nstar,1\n");
        Files.writeString(folder.resolve("frames.csv"), "file,filter,fwhm\na,r,3\nb,r,4\nc,r,5\n");
        Files.writeString(
                folder.resolve("zeropoints.csv"),
                "filter,origin,band,zero_point,zero_point_err\nr,catalog,r,27,0.01\nGreen,catalog," + green
                        + ",26,0.02\nHa,default,,25,\n");
        return Export.aavso(folder, source, "tst01");
    }

    private static List<String> rows(ExportResult result) {
        return result.text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.substring(0, line.lastIndexOf(',')))
                .toList();
    }

    @Test
    void aSupernovaHasItsOwnMagnitudesAndLimitsInEachCalibratedFilter() throws IOException {
        ExportResult result =
                series("-sn", "V").withName("SN 2023ixf").withCheckStar("star").read();
        assertThat(result.text())
                .startsWith("#TYPE=Extended\n#OBSCODE=TST01\n#SOFTWARE=dia ")
                .contains("#DELIM=,\n#DATE=JD\n#OBSTYPE=CCD\n");
        assertThat(rows(result))
                .containsExactly(
                        "SN 2023ixf,2460000.750000,<22.000,na,SR,NO,STD,ENSEMBLE,na,star,14.500,1.500,na,na",
                        "SN 2023ixf,2460001.750000,17.000,0.015,SR,NO,STD,ENSEMBLE,na,star,14.489,1.250,na,na",
                        "SN 2023ixf,2460002.000000,18.500,0.023,TG,NO,STD,ENSEMBLE,na,na,na,na,na,na");
        assertThat(String.join("\n", result.warnings()))
                .contains("in Ha have instrumental", "1 flagged cosmic-ray", "--light total");
    }

    @Test
    void choicesChangeTheRows() throws IOException {
        Export export = series("-sn", "g");
        assertThat(rows(export.withFilter("r")
                        .withLight(Export.Light.TOTAL)
                        .withFlagged()
                        .read()))
                .hasSize(3)
                .last()
                .asString()
                .contains(",17.000,");
        assertThat(rows(series("star", "g").read()).get(0)).contains(",14.500,");
        assertThatThrownBy(() -> export.withFilter("Green").read()).hasMessageContaining("photometry.band=Green=V");
        assertThatThrownBy(() -> export.withFilter("Ha").withBand("HA").read()).hasMessageContaining("instrumental");
        assertThat(rows(export.withFilter("Ha").withBand("HA").withZeroPoint(20).read())
                        .get(0))
                .contains(",12.500,0.011,HA,NO,STD,na,");
    }

    @Test
    void refusesWhatTheFormatOrTheSeriesCannotGive() throws IOException {
        Export export = series("-sn", "V");
        assertThatThrownBy(() -> export.withName("a,b").read())
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("--name");
        assertThatThrownBy(() -> export.withZeroPoint(20).read()).hasMessageContaining("--filter");
        assertThatThrownBy(() -> Export.table(folder, "nova").read()).hasMessageContaining("it has -sn, star");
        assertThatThrownBy(() -> export.write(folder.resolve("lightcurves.csv"), Destination.of(true)))
                .hasMessageContaining("also an input");
        Files.writeString(folder.resolve("lightcurves.csv"), CURVES.substring(0, CURVES.length() - 20));
        assertThatThrownBy(export::read).isInstanceOf(DataException.class).hasMessageContaining("row 8");
    }

    @Test
    void theTableHasNoEmptyCell() throws IOException {
        series("star", "V");
        Path file = folder.resolve("transit.csv");
        assertThat(Export.table(folder, "star")
                        .write(file, Destination.of(false))
                        .warnings())
                .singleElement()
                .asString()
                .contains("1 without an airmass");
        assertThat(file).hasContent("""
                BJD_TDB,rel_flux_T1,rel_flux_err_T1,AIRMASS,FWHM_Mean
                2460000.7530000,0.9900000,0.0010000,1.5000,3.000
                2460001.7530000,1.0000000,0.0010000,1.2500,4.000
                """);
    }

    @Test
    void readsTheFirstReleasesTables() throws IOException {
        String old =
                "id,file,mjd,diff_flux,diff_flux_err,ref_flux,flux,flux_err,mag,mag_err,flags\nnova,a,60000.5,10010,100,-10,10000,100,MAG,0.01,\n";
        Files.writeString(folder.resolve("frames.csv"), "file,filter\na,V\n");
        Files.writeString(folder.resolve("lightcurves.csv"), old.replace("MAG", "14.3"));
        assertThat(rows(Export.aavso(folder, "nova", "TST01").read()))
                .containsExactly("nova,2460001.000000,14.299,0.011,V,NO,STD,na,na,na,na,na,na,na");
        assertThat(Export.table(folder, "nova").read().text())
                .isEqualTo("JD_UTC,rel_flux_T1,rel_flux_err_T1\n2460001.0000000,1.0000000,0.0100000\n");
        Files.writeString(folder.resolve("lightcurves.csv"), old.replace("MAG", "15.0"));
        assertThatThrownBy(() -> Export.aavso(folder, "nova", "TST01").read()).hasMessageContaining("instrumental");
    }
}
