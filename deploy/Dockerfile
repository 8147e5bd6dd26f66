# From the root of a checkout or of the archive: docker build -f deploy/Dockerfile -t brim:1.7.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN sh deploy/service-files.sh /opt/brim

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --home-dir /var/lib/brim --create-home brim
COPY --from=build /opt/brim /opt/brim
USER 10001
WORKDIR /var/lib/brim
# Not loopback, so the service also needs BRIM_HTTP_TOKEN.
ENV BRIM_HTTP_HOST=0.0.0.0 \
    BRIM_STATE_DIR=/var/lib/brim/state \
    JAVA_OPTS="-XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError"
VOLUME /var/lib/brim
EXPOSE 8080
ENTRYPOINT ["/opt/brim/bin/brim"]
CMD ["run"]
