# What stands in for the images that cannot be pulled. The script `build` beside this file gathers the context.
FROM scratch AS debian
ADD debian.tar /
ENV JAVA_HOME=/opt/java PATH=/opt/java/bin:/opt/maven/bin:/usr/bin:/bin

# Maven works offline, from a copy of the host's local repository.
FROM debian AS build
COPY build-java /opt/java
COPY maven /opt/maven
COPY repository /root/.m2/repository
RUN echo '<settings><offline>true</offline></settings>' >/root/.m2/settings.xml

FROM debian AS runtime
COPY newest-java /opt/java

# Kafka's own jars, with the user, the data directory and the start script's path of Apache's image.
FROM runtime AS kafka
COPY lib /opt/lib
COPY kafka /etc/kafka/docker
RUN rm /opt/lib/hiveline-*.jar && install -d -o 1000 -g 1000 /var/lib/kafka/data
USER 1000:1000
CMD ["/etc/kafka/docker/run"]

# Hiveline's embedded registry. It listens only on loopback, so socat passes the port on.
FROM runtime AS registry
COPY lib /opt/lib
COPY Registry.java /opt
USER 1000:1000
CMD ["java", "-XX:TieredStopAtLevel=1", "-Xmx128m", "-cp", "/opt/lib/*", "/opt/Registry.java"]
