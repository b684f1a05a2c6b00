# The native image. From the project's root, on Linux:
#   ./mvnw package -Dnative -Dquick && docker build -f docker/Dockerfile -t faketenant .
# The base has glibc and zlib, and no Java.
ARG BASE_IMAGE=gcr.io/distroless/java-base-debian13:nonroot
FROM ${BASE_IMAGE}

# Some toolchains leave shared libraries beside the binary.
COPY target/faketenant target/*.so /app/

USER 65532:65532
ENV FAKETENANT_HOST=0.0.0.0
EXPOSE 8080 8443
HEALTHCHECK --interval=2s --timeout=3s --start-period=5s CMD ["/app/faketenant", "health"]
ENTRYPOINT ["/app/faketenant"]
