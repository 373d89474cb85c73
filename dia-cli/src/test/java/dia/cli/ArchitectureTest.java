package dia.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = importProduct();

    private static JavaClasses importProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dia");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            dia.api,            java
            dia.core,           dia.api com.google.inject com.fasterxml.jackson.core jdk.incubator.vector
            dia.basis.delta,    dia.api
            dia.basis.gaussian, dia.api
            dia.solver.ojalgo,  dia.api org.ojalgo
            dia.io.fits,        dia.api nom.tam
            dia.testkit,        dia.api org.junit org.opentest4j
            dia.pipeline,       dia.api dia.core com.google.inject org.apache.commons.csv com.samskivert org.jastronomy nom.tam org.yaml
            dia.validation,     dia.api dia.core dia.pipeline dia.testkit.sky
            dia.hotpants,       dia.api dia.core dia.pipeline.output
            dia.cli,            dia.hotpants dia.api dia.core dia.pipeline dia.validation dia.testkit.sky picocli
            """)
    void aModuleUsesOnlyWhatItsArrowsAllow(String module, String allowed) {
        List<String> packages = new ArrayList<>(List.of(module, "java", "javax", "org.jspecify"));
        packages.addAll(List.of(allowed.split(" ")));

        classes()
                .that()
                .resideInAPackage(module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages.stream().map(name -> name + "..").toArray(String[]::new))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            com.google.inject,      dia.core.wiring dia.pipeline.configuration dia.pipeline.frames dia.pipeline.injection dia.pipeline.measuring dia.pipeline.reduction dia.pipeline.pair dia.pipeline.stack dia.pipeline.series
            com.fasterxml.jackson,  dia.core.wiring.json
            jdk.incubator.vector,   dia.core.compute
            org.junit,              dia.testkit.contract
            com.samskivert,         dia.pipeline.report
            org.apache.commons.csv, dia.pipeline.table
            org.yaml,               dia.pipeline.table
            nom.tam,                dia.io.fits dia.pipeline.table
            org.jastronomy,         dia.pipeline.wcs dia.pipeline.header dia.pipeline.ephemeris
            """)
    void aLibraryStaysInItsOwnPackages(String library, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(Arrays.stream(homes.split(" ")).toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    /** The packages of dia.pipeline lie in five modules, and these are the arrows between those. */
    @ParameterizedTest
    @CsvSource({"frame, ''", "design, frame", "photometry, frame", "report, frame"})
    void aStagesModuleUsesNoLaterOne(String module, String allowed) {
        noClasses()
                .that(lieIn(List.of(module)))
                .should()
                .dependOnClassesThat(resideInAPackage("dia.pipeline..").and(not(lieIn(List.of(module, allowed)))))
                .check(PRODUCT);
    }

    private static DescribedPredicate<JavaClass> lieIn(List<String> modules) {
        return DescribedPredicate.describe(
                "lie in " + modules,
                type -> modules.stream()
                        .anyMatch(module -> Files.isDirectory(Path.of(
                                "../dia-" + module,
                                "src/main/java",
                                type.getPackageName().replace('.', '/')))));
    }

    @Test
    void theReportKnowsOnlyValues() {
        noClasses()
                .that(lieIn(List.of("report")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dia.pipeline.inspect", "dia.pipeline.match", "dia.pipeline.coadd", "dia.core")
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dia.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theFitNeedsNeitherTheWiringNorFiles() {
        noClasses()
                .that()
                .resideInAPackage("dia.core..")
                .and()
                .resideOutsideOfPackage("dia.core.wiring..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dia.core.wiring..", "java.nio.file..")
                .check(PRODUCT);
    }

    @Test
    void nothingWritesToTheProcessesStreamsBehindTheConsole() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dia.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }

    @Test
    void thereIsNoGlobalVariable() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }
}
