package dev.hiveline.gateway.http;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.info.License;
import io.swagger.v3.oas.annotations.security.SecurityScheme;

/** The head of the OpenAPI document, which the compiler writes from the routes and their comments. */
@OpenAPIDefinition(
        info =
                @Info(
                        title = "Hiveline",
                        version = "v1",
                        description =
                                "Orders the jobs of a production line, where a finished job can hold up its machine.",
                        license = @License(name = "Apache-2.0")))
@SecurityScheme(name = "token", type = SecuritySchemeType.HTTP, scheme = "bearer")
interface ApiDescription {}
