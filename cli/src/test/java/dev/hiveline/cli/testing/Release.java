package dev.hiveline.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The files that one release wrote, by way of {@code .ci/release/record}. They never change. */
public record Release(Path folder) {
    private static final Path ROOT = Product.root().resolve("cli/src/test/resources/releases");
    private static final String CONSUMER_GROUP = "consumer-group";
    private static final String REQUEST = ".request.json";

    public static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    /** Each release's fleet in a share group and, since 0.2.0, in a consumer group. */
    public static List<Release> fleets() throws IOException {
        return all().stream()
                .flatMap(release -> Stream.of(release, new Release(release.folder.resolve(CONSUMER_GROUP))))
                .filter(fleet -> fleet.has("up.zip"))
                .toList();
    }

    /** The runs that were solved to their optimum, and whose request and result are kept as JSON. */
    public List<String> solved() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("json"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(REQUEST))
                    .map(name -> name.replace(REQUEST, ""))
                    .sorted()
                    .toList();
        }
    }

    public boolean inConsumerGroup() {
        return folder.endsWith(CONSUMER_GROUP);
    }

    public boolean has(String file) {
        return Files.exists(folder.resolve(file));
    }

    public byte[] bytes(String file) throws IOException {
        return Files.readAllBytes(folder.resolve(file));
    }

    public JsonNode json(String file) throws IOException {
        return new ObjectMapper().readTree(bytes(file));
    }

    /** Unpacks the entries of the data directory whose names begin with {@code prefix}. */
    public void unpackData(String prefix, Path into) throws IOException {
        try (var zip = new ZipInputStream(Files.newInputStream(folder.resolve("up.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
                    Path file = into.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip, file);
                }
            }
        }
    }

    /** Today's document may have more fields than the released one, but none less and none changed. */
    public static void assertKeeps(JsonNode today, JsonNode released, String path) {
        if (released.isObject()) {
            for (var field : released.properties()) {
                assertKeeps(today.path(field.getKey()), field.getValue(), path + "." + field.getKey());
            }
        } else if (released.isArray()) {
            assertThat(today.isArray()).as("%s is a list", path).isTrue();
            assertThat(today).as(path).hasSameSizeAs(released);
            for (int i = 0; i < released.size(); i++) {
                assertKeeps(today.get(i), released.get(i), path + "[" + i + "]");
            }
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }

    @Override
    public String toString() {
        return ROOT.relativize(folder).toString();
    }
}
