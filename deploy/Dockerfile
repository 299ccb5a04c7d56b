# One image for every service. From the repository's root:
#   docker build -f deploy/Dockerfile -t hiveline:0.3.0 .
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:25-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -pl deploy -am -DskipTests -Dmaven.javadoc.skip package
# A deployed service joins an outside Kafka, so the embedded broker stays behind.
RUN mkdir image && tar -xzf deploy/target/hiveline-*.tar.gz -C image --strip-components=1 --exclude=broker --exclude=docs

FROM ${RUNTIME_IMAGE}
COPY --from=build /build/image /opt/hiveline
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV JAVA_OPTS="-XX:MaxRAMPercentage=70"
EXPOSE 8080
ENTRYPOINT ["/opt/hiveline/hiveline"]
CMD ["--help"]
