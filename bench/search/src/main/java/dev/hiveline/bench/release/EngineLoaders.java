package dev.hiveline.bench.release;

import dev.hiveline.engine.Solver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Class loaders that hold the benchmarks beside one engine. */
final class EngineLoaders {
    private EngineLoaders() {}

    static URLClassLoader current() {
        return loader(locationOf(Solver.class));
    }

    /** The engine of a built clone. */
    static URLClassLoader of(Path clone) throws IOException {
        Path built = clone.resolve("engine/target");
        if (Files.isDirectory(built)) {
            try (DirectoryStream<Path> jars = Files.newDirectoryStream(built, "hiveline-engine-*[0-9].jar")) {
                for (Path jar : jars) {
                    return loader(jar.toUri().toURL());
                }
            }
        }
        throw new IOException(built + " has no engine jar. Run mvn -DskipTests package in " + clone + ".");
    }

    private static URLClassLoader loader(URL engine) {
        return new URLClassLoader(
                new URL[] {engine, locationOf(EngineLoaders.class)}, ClassLoader.getPlatformClassLoader());
    }

    private static URL locationOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
