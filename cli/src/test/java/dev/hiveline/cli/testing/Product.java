package dev.hiveline.cli.testing;

import dev.hiveline.messaging.Settings;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the packaged jars in a JVM of their own. As when deployed, worker and gateway get no broker jars. */
public final class Product {
    /** A quick start matters more to a test than a quick search. */
    public static final List<String> LIGHT_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");

    private Product() {}

    /** The root of the checkout. */
    public static Path root() {
        Path root = Path.of(System.getProperty("hiveline.root", "")).toAbsolutePath();
        while (!Files.exists(root.resolve("cli/pom.xml"))) {
            root = root.getParent();
        }
        return root;
    }

    /** Starts a command with settings in its environment. */
    public static ChildProcess start(Settings settings, String... args) {
        return start(settings, LIGHT_JVM, args);
    }

    public static ChildProcess start(Settings settings, List<String> jvmOptions, String... args) {
        boolean service =
                args.length > 0 && List.of("worker", "gateway", "lines").contains(args[0]);
        List<String> options = new ArrayList<>(jvmOptions);
        if (args.length == 0 || !args[0].equals("gateway")) {
            options.add("--add-modules=jdk.incubator.vector");
            options.add("-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
        } else {
            options.addAll(List.of("-XX:FreqInlineSize=50", "-XX:InlineSmallCode=500", "-XX:MaxInlineLevel=6"));
        }
        ProcessBuilder builder = java(options, classPath(!service), "dev.hiveline.cli.Hiveline", args);
        builder.environment().putAll(settings.asEnvironment());
        return ChildProcess.start(builder);
    }

    public static ChildProcess start(String... args) {
        return start(Settings.of(Map.of()), args);
    }

    /** Runs a command to its end; {@link ChildProcess#awaitExit} then gives the code at once. */
    public static ChildProcess run(String... args) {
        ChildProcess child = start(args);
        child.awaitExit();
        return child;
    }

    /** Waits until a {@code gateway} or {@code up} serves, and returns where. */
    public static URI awaitUrl(ChildProcess child) {
        return URI.create(
                child.awaitOutput("Listening on (https?://[\\w.]+:\\d+)\\D").group(1));
    }

    public static String classPath(boolean withBroker) {
        Path lib = root().resolve("cli/target/lib");
        return lib.resolve("*") + (withBroker ? File.pathSeparator + lib.resolve("broker/*") : "");
    }

    /** A JVM like ours, in the root of the checkout, that inherits no Hiveline settings. */
    public static ProcessBuilder java(List<String> options, String classPath, String main, String... args) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(List.of("-Dfile.encoding=UTF-8", "-cp", classPath, main));
        command.addAll(List.of(args));
        var builder = new ProcessBuilder(command).directory(root().toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("HIVELINE_"));
        return builder;
    }
}
