package dev.hiveline.gateway.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.Map;

/** The dashboard's files and the API description. */
@Controller
@Hidden
@Produces(MediaType.ALL)
@ExecuteOn(TaskExecutors.BLOCKING)
class PageRoutes {
    private static final String DASHBOARD = "/dashboard/";

    /** The browser libraries, by the folder that pages import them from. The versions are those of the pom. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "lib/lit-html/", "/META-INF/resources/webjars/lit-html/3.3.1/",
            "lib/uplot/", "/META-INF/resources/webjars/uplot/1.6.30/");

    @Get
    HttpResponse<byte[]> index(HttpRequest<?> request) {
        return Bundled.file(request, DASHBOARD, "index.html");
    }

    @Get("/dashboard/{+name}")
    HttpResponse<byte[]> asset(HttpRequest<?> request, String name) {
        for (Map.Entry<String, String> library : LIBRARIES.entrySet()) {
            if (name.startsWith(library.getKey())) {
                return Bundled.file(
                        request,
                        library.getValue(),
                        name.substring(library.getKey().length()));
            }
        }
        return Bundled.file(request, DASHBOARD, name);
    }

    @Get("/openapi.json")
    HttpResponse<byte[]> description(HttpRequest<?> request) {
        return Bundled.response(request, "openapi.json", Documents.OPEN_API);
    }
}
