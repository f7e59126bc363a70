package dev.brace.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses BRACE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.brace");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("dsp-core")
                .definedBy("dev.brace.dsp..")
                .layer("lsl-bridge")
                .definedBy("dev.brace.io..")
                .layer("model-runtime")
                .definedBy("dev.brace.model..")
                .layer("app")
                .definedBy("dev.brace.app..")
                .whereLayer("dsp-core")
                .mayNotAccessAnyLayer()
                .whereLayer("lsl-bridge")
                .mayOnlyAccessLayers("dsp-core")
                .whereLayer("model-runtime")
                .mayOnlyAccessLayers("dsp-core")
                .check(BRACE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.brace.(**)").should().beFreeOfCycles().check(BRACE);
    }

    @Test
    void signalMathsHasNoInputOutputOrThreads() {
        noClasses()
                .that()
                .resideInAPackage("dev.brace.dsp..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io|net|nio\\.(file|channels)|util\\.concurrent)\\..*|java\\.lang\\.Thread")
                .check(BRACE);
    }

    @Test
    void theLibraryApiShowsNoInternalType() {
        assertThat(BRACE.getPackage("dev.brace.model.api").getClasses().stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("dev.")))
                .containsOnly("dev.brace.model.api");
    }

    @Test
    void theLivePathImportsNeitherTrainingNorStudies() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.brace.model",
                        "dev.brace.model.api",
                        "dev.brace.model.file",
                        "dev.brace.model.detector..",
                        "dev.brace.model.inference..",
                        "dev.brace.app.daemon..",
                        "dev.brace.app.server",
                        "dev.brace.app.protocol",
                        "dev.brace.app.recording")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.brace.model.training..", "dev.brace.model.study..", "dev.brace.app.study..", "ml.dmlc..")
                .check(BRACE);
    }

    @Test
    void onlyOnePackageTouchesDl4j() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.brace.model.training.dl4j")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.deeplearning4j..", "org.nd4j..")
                .check(BRACE);
    }
}
