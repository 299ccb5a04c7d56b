package dev.hiveline.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ModuleBoundariesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.hiveline");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : "engine live schemas wire messaging formats worker lines gateway cli".split(" ")) {
            modules = modules.layer(name).definedBy("dev.hiveline." + name + "..");
        }
        modules = modules.whereLayer("engine").mayNotAccessAnyLayer();
        modules = modules.whereLayer("schemas").mayNotAccessAnyLayer();
        modules = modules.whereLayer("wire").mayOnlyAccessLayers("engine");
        modules = modules.whereLayer("formats").mayOnlyAccessLayers("engine", "live", "wire");
        modules = modules.whereLayer("live").mayOnlyAccessLayers("engine");
        modules = modules.whereLayer("lines").mayOnlyAccessLayers("engine", "live", "schemas", "messaging", "formats");
        modules = modules.whereLayer("messaging").mayOnlyAccessLayers("engine", "live", "schemas", "wire", "formats");
        modules = modules.whereLayer("worker").mayOnlyAccessLayers("engine", "schemas", "messaging");
        modules = modules.whereLayer("gateway")
                .mayOnlyAccessLayers("engine", "live", "schemas", "wire", "messaging", "formats");
        modules.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
    }

    @Test
    void theEngineNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("dev.hiveline.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.hiveline.engine..", "java..", "jdk.incubator.vector", "org.jspecify..", "")
                .check(PRODUCT);
    }

    @Test
    void theEnginesInternalsStayInsideIt() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hiveline.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.hiveline.engine.internal..")
                .check(PRODUCT);
    }

    @Test
    void formatsAndSchemasKnowNothingOfKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.hiveline.formats..", "dev.hiveline.schemas..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(PRODUCT);
    }

    /** Loading Avro would add a noticeable part of a second to every command. */
    @Test
    void readingAndWritingFilesNeedsNoAvroClass() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.hiveline.formats..", "dev.hiveline.wire..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.avro..", "com.fasterxml.jackson.databind..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheServicesAndTheCommandUseMicronaut() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.hiveline.worker..", "dev.hiveline.gateway..", "dev.hiveline.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.micronaut..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheEmbeddedPackageUsesTheBroker() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hiveline.cli.embedded..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "scala..", "org.apache.kafka.metadata..", "org.apache.kafka.server..")
                .check(PRODUCT);
    }
}
