package dev.hiveline.engine.internal.permutation.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpeciesTest {
    private static final String PACKAGE = SpeciesTest.class.getPackageName();

    @Test
    void everyRoutineUsesVectorsOfOneWidth() throws Exception {
        Path folder = Path.of(Class.forName(PACKAGE + ".Species")
                        .getResource("Species.class")
                        .toURI())
                .getParent();
        var widths = new ArrayList<Object>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString().replace(".class", "");
                for (Field field : Class.forName(PACKAGE + "." + name).getDeclaredFields()) {
                    if (field.getType().getSimpleName().equals("VectorSpecies")) {
                        field.setAccessible(true);
                        widths.add(field.getType().getMethod("vectorBitSize").invoke(field.get(null)));
                    }
                }
            }
        }

        assertThat(widths).hasSizeGreaterThan(8).containsOnly(widths.get(0));
    }
}
