package dev.hiveline.gateway.http;

import io.micronaut.core.io.IOUtils;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.swagger.v3.oas.annotations.media.Schema;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

@Controller("/v1/examples")
@Api
class ExampleRoutes {
    private static final String FOLDER = "dev/hiveline/gateway/examples";

    /**
     * The bundled examples.
     *
     * @param examples their file names
     */
    @Schema(name = "Examples")
    record Examples(List<String> examples) {}

    private final Examples all;

    ExampleRoutes() {
        URL folder = Objects.requireNonNull(ExampleRoutes.class.getResource("/" + FOLDER), FOLDER);
        List<String> names = new ArrayList<>();
        IOUtils.eachFile(folder, FOLDER, file -> names.add(file.getFileName().toString()));
        all = new Examples(names.stream().sorted().toList());
    }

    /** Lists the example batches. */
    @Get
    public Examples listExamples() {
        return all;
    }

    /**
     * Gives one example file.
     *
     * @param name its name in the list
     */
    @Get("/{name:[^/]+}")
    @Produces(MediaType.ALL)
    public HttpResponse<byte[]> getExample(HttpRequest<?> request, String name) {
        return Bundled.file(request, "/" + FOLDER + "/", name);
    }
}
