package dev.hiveline.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The packaged jar in JVMs of its own, with nothing else on the class path. */
class LibraryIT {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";

    /** Prints the kernel, then the sequence of a run of fixed iterations. */
    public static void main(String[] args) {
        Batch batch = Taillard.generate(3, 70, 6).toBuilder()
                .blocking(Rule.parseLine("repeat:RSb,RCb,Wb", 6))
                .build();
        Solution solution = Solver.solve(batch, SolveOptions.defaults().withMaxIterations(12));
        System.out.println(solution.kernel());
        System.out.println(solution.schedule().sequence());
    }

    @Test
    void theExampleSolvesItsBatch() throws Exception {
        Path source = Path.of(System.getProperty("hiveline.root"), "examples/library/src/main/java/Main.java");
        assertThat(java("-cp", home(Solver.class), source.toString())).containsExactly("[Tonic, Cola] ends at 77.5");
    }

    @Test
    void theSequenceIsTheSameWithoutVectorsAndOnEveryLaneWidth() throws Exception {
        String path = home(Solver.class) + File.pathSeparator + home(LibraryIT.class);
        String main = LibraryIT.class.getName();
        List<String> scalar = java("-cp", path, main);
        List<String> widest = java(VECTOR, "-cp", path, main);
        List<String> narrow = java(VECTOR, "-XX:MaxVectorSize=16", "-cp", path, main);
        assertThat(scalar.get(0)).isEqualTo("scalar");
        assertThat(widest.get(0)).startsWith("simd-");
        assertThat(narrow.get(0)).isEqualTo("simd-8x16");
        assertThat(scalar.get(1)).isEqualTo(widest.get(1)).isEqualTo(narrow.get(1));
    }

    private static String home(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    private static List<String> java(String... arguments) throws Exception {
        var command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return output.lines().toList();
    }
}
